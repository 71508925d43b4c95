//! The rights to castle. They are one bitboard, with each rook that has the right, and its king.

use super::castling::{span, wing};
use crate::position::{Bits, SIDES, State, Variant};
use bitdiag_rules::{Castling, PieceCode};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(crate) fn rights(&self) -> V::Bits {
        if V::RULES.castling.is_some() { self.board(V::LAYOUT.castling) } else { Bits::NONE }
    }

    /// A side's king and rooks that have the right to castle.
    #[inline(always)]
    pub(crate) fn castling_pieces(&self, side: Side) -> Option<(u8, V::Bits)> {
        let own = self.rights() & self.of_side(side);
        let king = (own & self.of_kind(V::RULES.castling?.king[side as usize])).lowest()?;
        Some((king, own ^ Bits::at(king)))
    }

    /// A side's rook that has the right to castle on a wing.
    pub(crate) fn castling_rook(&self, side: Side, wing: usize) -> Option<u8> {
        let (king, rooks) = self.castling_pieces(side)?;
        rooks.squares().find(|&rook| self::wing(king, rook) == wing)
    }

    /// Ends the rights of the pieces on these squares.
    #[inline(always)]
    pub(crate) fn lose_rights(&mut self, squares: V::Bits) {
        if self.rights().intersects(squares) {
            self.keep_rights(!squares);
        }
    }

    /// Ends the rights of all other pieces, and then those of a king without a rook and of a rook without its king.
    #[inline(never)]
    pub(crate) fn keep_rights(&mut self, squares: V::Bits) {
        *self.board_mut(V::LAYOUT.castling) &= squares;
        let pieces = |side| self.castling_pieces(side).filter(|(_, rooks)| rooks.any());
        let rights = |side| pieces(side).map_or(Bits::NONE, |(king, rooks)| rooks | Bits::at(king));
        *self.board_mut(V::LAYOUT.castling) = rights(Side::First) | rights(Side::Second);
    }

    /// Whether castling would win the game for a side, and it has lost the rights for that.
    pub(crate) fn has_lost_winning_rights(&self, side: Side) -> bool {
        let wins = V::RULES.castling.map_or([false; 2], |castling| castling.wins[side as usize]);
        wins != [false; 2] && !(0..2).any(|wing| wins[wing] && self.castling_rook(side, wing).is_some())
    }

    /// The first square of a side's castling rank.
    fn castling_rank_start(castling: &Castling, side: Side) -> u8 {
        V::GEOMETRY.own_rank(side as usize, castling.rank) * V::GEOMETRY.files
    }

    fn kings_at_home(&self, castling: &Castling, side: Side) -> V::Bits {
        self.pieces(side, castling.king[side as usize]) & Self::region(castling.king_homes, side)
    }

    /// The king that a FEN's rights belong to, unless it names another: the only one at home, or the one on his file.
    pub(crate) fn default_castling_king(&self, castling: &Castling, side: Side) -> Option<u8> {
        let kings = self.kings_at_home(castling, side);
        let kings_file = Bits::of(V::GEOMETRY.file(castling.king_file.min(V::GEOMETRY.files - 1)));
        (if kings.count() > 1 { kings & kings_file } else { kings }).lowest()
    }

    /// A side's pieces of the kinds that castle as rooks.
    pub(crate) fn possible_rooks(&self, castling: &Castling, side: Side) -> V::Bits {
        let rooks = self.of_side(side) & self.of_kinds(castling.rooks[side as usize]);
        rooks & !self.of_kind(castling.king[side as usize])
    }

    /// The one of some `rooks` that `K` or `Q` stands for: the first from that wing's file toward the king.
    pub(crate) fn outer_rook(castling: &Castling, king: u8, rooks: V::Bits, wing: usize) -> Option<u8> {
        let outermost = king - king % V::GEOMETRY.files + castling.rook_files[wing];
        let mut rooks = (rooks & span(king, outermost)).squares();
        (if wing == 0 { rooks.next() } else { rooks.last() }).filter(|&rook| self::wing(king, rook) == wing)
    }

    fn rooks_at_home(&self, castling: &Castling, side: Side) -> V::Bits {
        self.possible_rooks(castling, side) & Self::region(castling.rook_homes, side)
    }

    /// Grants a right, unless no rook is at home on that square, its wing has a right, or castling would leave the board.
    fn grant_right(&mut self, castling: &Castling, side: Side, king: u8, rook: u8) {
        let (file, files) = (castling.landing_files[wing(king, rook)], V::GEOMETRY.files);
        let stays_on_board = file < files && if rook > king { file > 0 } else { file + 1 < files };
        let has_other_king = self.castling_pieces(side).is_some_and(|(other, _)| other != king);
        let is_taken = has_other_king || self.castling_rook(side, wing(king, rook)).is_some();
        if stays_on_board && !is_taken && self.rooks_at_home(castling, side).has(rook) {
            *self.board_mut(V::LAYOUT.castling) |= V::Bits::at(king) | Bits::at(rook);
        }
    }

    /// A king on his file and a rook in a corner get the right when the second of them is dropped.
    #[inline(never)]
    pub(crate) fn grant_rights_by_drop(&mut self, castling: &Castling, side: Side, square: u8) {
        let corner = Self::castling_rank_start(castling, side);
        let king = corner + castling.king_file;
        let is_king_at_home = castling.king_file < V::GEOMETRY.files
            && self.of_side(side).has(king)
            && self.piece_on(king) == PieceCode::plain(castling.king[side as usize]);
        for rook in [corner, corner + V::GEOMETRY.files - 1] {
            if is_king_at_home && [king, rook].contains(&square) {
                self.grant_right(castling, side, king, rook);
            }
        }
    }

    /// The squares on a side's `rank` whose files the castling field of a FEN names.
    pub(crate) fn named_files(field: &str, side: Side, rank_start: u8) -> impl Iterator<Item = u8> {
        let own = field.bytes().filter(move |letter| SIDES[usize::from(letter.is_ascii_lowercase())] == side);
        let files = own.map(|letter| letter.to_ascii_lowercase()).filter(|letter| !b"kq".contains(letter));
        files.map(move |file| rank_start + file - b'a')
    }

    /// Grants the rights of a FEN's castling field.
    pub(crate) fn read_rights(&mut self, field: &str) {
        let Some(castling) = &V::RULES.castling else { return };
        for (side, letters) in SIDES.into_iter().zip([['Q', 'K'], ['q', 'k']]) {
            let named = || Self::named_files(field, side, Self::castling_rank_start(castling, side));
            let kings = self.kings_at_home(castling, side).only_if(V::RULES.gating.is_none());
            let named_king = named().find(|&square| kings.has(square));
            let Some(king) = named_king.or(self.default_castling_king(castling, side)) else { continue };

            for wing in (0..2).filter(|&wing| field.contains(letters[wing])) {
                if let Some(rook) = Self::outer_rook(castling, king, self.rooks_at_home(castling, side), wing) {
                    self.grant_right(castling, side, king, rook);
                }
            }
            // In a game with gates, a file names a gate. In Chess960 it is a right too, if the king has not moved.
            let king_has_not_moved = named().any(|square| square == king) || !self.can_use_gates(side);
            if V::RULES.gating.is_none() || castling.is_chess960 && king_has_not_moved {
                named().for_each(|rook| self.grant_right(castling, side, king, rook));
            }
        }
    }
}
