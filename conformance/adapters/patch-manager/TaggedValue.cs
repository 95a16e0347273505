using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>Writes the interpreter's values as the protocol's tagged values.</summary>
    static class TaggedValue
    {
        // Matched by name with the interpreter's own enum. In lower case, each is also the protocol's tag.
        enum Kind { None, Boolean, Integer, Real, String, List, Dictionary, Closure, Deletion }

        public static string Bindings(IDictionary variables) => Json.Object(Entries(variables, Json.Member));

        static string Write(object value)
        {
            object type = ((dynamic)value).Type;
            var kind = (Kind)Enum.Parse(typeof(Kind), type.ToString());
            return Json.Object(new[] { Json.Member(kind.ToString().ToLowerInvariant(), Body(kind, value)) });
        }

        static string Body(Kind kind, object boxed)
        {
            dynamic value = boxed;
            switch (kind)
            {
                case Kind.Boolean:
                    return (bool)value.Boolean ? "true" : "false";
                case Kind.Integer:
                    return Json.Quote(((long)value.Integer).ToString(CultureInfo.InvariantCulture));
                case Kind.Real:
                    return Json.Quote(Digits((double)value.Real));
                case Kind.String:
                    return Json.Quote((string)value.String);
                case Kind.List:
                    return Json.Array(((IEnumerable<object>)value.List).Select(Write));
                case Kind.Dictionary:
                    return Json.Array(Entries((IDictionary)value.Dictionary, Pair));
                default:
                    return Json.Null;
            }
        }

        static string Pair(string key, string json) => Json.Array(new[] { Json.Quote(key), json });

        static IEnumerable<string> Entries(IDictionary entries, Func<string, string, string> join)
        {
            foreach (DictionaryEntry entry in entries)
                yield return join((string)entry.Key, Write(entry.Value));
        }

        static string Digits(double real)
        {
            if (double.IsNaN(real))
                return "nan";
            if (double.IsInfinity(real))
                return real > 0 ? "inf" : "-inf";
            // Mono prints negative zero without its sign, and its "R" format does not always round-trip.
            if (real == 0 && BitConverter.DoubleToInt64Bits(real) < 0)
                return "-0";
            return real.ToString("G17", CultureInfo.InvariantCulture);
        }
    }
}
