//! The order in which the legal moves are found.
//!
//! Masks keep the king safe, as in a legal move generator for chess: he avoids the attacked squares, the other pieces
//! land on the check mask, and pinned pieces have a mask each. Some rules get past those masks, such as a blast. The
//! moves that such a rule could touch are played and tested, in `legality.rs`.

use super::sinks::Picker;
use super::{Action, AllMoves, Counter, Move, Origin, Scope, Selection, Sink, TestMask};
use crate::position::{Bits, State, Variant, unrolled};
use crate::rules::OpenCastlings;
use bitdiag_rules::{Gating, KindSet, Passing};
use bitdiag_tables::Side;

pub struct Generator<'a, V: Variant, S> {
    pub position: &'a State<V>,
    /// The side to move. It is a constant wherever the generator is inlined.
    pub us: Side,
    pub scope: Scope,
    pub test_mask: TestMask<V::Bits>,
    /// Whether a set of moves will seldom have more than one, as with captures.
    pub is_sparse: bool,
    /// The kinds that may enter from the hand through a gate.
    pub gated_kinds: KindSet,
    pub sink: S,
}

#[inline(always)]
pub const fn side(is_first: bool) -> Side {
    if is_first { Side::First } else { Side::Second }
}

/// Adds the legal moves to a sink, and gives it back.
///
/// Each side has its own copy of the generator, in which its masks and shifts are constants. Both are inlined, so that
/// the sink stays in registers. The caller should not be inlined in turn.
#[inline(always)]
pub fn generate<V: Variant, S: Sink<V>, W: Selection>(position: &State<V>, sink: S) -> S {
    match position.side {
        Side::First => legal_moves::<V, S, true, W>(position, sink),
        Side::Second => legal_moves::<V, S, false, W>(position, sink),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn legal_moves<V: Variant, S: Sink<V>, const IS_FIRST: bool, W: Selection>(position: &State<V>, sink: S) -> S {
    let us = side(IS_FIRST);
    if position.is_over(us) {
        return sink;
    }
    if const { V::RULES.drops.forced != 0 } && position.has_forced_drop(us) {
        return if W::SCOPE == Scope::Captures { sink } else { generate_in_scope(position, Scope::Drops, sink) };
    }
    let mut generator = Generator::new(position, us, W::SCOPE, sink);
    if const { V::RULES.captures.are_forced && matches!(W::SCOPE, Scope::All) } {
        generator.run(Scope::Captures);
        if generator.sink.len() > 0 {
            return generator.sink;
        }
        generator.run(Scope::Quiet);
    } else {
        if const { matches!(W::SCOPE, Scope::Quiet) } && position.has_forced_capture() {
            return generator.sink;
        }
        generator.run(W::SCOPE);
    }
    if const { State::<V>::HAS_PASSES && !matches!(W::SCOPE, Scope::Captures) } {
        let has_unseen_captures = || W::SCOPE == Scope::Quiet && count_in_scope(position, Scope::Captures) > 0;
        generator.add_pass(|generator| generator.sink.len() == 0 && !has_unseen_captures());
    }
    generator.sink
}

/// Adds the moves of a scope, even if the game is over or other moves are forced. Only rare rules need this.
#[inline(never)]
pub fn generate_in_scope<V: Variant, S: Sink<V>>(position: &State<V>, scope: Scope, sink: S) -> S {
    let mut generator = Generator::new(position, position.side, scope, sink);
    generator.run(scope);
    generator.sink
}

/// The number of moves in a scope, even if the game is over or other moves are forced.
#[inline(always)]
pub fn count_in_scope<V: Variant>(position: &State<V>, scope: Scope) -> usize {
    generate_in_scope(position, scope, Counter(0)).0
}

#[inline(never)]
pub fn can_capture_en_passant<V: Variant>(position: &State<V>) -> bool {
    let mut generator = Generator::new(position, position.side, Scope::Captures, Counter(0));
    generator.add_en_passant_captures();
    generator.sink.0 > 0
}

impl<V: Variant> State<V> {
    /// Whether a move can be a pass, or a wall in place of a move.
    pub(crate) const HAS_PASSES: bool = V::RULES.has_passing() || V::RULES.walls.replace_move;

    #[inline(always)]
    pub(crate) fn has_forced_capture(&self) -> bool {
        (const { V::RULES.captures.are_forced }) && count_in_scope(self, Scope::Captures) > 0
    }

    #[inline(always)]
    pub(crate) fn count_moves(&self) -> usize {
        match self.side {
            _ if const { Self::STAYS_IN_REGISTERS } => generate::<V, _, AllMoves>(self, Counter(0)).0,
            Side::First => self.count_moves_of::<true>(),
            Side::Second => self.count_moves_of::<false>(),
        }
    }

    #[inline(never)]
    fn count_moves_of<const IS_FIRST: bool>(&self) -> usize {
        legal_moves::<V, _, IS_FIRST, AllMoves>(self, Counter(0)).0
    }

    #[inline(always)]
    pub(crate) fn has_any_move(&self) -> bool {
        (const { Self::HAS_MAILBOX && !Self::TESTS_MOVES }) && self.has_obvious_move() || self.count_moves() > 0
    }

    /// Whether a piece that is not pinned has a move. This stops at the first kind that has, which is mostly the first.
    #[inline(never)]
    fn has_obvious_move(&self) -> bool {
        let us = self.side;
        let mut generator = Generator::new(self, us, Scope::All, Counter(0));
        let (check_mask, blockers) = match self.king(us) {
            Some(king) => V::check_mask_and_blockers(!us, king, &self.army_against_king(!us, king), self.occupied()),
            None => (Bits::FULL, Bits::NONE),
        };
        let (unpinned, mask) = (self.of_side(us) & !blockers, generator.landing_mask(check_mask));
        unrolled!(KIND < V::RULES.kind_count => if generator.sink.0 == 0 { generator.add_kind_moves::<KIND>(unpinned, mask) });
        generator.sink.0 > 0 && !self.is_over(us)
    }

    #[inline(always)]
    pub(crate) fn pick_move(&self, random: u64) -> Option<Move> {
        if const { Self::STAYS_IN_REGISTERS } {
            generate::<V, _, AllMoves>(self, Picker::new(random)).pick()
        } else {
            self.pick_move_by_call(random)
        }
    }

    #[inline(never)]
    fn pick_move_by_call(&self, random: u64) -> Option<Move> {
        generate::<V, _, AllMoves>(self, Picker::new(random)).pick()
    }
}

impl<'a, V: Variant, S: Sink<V>> Generator<'a, V, S> {
    #[inline(always)]
    pub fn new(position: &'a State<V>, us: Side, scope: Scope, sink: S) -> Self {
        Self { test_mask: position.test_mask(us), ..Self::without_tests(position, us, scope, sink) }
    }

    /// A generator that plays and tests no move for being in a test mask.
    #[inline(always)]
    pub fn without_tests(position: &'a State<V>, us: Side, scope: Scope, sink: S) -> Self {
        let gated_kinds = position.kinds_gated_by_sets(us);
        Self { position, us, scope, test_mask: TestMask::NONE, is_sparse: false, gated_kinds, sink }
    }

    /// The squares on which the moves of this scope land.
    #[inline(always)]
    pub fn scope_mask(&self) -> V::Bits {
        let position = self.position;
        let targets = match self.scope {
            Scope::All => State::<V>::all_squares() & !position.of_side(self.us) & !position.walls(),
            Scope::Captures => position.of_side(!self.us),
            Scope::Quiet => position.vacant(),
            Scope::Drops => Bits::NONE,
        };
        targets & self.sink.wanted_targets().unwrap_or(Bits::FULL)
    }

    /// The squares on which a piece may land, if its king has this check mask.
    #[inline(always)]
    fn landing_mask(&self, check_mask: V::Bits) -> V::Bits {
        match self.position.atomic_kings(self.us) {
            Some(kings) => kings.landing_mask(self.position, check_mask) & self.scope_mask(),
            None => check_mask & self.scope_mask(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&mut self, scope: Scope) {
        self.scope = scope;
        self.is_sparse = scope == Scope::Captures || self.sink.wanted_targets().is_some();
        let (position, us) = (self.position, self.us);
        let wants_quiets = matches!(scope, Scope::All | Scope::Quiet);
        let wants_captures = matches!(scope, Scope::All | Scope::Captures);
        let castlings = if wants_quiets { position.open_castlings(us) } else { OpenCastlings::NONE };

        let mut check_mask = V::Bits::FULL;
        let mut unpinned = position.of_side(us);
        let mut unsafe_squares = V::Bits::NONE;
        if const { State::<V>::MASKED_KING.is_some() }
            && let Some(king) = position.masked_king(us)
        {
            let army = position.army_against_king(!us, king);
            let mut blockers;
            (check_mask, blockers) = V::check_mask_and_blockers(!us, king, &army, position.occupied());
            if position.atomic_kings(us).is_some_and(|kings| kings.are_touching()) {
                (check_mask, blockers) = (Bits::FULL, Bits::NONE);
            }
            unsafe_squares = self.add_king_moves(king, &army, castlings.king_paths);
            let pinned = blockers & unpinned;
            if pinned.any() {
                self.out_of_line(|generator| match us {
                    Side::First => generator.add_pinned_moves::<true>(king, pinned),
                    Side::Second => generator.add_pinned_moves::<false>(king, pinned),
                });
            }
            unpinned &= !blockers & !V::Bits::at(king).only_if(V::KING.is_none());
        }

        if const { V::RULES.castling.is_some() } {
            self.add_castlings(castlings.rooks, unsafe_squares);
        }
        self.add_piece_moves(unpinned, self.landing_mask(check_mask));
        if const { V::RULES.has_en_passant() } && position.en_passant().any() && wants_captures {
            self.out_of_line(Self::add_en_passant_captures);
        }
        if const { V::RULES.drops.are_allowed } && scope != Scope::Captures {
            self.add_drops(check_mask & position.vacant() & self.sink.wanted_targets().unwrap_or(Bits::FULL));
        }
        if const { V::RULES.promotion.is_sittuyin } && wants_quiets {
            self.out_of_line(Self::add_sittuyin_promotions);
        }
        if const { matches!(V::RULES.gating, Some(Gating::Cambodian)) } && wants_quiets {
            self.out_of_line(Self::add_cambodian_leaps);
        }
    }

    /// Runs a rare part that is not inlined. It gets a copy, so that the usual path can keep this generator in registers.
    #[inline(always)]
    pub fn out_of_line(&mut self, part: impl FnOnce(&mut Self)) {
        let mut copy = Self { sink: core::mem::take(&mut self.sink), ..*self };
        part(&mut copy);
        self.sink = copy.sink;
    }

    /// Adds the moves of pinned pieces. Each keeps to the check mask that the king would have without it.
    #[inline(never)]
    fn add_pinned_moves<const IS_FIRST: bool>(&mut self, king: u8, pinned: V::Bits) {
        let (position, us) = (self.position, side(IS_FIRST));
        // These are constants again after the call.
        self.us = us;
        self.is_sparse = true;
        let army = position.army_against_king(!us, king);
        for square in pinned.squares() {
            let (check_mask, _) = V::check_mask_and_blockers(!us, king, &army, position.occupied() ^ Bits::at(square));
            self.add_piece_moves(Bits::at(square), self.landing_mask(check_mask));
        }
    }

    /// Adds moves that the masks allow. Those in the test mask are played and tested first.
    #[inline(always)]
    pub fn add_set(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        let mut legal = targets;
        if const { State::<V>::TESTS_MOVES } {
            let to_test = targets & (self.test_mask.to | origin.targets_from(self.test_mask.from));
            if to_test.any() {
                self.out_of_line(|generator| generator.add_set_if_legal(template, origin, to_test));
                legal ^= to_test;
            }
        }
        self.add_legal_set(template, origin, legal);
        if const { State::<V>::GATES_BY_SETS } && template.action() == Action::Normal {
            self.add_gating_sets(origin, legal);
        }
    }

    #[inline(always)]
    pub fn add_legal_set(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        if self.is_sparse {
            self.sink.add_sparse_set(template, origin, targets);
        } else {
            self.sink.add_set(template, origin, targets);
        }
    }

    /// A pass is a move of the king to his own square, or else of the first piece. It also carries a wall that is placed
    /// instead of a move.
    #[inline(always)]
    pub fn add_pass(&mut self, is_stalemated: impl FnOnce(&Self) -> bool) {
        let (position, us) = (self.position, self.us);
        let is_allowed = match V::RULES.passing[us as usize] {
            Passing::Never => V::RULES.walls.replace_move,
            Passing::WhenStalemated => is_stalemated(self),
            Passing::Always => true,
        };
        let king = position.king(us).filter(|_| !V::RULES.walls.replace_move);
        if is_allowed && let Some(square) = king.or(position.of_side(us).lowest()) {
            let pass = Move::new(Action::Pass, square, square);
            if const { V::RULES.checks.pseudo_royal.is_some() || V::RULES.walls.walling.is_some() } {
                self.out_of_line(|generator| generator.add_if_legal(pass));
            } else if position.may_pass(us) {
                self.sink.add(pass);
            }
        }
    }
}
