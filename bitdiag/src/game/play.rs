//! What a move does to a position.

use super::bits::Bits;
use super::state::{State, holds};
use super::step::{Action, Move};
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::Man;

impl<V: Variant> State<V> {
    /// A position can stay in registers only where its side is a constant.
    #[inline(always)]
    pub(super) fn play(&mut self, step: Move) {
        if const { !Self::STAYS_IN_REGISTERS } {
            return self.play_in_memory(step);
        }
        match self.side {
            Side::First => self.play_as(Side::First, step),
            Side::Second => self.play_as(Side::Second, step),
        }
    }

    /// Inlined, it would take a copy of the position apart into registers and put it together again.
    #[inline(never)]
    fn play_in_memory(&mut self, step: Move) {
        self.play_as(self.side, step);
    }

    #[inline(always)]
    fn play_as(&mut self, us: Side, step: Move) {
        let passed = self.en_passant();
        self.begin_turn(step.action() == Action::Pass);
        match step.action() {
            Action::Step | Action::Promotion | Action::Turn | Action::Demotion => self.travel(us, step),
            Action::Drop if const { V::RULES.drops.are_allowed } => self.drop(us, step.man(), step.to()),
            Action::EnPassant if const { V::RULES.has_en_passant() } => self.take_in_passing(us, step, passed),
            Action::Castling if const { V::RULES.castling.is_some() } => self.castle(us, step),
            // Fairy-Stockfish counts a pawn's pass as its move.
            Action::Pass if self.pieces_if(us, V::PAWN).has(step.from()) => self.clock = 0,
            _ => {}
        }
        if const { V::RULES.captures.flips.is_some() } && step.action() != Action::Pass {
            self.flip(us, step);
        }
        if const { V::RULES.walls.walling.is_some() }
            && let Some(square) = step.second()
        {
            self.build_wall(square);
        }
        if const { V::RULES.gating.is_some() } {
            self.pass_gates(us, step);
        }
        self.end_turn();
        if const { V::RULES.checks.are_counted } && self.checkers(!us).any() {
            self.add_to_count(V::SLOTS.checks + us as usize, -1);
        }
    }

    #[inline(always)]
    fn begin_turn(&mut self, is_pass: bool) {
        self.clock = self.clock.saturating_add(1);
        if const { V::RULES.has_en_passant() } {
            *self.board_mut(V::SLOTS.en_passant) = Bits::NONE;
        }
        if const { V::RULES.has_passing() } && (is_pass || self.count(V::SLOTS.passes) > 0) {
            let passes = self.count(V::SLOTS.passes);
            self.set_count(V::SLOTS.passes, if is_pass { (passes + 1).min(2) } else { 0 });
        }
    }

    #[inline(always)]
    fn end_turn(&mut self) {
        self.move_number = self.move_number.saturating_add(self.side as u16);
        self.side = !self.side;
    }

    /// Gives the turn away. It is no pass of the rules, and so ends no game.
    #[inline]
    pub(super) fn skip_turn(&mut self) {
        self.begin_turn(false);
        self.end_turn();
    }

    #[inline(always)]
    fn travel(&mut self, us: Side, step: Move) {
        let (from, to) = (step.from(), step.to());
        let man = self.lift(us, from);
        let kind = Self::kind_of(man);
        let is_capture = self.man(to) != Man::NONE;
        if is_capture {
            self.capture(!us, to);
        }
        self.put(us, Self::landed(man, step), to);
        let turns_for_good =
            const { V::RULES.promotion.has_turning && !V::RULES.promotion.demotes } && step.action() == Action::Turn;
        if turns_for_good || holds(V::RULES.irreversible[us as usize], kind) && self.is_irreversible(us, kind, step) {
            self.clock = 0;
        }
        if const { V::RULES.captures.blast || V::RULES.captures.petrified != 0 } && is_capture {
            self.aftermath(us, kind, to);
        }
        if const { V::RULES.has_en_passant() } && step.action() == Action::Step && !is_capture {
            self.open_en_passant(us, kind, from, to);
        }
        if const { V::RULES.castling.is_some() } {
            self.lose_rights(V::Bits::at(from) | Bits::at(to));
        }
    }

    /// What a man is after a move of his.
    #[inline(always)]
    pub(super) fn landed(man: Man, step: Move) -> Man {
        match step.action() {
            Action::Promotion if V::RULES.promotion.uncrowned.is_some() => Man::crowned(step.man().written_kind()),
            Action::Promotion => step.man(),
            Action::Turn if const { V::RULES.promotion.has_turning } => Man::turned(Self::kind_of(man)),
            Action::Demotion if V::RULES.promotion.demotes => Man::plain(man.written_kind()),
            _ => man,
        }
    }

    /// A piece that can step back has done nothing for good.
    #[inline(always)]
    fn is_irreversible(&self, us: Side, kind: usize, step: Move) -> bool {
        let only_pawns =
            const { V::RULES.irreversible[0] | V::RULES.irreversible[1] } == V::PAWN.map_or(0, |pawn| 1 << pawn);
        only_pawns
            || step.action() != Action::Step
            || !V::moves(kind, us, step.to(), Bits::NONE, Bits::NONE).has(step.from())
    }

    #[inline(never)]
    fn take_in_passing(&mut self, us: Side, step: Move, passed: V::Bits) {
        if let Some(passer) = self.passer(passed, step.to()) {
            self.capture(!us, passer);
        }
        let man = self.lift(us, step.from());
        self.put(us, man, step.to());
        if const { V::RULES.captures.blast || V::RULES.captures.petrified != 0 } {
            self.aftermath(us, Self::kind_of(man), step.to());
        }
        if const { V::RULES.castling.is_some() } {
            self.lose_rights(self.vacant());
        }
    }

    /// Takes a piece off the board, and perhaps into the hand of its owner's opponent.
    #[inline(always)]
    pub(super) fn capture(&mut self, owner: Side, square: u8) {
        let man = self.lift(owner, square);
        self.clock = 0;
        if const { V::RULES.drops.of_captured && V::RULES.has_hands() } {
            let kind = match V::RULES.promotion.uncrowned {
                _ if V::RULES.drops.keep_promotion => Self::kind_of(man),
                Some(pawns) if man.is_crowned() => pawns[owner as usize],
                _ => man.written_kind(),
            };
            self.add_to_count(Self::hand_slot(!owner, kind), 1);
        }
    }

    /// Where the moving piece ends.
    #[inline(always)]
    pub(super) fn landing(&self, step: Move) -> u8 {
        if step.action() == Action::Castling { Self::castled_squares(step.from(), step.to()).0 } else { step.to() }
    }
}
