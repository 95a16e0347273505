using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>The user's assemblies. They are bound at run time, so that the adapter compiles without them.</summary>
    sealed class Installation
    {
        static readonly string[] Rulesets = { "Generic", "Parts", "Resources", "Science", "Missions" };

        readonly Dictionary<string, string> paths = new Dictionary<string, string>();
        readonly Assembly interpreter, newtonsoft;

        public Installation(IEnumerable<string> folders)
        {
            foreach (string folder in folders)
                Index(folder);
            AppDomain.CurrentDomain.AssemblyResolve += (sender, wanted) => Find(new AssemblyName(wanted.Name).Name);

            // The interpreter scans the loaded assemblies once for rulesets and game classes, so all come first.
            Require("Assembly-CSharp");
            newtonsoft = Require("Newtonsoft.Json");
            interpreter = Require("PatchManager.SassyPatching");
            foreach (string ruleset in Rulesets)
                Require("PatchManager." + ruleset);
            RuntimeHelpers.RunClassConstructor(Type("Execution.Universe").TypeHandle);

            // The parts module does this when the game starts. Without it an engine has no modes to select.
            Require("PatchManager.Parts").GetType("PatchManager.Parts.PartsUtilities", true)
                .GetMethod("GrabModuleDataAdapters", BindingFlags.Static | BindingFlags.NonPublic)
                .Invoke(null, null);
        }

        /// <summary>One of the interpreter's types, named from its root namespace.</summary>
        public Type Type(string name) => interpreter.GetType("PatchManager.SassyPatching." + name, true);

        /// <summary>Constructs one of the interpreter's types, even through an internal constructor.</summary>
        public object New(string name, params object[] arguments)
        {
            const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
            return Activator.CreateInstance(Type(name), Any, null, arguments, null);
        }

        /// <summary>An asset's text as one line of strict JSON, read as leniently as the game reads it.</summary>
        public string Compact(string text)
        {
            dynamic reader = Activator.CreateInstance(JsonType("JsonTextReader"), new StringReader(text));
            // Strings that look like dates must stay as they are, at any depth.
            reader.DateParseHandling = (dynamic)Enum.Parse(JsonType("DateParseHandling"), "None");
            reader.MaxDepth = null;
            // Without settings, a comment at the start would be taken for the value.
            object settings = Activator.CreateInstance(JsonType("Linq.JsonLoadSettings"));
            MethodInfo read = JsonType("Linq.JToken")
                .GetMethod("ReadFrom", new[] { JsonType("JsonReader"), settings.GetType() });
            try
            {
                object token = read.Invoke(null, new object[] { reader, settings });
                while (reader.Read()) { }
                return Strict(token);
            }
            catch (Exception error)
                when (error is TargetInvocationException || JsonType("JsonException").IsInstanceOfType(error))
            {
                // A case may give a broken asset on purpose, and its answer must still be JSON.
                return Json.Quote(text);
            }
        }

        // Newtonsoft's own writer would keep what JSON does not have.
        string Strict(object token)
        {
            switch (Property(token, "Type").ToString())
            {
                case "Object":
                    return Json.Object(Children(token).Select(
                        field => Json.Member((string)Property(field, "Name"), Strict(Property(field, "Value")))));
                case "Array":
                    return Json.Array(Children(token).Select(Strict));
                case "Undefined":
                case "Constructor":
                    return Json.Null;
                default:
                    MethodInfo write = JsonType("JsonConvert").GetMethod("SerializeObject", new[] { typeof(object) });
                    return (string)write.Invoke(null, new[] { token });
            }
        }

        static object Property(object owner, string name) => owner.GetType().GetProperty(name).GetValue(owner);

        static IEnumerable<object> Children(object token)
        {
            for (object child = Property(token, "First"); child != null; child = Property(child, "Next"))
                yield return child;
        }

        Type JsonType(string name) => newtonsoft.GetType("Newtonsoft.Json." + name, true);

        void Index(string folder)
        {
            foreach (string path in Directory.EnumerateFiles(folder, "*.dll", SearchOption.AllDirectories))
            {
                string name = Path.GetFileNameWithoutExtension(path);
                if (!paths.ContainsKey(name))
                    paths.Add(name, path);
            }
        }

        Assembly Find(string name) => paths.ContainsKey(name) ? Assembly.LoadFrom(paths[name]) : null;

        Assembly Require(string name)
        {
            Assembly assembly = Find(name);
            if (assembly == null)
                throw new FileNotFoundException($"none of the given folders holds {name}.dll");
            return assembly;
        }
    }
}
