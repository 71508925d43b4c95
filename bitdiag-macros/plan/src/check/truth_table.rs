//! Symbols for programs that compute on the six bits of each piece.

use super::interpret::Symbol;

/// Any function of one group of up to six input bits, as its value for each of the 64 cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TruthTable {
    group: u32,
    table: u64,
}

const CONSTANT: u32 = u32::MAX - 1;
const UNKNOWN: u32 = u32::MAX;

impl TruthTable {
    pub fn new(group: u32, table: u64) -> Self {
        Self { group: if table == 0 || table == u64::MAX { CONSTANT } else { group }, table }
    }

    fn combine(&self, other: &Self, table: u64) -> Self {
        let group = if self.group == CONSTANT { other.group } else { self.group };
        let same_group = other.group == group || other.group == CONSTANT;
        if same_group && group != UNKNOWN { Self::new(group, table) } else { Self::UNKNOWN }
    }
}

impl Symbol for TruthTable {
    const ZERO: Self = Self { group: CONSTANT, table: 0 };
    const ONE: Self = Self { group: CONSTANT, table: u64::MAX };
    const UNKNOWN: Self = Self { group: UNKNOWN, table: 0 };

    fn constant(&self) -> Option<bool> {
        if self.group == CONSTANT { Some(self.table != 0) } else { None }
    }

    fn xor_variables(&self, other: &Self) -> Self {
        self.combine(other, self.table ^ other.table)
    }

    fn and_variables(&self, other: &Self) -> Self {
        self.combine(other, self.table & other.table)
    }
}
