//! Writes a position as FEN, in the way that Fairy-Stockfish does, or as SFEN. The reader is in the crate of the rules.

use crate::position::{Bits, SIDES, State, Variant};
use crate::rules::wing;
use bitdiag_rules::PieceCode;
use bitdiag_tables::Side;
use core::fmt::{self, Write};

/// A lower-case letter in the case of a side.
fn cased(letter: char, side: Side) -> char {
    if side == Side::First { letter.to_ascii_uppercase() } else { letter }
}

impl<V: Variant> State<V> {
    /// Writes the piece or the wall on an occupied square.
    pub(super) fn write_piece(&self, f: &mut fmt::Formatter, square: u8) -> fmt::Result {
        let piece = self.piece_on(square);
        if piece == PieceCode::NONE {
            return f.write_char('*');
        }
        let letter = cased(V::RULES.kinds[piece.written_kind()].letter, self.side_on(square));
        let plus = if piece.is_promoted_piece() { "+" } else { "" };
        let tilde = if piece.is_promoted_pawn() { "~" } else { "" };
        write!(f, "{plus}{letter}{tilde}")
    }

    fn write_board(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let files = V::GEOMETRY.files;
        let write_gap = |f: &mut fmt::Formatter, length: u8| if length > 0 { write!(f, "{length}") } else { Ok(()) };
        for rank in (0..V::GEOMETRY.ranks).rev() {
            let mut next = rank * files;
            for square in (self.occupied() & Bits::of(V::GEOMETRY.rank(rank))).squares() {
                write_gap(f, square - next)?;
                self.write_piece(f, square)?;
                next = square + 1;
            }
            write_gap(f, (rank + 1) * files - next)?;
            f.write_str(if rank > 0 { "/" } else { "" })?;
        }
        Ok(())
    }

    pub(super) fn write_hands(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_char('[')?;
        for side in SIDES {
            for (rules, &count) in V::RULES.kinds.iter().zip(self.hand(side)).rev() {
                (0..count).try_for_each(|_| f.write_char(cased(rules.letter, side)))?;
            }
        }
        f.write_char(']')
    }

    /// Writes a side's castling rights and gates.
    fn write_rights(&self, f: &mut fmt::Formatter, side: Side) -> fmt::Result {
        let file = |square: u8| char::from(b'a' + square % V::GEOMETRY.files);
        let mut named_squares = self.gates() & self.of_side(side) & !self.rights();
        if let Some((castling, (king, _))) = V::RULES.castling.as_ref().zip(self.castling_pieces(side)) {
            // A right is its rook's file in Chess960, and wherever `K` or `Q` could be taken for another rook.
            for rook in [1, 0].into_iter().filter_map(|wing| self.castling_rook(side, wing)) {
                let wing = wing(king, rook);
                let is_outer =
                    Self::outer_rook(castling, king, self.possible_rooks(castling, side), wing) == Some(rook);
                let is_by_file = castling.is_chess960 || !is_outer && V::RULES.gating.is_none();
                let letter = if is_by_file && file(rook) != 'k' { file(rook) } else { ['q', 'k'][wing] };
                f.write_char(cased(letter, side))?;
            }
            let needs_kings_file = match V::RULES.gating {
                Some(_) => castling.is_chess960 && self.gates().has(king),
                None => self.default_castling_king(castling, side) != Some(king),
            };
            named_squares |= V::Bits::at(king).only_if(needs_kings_file);
        }
        named_squares.squares().try_for_each(|square| f.write_char(cased(file(square), side)))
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
        let is_counting = self.counting_limit() > 0;
        if is_counting {
            write!(f, "{} ", self.counting_limit())?;
        } else {
            self.written_en_passant().squares().try_for_each(|square| write!(f, "{}", V::GEOMETRY.square(square)))?;
            f.write_str(if self.en_passant().any() { " " } else { "- " })?;
        }
        if V::RULES.checks.to_win.is_some() {
            write!(f, "{}+{} ", self.count(V::LAYOUT.checks_left), self.count(V::LAYOUT.checks_left + 1))?;
        }
        write!(f, "{} {}", if is_counting { self.counted_plies() } else { self.clock }, self.move_number)
    }
}

/// Prints a position as SFEN, in which `b` is the side that moves first, and the last number counts plies.
pub struct Sfen<V: Variant>(pub State<V>);

impl<V: Variant> fmt::Display for Sfen<V> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const SHOGI_ORDER: &str = "rbgsnlp";
        let position = &self.0;
        position.write_board(f)?;
        f.write_str(if position.side == Side::First { " b " } else { " w " })?;
        for side in SIDES {
            for letter in SHOGI_ORDER.chars().chain(('a'..='z').filter(|&letter| !SHOGI_ORDER.contains(letter))) {
                let kind = V::RULES.kinds.iter().position(|kind| kind.letter == letter);
                match kind.map_or(0, |kind| position.in_hand(side, kind)) {
                    0 => {}
                    1 => f.write_char(cased(letter, side))?,
                    count => write!(f, "{count}{}", cased(letter, side))?,
                }
            }
        }
        f.write_str(if SIDES.iter().any(|&side| position.has_any_in_hand(side)) { " " } else { "- " })?;
        write!(f, "{}", (2 * u32::from(position.move_number) - 1 + position.side as u32).min(u16::MAX.into()))
    }
}
