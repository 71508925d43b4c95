//! What a move does to a position.

use super::{Action, Move};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::{KindSet, PieceCode, contains};
use bitdiag_tables::Side;
use core::mem::MaybeUninit;

impl<V: Variant> State<V> {
    /// The set with the chess pawn, which is empty in a game without it.
    pub(crate) const PAWN_SET: KindSet = if let Some(pawn) = V::PAWN { 1 << pawn } else { 0 };

    pub(crate) const CAPTURES_FILL_HANDS: bool = V::RULES.drops.captures_go_to_hand && V::RULES.has_hands();

    /// The position after a move.
    #[inline(always)]
    pub(crate) fn after(&self, mv: Move) -> Self {
        if const { Self::STAYS_IN_REGISTERS } {
            let mut next = *self;
            next.play(mv);
            return next;
        }
        let mut next = MaybeUninit::uninit();
        Self::write_after(&mut next, self, mv);
        // SAFETY: `write_after` has written a whole position.
        unsafe { next.assume_init() }
    }

    /// The compiler builds a result in its final place, with no second copy, only if one call is all that touches it.
    #[inline(never)]
    fn write_after(place: &mut MaybeUninit<Self>, position: &Self, mv: Move) {
        if const { Self::HAS_SIMPLE_MOVES } && position.is_simple(mv) {
            let change = position.simple_change(mv);
            place.write(position.copy_by_fields()).apply(change);
        } else {
            place.write(*position).play_any_move(mv);
        }
    }

    #[inline(always)]
    pub(crate) fn play(&mut self, mv: Move) {
        if const { !Self::STAYS_IN_REGISTERS } {
            return self.play_in_memory(mv);
        }
        // Registers cannot be indexed, so the side must be a constant.
        match self.side {
            Side::First => self.play_as(Side::First, mv),
            Side::Second => self.play_as(Side::Second, mv),
        }
    }

    /// If this were inlined, the compiler would take a copy of the position apart and put it together again.
    #[inline(never)]
    fn play_in_memory(&mut self, mv: Move) {
        if const { Self::HAS_SIMPLE_MOVES } && self.is_simple(mv) {
            self.apply(self.simple_change(mv));
        } else {
            self.play_any_move(mv);
        }
    }

    #[inline(never)]
    fn play_any_move(&mut self, mv: Move) {
        self.play_as(self.side, mv);
    }

    #[inline(always)]
    fn play_as(&mut self, us: Side, mv: Move) {
        let en_passant = self.en_passant();
        let victim = if const { V::RULES.history.counting.is_some() } { self.victim(mv) } else { None };
        let victim = victim.map_or(PieceCode::NONE, |square| self.piece_on(square));
        self.begin_turn(mv.action() == Action::Pass);
        match mv.action() {
            Action::Normal | Action::PawnPromotion | Action::PiecePromotion | Action::Demotion => {
                self.move_piece(us, mv)
            }
            Action::Drop if const { V::RULES.drops.are_allowed } => self.drop_piece(us, mv.piece(), mv.to()),
            Action::EnPassant if const { V::RULES.has_en_passant() } => self.capture_en_passant(us, mv, en_passant),
            Action::Castling if const { V::RULES.castling.is_some() } => self.castle(us, mv),
            // Fairy-Stockfish counts a pass as a move of the piece that carries it.
            Action::Pass if self.of_kinds(V::RULES.clock_kinds[us as usize]).has(mv.from()) => self.clock = 0,
            _ => {}
        }
        if const { V::RULES.captures.flips.is_some() } && mv.action() != Action::Pass {
            self.flip_enclosed(us, mv);
        }
        if const { V::RULES.walls.walling.is_some() }
            && let Some(square) = mv.extra_square()
        {
            self.place_wall(square);
        }
        if const { V::RULES.gating.is_some() } {
            self.update_gates(us, mv);
        }
        self.end_turn();
        self.update_counts(us, victim, mv.action() == Action::PawnPromotion);
    }

    /// Counts a check and a ply of makruk's counting, after our move has captured the `victim`, if that is a piece.
    #[inline(always)]
    pub(crate) fn update_counts(&mut self, us: Side, victim: PieceCode, has_promoted: bool) {
        if const { V::RULES.checks.to_win.is_some() } && self.checkers(!us).any() {
            self.add_to_count(V::LAYOUT.checks_left + us as usize, -1);
        }
        if const { V::RULES.history.counting.is_some() }
            && let Some(rule) = V::RULES.history.counting
        {
            self.update_counting(rule, victim, has_promoted);
        }
    }

