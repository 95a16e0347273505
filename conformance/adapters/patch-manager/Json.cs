using System.Collections.Generic;
using System.Text;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>Writes JSON text. System.Json would sort keys and print `1.0` as `1`, and cases compare both.</summary>
    static class Json
    {
        public const string Null = "null";

        public static string Array(IEnumerable<string> items) => "[" + string.Join(",", items) + "]";

        public static string Object(IEnumerable<string> members) => "{" + string.Join(",", members) + "}";

        public static string Member(string name, string json) => Quote(name) + ":" + json;

        public static string Quote(string text)
        {
            var quoted = new StringBuilder("\"");
            foreach (char unit in text)
            {
                if (unit == '"' || unit == '\\')
                    quoted.Append('\\').Append(unit);
                else if (unit == '\n')
                    quoted.Append("\\n");
                else if (unit < ' ')
                    quoted.Append("\\u").Append(((int)unit).ToString("x4"));
                else
                    quoted.Append(unit);
            }
            return quoted.Append('"').ToString();
        }
    }
}
