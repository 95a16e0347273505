//! Sets of mods, with the assets that they select.

use lockstep_kernel::ModFile::{Asset, Script};
use lockstep_kernel::Profile::{Documented, Shipped};
use lockstep_kernel::{Mods, Sources};
use lockstep_workspace::languages::Sassy;

use super::Holds::{Always, Except};
use super::assets::{Depth, FAMILIES, Family, Path};
use super::{Function, Template, Type, Writer, braced, with_imports};

const MODS: [&str; 3] = ["ash", "birch", "cedar"];

const ACTIONS: &[Template] = &[
    (Always, "x: <A>;"),
    (Always, "<N>: <A>;"),
    (Always, "<N>[<d>]: <I>;"),
    (Always, "trail[<d>]: <S>;"),
    (Always, "\"odd name\": $value == null;"),
    (Always, "\"<N>#{<d>.5}\": <I>;"),
    (Always, "<N>: <I>;\n<N>: @delete;"),
    (Always, "<N>: {a: <I>, b: <I>};\n<N>[*] +: 1;\n<N>[a]: @delete;"),
    (Always, "copy: [$$x, $$n];"),
    (Always, "size-of: typeof($current) + to-string($current:count() > 2);"),
    (Always, "setting: get-config(tuning, level);"),
    (Always, "settings: get-configs(tuning);"),
    (Always, "ratio: <d>.0 / 0.0;"),
];

/// These take the selection out of the asset, so they come last in a block.
const ENDINGS: &[Template] = &[
    (Always, "@merge {x: <A>, gone: @delete};"),
    (Always, "@merge {x: <I>};"),
    (Always, "@set $value:set(x, <A>);"),
    (Always, "@delete;"),
];

const DIRECTIVES: &[Template] = &[
    (Always, "@define-stage \"s<N>\";"),
    (Always, "@define-stage early: { @before ash; };"),
    (Always, "@define-stage late: { @after birch; @after \"nowhere:else\"; };"),
    (Always, "@define-stage \"g<N>\": @global;"),
    (Always, "@create-config tuning, level: <I>;"),
    (Always, "@create-config tuning, level: 1;\n@update-config <d>, tuning, level: [$value, <A>];"),
    (Always, "@create-config tuning, x: 1;\n@update-config <d>, tuning: $value:set(y, <I>);"),
    (Always, "@create-config other, x: 1;\n@update-config 10, other, x: @delete;"),
    (Except(Documented), "@update-config <d>, tuning, \"<N>\": [$value];"),
    (Except(Documented), "$<N>: get-config(tuning, level);"),
];

const ATTRIBUTES: &[Template] = &[
    (Always, "@stage early"),
    (Always, "@stage \"ash:post\""),
    (Always, "@stage late"),
    (Always, "@require ash"),
    (Always, "@require birch or cedar and ash"),
    (Always, "@require not cedar"),
    (Always, "@require not birch and ash"),
    (Except(Shipped), "@require (birch or cedar) and ash"),
];

/// What a file's blocks can draw on.
struct Setting {
    family: &'static Family,
    mixins: Vec<Function>,
}

