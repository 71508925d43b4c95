//! The methods for rules. Each knows one way to follow rays, and nothing of the game that it serves.

mod axes;
mod bands;
mod bracket;
mod by_square;
mod fill;
mod fill_lanes;
mod hyperbola;
mod line_table;
mod lined_up;
mod lookup;
mod magic_table;
mod multipliers;
mod obstruction;
mod obstruction_lanes;
mod outflank;
mod pext_table;
mod rows;
mod shifts;
mod sight;
mod spread;
mod steps;

pub use fill::{Extent, filled_through};
pub use fill_lanes::{Bundle, broadcast};

use super::draft::{Arrays, Draft, numbered};
use super::part::{Origin, Part};
use bitdiag_core::ir::Program;
use bitdiag_core::model::Kind;
use bitdiag_core::module::Method;
use bitdiag_core::target::{Machine, Target};

pub struct RuleMethod {
    pub method: Method,
    pub serves: fn(Kind) -> bool,
    /// Every way in which it can do a part. The costs tell which of them a machine can run.
    pub programs: fn(&Part) -> Vec<Program>,
}

/// Ties go to the earlier method.
pub static RULE_METHODS: [&RuleMethod; 21] = [
    &by_square::BY_SQUARE,
    &shifts::SHIFTS,
    &pext_table::PEXT_TABLE,
    &pext_table::PACKED_TABLE,
    &magic_table::MAGIC_TABLE,
    &line_table::LINE_TABLE,
    &obstruction::OBSTRUCTION,
    &obstruction_lanes::OBSTRUCTION_LANES,
    &hyperbola::HYPERBOLA,
    &fill::FILL,
    &fill_lanes::FILL_LANES,
    &lined_up::LINED_UP,
    &sight::SIGHT,
    &bracket::BRACKET,
    &bracket::BRACKET_LANES,
    &outflank::OUTFLANK,
    &outflank::OUTFLANK_LANES,
    &rows::ROWS,
    &rows::ROWS_LANES,
    &steps::STEPS,
    &spread::SPREAD,
];

impl RuleMethod {
    /// A method for attacks, unless `serves` is changed.
    const fn on(
        name: &'static str,
        home: Machine,
        also: &'static [Target],
        programs: fn(&Part) -> Vec<Program>,
    ) -> Self {
        Self { method: Method { name, home, also }, serves: Kind::is_attacks, programs }
    }

    const fn portable(name: &'static str, programs: fn(&Part) -> Vec<Program>) -> Self {
        Self::on(name, Machine::PORTABLE, &[], programs)
    }
}
