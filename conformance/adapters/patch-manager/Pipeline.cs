using System;
using System.Collections.Generic;
using System.Linq;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>Drives the interpreter as the game's loading screen does: load, register, generate, patch.</summary>
    sealed class Pipeline
    {
        static readonly string[] Exhaustion = { "caused a stack overflow", nameof(OutOfMemoryException) };

        readonly Answer answer = new Answer();
        readonly Installation installation;
        readonly Interpreter interpreter;
        readonly Case input;

        Pipeline(Installation installation, Case input)
        {
            this.installation = installation;
            this.input = input;
            interpreter = new Interpreter(installation, input.Mods, answer);
        }

        public static Answer Run(Installation installation, Case input)
        {
            var pipeline = new Pipeline(installation, input);
            foreach (PatchFile file in input.Patches)
                pipeline.interpreter.Load(file);
            if (input.IsLone)
                pipeline.RunLone();
            else
                pipeline.RunMods();
            return pipeline.answer;
        }

        // A set of mods goes on after an error; a lone file does not.
        bool Stopped => input.IsLone && answer.Status != Status.Ok;

        void RunLone()
        {
            Attempt(() => answer.Bindings = interpreter.RunTopLevels());
            Attempt(interpreter.Register);
            PatchAll(Generate());
        }

        void RunMods()
        {
            Attempt(interpreter.Register);
            answer.Assets = Json.Object(PatchAll(Generate()).Select(
                asset => Json.Member(asset.Key, asset.IsDeleted ? Json.Null : installation.Compact(asset.Text))));
        }

        List<Asset> Generate()
        {
            var made = new List<Asset>();
            foreach (Func<Asset> generator in interpreter.Generators)
                Attempt(() => made.Add(generator()));
            return made;
        }

        IEnumerable<Asset> PatchAll(List<Asset> made)
        {
            Dictionary<string, Asset> assets = input.Assets.ToDictionary(asset => asset.Key);
            List<Func<Asset, Asset>> patchers = interpreter.Patchers.ToList();
            foreach (string label in interpreter.Labels.Union(made.Select(asset => asset.Label)).ToList())
            {
                var patched = new Dictionary<string, Asset>();
                foreach (Asset asset in made.Where(asset => asset.Label == label))
                {
                    // The game does not catch this clash, so it saves neither this label nor any later one.
                    if (!Store(patched, Patch(patchers, asset)))
                        return assets.Values;
                }
                foreach (Asset asset in input.Assets.Where(asset => asset.Label == label))
                    Store(patched, Patch(patchers, asset));
                foreach (Asset asset in patched.Values)
                    assets[asset.Key] = asset;
            }
            return assets.Values;
        }

        Asset Patch(List<Func<Asset, Asset>> patchers, Asset asset)
        {
            foreach (Func<Asset, Asset> patcher in patchers)
            {
                Attempt(() => asset = patcher(asset));
                if (asset.IsDeleted)
                    break;
            }
            return asset;
        }

        /// <returns>False if the asset replaced a living one of the same name, which is an error.</returns>
        bool Store(Dictionary<string, Asset> patched, Asset asset)
        {
            bool taken = patched.ContainsKey(asset.Key) && !patched[asset.Key].IsDeleted;
            if (taken && asset.IsDeleted)
                return true;
            patched[asset.Key] = asset;
            if (taken)
                answer.Fail(Status.RuntimeError, $"two assets are named `{asset.Key}`");
            return !taken;
        }

        void Attempt(Action step)
        {
            if (Stopped)
                return;
            try
            {
                step();
            }
            catch (Exception error)
            {
                Exception cause = error.GetBaseException();
                // The interpreter rethrows what it catches as text, so only the message reveals the cause.
                bool exhausted = cause is OutOfMemoryException || Exhaustion.Any(cause.Message.Contains);
                answer.Fail(exhausted ? Status.Limit : Status.RuntimeError, interpreter.Tidy(cause.Message));
            }
        }
    }
}
