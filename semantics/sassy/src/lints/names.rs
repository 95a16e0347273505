//! The names of the lints that only Sassy's `check` reports.

pub(super) const PRECEDENCE: &str = "lint/precedence";
pub(super) const LEADING_PLUS: &str = "lint/leading-plus";
pub(super) const HIDDEN_VALUE: &str = "lint/hidden-value";
pub(super) const REMAINDER_COMPARISON: &str = "lint/remainder-comparison";
pub(super) const BARE_WORD: &str = "lint/bare-word";
pub(super) const IMPORT_CYCLE: &str = "lint/import-cycle";
pub(super) const UNKNOWN_STAGE: &str = "lint/unknown-stage";
pub(super) const UNKNOWN_MOD: &str = "lint/unknown-mod";
pub(super) const UNKNOWN_CONFIG: &str = "lint/unknown-config";
pub(super) const UNKNOWN_TYPE: &str = "lint/unknown-type";
pub(super) const MISPLACED_SELECTOR: &str = "lint/misplaced-selector";
pub(super) const INTEGER_DIVISION: &str = "lint/integer-division";
pub(super) const MISSING_RETURN: &str = "lint/missing-return";
pub(super) const DISCARDED_RESULT: &str = "lint/discarded-result";
pub(super) const CONSTANT_CONDITION: &str = "lint/constant-condition";
pub(super) const NOT_INTERPOLATED: &str = "lint/not-interpolated";
pub(super) const SWALLOWED_STATEMENT: &str = "lint/swallowed-statement";

pub(crate) const LINTS: [&str; 18] = [
    PRECEDENCE,
    LEADING_PLUS,
    HIDDEN_VALUE,
    REMAINDER_COMPARISON,
    BARE_WORD,
    "lint/unreachable",
    IMPORT_CYCLE,
    UNKNOWN_STAGE,
    UNKNOWN_MOD,
    UNKNOWN_CONFIG,
    UNKNOWN_TYPE,
    MISPLACED_SELECTOR,
    INTEGER_DIVISION,
    MISSING_RETURN,
    DISCARDED_RESULT,
    CONSTANT_CONDITION,
    NOT_INTERPOLATED,
    SWALLOWED_STATEMENT,
];
