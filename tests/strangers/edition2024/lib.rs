//! The macros in an unfriendly crate of edition 2024.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, clippy::pedantic)]

pub mod uses;

/// A whole game, with no prelude and no `std`.
pub mod minishogi {
    ::bits::game!(variant = "minishogi", tables = small);

    /// How many moves the first side has.
    #[must_use]
    pub fn first_moves() -> usize {
        ::bits::game::Game::count_moves(&<Position as ::bits::game::Game>::start())
    }

    #[test]
    fn there_are_fourteen() {
        ::core::assert_eq!(first_moves(), 14);
    }
}
