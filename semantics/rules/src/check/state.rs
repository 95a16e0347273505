//! Which components of the state a `⟨…⟩` mentions.

use super::scope::Spelling;
use super::{Checked, Checker};
use crate::code::{self, Mention, Pattern};
use crate::read::tree::{Expr, Form, Operator, State};
use crate::sort::Sort;

impl Checker<'_> {
    pub(super) fn left_side(&mut self, state: &State<'_>) -> Checked<Vec<Mention<Pattern>>> {
        let outlines = Vec::from_iter(state.components.iter().map(|it| self.outline(it)));
        let components = self.identify(state, &outlines, Sort::meets, &[])?;
        let mention = |(written, component): (&Expr<'_>, usize)| {
            let content = self.pattern(written, &self.state[component].clone())?;
            Ok(Mention { component, span: written.span, content })
        };
        state.components.iter().zip(components).map(mention).collect()
    }

    /// Where sorts leave a doubt, it mentions what the `left` side does.
    pub(super) fn right_side(
        &mut self,
        state: &State<'_>,
        left: &[usize],
    ) -> Checked<Vec<Mention<code::Expr>>> {
        let (contents, sorts) = self.expressions(&state.components)?;
        let components = self.identify(state, &sorts, Sort::is_within, left)?;
        let all = contents.into_iter().zip(components).zip(&state.components);
        Ok(all
            .map(|((content, component), it)| Mention { component, span: it.span, content })
            .collect())
    }

    /// The one way to give each part a component that it `fits`, in the order of the state.
    fn identify(
        &self,
        state: &State<'_>,
        sorts: &[Sort],
        fits: fn(&Sort, &Sort) -> bool,
        usual: &[usize],
    ) -> Checked<Vec<usize>> {
        let names = &self.found.code.components;
        let mut candidates = Vec::new();
        for (written, sort) in state.components.iter().zip(sorts) {
            let mut fitting =
                Vec::from_iter((0..names.len()).filter(|it| fits(sort, &self.state[*it])));
            let is_namesake =
                |it: &usize| letter(written) == Some(Spelling::of(&names[*it]).letter);
            if fitting.iter().any(is_namesake) {
                fitting.retain(is_namesake);
            } else if fitting.is_empty() {
                let sort = self.describe(sort);
                return written.span.mistake(format!("no component of the state is a `{sort}`"));
            }
            candidates.push(fitting);
        }
        let earliest = candidates.iter().scan(0, |from, fitting| {
            fitting.iter().copied().find(|it| it >= from).inspect(|it| *from = it + 1)
        });
        let latest = candidates.iter().rev().scan(names.len(), |to, fitting| {
            fitting.iter().copied().rfind(|it| it < to).inspect(|it| *to = *it)
        });
        let (earliest, all) = (Vec::from_iter(earliest), names.join(", "));
        if earliest.len() < sorts.len() {
            state.span.mistake(format!("these are not in the order of the state, ⟨{all}⟩"))
        } else if latest.eq(earliest.iter().copied().rev()) {
            Ok(earliest)
        } else if usual.len() == sorts.len()
            && usual.iter().zip(&candidates).all(|(it, fitting)| fitting.contains(it))
        {
            Ok(usual.to_vec())
        } else {
            state.span.mistake(format!("their sorts do not tell which of ⟨{all}⟩ these are"))
        }
    }
}

/// The letter of a metavariable that is alone, or is counted up or down, or updated.
fn letter<'a>(expr: &Expr<'a>) -> Option<&'a str> {
    match &*expr.form {
        Form::Name(name, _) => Some(Spelling::of(name.text).letter),
        Form::Binary(Operator::Add | Operator::Subtract, first, _) | Form::Update(first, ..) => {
            letter(first)
        }
        _ => None,
    }
}
