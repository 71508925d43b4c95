//! Pseudo-royal pieces. They are no `king`, but must be kept out of check while their side has few of them, like the
//! king of atomic chess or the queens of coregal chess.

use crate::moves::{Action, Move, TestMask};
use crate::position::{Bits, State, Variant, unrolled};
use bitdiag_rules::{KindSet, PseudoRoyal, contains};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    pub(crate) const PSEUDO_ROYAL: PseudoRoyal = match V::RULES.checks.pseudo_royal {
        Some(rules) => rules,
        None => PseudoRoyal { kinds: 0, counts_all: false, count: 0, has_duple_check: false },
    };

    /// The kinds of which a piece can be pseudo-royal.
    pub(crate) const PSEUDO_ROYAL_KINDS: KindSet =
        if Self::PSEUDO_ROYAL.counts_all { (1 << V::RULES.kind_count) - 1 } else { Self::PSEUDO_ROYAL.kinds };

    /// The kinds whose moves can change how many pieces of a counted kind their side has.
    pub(crate) const KINDS_THAT_CHANGE_COUNTS: KindSet = {
        let (counted, promotion) = (Self::PSEUDO_ROYAL.kinds, &V::RULES.promotion);
        let mut kinds = counted;
        let mut kind = 0;
        while kind < V::RULES.kind_count {
            if let Some(promoted) = V::RULES.kinds[kind].promotes_to {
                kinds |= (contains(counted, promoted) as KindSet) << kind;
                kinds |= ((contains(counted, kind) && promotion.has_demotion) as KindSet) << promoted;
            }
            kind += 1;
        }
        kinds
    };

    /// A side's pieces that are pseudo-royal now.
    #[inline(always)]
    pub(crate) fn pseudo_royals(&self, side: Side) -> V::Bits {
        let rules = Self::PSEUDO_ROYAL;
        let if_few = |pieces: V::Bits| pieces.only_if(pieces.count() <= rules.count);
        let mut royals = if_few(self.of_side(side)).only_if(rules.counts_all);
        unrolled!(KIND < V::RULES.kind_count => royals |= if_few(self.pieces(side, KIND)).only_if(contains(rules.kinds, KIND)));
        royals
    }

    /// A side's pieces that are in duple check if all of them are attacked.
    #[inline(always)]
    pub(crate) fn duple_pieces(&self, side: Side) -> V::Bits {
        (self.of_side(side) & self.of_kinds(Self::PSEUDO_ROYAL_KINDS)).only_if(Self::PSEUDO_ROYAL.has_duple_check)
    }

    /// The enemy's attackers of a square, unless their blast there would take one of `their_royals`.
    #[inline(always)]
    pub(crate) fn unsheltered_attackers(
        &self,
        side: Side,
        square: u8,
        occupied: V::Bits,
        their_royals: V::Bits,
    ) -> V::Bits {
        let captures = &V::RULES.captures;
        let in_blast = V::Bits::at(square).around(V::GEOMETRY) & !self.of_kinds(captures.blast_immune);
        let is_sheltered = captures.blast && in_blast.intersects(their_royals);
        if is_sheltered { Bits::NONE } else { self.attackers(!side, square, occupied) }
    }

    /// The enemy's pieces that could capture on a square without losing one of `their_royals` to the blast, or to stone.
    #[inline]
    fn capturers(&self, side: Side, square: u8, their_royals: V::Bits) -> V::Bits {
        let harmless = their_royals & self.of_kinds(V::RULES.captures.petrified);
        self.unsheltered_attackers(side, square, self.occupied(), their_royals) & !harmless
    }

    #[inline(always)]
    fn can_be_captured(&self, side: Side, square: u8, their_royals: V::Bits) -> bool {
        self.capturers(side, square, their_royals).any()
    }

    #[inline(always)]
    fn can_any_be_captured(&self, side: Side, pieces: V::Bits, their_royals: V::Bits) -> bool {
        pieces.squares().any(|square| self.can_be_captured(side, square, their_royals))
    }

    /// Whether there are such pieces, and each can be captured. That is a duple check.
    #[inline(always)]
    fn can_all_be_captured(&self, side: Side, pieces: V::Bits, their_royals: V::Bits) -> bool {
        pieces.any() && pieces.squares().all(|square| self.can_be_captured(side, square, their_royals))
    }

    /// Whether a side has a check that it must answer.
    #[inline]
    pub(crate) fn has_pseudo_royal_in_check(&self, side: Side) -> bool {
        self.checkers_of_pseudo_royals(side).any()
    }

    /// The pieces that give such a check.
    #[inline]
    pub(crate) fn checkers_of_pseudo_royals(&self, side: Side) -> V::Bits {
        if const { V::RULES.checks.pseudo_royal.is_none() } {
            return Bits::NONE;
        }
        let (their_royals, duple_pieces) = (self.pseudo_royals(!side), self.duple_pieces(side));
        let is_duple_check = self.can_all_be_captured(side, duple_pieces, their_royals);
        let royals = self.pseudo_royals(side) | duple_pieces.only_if(is_duple_check);
        royals.squares().fold(Bits::NONE, |checkers, square| checkers | self.capturers(side, square, their_royals))
    }

    /// A royal piece that would turn to stone cannot capture, so its attack needs no answer. But it is enough for a mate.
    pub(crate) fn is_attacked_by_petrifying_royal(&self, side: Side) -> bool {
        if const { V::RULES.checks.pseudo_royal.is_none() || V::RULES.captures.petrified == 0 } {
            return false;
        }
        let their_royals = self.pseudo_royals(!side);
        let attackers = |square| self.unsheltered_attackers(side, square, self.occupied(), their_royals);
        self.pseudo_royals(side).squares().any(|square| attackers(square).intersects(their_royals))
    }

    /// The moves that could leave a pseudo-royal piece in check, or change which pieces are pseudo-royal.
    #[inline(always)]
    pub(crate) fn test_mask_of_pseudo_royals(&self, us: Side) -> TestMask<V::Bits> {
        let rules = V::RULES;
        if V::JANGGI_CANNON.is_some() || rules.captures.flips.is_some() {
            return TestMask::ALL;
        }
        let guarded = self.pseudo_royals(us) | self.duple_pieces(us);
        let mut from = guarded | self.of_side(us) & self.of_kinds(Self::KINDS_THAT_CHANGE_COUNTS);
        let can_promote_to_royal = rules.promotion.choices[us as usize] & Self::PSEUDO_ROYAL.kinds != 0;
        let mut to = Self::region(rules.promotion.zone, us).only_if(can_promote_to_royal);
        let can_lose_royal = rules.captures.blast || Self::PSEUDO_ROYAL.counts_all && rules.captures.petrified != 0;
        to |= self.of_side(!us).only_if(can_lose_royal);
        for square in guarded.squares() {
            let army = self.army_against_piece(!us, square);
            let (check_mask, blockers) = V::check_mask_and_blockers(!us, square, &army, self.occupied());
            from |= blockers;
            to |= !check_mask;
        }
        TestMask { from, to }
    }

    /// Whether no pseudo-royal piece of ours is lost or in check in the `next` position, which a move has led to.
    ///
    /// That covers the pieces that are pseudo-royal there. It also covers those that were before the move, so that a
    /// second king from the hand is no answer to a check. Only a pawn's promotion relieves a piece at once.
    pub(crate) fn keeps_pseudo_royals_safe(&self, mv: Move, next: &Self) -> bool {
        let us = self.side;
        let mut royals = self.pseudo_royals(us);
        match mv.action() {
            Action::Pass => {}
            Action::Drop => {
                royals |= V::Bits::at(mv.to()).only_if(contains(Self::PSEUDO_ROYAL.kinds, Self::kind_of(mv.piece())))
            }
            _ => {
                let is_royal_rook = mv.action() == Action::Castling && royals.has(mv.to());
                let rook_landing = || Bits::at(Self::castled_squares(mv.from(), mv.to()).1);
                let moved = V::Bits::at(Self::landing_square(mv)).only_if(royals.has(mv.from()));
                royals &= !(V::Bits::at(mv.from()) | Bits::at(mv.to()));
                royals |= moved | if is_royal_rook { rook_landing() } else { Bits::NONE };
            }
        }
        if mv.action() == Action::PawnPromotion && contains(Self::PSEUDO_ROYAL.kinds, mv.piece().written_kind()) {
            let others = self.pieces(us, mv.piece().written_kind());
            let stay_royal = others.count() < Self::PSEUDO_ROYAL.count;
            royals = if stay_royal { royals | Bits::at(mv.to()) } else { royals & !others };
        }
        if royals.intersects(!next.of_side(us)) {
            return false;
        }

        let their_royals = self.pseudo_royals(!us);
        let their_survivors = their_royals & next.of_side(!us);
        let dropped = V::Bits::at(mv.to()).only_if(mv.action() == Action::Drop);
        if next.can_all_be_captured(us, next.duple_pieces(us) & !dropped, their_survivors) {
            return false;
        }

        // A blast that wins the game may leave our own pieces attacked.
        if V::RULES.captures.blast && their_royals.intersects(!next.occupied()) && next.is_over(!us) {
            return true;
        }
        let new_royals = next.pseudo_royals(us) & !royals;
        let is_unsafe = next.can_any_be_captured(us, royals, their_survivors)
            || new_royals.any() && next.can_any_be_captured(us, new_royals, next.pseudo_royals(!us));
        !is_unsafe
    }
}
