//! The state in words, for traces.

use lockstep_kernel::StateView;

use super::environment::Callee;
use super::pending::Gatherer;
use super::state::{Control, Frame, Machine};
use super::world;
use crate::resolve::body::Site;
use crate::value::{Argument, Value};

impl Machine<'_> {
    pub(super) fn describe(&self) -> StateView {
        let variables = self.visible_variables().into_iter().take(StateView::MAX_ENTRIES);
        let frames = self.continuation.iter().rev().take(StateView::MAX_ENTRIES);
        let subject = self.env.subject.map(|it| self.world.document.value_of(it).brief());
        StateView {
            control: self.describe_control(),
            environment: variables
                .map(|(name, value)| (format!("${name}"), value.brief()))
                .collect(),
            store: subject
                .map(|it| (self.current_asset().unwrap_or_else(|| "new asset".to_owned()), it))
                .into_iter()
                .collect(),
            continuation: frames.map(|(_, frame)| frame.describe()).collect(),
        }
    }

    fn describe_control(&self) -> String {
        match &self.control {
            Control::Evaluate(expr) => format!("evaluate {}", self.source(Site::Expr(expr.get()))),
            Control::Value(value) => format!("value {}", value.brief()),
            Control::Execute(stmt) => format!("execute {}", self.source(Site::Stmt(stmt.get()))),
            Control::Done => "done".to_owned(),
            Control::Apply(call) => format!("apply to ({})", arguments(&call.arguments)),
            Control::Bind(binding) => format!("bind ({})", arguments(&binding.arguments)),
            Control::Builtin(given) => {
                format!("builtin {}({})", given.builtin.name, values(given.values.as_slice()))
            }
            Control::Show(show) => format!("show {}", values(&show.values)),
            Control::Select(selector) => {
                format!("select {}", self.source(Site::Selector(*selector)))
            }
            Control::Selected => "selected".to_owned(),
            Control::Failed => "failed".to_owned(),
            Control::Halted => "halted".to_owned(),
        }
    }

    fn source(&self, site: Site) -> String {
        let found = self.place_of(site).zip(self.program.file(self.env.unit));
        StateView::excerpt(
            found
                .and_then(|(place, file)| {
                    file.text(self.program.db).get(std::ops::Range::<usize>::from(place.range))
                })
                .unwrap_or_default(),
        )
    }
}

fn values(values: &[Value]) -> String {
    values.iter().take(StateView::MAX_ENTRIES).map(Value::brief).collect::<Vec<_>>().join(", ")
}

fn arguments(arguments: &[Argument]) -> String {
    let describe = |it: &Argument| match &it.name {
        Some(name) => format!("${name}: {}", it.value.brief()),
        None => it.value.brief(),
    };
    arguments.iter().take(StateView::MAX_ENTRIES).map(describe).collect::<Vec<_>>().join(", ")
}

impl Frame<'_> {
    /// `□` is where the result goes.
    fn describe(&self) -> String {
        let words = match self {
            Self::Left(operator, _) => return format!("□ {operator} …"),
            Self::Right(operator, left) => return format!("{} {operator} □", left.brief()),
            Self::Connective(connective, _) => return format!("□ {connective} …"),
            Self::Patching(frame) => return frame.describe(),
            Self::Operands(operands) => match operands.gatherer {
                Gatherer::Call(call, _) => return format!("{}(… □ …)", call.name),
                Gatherer::MemberCall(call) => return format!(":{}(… □ …)", call.name),
                Gatherer::List(_) => "[… □ …]",
                Gatherer::Interpolation(_) => "\"… #{□} …\"",
                _ => "operands",
            },
            Self::Leave(caller) => match caller.callee {
                Callee::Function(Some(name)) | Callee::Mixin(name) => {
                    return format!("leave {name}");
                }
                Callee::Function(None) | Callee::Slot | Callee::Library => "leave",
            },
            Self::Prefix(_) => "prefix □",
            Self::Truth => "truth of □",
            Self::Choose(..) => "… if □ else …",
            Self::Local(_) => "field of □",
            Self::Installed => "is □ installed",
            Self::Entry(_) => "{… key: □ …}",
            Self::Default(_) => "default □",
            Self::Return => "@return □",
            Self::Traverse(_) => "traverse",
            Self::Sort(_) => "sort",
            Self::Log => "print □",
            Self::Branch(_) => "@if □",
            Self::Condition(_) => "@while □",
            Self::Collection(_) => "@each in □",
            Self::Index(_) => "index [□]",
            Self::Every(..) | Self::Items(_) => "index [*]",
            Self::Put(_) => "put □",
            Self::Assign(_) => "assign □",
            Self::Rest(_) => "further statements",
            Self::While(_) => "@while",
            Self::For(_) => "@for",
            Self::Each(_) => "@each",
            Self::Import(_) => "@use",
        };
        words.to_owned()
    }
}

impl world::Frame<'_> {
    fn describe(&self) -> String {
        match self {
            Self::Requirement(_) => "@require □".to_owned(),
            Self::Stage(_) => "@stage □".to_owned(),
            Self::Priority(_) => "@update-config □".to_owned(),
            Self::Config(_) => "config: □".to_owned(),
            Self::Sift(_) => "sift by □".to_owned(),
            Self::FieldName(_) => "field named □".to_owned(),
            Self::Field(_, name) => format!("{name}: □"),
            Self::Set(_) => "@set □".to_owned(),
            Self::Merge(_) => "@merge □".to_owned(),
            Self::Parents(_) => "□ > …".to_owned(),
            Self::Children(_) => "… > □".to_owned(),
            Self::Intersection(_) => "intersection".to_owned(),
            Self::Combination(_) => "combination".to_owned(),
            Self::Block(_) => "□ { … }".to_owned(),
            Self::Capture(_) => "capture".to_owned(),
            Self::Matches(_) => "further matches".to_owned(),
            Self::Save => "save".to_owned(),
        }
    }
}
