//! What nothing can block is one load from a table by square.

use super::{Draft, Origin, Part, Program, RuleMethod};
use bitdiag_core::list::IntoList;

pub static BY_SQUARE: RuleMethod = RuleMethod::portable("by_square", programs);

fn programs(part: &Part) -> Vec<Program> {
    if !part.may_use_tables() || part.is_blockable() {
        return Vec::new();
    }
    let load = |d: &mut Draft| d.load_board("attacks", &part.origins().iter().map(Origin::all_squares).list());
    Draft::program(part, "LEAPS", &load).into_iter().list()
}
