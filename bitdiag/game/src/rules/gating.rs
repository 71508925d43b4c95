//! Gates: the squares of the back rank whose pieces have not moved yet.
//!
//! In Seirawan chess, a piece from the hand may enter on a gate as its first piece leaves. In Cambodian chess, the king
//! and the fers have an extra leap from their gates.

use crate::moves::{Action, Generator, Move, Origin, Sink};
use crate::position::{Bits, SIDES, State, Variant, kinds_in, unrolled};
use bitdiag_rules::{KindSet, PieceCode, Role};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// Whether a piece that enters can make no legal move illegal, unless it is a king. Then whole sets of moves get gates.
    pub(crate) const GATES_BY_SETS: bool = V::RULES.has_seirawan_gating()
        && V::RULES.checks.are_plain
        && V::RULES.checks.are_allowed
        && V::RULES.checks.pseudo_royal.is_none();

    /// Whether each move through a gate has to be played and tested instead.
    pub(crate) const GATES_BY_TESTS: bool = V::RULES.has_seirawan_gating() && !Self::GATES_BY_SETS;

    /// The kinds in a side's hand, in a game that gates by sets.
    #[inline(always)]
    pub(crate) fn kinds_gated_by_sets(&self, side: Side) -> KindSet {
        let mut kinds = 0;
        if const { Self::GATES_BY_SETS } {
            unrolled!(KIND < V::RULES.kind_count => kinds |= KindSet::from(self.in_hand(side, KIND) > 0) << KIND);
        }
        kinds
    }

    #[inline(always)]
    pub(crate) fn gates(&self) -> V::Bits {
        if V::RULES.gating.is_some() { self.board(V::LAYOUT.gates) } else { Bits::NONE }
    }

    /// Lets the gated piece of a move in, and closes the gates that the move has used up.
    #[inline(always)]
    pub(crate) fn update_gates(&mut self, us: Side, mv: Move) {
        if !self.gates().any() {
            return;
        }
        let origin = V::Bits::at(mv.from()).only_if(!matches!(mv.action(), Action::Drop | Action::Pass));
        let target = V::Bits::at(mv.to()).only_if(mv.action() != Action::Pass);
        let mut closed = origin | target | self.vacant();
        if let Some(square) = mv.extra_square() {
            self.add_to_count(Self::hand_index(us, mv.piece().written_kind()), -1);
            self.put(us, mv.piece(), square);
        }
        // The Cambodian king loses his leap when a rook moves to his rank or file.
        if !V::RULES.has_seirawan_gating() && self.pieces_if(us, V::RULES.with_role(Role::Rook)).has(mv.to()) {
            closed |= self.pieces_if(!us, V::KING) & V::rook_attacks(mv.to(), Bits::NONE);
        }
        *self.board_mut(V::LAYOUT.gates) &= !closed;
        self.close_useless_gates();
    }

    /// Whether a side could ever use a gate. With an empty hand that nothing can fill, it could not.
    #[inline(always)]
    pub(crate) fn can_use_gates(&self, side: Side) -> bool {
        !V::RULES.has_seirawan_gating() || V::RULES.drops.captures_go_to_hand || self.has_any_in_hand(side)
    }

    #[inline(always)]
    fn close_useless_gates(&mut self) {
        for side in SIDES {
            if !self.can_use_gates(side) {
                *self.board_mut(V::LAYOUT.gates) = self.gates() & !self.of_side(side);
            }
        }
    }

    /// Opens the gates of a FEN's castling field, once its rights are read. A king and a rook that may castle have gates.
    pub(crate) fn read_gates(&mut self, field: &str) {
        let mut gates = self.rights();
        for side in SIDES {
            let back_rank_start = V::GEOMETRY.own_rank(side as usize, 0) * V::GEOMETRY.files;
            for square in Self::named_files(field, side, back_rank_start) {
                gates |= self.of_side(side) & Bits::at(square);
            }
        }
        *self.board_mut(V::LAYOUT.gates) = gates;
        self.close_useless_gates();
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// Adds a set of legal moves once more with each piece that may enter behind them.
    #[inline(always)]
    pub fn add_gating_sets(&mut self, origin: Origin, targets: V::Bits) {
        let targets = targets & origin.targets_from(self.position.gates());
        match origin {
            _ if !targets.any() => {}
            Origin::Square(gate) if self.gated_kinds & State::<V>::KING_SET == 0 => {
                for kind in kinds_in(self.gated_kinds) {
                    let template = Move::template(Action::Normal).with_piece(PieceCode::plain(kind));
                    let may_enter = State::<V>::region(V::RULES.kinds[kind].drop_region, self.us).has(gate);
                    self.add_legal_set(template.with_extra_square(gate), origin, targets.only_if(may_enter));
                }
            }
            _ => self.out_of_line(|generator| generator.add_gating_moves_one_by_one(origin, targets)),
        }
    }

    #[inline(never)]
    fn add_gating_moves_one_by_one(&mut self, origin: Origin, targets: V::Bits) {
        targets.squares().for_each(|to| self.add_gating_moves(Move::new(Action::Normal, origin.of_target(to), to)));
    }

    /// Adds a legal move once more with each piece that may enter behind it. An entering piece does not block a check.
    #[inline(never)]
    pub fn add_gating_moves(&mut self, mv: Move) {
        let (position, us) = (self.position, self.us);
        let vacated = match mv.action() {
            Action::Normal => V::Bits::at(mv.from()),
            Action::Castling => {
                let (king, rook) = State::<V>::castled_squares(mv.from(), mv.to());
                (V::Bits::at(mv.from()) | Bits::at(mv.to())) & !V::Bits::at(king) & !V::Bits::at(rook)
            }
            _ => return,
        };
        for gate in (vacated & position.gates()).squares() {
            for kind in (0..V::RULES.kind_count).filter(|&kind| position.in_hand(us, kind) > 0) {
                let gating_move = mv.with_piece(PieceCode::plain(kind)).with_extra_square(gate);
                let may_enter = State::<V>::region(V::RULES.kinds[kind].drop_region, us).has(gate);
                let needs_test = State::<V>::GATES_BY_TESTS || V::KING == Some(kind);
                if may_enter && (!needs_test || position.passes_legality_test(gating_move)) {
                    self.sink.add(gating_move);
                }
            }
        }
    }

    /// Adds the first leaps of the Cambodian king and fers. Neither captures, and the king has none while in check.
    #[inline(never)]
    pub fn add_cambodian_leaps(&mut self) {
        let (position, us) = (self.position, self.us);
        let (gates, forward) = (position.gates(), State::<V>::forward(us));
        let kings = (position.pieces_if(us, V::KING) & gates).only_if(gates.any() && !position.checkers(us).any());
        let ferses = position.pieces_if(us, const { V::RULES.with_role(Role::Fers) }) & gates;
        for (pieces, east, north) in [(kings, -2, forward), (kings, 2, forward), (ferses, 0, 2 * forward)] {
            for to in (pieces.leaped(V::GEOMETRY, east, north) & position.vacant()).squares() {
                let from = to.wrapping_sub(V::GEOMETRY.offset(east, north) as u8);
                self.add_if_legal(Move::new(Action::Normal, from, to));
            }
        }
    }
}
