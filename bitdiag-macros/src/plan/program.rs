//! Straight-line programs: what methods produce, the check proves and the emitter spells out.

use super::table::Table;
use crate::describe::Slider;
use crate::list::mapped;
use crate::parse::{Budget, Leap};
use std::rc::Rc;

/// The kind and width in bits of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int(u32),
    Vector(u32),
}

impl Type {
    pub fn bits(self) -> u32 {
        let (Self::Int(bits) | Self::Vector(bits)) = self;
        bits
    }

    pub fn is_vector(self) -> bool {
        matches!(self, Self::Vector(_))
    }
}

/// The result of the step at this index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(pub usize);

/// In a [`Op::Shuffle`], a byte that becomes zero.
pub const ZERO_BYTE: u8 = 0x80;

/// How an [`Op::ShiftBy`] reads its counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Up,
    Down,
    /// Up, with the bits that leave coming in at the bottom.
    Around,
    /// Up, or down if the count is negative.
    Signed,
}

/// A column of one of the program's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub table: usize,
    pub column: usize,
}

/// An operation on operands `a` and `b`. A `lane` is a width in bits; an integer is a single lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Input,
    /// Four 128-bit parts, lowest first, of which the type uses as many bits as it has.
    Constant([u128; 4]),
    /// `a`, cut or extended with zeros to the step's type.
    Cast,
    /// `a`, repeated to fill the step's type.
    Splat,
    /// The upper half of a vector.
    HighHalf,
    /// The upper of two 64-bit lanes, in both.
    HighLane,
    Not,
    And,
    Or,
    Xor,
    /// Wrapping.
    Add {
        lane: u32,
    },
    Subtract {
        lane: u32,
    },
    /// All ones in an integer or in each 64-bit lane, where `a` and `b` are equal.
    Equal,
    /// Likewise where a lane of `a` is the greater, as a signed number.
    Greater,
    /// The highest set bit of each 64-bit lane, if any, or of an integer that is not zero.
    HighestBit,
    /// An integer by a count under its width, or each 64-bit lane by its own count.
    ShiftBy(Way),
    /// The half of a 128-bit integer that has bit `b`, shifted down by as much as puts that bit at 0.
    HalfFrom,
    /// The cell in row `a` of a table.
    Load(Place),
    /// Entry `b` of the array that the cell in row `a` of a table points to.
    Fetch(Place),
    /// The attacks from square `a` with blockers `b`, by the tables of a ready-made board.
    Borrow(Slider, Budget),
    /// The squares of `a` after a leap, by a call of the function that the rule has for it.
    Leap(Leap),
    /// `a` where the mask, which repeats every 128 bits, is set, and `b` elsewhere.
    Select(u128),
    /// Up, or down if `by` is negative.
    Shift {
        lane: u32,
        by: i32,
    },
    /// Up, by less than the lane.
    Rotate {
        lane: u32,
        by: u32,
    },
    SwapBytes,
    ReverseBits {
        lane: u32,
    },
    /// The low half of each lane's product with `b`, which for a vector is a constant.
    Multiply {
        lane: u32,
    },
    /// The product of the low halves of each 64-bit lane of `a` and of the constant `b`.
    MultiplyHalves,
    /// In each 16-bit lane, the sum of the products of its two bytes with those of the constant `b`,
    /// which are at most 128. The sum is under 2^15.
    MultiplyAdd,
    /// The carry-less product of the low 64 bits of `a` and of the constant `b`.
    Clmul,
    Pext,
    Pdep,
    /// The smaller of each pair of lanes, whose top bits are known to be equal.
    Min {
        lane: u32,
    },
    /// Byte i is the byte of `a` at entry i.
    Shuffle([u8; 64]),
    /// Each byte of `a`, which is under 16, indexes the constant `b`.
    Lookup,
    /// Each byte shifted by the signed byte of the constant `b`.
    ShiftBytes,
    /// Each byte is the eight bits of its 64-bit lane of `a` that start where the constant `b` says.
    Multishift,
    /// Bit j of each byte is the parity of that byte of `a` and byte 7 - j of its 64-bit lane of `b`.
    Affine,
    /// All ones in each byte where `a` and `b` are equal.
    EqualBytes,
    /// The low eight bytes of `a` and of `b`, taking turns.
    Interleave,
    /// Each 16-bit lane saturated to a byte; the eight bytes fill both halves.
    Pack,
    /// The sum of the bytes in each 64-bit lane.
    SumBytes,
    /// Bit i is the top bit of byte i.
    MoveMask,
    /// Bit i tells whether byte i of `a` and of `b` share a bit.
    TestBytes,
    /// Byte i is that of `b` if bit i of `a` is set, or else zero.
    MaskedMove,
    /// Bit i is the bit of its 64-bit lane of `a` that byte i of the constant `b` names.
    BitShuffle,
}

impl Op {
    pub fn operands(&self) -> usize {
        match self {
            Self::Input | Self::Constant(_) => 0,
            Self::Cast
            | Self::Splat
            | Self::HighHalf
            | Self::HighLane
            | Self::Not
            | Self::HighestBit
            | Self::Load(_)
            | Self::Leap(_)
            | Self::Shift { .. }
            | Self::Rotate { .. }
            | Self::SwapBytes
            | Self::ReverseBits { .. }
            | Self::Shuffle(_)
            | Self::Pack
            | Self::SumBytes
            | Self::MoveMask => 1,
            _ => 2,
        }
    }
}

/// Whether a shuffle keeps every byte within its own 128 bits.
pub fn stays_in_lanes(indices: &[u8]) -> bool {
    let stays = |(to, &from): (usize, &u8)| from == ZERO_BYTE || usize::from(from) / 16 == to / 16;
    indices.iter().enumerate().all(stays)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub op: Op,
    pub ty: Type,
    /// Only the first [`Op::operands`] mean anything.
    pub args: [Value; 2],
    /// What the emitted `let` is called.
    pub name: Option<&'static str>,
}

impl Step {
    pub fn operands(&self) -> &[Value] {
        &self.args[..self.op.operands()]
    }
}

/// Steps in order, none of them dead. The inputs of a bit map, end to end, hold a whole number of
/// boards, and so do the outputs. Those of a rule are the rule's, each for as many calls as it has lanes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    pub steps: Vec<Step>,
    pub outputs: Vec<Value>,
    pub tables: Vec<Rc<Table>>,
}

impl Program {
    pub fn step(&self, value: Value) -> &Step {
        &self.steps[value.0]
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| matches!(step.op, Op::Input))
    }

    pub fn input_bits(&self) -> u32 {
        self.inputs().map(|step| step.ty.bits()).sum()
    }

    /// The bytes of a constant, lowest first.
    pub fn constant(&self, value: Value) -> Option<Vec<u8>> {
        let step = self.step(value);
        let Op::Constant(parts) = step.op else { return None };
        let bytes = mapped(parts, u128::to_le_bytes);
        Some(bytes.as_flattened()[..step.ty.bits() as usize / 8].to_vec())
    }

    pub fn uses(&self, wanted: impl Fn(&Op) -> bool) -> bool {
        self.steps.iter().any(|step| wanted(&step.op))
    }
}
