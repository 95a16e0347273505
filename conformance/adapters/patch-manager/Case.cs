using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>A request's files, sorted into mods and assets.</summary>
    sealed class Case
    {
        public const string Entry = "main.patch";
        const string LoneMod = "test";

        static readonly Regex ModPath = new Regex(@"\Amods/(?<id>[^/]+)/.");
        static readonly Regex AssetPath = new Regex(@"\Aassets/(?<label>.+)/(?<name>[^/]+)\.json\z");

        /// <summary>Whether this is a lone `main.patch` with its libraries, and not a set of mods.</summary>
        public readonly bool IsLone;

        /// <summary>The installed mods, in load order.</summary>
        public readonly SortedSet<string> Mods = new SortedSet<string>(StringComparer.Ordinal);

        public readonly List<Asset> Assets = new List<Asset>();

        readonly List<PatchFile> patches = new List<PatchFile>();

        public Case(IDictionary<string, string> files)
        {
            IsLone = files.ContainsKey(Entry);
            foreach (string path in files.Keys.OrderBy(path => path, StringComparer.Ordinal))
                Add(path, files[path]);
            if (Mods.Count == 0 && Assets.Count == 0)
                throw new BadRequestException($"`files` holds no `{Entry}`, mod or asset");
        }

        /// <summary>The patch files in load order: by mod, then by path.</summary>
        public IEnumerable<PatchFile> Patches => patches.OrderBy(file => file.Mod, StringComparer.Ordinal);

        void Add(string path, string text)
        {
            Match mod = ModPath.Match(path), asset = AssetPath.Match(path);
            if (IsLone || mod.Success)
            {
                string id = IsLone ? LoneMod : mod.Groups["id"].Value;
                Mods.Add(id);
                if (path.EndsWith(".patch", StringComparison.Ordinal))
                    patches.Add(new PatchFile { Mod = id, Path = path, Text = text });
            }
            else if (asset.Success)
            {
                string label = asset.Groups["label"].Value, name = asset.Groups["name"].Value;
                Assets.Add(new Asset { Label = label, Name = name, Text = text });
            }
        }
    }

    sealed class PatchFile
    {
        public string Mod, Path, Text;
    }

    sealed class Asset
    {
        public string Label, Name, Text;

        public string Key => Label + "/" + Name;

        // A patcher deletes an asset by emptying its text.
        public bool IsDeleted => string.IsNullOrEmpty(Text);

        public Asset With(string text) => new Asset { Label = Label, Name = Name, Text = text };
    }
}
