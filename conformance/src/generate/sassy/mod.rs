use super::{Form, Generator};
pub(crate) const GENERATORS: &[Generator] =
    &[Generator { form: Form::WellFormed, weight: 1, write: |_, _| Default::default() }];
