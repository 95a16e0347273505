//! Compiling and searching for a pattern, which `regress` does, with enough stack for it.

use lockstep_kernel::Weight;
use regress::Match;

const MAX_PATTERN: usize = 1 << 15;

#[derive(Debug)]
pub(crate) struct Compiled {
    matcher: regress::Regex,
    /// `regress` recurs over groups and alternatives, and this much stack is enough for it.
    stack: usize,
    _weight: Weight,
}

pub(crate) fn compile(pattern: &[u16], ignores_case: bool) -> Result<Compiled, String> {
    if pattern.len() > MAX_PATTERN {
        return Err(format!("a regular expression can have {MAX_PATTERN} characters at most"));
    }
    let branchings =
        pattern.iter().filter(|it| matches!(u8::try_from(**it), Ok(b'(' | b'|'))).count();
    let stack = (branchings + 16) << 13;
    let flags = regress::Flags { icase: ignores_case, ..Default::default() };
    let units = pattern.iter().copied().map(u32::from);
    match stacker::maybe_grow(stack, stack, || regress::Regex::from_unicode(units, flags)) {
        Ok(matcher) => {
            Ok(Compiled { matcher, stack, _weight: Weight::new(256 + 64 * pattern.len()) })
        }
        Err(error) => {
            Err(format!("this is not a regular expression: {}", error.text.to_lowercase()))
        }
    }
}

impl Compiled {
    pub(crate) fn find(&self, text: &[u16], from: usize) -> Option<Match> {
        let search = || self.matcher.find_from_ucs2(text, from).next();
        (from <= text.len()).then(|| stacker::maybe_grow(self.stack, self.stack, search))?
    }
}
