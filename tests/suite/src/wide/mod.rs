//! Boards of over 128 bits against the model, at and around the edge of each word.

mod boards;
mod convert;
mod maps;
mod rules;
mod value;

use crate::harness::Cases;

pub fn cases(cases: &mut Cases) {
    value::cases(cases);
    rules::cases(cases);
    maps::cases(cases);
    boards::cases(cases);
}
