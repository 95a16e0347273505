using System;
using System.Collections;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>A fresh instance of the real interpreter for one case, behind typed methods.</summary>
    sealed class Interpreter
    {
        readonly Installation installation;
        readonly Answer answer;
        readonly Type debugLibrary;
        readonly dynamic universe;
        readonly List<object> patchers = new List<object>(), generators = new List<object>();
        readonly string scratch = Path.Combine(Path.GetTempPath(), "lockstep-" + Guid.NewGuid());
        object entry;

        public Interpreter(Installation installation, IEnumerable<string> mods, Answer answer)
        {
            this.installation = installation;
            this.answer = answer;
            debugLibrary = installation.Type("Builtins.DebugBuiltins");
            // Only loading writes to the error log, and the log is the only trace that a lexer error leaves.
            Action<string> logError = message => answer.Fail(Status.SyntaxError, Tidy(message));
            universe = installation.New(
                "Execution.Universe",
                new Action<object>(patchers.Add),
                logError,
                new Action<string>(LogMessage),
                new Action<object>(generators.Add),
                mods.ToList());
        }

        /// <summary>The labels that the rulesets and `@patch` ask for.</summary>
        public IEnumerable<string> Labels => (List<string>)universe.LoadedLabels;

        /// <summary>Each makes one new asset.</summary>
        public IEnumerable<Func<Asset>> Generators =>
            ByStage(generators).Select(generator => new Func<Asset>(() => Generate(generator)));

        /// <summary>Each gives an asset's next state.</summary>
        public IEnumerable<Func<Asset, Asset>> Patchers =>
            ByStage(patchers).Select(patcher => new Func<Asset, Asset>(asset => Patch(patcher, asset)));

        // Parsed files, as (mod, tree), whose top level has yet to run.
        IList Pending => (IList)installation.Type("Execution.Universe")
            .GetField("_toRegister", BindingFlags.Instance | BindingFlags.NonPublic)
            .GetValue((object)universe);

        /// <summary>Parses one file. The loader reads a folder in the disk's order, so each gets its own.</summary>
        public void Load(PatchFile file)
        {
            DirectoryInfo folder = Directory.CreateDirectory(scratch);
            try
            {
                Write(file);
                int before = Pending.Count;
                universe.LoadPatchesInDirectory(folder, file.Mod);
                if (file.Path == Case.Entry && Pending.Count > before)
                    entry = ((ITuple)Pending[before])[1];
            }
            finally
            {
                folder.Delete(true);
            }
        }

        /// <summary>Runs the top levels ahead of `Register`, which would discard their variables.</summary>
        /// <returns>The entry file's variables, as JSON.</returns>
        public string RunTopLevels()
        {
            string bindings = null;
            foreach (ITuple file in Pending)
            {
                object globals = installation.New("Execution.GlobalEnvironment", (object)universe, file[0]);
                dynamic scope = installation.New("Execution.Environment", globals, null);
                ((dynamic)file[1]).ExecuteIn(scope);
                if (file[1] == entry)
                    bindings = TaggedValue.Bindings((IDictionary)scope.ScopedValues);
            }
            Pending.Clear();
            return bindings;
        }

        /// <summary>Runs pending top levels, sorts stages, updates configs and hands over the patchers.</summary>
        public void Register() => universe.RegisterAllPatches();

        /// <summary>A message without its stack trace or the scratch folder's name, which differs by run.</summary>
        public string Tidy(string message) =>
            message.Split('\n')[0].Replace(scratch + Path.DirectorySeparatorChar, "");

        void Write(PatchFile file)
        {
            try
            {
                File.WriteAllText(Path.Combine(scratch, Path.GetFileName(file.Path)), file.Text);
            }
            catch (Exception error) when (error is ArgumentException || error is IOException)
            {
                throw new BadRequestException($"cannot write `{file.Path}`: {Tidy(error.Message)}");
            }
        }

        // `debug-log` shares this log with progress messages, and can print any text: only the caller tells them apart.
        [MethodImpl(MethodImplOptions.NoInlining)]
        void LogMessage(string message)
        {
            if (new StackFrame(1).GetMethod()?.DeclaringType == debugLibrary)
                answer.Print(message);
        }

        // The sort is stable, which keeps registration order within a stage.
        static IEnumerable<object> ByStage(List<object> registered) =>
            registered.OrderBy(item => (ulong)((dynamic)item).Priority);

        static Asset Generate(object generator)
        {
            string label, name;
            string text = ((dynamic)generator).Create(out label, out name);
            return new Asset { Label = label, Name = name, Text = text };
        }

        static Asset Patch(object patcher, Asset asset)
        {
            string text = asset.Text;
            ((dynamic)patcher).TryPatch(asset.Label, asset.Name, ref text);
            return asset.With(text);
        }
    }
}
