//! Patterns against terms.

use super::evaluate::Evaluator;
use crate::code::Pattern;
use crate::term::Term;

impl Evaluator<'_> {
    #[inline]
    pub(super) fn match_all(&mut self, patterns: &[Pattern], terms: &[Term]) -> bool {
        patterns.iter().zip(terms).all(|(pattern, term)| self.matches(pattern, term))
    }

    /// Whether a term matches. Metavariables are bound on the way, even if it then does not.
    #[inline]
    pub(super) fn matches(&mut self, pattern: &Pattern, term: &Term) -> bool {
        match pattern {
            Pattern::Any => true,
            Pattern::Node(head, _) if *head != term.head() => false,
            Pattern::Narrow(heads, _) if !heads.has(term.head()) => false,
            Pattern::Bind(slot) | Pattern::Narrow(_, slot) => {
                *self.slot(*slot) = term.clone();
                true
            }
            _ => self.matches_within(pattern, term),
        }
    }

    fn matches_within(&mut self, pattern: &Pattern, term: &Term) -> bool {
        match (pattern, term) {
            (Pattern::Node(..), Term::Atom(label)) => {
                self.matched = self.matched.or(label.origin);
                true
            }
            (Pattern::Node(_, patterns), Term::Node(node)) => {
                self.matched = self.matched.or(node.label.origin);
                self.match_all(patterns, &node.arguments)
            }
            (Pattern::Equal(known), _) => self.value(known).is_ok_and(|it| it == *term),
            (Pattern::Text(text), _) => self.texts[text.0] == *term,
            (Pattern::List(patterns), Term::List(list)) => {
                patterns.len() == list.len()
                    && patterns.iter().zip(list.iter()).all(|(it, item)| self.matches(it, item))
            }
            (Pattern::Cons(parts), Term::List(list)) => {
                list.get(0).is_some_and(|first| self.matches(&parts[0], first))
                    && (matches!(parts[1], Pattern::Any)
                        || self.matches(&parts[1], &Term::List(list.part(1..list.len()))))
            }
            (Pattern::Prefix(prefix, rest), Term::Text(text)) => match &self.texts[prefix.0] {
                Term::Text(prefix) if text.starts_with(prefix) => {
                    let after = text.part(prefix.len()..text.len());
                    self.matches(rest, &Term::Text(after))
                }
                _ => false,
            },
            _ => false,
        }
    }
}
