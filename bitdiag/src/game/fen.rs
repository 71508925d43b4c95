//! A position from a FEN, and back.

use super::bits::Bits;
use super::castling::wing;
use super::state::{SIDES, State};
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::{Cause, Man, ParseFenError, Setup};
use core::fmt::{self, Write};

fn cased(letter: char, side: Side) -> char {
    if side == Side::First { letter.to_ascii_uppercase() } else { letter }
}

impl<V: Variant> State<V> {
    pub(super) fn start() -> Self {
        Self::of(&Setup::read(V::START, V::RULES).expect("the macro has read this FEN"))
    }

    /// The position of a FEN.
    pub fn parse(text: &str) -> Result<Self, ParseFenError> {
        let state = Self::of(&Setup::read(text, V::RULES)?);
        // A pass may answer bikjang even in check, and a game may begin as it likes.
        let is_excused = || state.is_in_bikjang() || state.key() == Self::start().key();
        if state.checkers(!state.side).any() && !is_excused() { Err(Cause::Exposed.into()) } else { Ok(state) }
    }

    /// Rights and passed squares that the pieces contradict are left out.
    fn of(setup: &Setup) -> Self {
        let mut state = Self::empty();
        (state.side, state.clock, state.move_number) = (SIDES[setup.side], setup.clock, setup.move_number);
        for side in SIDES {
            for square in Self::region(setup.sides, side).squares() {
                state.put(side, setup.men[usize::from(square)], square);
            }
            for kind in (0..V::RULES.kind_count).filter(|_| V::RULES.has_hands()) {
                state.set_count(Self::hand_slot(side, kind), setup.hands[side as usize][kind]);
            }
            if V::RULES.checks.are_counted {
                state.set_count(V::SLOTS.checks + side as usize, setup.checks[side as usize]);
            }
        }
        if V::RULES.walls.exist {
            *state.board_mut(V::SLOTS.walls) = Bits::of(setup.walls);
        }
        state.read_rights(setup.rights);
        if const { V::RULES.gating.is_some() } {
            state.read_gates(setup.rights);
        }
        if const { V::RULES.has_en_passant() } {
            *state.board_mut(V::SLOTS.en_passant) = state.possible_en_passant(Bits::of(setup.en_passant));
        }
        state
    }

    fn possible_en_passant(&self, named: V::Bits) -> V::Bits {
        let passer = named & self.of_side(!self.side) & !self.pieces_if(!self.side, V::KING);
        let passed = named & self.vacant() & Self::region(V::RULES.pawns.en_passant, self.side);
        if passer.count() == 1 && passed.any() && passed.count() < V::GEOMETRY.files.into() {
            return passed | passer;
        }
        let behind_pawn = passed.squares().filter(|&square| self.passer(Bits::NONE, square).is_some()).take(2);
        self.exposed(self.side, behind_pawn.fold(Bits::NONE, |all, square| all | Bits::at(square)))
    }

    /// What stands on an occupied square.
    fn write_man(&self, f: &mut fmt::Formatter, square: u8) -> fmt::Result {
        let man = self.man(square);
        if man == Man::NONE {
            return f.write_char('*');
        }
        let letter = cased(V::RULES.kinds[man.written_kind()].letter, self.side_on(square));
        write!(f, "{}{letter}{}", if man.is_turned() { "+" } else { "" }, if man.is_crowned() { "~" } else { "" })
    }

    fn write_board(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let files = V::GEOMETRY.files;
        for rank in (0..V::GEOMETRY.ranks).rev() {
            let mut next = rank * files;
            let gap = |f: &mut fmt::Formatter, length: u8| if length > 0 { write!(f, "{length}") } else { Ok(()) };
            for square in (self.occupied() & Bits::of(V::GEOMETRY.rank(rank))).squares() {
                gap(f, square - next)?;
                self.write_man(f, square)?;
                next = square + 1;
            }
            gap(f, (rank + 1) * files - next)?;
            f.write_str(if rank > 0 { "/" } else { "" })?;
        }
        Ok(())
    }

    fn write_hands(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_char('[')?;
        for side in SIDES {
            for (rules, &count) in V::RULES.kinds.iter().zip(self.hand(side)).rev() {
                (0..count).try_for_each(|_| f.write_char(cased(rules.letter, side)))?;
            }
        }
        f.write_char(']')
    }

    /// A right is its rook's file in Chess960, and wherever `K` or `Q` would mean another rook.
    fn write_rights(&self, f: &mut fmt::Formatter, side: Side) -> fmt::Result {
        let file = |square: u8| char::from(b'a' + square % V::GEOMETRY.files);
        if let Some((castling, (king, rooks))) = V::RULES.castling.as_ref().zip(self.castlers(side)) {
            for rook in [1, 0].into_iter().filter_map(|own| rooks.squares().find(|&rook| wing(king, rook) == own)) {
                let wing = wing(king, rook);
                let is_outer = self.outer_rook(castling, side, king, wing) == Some(rook);
                let has_file = (castling.is_chess960 || !is_outer) && file(rook) != 'k';
                f.write_char(cased(if has_file { file(rook) } else { ['q', 'k'][wing] }, side))?;
            }
        }
        let gates = self.gates() & self.of_side(side) & !self.rights();
        gates.squares().try_for_each(|gate| f.write_char(cased(file(gate), side)))
    }

    /// The board as rows of letters, with the hands under it.
    pub(super) fn draw(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let files = V::GEOMETRY.files;
        for rank in (0..V::GEOMETRY.ranks).rev() {
            write!(f, "{:2}", rank + 1)?;
            for square in rank * files..(rank + 1) * files {
                let man = self.man(square);
                f.write_str(if man == Man::NONE || man.is_plain() { "  " } else { " " })?;
                if self.occupied().has(square) { self.write_man(f, square) } else { f.write_char('.') }?;
            }
            f.write_char('\n')?;
        }
        f.write_str("  ")?;
        (0..files).try_for_each(|file| write!(f, "  {}", char::from(b'a' + file)))?;
        if V::RULES.has_hands() {
            f.write_str("\n    ")?;
            self.write_hands(f)?;
        }
        Ok(())
    }
}

impl<V: Variant> fmt::Display for State<V> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_board(f)?;
        if V::RULES.has_hands() {
            self.write_hands(f)?;
        }
        f.write_str(if self.side == Side::First { " w " } else { " b " })?;
        SIDES.into_iter().try_for_each(|side| self.write_rights(f, side))?;
        f.write_str(if (self.rights() | self.gates()).any() { " " } else { "- " })?;
        self.en_passant().squares().try_for_each(|square| write!(f, "{}", V::GEOMETRY.square(square)))?;
        f.write_str(if self.en_passant().any() { " " } else { "- " })?;
        if V::RULES.checks.are_counted {
            write!(f, "{}+{} ", self.count(V::SLOTS.checks), self.count(V::SLOTS.checks + 1))?;
        }
        write!(f, "{} {}", self.clock, self.move_number)
    }
}
