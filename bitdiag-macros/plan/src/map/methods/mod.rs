//! The methods for bit maps. Each knows one way to move bits, and nothing of the operation that it serves.

mod benes;
mod binary;
mod bit_shuffle;
mod bit_slice;
mod broadcast;
mod byte_shift;
mod byte_shuffle;
mod byte_table;
mod byte_test;
mod clmul;
mod delta_swap;
mod gfni;
mod lane_multiply;
mod linear;
mod masked_move;
mod movemask;
mod multiply;
mod multiply_swap;
mod multishift;
mod nibble_table;
mod pext;
mod sad;
mod whole_vector;

pub use delta_swap::is_index_permutation;
pub use gfni::GFNI;

use super::routing::Routing;
use bitdiag_core::ir::{Builder, Op, Program, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{BitMap, Budget, Move};
use bitdiag_core::module::Method;
use bitdiag_core::target::{Machine, Target};

/// Adds the instructions that do a routing on a value, or declines. Bits that no move fills may be left dirty.
pub type Apply = fn(&mut Builder, Value, &Routing) -> Option<Value>;

type Single = fn(&BitMap, Target, Budget) -> Option<Program>;

pub struct MapMethod {
    pub method: Method,
    /// From an integer to an integer.
    pub word: Option<Apply>,
    /// Whether `word` uses only instructions that also work in the lanes of a vector.
    pub lifts: bool,
    /// From a whole wide board to another. `word` gets such a board in sections.
    pub wide: Option<Apply>,
    /// From a vector to a vector, alike in every 128 bits.
    pub lanes: Option<Apply>,
    /// A whole call on one board, for a method that depends on the target or has tables.
    pub single: Option<Single>,
    pub has_tables: bool,
    /// A whole iteration of a batch, for a method that changes the width of boards by itself.
    pub block: Option<fn(&BitMap, Target) -> Option<Program>>,
}

/// Ties go to the earlier method. Those that bound the search best come first.
pub static MAP_METHODS: [&MapMethod; 28] = [
    &linear::LINEAR,
    &linear::ROTATE_GROUPS,
    &delta_swap::DELTA_SWAP,
    &binary::BINARY,
    &binary::ROTATE_SELECT,
    &binary::ROTATE_XOR,
    &benes::BENES,
    &multiply::MULTIPLY,
    &pext::PEXT,
    &pext::PDEP,
    &pext::PEXT_PDEP,
    &clmul::CLMUL,
    &broadcast::BROADCAST,
    &movemask::MOVEMASK,
    &sad::SAD,
    &lane_multiply::LANE_MULTIPLY,
    &byte_shuffle::BYTE_SHUFFLE,
    &byte_shift::BYTE_SHIFT,
    &byte_test::BYTE_TEST,
    &nibble_table::NIBBLE_TABLE,
    &multishift::MULTISHIFT,
    &gfni::GFNI,
    &masked_move::MASKED_MOVE,
    &bit_shuffle::BIT_SHUFFLE,
    &bit_slice::BIT_SLICE,
    &multiply_swap::MULTIPLY_SWAP,
    &whole_vector::WHOLE_VECTOR,
    &byte_table::BYTE_TABLE,
];

impl MapMethod {
    /// A method that does nothing yet, to be filled in with `..`.
    const fn on(name: &'static str, home: Machine, also: &'static [Target]) -> Self {
        Self {
            method: Method { name, home, also },
            word: None,
            lifts: false,
            wide: None,
            lanes: None,
            single: None,
            has_tables: false,
            block: None,
        }
    }

    /// A method of shifts and logic, which runs anywhere and in any lane.
    const fn logic(name: &'static str, word: Apply) -> Self {
        Self { word: Some(word), lifts: true, ..Self::on(name, Machine::PORTABLE, &[]) }
    }

    /// One that also works on a wide board.
    const fn of_any_width(name: &'static str, word: Apply) -> Self {
        Self { wide: Some(word), ..Self::logic(name, word) }
    }
}

/// Reverses the bits in each byte of a vector, in the target's best way.
pub fn reverse_within_bytes(b: &mut Builder, x: Value, target: Target) -> Option<Value> {
    let moves = (0..128).map(|to| Move { from: to ^ 7, to }).list();
    let routing = Routing { moves, care: u128::MAX, thorough: false };
    match target {
        Target::Neon => Some(b.unary(Op::ReverseBits { lane: 8 }, x)),
        Target::Avx512 => gfni::within_bytes(b, x, &routing),
        _ => nibble_table::lanes(b, x, &routing),
    }
}