impl Writer<'_> {
    pub(super) fn mods(&mut self) -> Sources {
        let (family, mut files) = (self.choices.pick(FAMILIES), Sources::new());
        for name in &["probe", "pod"][..self.choices.between(1, 2)] {
            files.insert(
                Sassy.key_of(Asset(&format!("{}/{name}", family.label))),
                self.fill(&family.asset.replace("<N>", name)),
            );
        }
        let has_library = self.choices.percent(25);
        if has_library {
            let block = if self.profile == Documented {
                String::new()
            } else {
                self.fill("@require birch\n:json #pod { shared: <d>; }\n")
            };
            files.insert(
                Sassy.key_of(Script("ash", "_base.patch")),
                format!("@use \"names\";\n{block}"),
            );
            files.extend(
                MODS.map(|id| {
                    (Sassy.key_of(Script(id, "_names.patch")), format!("$owner: {id};\n"))
                }),
            );
        }
        for id in &MODS[..self.choices.between(1, 3)] {
            (self.variables, self.functions) = (Vec::new(), Vec::new());
            let import = if has_library {
                "@use \"ash:base\";\n:json #probe { owner: $owner; }\n"
            } else {
                ""
            };
            let text = format!(
                "@patch gear;\n{import}{}",
                self.patch_file(&mut Setting { family, mixins: Vec::new() })
            );
            files.insert(Sassy.key_of(Script(id, "main.patch")), with_imports(&text));
        }
        files
    }

    fn patch_file(&mut self, setting: &mut Setting) -> String {
        self.depth += 2;
        let text = self.lines(0, 2, |this| match this.choices.weighted(&[3, 2, 3]) {
            0 => this.one_of(DIRECTIVES),
            1 => this.top_level(1, 1).trim_end().to_owned(),
            _ => this.mixin(setting),
        });
        let blocks = self
            .lines(1, 3, |this| this.mistaken_patch().unwrap_or_else(|| this.top_block(setting)));
        self.depth -= 2;
        text + blocks.as_str()
    }

    fn mixin(&mut self, setting: &mut Setting) -> String {
        let name = self.fresh("m");
        let (mixin, text) = self.scoped(|this| {
            let (mixin, parameters) = this.signature(name, Type::Boolean);
            let body = this.lines(1, 2, |this| this.one_of(ACTIONS)) + "@mixin-slot\n";
            let text = format!("@mixin {}({parameters}) {}", mixin.name, braced(&body));
            (mixin, text)
        });
        setting.mixins.push(mixin);
        text
    }

    fn top_block(&mut self, setting: &Setting) -> String {
        let Family { ruleset, paths, new, .. } = setting.family;
        if let Some(arguments) = new.filter(|_| self.choices.percent(12)) {
            let (label, name) =
                (if *ruleset == "json" { "gear, " } else { "" }, self.fresh("made"));
            let (rest, body) =
                (self.choices.pick(arguments), self.block_body(setting, "", Depth::Special));
            return format!("@new({label}{name}{rest})\n:{ruleset} {body}");
        }
        let attribute =
            if self.choices.percent(30) { self.one_of(ATTRIBUTES) + "\n" } else { String::new() };
        let (Path(path, number, depth), filter) = (
            &paths[self.choices.below(paths.len())],
            self.choices.percent(35).then(|| self.filter(setting)),
        );
        if path.is_empty() && self.choices.percent(10) {
            let deletion =
                if *ruleset == "json" && self.profile == Shipped { "x: 1;" } else { "@delete;" };
            let ending = self.choices.pick(&[deletion, "second: true;"]);
            let second = if ending == deletion { " #pod" } else { ", :json" };
            return format!("{attribute}:{ruleset}{second} {{ {ending} }}");
        }
        let mut body = self.block_body(setting, number, *depth);
        if path.contains('>') && *depth == Depth::Plain && self.choices.percent(25) {
            body.insert_str(body.len() - 1, &format!("    {}\n", self.one_of(ENDINGS)));
        }
        format!(
            "{attribute}:{ruleset}{}{path} {body}",
            filter.map(|it| format!(" {it}")).unwrap_or_default()
        )
    }

    fn filter(&mut self, setting: &Setting) -> String {
        let word = self.choices.pick(setting.family.words);
        let form = self.choices.pick(&[
            "#probe",
            "#p*",
            "#po?d",
            "~#pod",
            ".W",
            "~.W",
            "(#pod, .W)",
            "#\"p#{'od'}\"",
            ".W:[$found: $current;]",
        ]);
        form.replace('W', word)
    }

    fn block_body(&mut self, setting: &Setting, number: &str, depth: Depth) -> String {
        braced(&self.scoped(|this| this.lines(1, 3, |this| this.action(setting, number, depth))))
    }

    fn action(&mut self, setting: &Setting, number: &str, depth: Depth) -> String {
        let nests = u32::from(self.depth < 5);
        let (can_add, can_count) =
            (nests * u32::from(depth == Depth::Plain), u32::from(!number.is_empty()));
        match self.choices.weighted(&[
            6,
            4 * can_count,
            2 * nests,
            2 * can_add,
            2 * nests,
            2 * nests,
        ]) {
            0 => self.one_of(ACTIONS),
            1 => {
                let edit =
                    self.choices.pick(&[" +: <d>;", " *: 1.5;", ": $value - <d>;", " /: 2;"]);
                number.to_owned() + self.fill(edit).as_str()
            }
            2 => {
                let word = self.choices.pick(setting.family.words);
                let selector = self
                    .choices
                    .pick(&[
                        "*",
                        "* > .n",
                        ".W",
                        "~.W",
                        ".\"W\"",
                        "* > W .n",
                        ":json",
                        "* > .range, .limit, .Radius",
                    ])
                    .replace('W', word);
                let attribute = if self.choices.percent(15) && self.profile != Documented {
                    self.one_of(ATTRIBUTES) + "\n"
                } else {
                    String::new()
                };
                format!(
                    "{attribute}{selector} {}",
                    braced(&format!(
                        "above: $parent == null;\n{}",
                        self.scoped(|this| this.lines(0, 2, |this| this.one_of(ACTIONS)))
                    ))
                )
            }
            3 => {
                let selector =
                    self.choices.pick(&["+added", "%added", "%a", "* +added", "+one, +two"]);
                let body = if self.choices.percent(25) {
                    "{}".to_owned()
                } else {
                    self.block_body(setting, "", Depth::Plain)
                };
                format!("{selector} {body}")
            }
            4 => self.statement(&|this| this.action(setting, number, depth)),
            _ => match self.choices.any(&setting.mixins) {
                Some(mixin) => {
                    let arguments = mixin.parameters[..mixin.required]
                        .iter()
                        .map(|it| self.expression(it.of_type));
                    format!(
                        "@include {}({}) {}",
                        mixin.name,
                        arguments.collect::<Vec<_>>().join(", "),
                        self.block_body(setting, number, depth)
                    )
                }
                None => self.one_of(ACTIONS),
            },
        }
    }
}
