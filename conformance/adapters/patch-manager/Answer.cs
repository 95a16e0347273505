using System.Collections.Generic;
using System.Text;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>How a run ended. Of several failures, the one latest in this list is reported.</summary>
    enum Status { Ok, RuntimeError, Limit, SyntaxError, Unsupported }

    /// <summary>The answer to a `run` request, filled in as the run goes.</summary>
    sealed class Answer
    {
        static readonly Dictionary<Status, string> StatusNames = new Dictionary<Status, string>
        {
            [Status.Ok] = "ok",
            [Status.RuntimeError] = "runtime-error",
            [Status.Limit] = "limit",
            [Status.SyntaxError] = "syntax-error",
            [Status.Unsupported] = "unsupported",
        };

        readonly StringBuilder output = new StringBuilder();
        string message;

        public Status Status { get; private set; }

        /// <summary>A JSON object, or null where the field does not apply.</summary>
        public string Bindings, Assets;

        public void Print(string line) => output.Append(line).Append('\n');

        public void Fail(Status status, string reason)
        {
            if (status <= Status)
                return;
            Status = status;
            message = reason;
        }

        /// <param name="id">The request's id as JSON, or null if it had none.</param>
        public string ToJson(string id)
        {
            string status = Json.Quote(StatusNames[Status]);
            var members = new List<string>();
            if (id != null)
                members.Add(Json.Member("id", id));
            members.Add(Json.Member("status", status));
            members.Add(Json.Member("output", Json.Quote(output.ToString())));
            if (Bindings != null && Status == Status.Ok)
                members.Add(Json.Member("bindings", Bindings));
            if (Assets != null)
                members.Add(Json.Member("assets", Assets));
            if (Status != Status.Ok)
            {
                string[] error = { Json.Member("kind", status), Json.Member("message", Json.Quote(message)) };
                members.Add(Json.Member("error", Json.Object(error)));
            }
            return Json.Object(members);
        }
    }
}