    #[inline(always)]
    fn begin_turn(&mut self, is_pass: bool) {
        self.clock = self.clock.saturating_add(1);
        if const { V::RULES.has_en_passant() } {
            *self.board_mut(V::LAYOUT.en_passant) = Bits::NONE;
        }
        if const { V::RULES.has_passing() } && (is_pass || self.passes() > 0) {
            self.set_count(V::LAYOUT.passes, if is_pass { (self.passes() + 1).min(2) } else { 0 });
        }
    }

    #[inline(always)]
    fn end_turn(&mut self) {
        self.move_number = self.move_number.saturating_add(self.side as u16);
        self.side = !self.side;
    }

    /// How many of the last two moves were passes in a row.
    #[inline(always)]
    pub(crate) fn passes(&self) -> u8 {
        if const { V::RULES.has_passing() } { self.count(V::LAYOUT.passes) } else { 0 }
    }

    /// Gives the turn away, for a search. The rules do not see it as a pass, so two of them end no game.
    #[inline]
    pub(crate) fn play_null_move(&mut self) {
        self.begin_turn(false);
        self.end_turn();
    }

    #[inline(always)]
    fn move_piece(&mut self, us: Side, mv: Move) {
        let (from, to) = (mv.from(), mv.to());
        let piece = self.remove(us, from);
        let kind = Self::kind_of(piece);
        let is_capture = self.piece_on(to) != PieceCode::NONE;
        if is_capture {
            self.capture(!us, to);
        }
        self.put(us, Self::piece_after(piece, mv), to);
        if Self::resets_clock(us, kind, mv) {
            self.clock = 0;
        }
        if const { V::RULES.has_self_destruction() } && is_capture {
            self.explode_or_petrify(us, kind, to);
        }
        if const { V::RULES.has_en_passant() } && mv.action() == Action::Normal && !is_capture {
            self.open_en_passant(us, kind, from, to);
        }
        if const { V::RULES.castling.is_some() } {
            self.lose_rights(V::Bits::at(from) | Bits::at(to));
        }
    }

    /// What a piece is once it has made a move.
    #[inline(always)]
    pub(crate) fn piece_after(piece: PieceCode, mv: Move) -> PieceCode {
        let rules = &V::RULES.promotion;
        match mv.action() {
            Action::PawnPromotion if rules.captured_pawn.is_some() => {
                PieceCode::promoted_pawn(mv.piece().written_kind())
            }
            Action::PawnPromotion => mv.piece(),
            Action::PiecePromotion if rules.has_piece_promotion => PieceCode::promoted_piece(Self::kind_of(piece)),
            Action::Demotion if rules.has_demotion => PieceCode::plain(piece.written_kind()),
            _ => piece,
        }
    }

    /// Whether a move of a kind can never be undone, even if it captures nothing.
    #[inline(always)]
    pub(crate) fn resets_clock(us: Side, kind: usize, mv: Move) -> bool {
        let (rules, promotion) = (V::RULES, &V::RULES.promotion);
        let has_other_promoters = const {
            let rules = V::RULES;
            rules.promotion.pawns[0] & !rules.clock_kinds[0] | rules.promotion.pawns[1] & !rules.clock_kinds[1] != 0
        };
        let promotes_for_good = match mv.action() {
            // Where all that promote so are clock kinds, the test below covers it.
            Action::PawnPromotion => has_other_promoters,
            Action::PiecePromotion => promotion.has_piece_promotion && !promotion.has_demotion,
            _ => false,
        };
        let is_for_pawns_only = const { V::RULES.clock_kinds[0] | V::RULES.clock_kinds[1] == Self::PAWN_SET };
        let [white_kinds, black_kinds] = rules.clock_kinds;
        let is_clock_kind = contains(if us == Side::First { white_kinds } else { black_kinds }, kind);
        if is_for_pawns_only || !is_clock_kind || mv.action() != Action::Normal {
            return promotes_for_good | is_clock_kind;
        }
        let can_move_back = V::moves(kind, us, mv.to(), Bits::NONE, Bits::NONE).has(mv.from());
        !can_move_back
    }

    /// Takes a piece off the board, and in some games into the hand of its owner's opponent.
    #[inline(always)]
    pub(crate) fn capture(&mut self, owner: Side, square: u8) {
        let piece = self.remove(owner, square);
        self.clock = 0;
        if const { Self::CAPTURES_FILL_HANDS } {
            self.take_into_hand(owner, piece);
        }
    }

    /// Gives a captured piece to its owner's opponent.
    #[inline(always)]
    pub(crate) fn take_into_hand(&mut self, owner: Side, piece: PieceCode) {
        let kind = match V::RULES.promotion.captured_pawn {
            _ if V::RULES.drops.keep_promotion => Self::kind_of(piece),
            Some(pawns) if piece.is_promoted_pawn() => pawns[owner as usize],
            _ => piece.written_kind(),
        };
        self.add_to_count(Self::hand_index(!owner, kind), 1);
    }
}
