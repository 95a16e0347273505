using System;
using System.Collections.Generic;
using System.Json;
using System.Linq;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>Turns one request line into one answer line.</summary>
    static class Protocol
    {
        const string Hello =
            "{\"protocol\":1,\"name\":\"patch-manager\",\"version\":\"0.11.1\",\"languages\":[\"sassy\"]}";

        public static string Respond(Installation installation, string line)
        {
            string id = null;
            try
            {
                JsonObject request = Parse(line);
                id = request.ContainsKey("id") ? request["id"]?.ToString() : null;
                switch (Text(request, "cmd"))
                {
                    case "hello":
                        return Hello;
                    case "run":
                        return Pipeline.Run(installation, ReadCase(request)).ToJson(id);
                    default:
                        throw new BadRequestException("`cmd` must be `hello` or `run`");
                }
            }
            catch (BadRequestException error)
            {
                var answer = new Answer();
                answer.Fail(Status.Unsupported, error.Message);
                return answer.ToJson(id);
            }
        }

        static JsonObject Parse(string line)
        {
            JsonValue request;
            try
            {
                request = JsonValue.Parse(line);
            }
            catch (Exception error)
                when (error is ArgumentException || error is FormatException || error is OverflowException)
            {
                throw new BadRequestException("the request is not JSON: " + error.Message);
            }
            return request as JsonObject ?? Refuse<JsonObject>("the request must be an object");
        }

        static Case ReadCase(JsonObject request)
        {
            if (Text(request, "language") != "sassy")
                throw new BadRequestException("`language` must be `sassy`");
            JsonObject files = Field(request, "files") as JsonObject ?? Refuse<JsonObject>("`files` must be an object");
            return new Case(files.Keys.ToDictionary(path => path, path => Text(files, path)));
        }

        static string Text(JsonObject owner, string name)
        {
            JsonValue value = Field(owner, name);
            return value?.JsonType == JsonType.String ? (string)value : Refuse<string>($"`{name}` must be a string");
        }

        static JsonValue Field(IDictionary<string, JsonValue> owner, string name) =>
            owner.ContainsKey(name) ? owner[name] : null;

        static T Refuse<T>(string reason)
        {
            throw new BadRequestException(reason);
        }
    }

    /// <summary>A request that is answered with `unsupported`.</summary>
    sealed class BadRequestException : Exception
    {
        public BadRequestException(string reason) : base(reason) { }
    }
}
