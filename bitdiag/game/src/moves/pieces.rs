//! The normal moves and captures of each kind of piece.

use super::{Action, Generator, Move, Origin, Sink};
use crate::position::{Bits, State, Variant, unrolled};
use bitdiag_rules::{Role, Shift, contains};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// The kind that masks keep safe: the king, or the pseudo-royal king of atomic chess.
    pub(crate) const MASKED_KING: Option<usize> = if V::KING.is_some() { V::KING } else { Self::ATOMIC_KING };

    /// The square of a side's piece of that kind, if masks do keep it safe in this position.
    #[inline(always)]
    pub(crate) fn masked_king(&self, us: Side) -> Option<u8> {
        if const { V::KING.is_some() } { self.king(us) } else { self.atomic_kings(us).map(|kings| kings.own) }
    }

    /// The pseudo-legal targets of a piece. The `own` squares block it, and it may capture on the `other` squares.
    #[inline(always)]
    pub(crate) fn targets_among(&self, kind: usize, side: Side, from: u8, own: V::Bits, other: V::Bits) -> V::Bits {
        let rules = &V::RULES.kinds[kind];
        let occupied = own | other;
        let mut targets = match rules.role {
            Role::JanggiCannon => Self::janggi_cannon_attacks(kind, side, from, occupied, self.janggi_cannons()) & !own,
            _ => V::moves(kind, side, from, own, other),
        };
        if rules.role == Role::Soldier {
            targets &= Self::soldier_mask(side, from);
        }
        if rules.has_diagonal_moves && rules.role != Role::JanggiCannon {
            targets |= Self::diagonal_attacks(kind, side, from, occupied) & !own;
        }
        if rules.has_initial_moves && Self::region(V::RULES.pawns.double_step, side).has(from) {
            targets |= V::initial_moves(kind, side, from, occupied) & !occupied;
        }
        targets & Self::region(rules.region, side)
    }

    /// A mask for the targets of a soldier, which does not move sideways before it has crossed the river.
    #[inline(always)]
    pub(crate) fn soldier_mask(side: Side, from: u8) -> V::Bits {
        let has_crossed = Self::region(V::RULES.janggi.across_river, side).has(from);
        !V::Bits::of(V::GEOMETRY.rank(V::GEOMETRY.square(from).rank)).only_if(!has_crossed)
    }

    /// The pseudo-legal targets of a piece in this position.
    #[inline(always)]
    pub(crate) fn targets(&self, kind: usize, side: Side, from: u8) -> V::Bits {
        self.targets_among(kind, side, from, self.of_side(side) | self.walls(), self.of_side(!side))
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// The pseudo-legal targets of the king in this scope.
    #[inline(always)]
    pub fn king_targets(&self, king: u8) -> V::Bits {
        let (position, us) = (self.position, self.us);
        let Some(kind) = State::<V>::MASKED_KING else { return Bits::NONE };
        let mut targets = position.targets(kind, us, king) & self.scope_mask();
        targets &= State::<V>::region(V::RULES.kinds[kind].can_move_from, us);
        if V::RULES.checks.forbid_king_flight {
            let checkers = position.checkers(us);
            targets &= if checkers.any() { checkers.only_if(checkers.count() == 1) } else { Bits::FULL };
        }
        // An atomic king would explode.
        targets & !position.of_side(!us).only_if(V::RULES.captures.blast)
    }

    /// Adds the king's moves, and gives the unsafe squares among his targets and the `castling_paths`.
    #[inline(always)]
    pub fn add_king_moves(&mut self, king: u8, army: &V::Army, castling_paths: V::Bits) -> V::Bits {
        let (position, us) = (self.position, self.us);
        let targets = self.king_targets(king);
        if !(targets | castling_paths).any() {
            return Bits::NONE;
        }
        // The king must not hide from a slider behind himself.
        let occupied = position.occupied() ^ Bits::at(king);
        let mut unsafe_squares = position.unsafe_for_king(us, targets | castling_paths, army, occupied);
        if let Some(kings) = position.atomic_kings(us) {
            unsafe_squares &= !kings.shelter;
        }
        self.add_set(Move::template(Action::Normal), Origin::Square(king), targets & !unsafe_squares);
        unsafe_squares
    }

    /// Adds the moves of some `pieces` that land on the `mask`. The king is left out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_piece_moves(&mut self, pieces: V::Bits, mask: V::Bits) {
        unrolled!(KIND < V::RULES.kind_count => self.add_kind_moves::<KIND>(pieces, mask));
    }

    /// Adds the pseudo-legal moves of our piece on a square, if there is one and it is no king.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_moves_from(&mut self, from: u8) {
        let (piece, mask) = (self.position.of_side(self.us) & Bits::at(from), self.scope_mask());
        unrolled!(KIND < V::RULES.kind_count => {
            let served_kinds = const { V::RULES.kinds[KIND].looks_up_for | 1 << KIND };
            if self.position.of_kinds(served_kinds).intersects(piece) {
                self.add_kind_moves::<KIND>(piece, mask);
            }
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_kind_moves<const KIND: usize>(&mut self, pieces: V::Bits, mut mask: V::Bits) {
        let (position, rules) = (self.position, &V::RULES.kinds[KIND]);
        if contains(V::RULES.captures.mutually_immune, KIND) {
            mask &= !position.of_kind(KIND);
        }
        if const { V::RULES.kinds[KIND].looks_up_for == 0 } {
            self.add_shifted_moves::<KIND>(position.of_kind(KIND) & pieces, mask);
        } else if const { !matches!(V::RULES.kinds[KIND].role, Role::King) } {
            if const { State::<V>::AVOIDS_CHECKS_BY_MASK } {
                mask &= !self.check_squares(KIND);
            }
            (position.of_kinds(rules.looks_up_for) & pieces).for_each(
                #[inline(always)]
                |from| self.add_landings::<KIND>(Origin::Square(from), position.targets(KIND, self.us, from) & mask),
            );
        }
    }

    /// Adds the moves of all the `pieces` at once, with one shift for each of their leaps.
    #[inline(always)]
    fn add_shifted_moves<const KIND: usize>(&mut self, pieces: V::Bits, mask: V::Bits) {
        // On two words a shift costs more than this test.
        if V::Bits::HAS_TWO_WORDS && !pieces.any() {
            return;
        }
        let rules = &V::RULES.kinds[KIND];
        let mask = mask & State::<V>::region(rules.region, self.us);
        self.add_shift::<KIND>(rules.shifts[0], pieces, mask);
        self.add_shift::<KIND>(rules.shifts[1], pieces, mask);
        self.add_shift::<KIND>(rules.shifts[2], pieces, mask);
        if const { matches!(V::RULES.kinds[KIND].role, Role::Pawn) } {
            self.add_long_pushes::<KIND>(pieces, mask);
        }
    }

    #[inline(always)]
    fn add_shift<const KIND: usize>(&mut self, shift: Option<Shift>, pieces: V::Bits, mask: V::Bits) {
        let Some(Shift { by, from, moves, captures }) = shift else { return };
        let by = by * State::<V>::forward(self.us);
        let mask = match (moves, captures) {
            (true, true) => mask,
            (true, false) => mask & !self.position.occupied(),
            (false, _) => mask & self.position.of_side(!self.us),
        };
        let targets = (pieces & State::<V>::region(from, self.us)).shifted(by) & mask;
        if !V::Bits::HAS_TWO_WORDS || targets.any() {
            let was_sparse = self.is_sparse;
            self.is_sparse |= !moves;
            self.add_landings::<KIND>(Origin::Shifted(by), targets);
            self.is_sparse = was_sparse;
        }
    }

    /// Adds the double and triple steps of pawns.
    #[inline(always)]
    fn add_long_pushes<const KIND: usize>(&mut self, pawns: V::Bits, mask: V::Bits) {
        let (us, rules) = (self.us, &V::RULES.pawns);
        let ahead = State::<V>::forward(us) * V::GEOMETRY.files as i8;
        let vacant = self.position.vacant() & State::<V>::region(V::RULES.kinds[KIND].region, us);
        let push = |pawns: V::Bits| pawns.shifted(ahead) & vacant;
        if rules.double_step[us as usize] != 0 {
            let targets = push(push(pawns & State::<V>::region(rules.double_step, us)));
            self.add_landings::<KIND>(Origin::Shifted(2 * ahead), targets & mask);
        }
        if const { V::RULES.pawns.triple_step[0] | V::RULES.pawns.triple_step[1] != 0 } {
            let targets = push(push(push(pawns & State::<V>::region(rules.triple_step, us))));
            self.add_landings::<KIND>(Origin::Shifted(3 * ahead), targets & mask);
        }
    }
}
