//! The form of the table of instructions, and the types of their parameters.

/// In a `Op::Shuffle`, a byte that becomes zero.
pub const ZERO_BYTE: u8 = 0x80;

/// How an `Op::ShiftBy` reads its counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShiftKind {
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
    /// Whether the last operand of the load is known to be in range, so that nothing need test it. The check proves
    /// that, for every value of the function's inputs.
    pub is_proved: bool,
}

impl Place {
    /// A column of the first table, whose loads are tested.
    pub fn column(column: usize) -> Self {
        Self { table: 0, column, is_proved: false }
    }
}

/// Whether a shuffle keeps every byte within its own 128 bits.
pub fn stays_in_lanes(indices: &[u8]) -> bool {
    let stays = |(to, &from): (usize, &u8)| from == ZERO_BYTE || usize::from(from) / 16 == to / 16;
    indices.iter().enumerate().all(stays)
}

/// The lane from which an `Op::MoveLanes` fills one, unless that becomes zero.
pub fn moved_lane(lane: u32, lanes: u32, by: i32, wraps: bool) -> Option<u32> {
    let from = lane as i32 - by;
    (wraps || (0..lanes as i32).contains(&from)).then(|| from.rem_euclid(lanes as i32) as u32)
}

/// Makes the enum `Op` and its functions from one entry for each instruction.
///
/// | Key | Value | Without it |
/// |---|---|---|
/// | `operands` | How many of `a` and `b` it reads | |
/// | `integer` | Its price on integers, which may depend on the setting `$on` | It has no such form |
/// | `vector` | Likewise, if its result or `a` is a vector | It has no such form |
/// | `meaning` | Its results, from the numbers `$x` | |
///
/// A price or a meaning may be an `Option`.
macro_rules! instructions {
    ($on:ident, $x:ident; $(
        $(#[$doc:meta])*
        $name:ident $(($($place:ident: $place_ty:ty),*))? $({ $($field:ident: $field_ty:ty),* })? => {
            operands: $operands:literal,
            $(integer: $integer:expr,)?
            $(vector: $vector:expr,)?
            meaning: $meaning:expr,
        }
    )*) => {
        /// An operation on operands `a` and `b`. A `lane` is a width in bits; an integer is a single lane.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Op {
            $($(#[$doc])* $name $(($($place_ty),*))? $({ $($field: $field_ty),* })?,)*
        }

        #[allow(unused_variables, reason = "each arm binds all the parameters of its instruction")]
        impl Op {
            pub const NAMES: &[&str] = &[$(stringify!($name)),*];

            pub fn operands(&self) -> usize {
                match self {
                    $(Self::$name { .. } => $operands,)*
                }
            }

            /// For each 64 bits.
            pub(super) fn integer_price(self, $on: &Setting) -> Option<Price> {
                match self {
                    $(Self::$name $(($($place),*))? $({ $($field),* })? => instructions!(@ $($integer)?),)*
                }
            }

            pub(super) fn vector_price(self, $on: &Setting) -> Option<Price> {
                match self {
                    $(Self::$name $(($($place),*))? $({ $($field),* })? => instructions!(@ $($vector)?),)*
                }
            }

            /// `None` if an operand is out of the instruction's range.
            pub(super) fn results(self, $x: &mut Numbers) -> Option<Vec<u128>> {
                match self {
                    $(Self::$name $(($($place),*))? $({ $($field),* })? => instructions!(@ $meaning),)*
                }
            }
        }
    };
    (@) => { None };
    (@ $value:expr) => { Option::from($value) };
}

pub(super) use instructions;
