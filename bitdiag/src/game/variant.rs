//! What `game!` tells the generator about one game.

#![allow(missing_docs, reason = "only emitted code names these")]

use super::bits::Bits;
use super::state::State;
use crate::Side;
use bitdiag_rules::{Geometry, Role, Rules, Slots, Threat};
use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::mem::MaybeUninit;
use core::str::FromStr;

/// An array, whose length the game chooses.
pub trait Row<T>: Copy + Send + Sync + AsRef<[T]> + AsMut<[T]> + sealed::Array {
    fn filled(value: T) -> Self;
}

mod sealed {
    pub trait Array {}
    impl<T, const N: usize> Array for [T; N] {}
}

impl<T: Copy + Send + Sync, const N: usize> Row<T> for [T; N] {
    #[inline(always)]
    fn filled(value: T) -> Self {
        [value; N]
    }
}

/// A game's `Position`, around its state.
pub trait Wrapper: Variant {
    fn wrap(state: State<Self>) -> Self;
    fn state(&self) -> &State<Self>;
    fn state_mut(&mut self) -> &mut State<Self>;
}

/// The rules, and the kernels. A game declares only those kernels that its rules call.
///
/// # Safety
///
/// `list` and `list_strides` must write as many entries as they say.
#[allow(unused_variables, reason = "the names tell what the kernels take")]
pub unsafe trait Variant:
    Copy + Eq + Hash + Debug + Display + FromStr<Err = super::ParseFenError> + Send + Sync + 'static
{
    type Bits: Bits;
    type Boards: Row<Self::Bits> + Eq;
    type Bytes: Row<u8> + Eq;
    /// A board for each of the `THREATS`.
    type Army: Row<Self::Bits>;
    /// An entry for each move that a position can have.
    type Room: Row<MaybeUninit<u32>>;

    const RULES: &'static Rules;
    const THREATS: &'static [Threat];
    const START: &'static str;

    const SLOTS: Slots = Self::RULES.slots();
    const GEOMETRY: Geometry = Self::RULES.geometry;
    const KING: Option<usize> = Self::RULES.with_role(Role::King);
    const PAWN: Option<usize> = Self::RULES.with_role(Role::Pawn);
    const CANNON: Option<usize> = Self::RULES.with_role(Role::JanggiCannon);

    fn list(targets: Self::Bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize;

    /// Likewise, but the origin rises with the target.
    fn list_strides(targets: Self::Bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize;

    fn moves(kind: usize, side: Side, square: u8, own: Self::Bits, other: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    fn attacks(kind: usize, side: Side, square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    fn first_moves(kind: usize, side: Side, square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    fn diagonal_moves(kind: usize, side: Side, square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    fn attackers(side: Side, square: u8, army: &Self::Army, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    fn attacked(side: Side, squares: Self::Bits, army: &Self::Army, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    fn parries_and_screens(
        side: Side,
        square: u8,
        army: &Self::Army,
        occupied: Self::Bits,
    ) -> (Self::Bits, Self::Bits) {
        (Self::Bits::FULL, Self::Bits::NONE)
    }

    fn rook_attacks(square: u8, occupied: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    fn mobility(own: Self::Bits, other: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }

    fn flips(square: u8, own: Self::Bits, other: Self::Bits) -> Self::Bits {
        Self::Bits::NONE
    }
}

/// Repeats a statement with a constant for each number under a `count` of up to 26, so that each kind gets its own code.
macro_rules! unrolled {
    ($name:ident < $count:expr => $statement:expr) => {
        unrolled!(@ $name, $count, $statement, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25)
    };
    (@ $name:ident, $count:expr, $statement:expr, $($number:literal)*) => {$(
        if const { $number < $count } {
            const $name: usize = $number;
            $statement;
        }
    )*};
}

pub(super) use unrolled;

/// Defines a game's `Position`, and the traits that a foreign crate cannot implement for it.
#[doc(hidden)]
#[macro_export]
macro_rules! __game_position {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $name($crate::game::__private::State<$name>);

        impl $crate::game::__private::Wrapper for $name {
            #[inline(always)]
            fn wrap(state: $crate::game::__private::State<Self>) -> Self {
                Self(state)
            }

            #[inline(always)]
            fn state(&self) -> &$crate::game::__private::State<Self> {
                &self.0
            }

            #[inline(always)]
            fn state_mut(&mut self) -> &mut $crate::game::__private::State<Self> {
                &mut self.0
            }
        }

        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, f)
            }
        }

        impl ::core::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::write!(f, "Position(\"{}\")", self.0)
            }
        }

        impl ::core::str::FromStr for $name {
            type Err = $crate::game::ParseFenError;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                $crate::game::__private::State::parse(text).map(Self)
            }
        }
    };
}
