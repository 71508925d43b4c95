//! Finds the legal moves.
//!
//! The kernels `parries_and_screens` and `attacked` keep a king safe with masks. Where a rule gets past those, the
//! moves that it could touch are *in doubt*, and each of them is played and tested.

use super::bits::Bits;
use super::castling::OpenCastlings;
use super::sink::{Origin, Sink};
use super::state::State;
use super::step::{Action, Move};
use super::trial::Doubts;
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::Passing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    All,
    Captures,
    Quiet,
    Drops,
}

pub struct Generator<'a, V: Variant, S> {
    pub at: &'a State<V>,
    /// The side to move. It is a constant wherever the generator is inlined.
    pub us: Side,
    pub scope: Scope,
    pub doubts: Doubts<V::Bits>,
    pub sink: S,
}

#[inline(always)]
const fn side(is_first: bool) -> Side {
    if is_first { Side::First } else { Side::Second }
}

/// The `sink`, with the legal moves in it.
#[inline(always)]
pub fn generate<V: Variant, S: Sink<V>, const ONLY_CAPTURES: bool>(at: &State<V>, sink: S) -> S {
    match at.side {
        Side::First => for_side::<V, S, true, ONLY_CAPTURES>(at, sink),
        Side::Second => for_side::<V, S, false, ONLY_CAPTURES>(at, sink),
    }
}

/// There is a copy for each side, in which its masks and shifts are constants.
#[inline(always)]
fn for_side<V: Variant, S: Sink<V>, const IS_FIRST: bool, const ONLY_CAPTURES: bool>(at: &State<V>, sink: S) -> S {
    if const { State::<V>::STAYS_IN_REGISTERS } {
        legal::<V, S, IS_FIRST, ONLY_CAPTURES>(at, sink)
    } else {
        legal_by_call::<V, S, IS_FIRST, ONLY_CAPTURES>(at, sink)
    }
}

#[inline(never)]
fn legal_by_call<V: Variant, S: Sink<V>, const IS_FIRST: bool, const ONLY_CAPTURES: bool>(at: &State<V>, sink: S) -> S {
    legal::<V, S, IS_FIRST, ONLY_CAPTURES>(at, sink)
}

#[inline(always)]
fn legal<V: Variant, S: Sink<V>, const IS_FIRST: bool, const ONLY_CAPTURES: bool>(at: &State<V>, sink: S) -> S {
    let us = side(IS_FIRST);
    if at.sudden_end(us).is_some() {
        return sink;
    }
    if const { V::RULES.drops.forced != 0 } && at.has_forced_drop(us) {
        return if ONLY_CAPTURES { sink } else { within(at, Scope::Drops, sink) };
    }
    let mut generator = Generator::new(at, us, Scope::All, sink);
    if const { ONLY_CAPTURES || V::RULES.captures.are_forced } {
        generator.run(Scope::Captures);
        if ONLY_CAPTURES || generator.sink.len() > 0 {
            return generator.sink;
        }
        generator.run(Scope::Quiet);
    } else {
        generator.run(Scope::All);
    }
    if const { V::RULES.has_passing() || V::RULES.walls.replace_move } {
        generator.pass();
    }
    generator.sink
}

/// The moves of a scope, whether or not the game is over or something else is forced. Only rare rules ask.
#[inline(never)]
pub fn within<V: Variant, S: Sink<V>>(at: &State<V>, scope: Scope, sink: S) -> S {
    let mut generator = Generator::new(at, at.side, scope, sink);
    generator.run(scope);
    generator.sink
}

impl<'a, V: Variant, S: Sink<V>> Generator<'a, V, S> {
    #[inline(always)]
    fn new(at: &'a State<V>, us: Side, scope: Scope, sink: S) -> Self {
        Self { at, us, scope, doubts: at.doubts(us), sink }
    }

