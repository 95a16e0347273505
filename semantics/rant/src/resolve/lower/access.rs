//! Accessors and their paths.

use lockstep_kernel::TextRange;
use lockstep_kernel::syntax::SYNTAX_ERROR;

use super::names::mutability;
use super::sequence::Run;
use super::{Code, Lowerer, add};
use crate::resolve::code::{
    Bound, Instruction, Opening, PIPE_VALUE, Path, Reach, Segment, Variable,
};
use crate::resolve::symbols::{Declaration, Origin, Usage};
use crate::syntax::Parts;
use crate::syntax::{Kind, Node, Token};

/// A path whose keys are lowered, and whose variable has not been mentioned yet.
pub(super) struct Access {
    pub(super) path: Path,
    /// What computes its operands, in the order of evaluation: right to left.
    pub(super) keys: Code,
    pub(super) name: Option<Token>,
    pub(super) range: TextRange,
}

impl Access {
    /// The variable, if the path is no more than that.
    pub(super) fn variable(&self) -> Option<Variable> {
        self.path.root.filter(|_| self.path.segments.is_empty())
    }
}

impl Lowerer<'_> {
    pub(super) fn accessor(&mut self, node: &Node, run: &mut Run) {
        let (mut code, mut first_getter, mut is_text) = (Code::new(), None, false);
        for access in node.children() {
            match access.kind() {
                Kind::Definition => {
                    code.push(self.value_in(&access, Opening::Value));
                    self.definition(&access, Origin::Accessor, &mut code);
                }
                Kind::Setter => self.setter(&access, &mut code),
                _ => {
                    first_getter = first_getter.or(Some(code.len()));
                    is_text |= self.getter(&access, &mut code);
                }
            }
        }
        if is_text && run.flag().is_none() {
            self.begin_text(run);
        }
        if let Some(position) = first_getter {
            run.code.extend(code.drain(..position));
            self.admit_space(run);
        }
        run.code.extend(code);
    }

    /// Defines the variable that a node declares, as the operand.
    pub(super) fn definition(&mut self, node: &Node, origin: Origin, code: &mut Code) {
        let access = self.access(node);
        if let (Some(variable), Some(name)) = (access.variable(), &access.name) {
            self.declare(Declaration::of(node, name, origin), variable.reach);
            code.push((Instruction::Define(variable, mutability(node)), node.text_range()));
        }
    }

    fn getter(&mut self, node: &Node, code: &mut Code) -> bool {
        let access = self.access(node);
        let fallback = node.token(Kind::Question).map(|_| self.value_in(node, Opening::Value));
        let usage = fallback.map_or(Usage::Read, |_| Usage::ReadOrFallBack);
        let is_text = self.mention_root(&access, usage);
        let read = if fallback.is_some() { Instruction::GetOr } else { Instruction::Get };
        self.follow(access, read, code);
        code.extend(fallback);
        code.push((Instruction::Print, node.text_range()));
        is_text
    }

    fn setter(&mut self, node: &Node, code: &mut Code) {
        let (access, range) = (self.access(node), node.text_range());
        let mut value = self.scoped(node.child(Kind::Sequence)).code;
        if let Some(update) = node.token(Kind::Update) {
            // The old value is read from inside the scope of the new one, and its keys run twice.
            let root =
                access.path.root.map(|root| Variable { reach: root.reach.further(), ..root });
            let path = add(&mut self.body().paths, Path { root, ..access.path.clone() });
            let mut old = access.keys.clone();
            old.extend([(Instruction::Get(path), access.range), (Instruction::Print, range)]);
            value = self.infix(update.text().trim_end_matches('='), range, old, value);
        }
        code.push(self.operand(value, Opening::Value, range));
        let usage = if access.path.segments.is_empty() { Usage::Write } else { Usage::Read };
        self.assignment(access, usage, code);
    }

    /// Stores the operand at the end of a path.
    pub(super) fn assignment(&mut self, access: Access, usage: Usage, code: &mut Code) {
        if access.path.root.is_none() && access.path.segments.is_empty() {
            self.error(SYNTAX_ERROR, access.range, "a computed value cannot be assigned to");
        }
        self.mention_root(&access, usage);
        self.follow(access, Instruction::Set, code);
    }

    pub(super) fn follow(
        &mut self,
        access: Access,
        action: fn(u32) -> Instruction,
        code: &mut Code,
    ) {
        code.extend(access.keys);
        code.push((action(add(&mut self.body().paths, access.path)), access.range));
    }

    pub(super) fn mention_root(&mut self, access: &Access, usage: Usage) -> bool {
        let root = access.name.as_ref().zip(access.path.root);
        root.is_some_and(|(name, root)| {
            self.mention(name.text(), name.text_range(), root.reach, usage)
        })
    }

    pub(super) fn pipe_value(&mut self, range: TextRange) -> (Instruction, TextRange) {
        self.mention(PIPE_VALUE, range, Reach::HERE, Usage::Read);
        (self.get_piped(), range)
    }

    pub(super) fn get_piped(&mut self) -> Instruction {
        let root = Some(Variable { name: self.name(PIPE_VALUE), reach: Reach::HERE });
        Instruction::Get(add(
            &mut self.body().paths,
            Path { root, segments: Vec::new(), operands: 0 },
        ))
    }

    /// The path directly under a node.
    pub(super) fn access(&mut self, parent: &Node) -> Access {
        let node = parent.child(Kind::Path);
        let range = node.as_ref().unwrap_or(parent).text_range();
        let (mut reach, mut name, mut segments, mut keys) = (Reach::HERE, None, vec![], vec![]);
        for part in node.iter().flat_map(Parts::elements) {
            match (part.kind(), part.as_node()) {
                (Kind::Slash, _) => reach = Reach::Global,
                (Kind::Caret, _) => reach = reach.further(),
                (Kind::Name, _) => name = part.into_token(),
                (Kind::PipeValue, _) => (reach, name) = (Reach::HERE, part.into_token()),
                (Kind::Key, Some(key)) => keys.push(self.value_in(key, Opening::Argument)),
                (Kind::Segment, Some(segment)) => segments.push(self.segment(segment, &mut keys)),
                _ => {}
            }
        }
        keys.reverse();
        let root = name.as_ref().map(|name| Variable { name: self.name(name.text()), reach });
        Access { path: Path { root, segments, operands: keys.len() as u32 }, keys, name, range }
    }

    fn segment(&mut self, node: &Node, keys: &mut Code) -> Segment {
        let (mut bounds, mut is_slice) = ([None; 2], false);
        for part in node.elements() {
            let range = part.text_range();
            let key = match (part.kind(), part.as_node()) {
                (Kind::Name, _) => return Segment::Key(part.to_string().into()),
                (Kind::PipeValue, _) => self.pipe_value(range),
                (Kind::Key, Some(key)) => self.value_in(key, Opening::Argument),
                (Kind::Index, Some(index)) => {
                    let text: String = index.elements().map(|it| it.to_string()).collect();
                    bounds[usize::from(is_slice)] =
                        Some(Bound::Fixed(self.integer("", &text, range)));
                    continue;
                }
                (kind, _) => {
                    is_slice |= kind == Kind::Dots;
                    continue;
                }
            };
            keys.push(key);
            bounds[usize::from(is_slice)] = Some(Bound::Operand);
        }
        match bounds {
            [Some(only), _] if !is_slice => Segment::Element(only),
            [from, to] => Segment::Slice(from, to),
        }
    }
}
