//! Step 1: the types that an engine has anyway. Nothing here knows of bitdiag.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitXor, BitXorAssign, Not};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bitboard(pub u64);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Color {
    White,
    Black,
}

macro_rules! squares {
    ($($name:ident)*) => {
        /// The compiler knows that an enum is in range, so no lookup needs a bounds check.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub enum Square { $($name),* }

        impl Square {
            /// Only the low six bits count. The `match` compiles to nothing.
            #[inline(always)]
            pub fn new(bit: u32) -> Self {
                match bit % 64 {
                    $(bit if bit == Self::$name as u32 => Self::$name,)*
                    _ => unreachable!(),
                }
            }
        }
    };
}

squares! {
    A1 B1 C1 D1 E1 F1 G1 H1  A2 B2 C2 D2 E2 F2 G2 H2  A3 B3 C3 D3 E3 F3 G3 H3  A4 B4 C4 D4 E4 F4 G4 H4
    A5 B5 C5 D5 E5 F5 G5 H5  A6 B6 C6 D6 E6 F6 G6 H6  A7 B7 C7 D7 E7 F7 G7 H7  A8 B8 C8 D8 E8 F8 G8 H8
}

impl Square {
    pub const fn bitboard(self) -> Bitboard {
        Bitboard(1 << self as u8)
    }

    /// The square that is `bits` higher.
    pub fn plus(self, bits: i32) -> Self {
        Self::new((self as u32).wrapping_add_signed(bits))
    }
}

impl fmt::Display for Square {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl Color {
    /// What one rank forward adds to a square.
    pub const fn forward(self) -> i32 {
        if matches!(self, Self::White) { 8 } else { -8 }
    }

    /// The rank that this side counts as its `number`th, from 1.
    pub const fn rank(self, number: u32) -> Bitboard {
        Bitboard(0xff << (8 * if matches!(self, Self::White) { number - 1 } else { 8 - number }))
    }
}

impl Not for Color {
    type Output = Self;

    fn not(self) -> Self {
        if self == Self::White { Self::Black } else { Self::White }
    }
}

impl Bitboard {
    pub const EMPTY: Self = Self(0);
    pub const FULL: Self = Self(u64::MAX);

    pub fn any(self) -> bool {
        self.0 != 0
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// These squares if the condition has none, and otherwise no square.
    pub fn unless_any(self, condition: Self) -> Self {
        if condition.any() { Self::EMPTY } else { self }
    }

    /// These squares if the condition has any, and otherwise no square.
    pub fn if_any(self, condition: Self) -> Self {
        if condition.any() { self } else { Self::EMPTY }
    }

    /// Of one square, all the lower ones.
    pub fn below(self) -> Self {
        Self(self.0.wrapping_sub(1))
    }

    pub fn without_first(self) -> Self {
        self & self.below()
    }

    /// The lowest square, of which there must be one.
    pub fn first(self) -> Square {
        Square::new(self.0.trailing_zeros())
    }

    pub fn squares(mut self) -> impl Iterator<Item = Square> {
        std::iter::from_fn(move || {
            let square = self.any().then(|| self.first())?;
            self.0 &= self.0 - 1;
            Some(square)
        })
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Bitboard {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

operators!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl BitXorAssign for Bitboard {
    fn bitxor_assign(&mut self, other: Self) {
        self.0 ^= other.0;
    }
}

impl Not for Bitboard {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}
