//! The tests that look at more than the API shows. They need every cargo feature.

mod features;
mod planted_faults;
mod properties;
mod scenarios;
