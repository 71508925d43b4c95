//! Checks after a move, found from the bitboards of the position before it. That is faster than playing the move.

use super::{Action, Move};
use crate::position::{Bits, State, Variant};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// Whether a move changes no squares but its own.
    const HAS_LOCAL_MOVES: bool =
        !V::RULES.has_self_destruction() && V::RULES.captures.flips.is_none() && V::RULES.walls.walling.is_none();

    const HAS_PSEUDO_ROYALS: bool = V::RULES.checks.pseudo_royal.is_some();

    /// Whether nothing but a check or a bikjang that it leaves can make a pseudo-legal move of a piece illegal.
    const ASKS_ONLY_FOR_SAFETY: bool =
        V::RULES.checks.are_allowed && !V::RULES.promotion.is_sittuyin && !V::RULES.walls.can_immobilize;

    /// Whether that safety is only a `king`'s, if anyone's.
    const FORESEES_KING: bool =
        Self::ASKS_ONLY_FOR_SAFETY && (Self::HAS_LOCAL_MOVES && !Self::HAS_PSEUDO_ROYALS || !V::RULES.has_royals());

    /// Whether a move that is `Normal` can be foreseen in a game with pseudo-royal pieces. It leaves those what they are.
    pub(crate) const FORESEES_PSEUDO_ROYALS: bool =
        Self::ASKS_ONLY_FOR_SAFETY && Self::HAS_LOCAL_MOVES && Self::HAS_PSEUDO_ROYALS && V::JANGGI_CANNON.is_none();

    /// Whether `will_be_safe` can decide some moves of the game.
    pub(crate) const HAS_FORESIGHT: bool = Self::FORESEES_KING || Self::ATOMIC_KING.is_some();

    /// Whether it can do so in this position.
    #[inline(always)]
    pub(crate) fn can_foresee_safety(&self) -> bool {
        Self::FORESEES_KING || self.atomic_kings(self.side).is_some()
    }

    /// The bitboard of the square that a move leaves, which is empty for a drop.
    #[inline(always)]
    fn vacated_by(mv: Move) -> V::Bits {
        V::Bits::at(mv.from()).only_if(!Self::is_drop(mv))
    }

    /// The bitboard of a move's target, and of the victim of a capture en passant.
    #[inline(always)]
    pub(crate) fn cleared_by(&self, mv: Move) -> V::Bits {
        let target = V::Bits::at(mv.to());
        match Self::is_en_passant(mv) {
            true => target | self.victim(mv).map_or(Bits::NONE, Bits::at),
            false => target,
        }
    }

    #[inline(always)]
    fn occupied_after(&self, mv: Move) -> V::Bits {
        self.occupied() & !Self::vacated_by(mv) & !self.cleared_by(mv) | Bits::at(mv.to())
    }

    /// The kind of the piece on a move's target afterwards.
    #[inline(always)]
    fn kind_after(&self, mv: Move) -> usize {
        Self::kind_of(if Self::is_drop(mv) { mv.piece() } else { Self::piece_after(self.piece_on(mv.from()), mv) })
    }

    #[inline(always)]
    fn janggi_cannons_after(&self, mv: Move) -> V::Bits {
        let landed = V::Bits::at(mv.to()).only_if(V::JANGGI_CANNON == Some(self.kind_after(mv)));
        self.janggi_cannons() & !Self::vacated_by(mv) & !self.cleared_by(mv) | landed
    }

    /// Whether our king is safe after a pseudo-legal move that is no castling or pass, if that can be foreseen.
    #[inline(always)]
    pub(crate) fn will_be_safe(&self, us: Side, mv: Move) -> bool {
        if let Some(kings) = self.atomic_kings(us) {
            return kings.allow(self, mv);
        }
        let Some(old_square) = self.king(us) else { return true };
        let king = if Self::vacated_by(mv).has(old_square) { mv.to() } else { old_square };
        let occupied = self.occupied_after(mv);
        let mut attackers = V::attackers(!us, king, &self.army_against_king(!us, king), occupied);
        if const { V::JANGGI_CANNON.is_some() } {
            attackers |= self.janggi_cannon_attackers(!us, king, occupied, self.janggi_cannons_after(mv));
        }
        let will_face_king = || V::rook_attacks(king, occupied).intersects(self.pieces_if(!us, V::KING));
        let stays_in_bikjang = || self.is_in_bikjang() && will_face_king();
        !attackers.intersects(!self.cleared_by(mv)) && !stays_in_bikjang()
    }

    /// Whether our pseudo-royal pieces are safe after a pseudo-legal move that is `Normal`.
    #[inline(always)]
    pub(crate) fn will_pseudo_royals_be_safe(&self, mv: Move) -> bool {
        let (us, occupied) = (self.side, self.occupied_after(mv));
        let (origin, target) = (V::Bits::at(mv.from()), V::Bits::at(mv.to()));
        let moved = |pieces: V::Bits| pieces ^ (origin | target).only_if(pieces.intersects(origin));
        let is_attacked = |square| self.attackers(!us, square, occupied).intersects(!target);
        let duple_pieces = moved(self.duple_pieces(us));
        let is_in_duple_check = duple_pieces.any() && duple_pieces.squares().all(is_attacked);
        !is_in_duple_check && !moved(self.pseudo_royals(us)).squares().any(is_attacked)
    }

    /// Whether the other side is in check after a legal move.
    #[inline(always)]
    pub(crate) fn gives_check(&self, mv: Move) -> bool {
        if const { !V::RULES.has_royals() } {
            return false;
        }
        let is_foreseen = const { Self::HAS_LOCAL_MOVES && !Self::HAS_PSEUDO_ROYALS && V::JANGGI_CANNON.is_none() }
            && !matches!(mv.action(), Action::Castling | Action::Pass)
            && mv.extra_square().is_none();
        if !is_foreseen {
            return self.gives_check_when_played(mv);
        }
        let us = self.side;
        let Some(king) = self.king(!us) else { return false };
        let (staying, new_kind) = (self.of_side(us) & !Self::vacated_by(mv), self.kind_after(mv));
        let pieces = |kind| staying & self.of_kind(kind) | V::Bits::at(mv.to()).only_if(kind == new_kind);
        V::attackers(us, king, &Self::army_of(pieces, us, king), self.occupied_after(mv)).any()
    }

    #[inline(never)]
    fn gives_check_when_played(&self, mv: Move) -> bool {
        self.after(mv).is_in_check(!self.side)
    }
}