    /// Where a piece may land in this scope.
    #[inline(always)]
    pub fn landings(&self) -> V::Bits {
        match self.scope {
            Scope::All => State::<V>::all() & !self.at.of_side(self.us) & !self.at.walls(),
            Scope::Captures => self.at.of_side(!self.us),
            Scope::Quiet => self.at.vacant(),
            Scope::Drops => Bits::NONE,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&mut self, scope: Scope) {
        self.scope = scope;
        let (at, us) = (self.at, self.us);
        let mut parries = V::Bits::FULL;
        let mut free = at.of_side(us);
        let has_quiet_moves = matches!(scope, Scope::All | Scope::Quiet);
        let castlings = if has_quiet_moves { at.open_castlings(us) } else { OpenCastlings::NONE };
        let mut barred = V::Bits::NONE;
        if const { V::KING.is_some() }
            && let Some(king) = at.king(us)
        {
            let army = at.army_against(!us, king);
            let screens;
            (parries, screens) = V::parries_and_screens(!us, king, &army, at.occupied());
            barred = self.king_moves(king, &army, castlings.paths);
            if screens.meets(free) {
                self.aside(|aside| match us {
                    Side::First => aside.screen_moves::<true>(king, screens & free),
                    Side::Second => aside.screen_moves::<false>(king, screens & free),
                });
            }
            free &= !screens;
        }
        if const { V::RULES.castling.is_some() } {
            self.castlings(castlings.rooks, barred);
        }
        self.piece_moves(free, parries & self.landings());
        if const { V::RULES.has_en_passant() } && at.en_passant().any() && matches!(scope, Scope::All | Scope::Captures)
        {
            self.aside(Self::en_passant);
        }
        if const { V::RULES.drops.are_allowed } && scope != Scope::Captures {
            self.drops(parries & at.vacant());
        }
        if has_quiet_moves {
            self.special_quiet_moves();
        }
    }

    #[inline(always)]
    fn special_quiet_moves(&mut self) {
        if const { V::RULES.promotion.is_sittuyin } {
            self.aside(Self::sittuyin_promotions);
        }
        if const { matches!(V::RULES.gating, Some(bitdiag_rules::Gating::Cambodian)) } {
            self.aside(Self::cambodian_moves);
        }
    }

    /// Runs a rare part on a copy, so that the usual path can keep this generator in registers.
    #[inline(always)]
    pub fn aside(&mut self, part: impl FnOnce(&mut Self)) {
        let mut aside = Self { sink: core::mem::take(&mut self.sink), ..*self };
        part(&mut aside);
        self.sink = aside.sink;
    }

    /// Each has the parries of the position without it.
    #[inline(never)]
    fn screen_moves<const IS_FIRST: bool>(&mut self, king: u8, screens: V::Bits) {
        let (at, us) = (self.at, side(IS_FIRST));
        // This makes the side a constant again.
        self.us = us;
        let army = at.army_against(!us, king);
        for screen in screens.squares() {
            let (parries, _) = V::parries_and_screens(!us, king, &army, at.occupied() ^ Bits::at(screen));
            self.piece_moves(Bits::at(screen), parries & self.landings());
        }
    }

    /// Moves that no mask has ruled out.
    #[inline(always)]
    pub fn add_set(&mut self, like: Move, origin: Origin, targets: V::Bits) {
        let mut sure = targets;
        if const { Doubts::<V::Bits>::can_arise(V::RULES) } {
            let doubtful = targets & (self.doubts.to | origin.leaving(self.doubts.from));
            if doubtful.any() {
                self.aside(|aside| aside.try_set(like, origin, doubtful));
                sure ^= doubtful;
            }
        }
        self.sink.add_set(like, origin, sure);
    }

    /// The king passes, or else the first piece. That also stands for a wall in place of a move.
    #[inline(always)]
    fn pass(&mut self) {
        let is_allowed = match V::RULES.passing[self.us as usize] {
            Passing::Never => V::RULES.walls.replace_move,
            Passing::WhenStuck => self.sink.len() == 0,
            Passing::Always => true,
        };
        let king = self.at.king(self.us).filter(|_| !V::RULES.walls.replace_move);
        if is_allowed && let Some(square) = king.or(self.at.of_side(self.us).lowest()) {
            let step = Move::new(Action::Pass, square, square);
            if const { V::RULES.checks.pseudo_royal != 0 || V::RULES.walls.walling.is_some() } {
                self.aside(|aside| aside.try_move(step));
            } else if self.at.may_pass(self.us) {
                self.sink.add(step);
            }
        }
    }
}
