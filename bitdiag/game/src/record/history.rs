//! The positions of a game, with a hash table to find the earlier occurrences of the last one.

use crate::Game;
use crate::api::Sealed;
use crate::moves::Move;
use crate::position::{State, Variant};
use alloc::vec;
use alloc::vec::Vec;
use bitdiag_rules::Rules;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

/// The number of plies that a new history has memory for.
const FIRST_CAPACITY: usize = 128;

/// The end of a bucket's chain.
const NO_PLY: u32 = u32::MAX;

#[derive(Clone)]
struct Entry<G> {
    position: G,
    hash: u32,
    /// The next older ply in the same bucket.
    older: u32,
    /// The last ply, up to this one, at which the material may have changed.
    material_ply: u32,
    /// At such a ply, whether neither side can win.
    is_dead: LazyBool,
}

/// An answer that is worked out when it is first needed. A search that plays and undoes moves never needs it.
#[derive(Default)]
struct LazyBool(AtomicU8);

impl LazyBool {
    const UNKNOWN: u8 = 0;
    const FALSE: u8 = 1;
    const TRUE: u8 = 2;

    #[inline(always)]
    fn get_or_init(&self, answer: impl FnOnce() -> bool) -> bool {
        if self.0.load(Relaxed) == Self::UNKNOWN {
            self.0.store(if answer() { Self::TRUE } else { Self::FALSE }, Relaxed);
        }
        self.0.load(Relaxed) == Self::TRUE
    }
}

impl Clone for LazyBool {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(AtomicU8::new(self.0.load(Relaxed)))
    }
}

/// Ply 0 is the first position, and move `n` leads from ply `n` to ply `n + 1`.
#[derive(Clone)]
pub struct History<G: Game> {
    entries: Vec<Entry<G>>,
    moves: Vec<G::Move>,
    /// The newest ply in each bucket. The length is a power of two, and at least twice that of `entries`.
    buckets: Vec<u32>,
}

impl<G: Game> History<G> {
    pub const RULES: &Rules = <G as Sealed>::Variant::RULES;

    pub fn new(first: G) -> Self {
        let state = G::state_of(&first);
        let mut entries = Vec::with_capacity(FIRST_CAPACITY);
        entries.push(Entry {
            position: first,
            hash: state.hash_of_occupancy(),
            older: NO_PLY,
            material_ply: 0,
            is_dead: LazyBool::default(),
        });
        let mut history = Self { entries, moves: Vec::with_capacity(FIRST_CAPACITY), buckets: Vec::new() };
        history.grow_table();
        history
    }

    /// The ply of the last position, which is the number of moves.
    #[inline(always)]
    pub fn last(&self) -> usize {
        self.entries.len() - 1
    }

    #[inline(always)]
    pub fn position(&self, ply: usize) -> &G {
        &self.entries[ply].position
    }

    #[inline(always)]
    pub fn state(&self, ply: usize) -> &State<G::Variant> {
        G::state_of(self.position(ply))
    }

    #[inline(always)]
    pub fn moves(&self) -> &[G::Move] {
        &self.moves
    }

    /// The move that has led to a ply.
    pub fn move_before(&self, ply: usize) -> Move {
        self.moves[ply - 1].into()
    }

    #[inline(always)]
    pub fn is_dead(&self) -> bool {
        let entry = &self.entries[self.entries[self.last()].material_ply as usize];
        entry.is_dead.get_or_init(|| G::state_of(&entry.position).is_dead())
    }

    #[inline]
    pub fn push(&mut self, mv: G::Move) {
        let ply = self.entries.len();
        self.moves.push(mv);
        self.entries.extend_from_within(ply - 1..);
        let entry = &mut self.entries[ply];
        let old_gates = G::state_of(&entry.position).gates();
        entry.position.play_unchecked(mv);
        let state = G::state_of(&entry.position);
        entry.hash = state.hash_of_occupancy();
        // The material changes only with a move that resets the halfmove clock, or that shuts a piece out by closing a gate.
        let has_new_material = state.clock == 0 || state.gates() != old_gates;
        entry.material_ply = if has_new_material { ply as u32 } else { entry.material_ply };
        entry.is_dead = LazyBool::default();
        if 2 * ply < self.buckets.len() { self.link(ply) } else { self.grow_table() }
    }

    pub fn pop(&mut self) -> Option<G::Move> {
        let mv = self.moves.pop()?;
        let entry = self.entries.pop()?;
        *self.bucket(entry.hash) = entry.older;
        Some(mv)
    }

    #[inline(always)]
    fn bucket(&mut self, hash: u32) -> &mut u32 {
        let index = hash as usize & (self.buckets.len() - 1);
        &mut self.buckets[index]
    }

    #[inline(always)]
    fn link(&mut self, ply: usize) {
        self.entries[ply].older = core::mem::replace(self.bucket(self.entries[ply].hash), ply as u32);
    }

    #[inline(never)]
    fn grow_table(&mut self) {
        self.buckets = vec![NO_PLY; (4 * self.buckets.len()).max(8 * FIRST_CAPACITY)];
        (0..self.entries.len()).for_each(|ply| self.link(ply));
    }

    /// The number of plies that the rules look back. Where captured pieces come back, no move is irreversible.
    #[inline(always)]
    pub fn window(&self) -> usize {
        let clock = self.state(self.last()).clock.into();
        if Self::RULES.drops.captures_go_to_hand { self.last() } else { self.last().min(clock) }
    }

    /// The plies within the window at which the last position has occurred before, newest first.
    #[inline]
    pub fn earlier_occurrences(&self) -> impl Iterator<Item = usize> {
        let (last, oldest) = (self.last(), self.last() - self.window());
        let older = move |ply: usize| {
            let older = self.entries[ply].older;
            (older != NO_PLY && older as usize >= oldest).then_some(older as usize)
        };
        let is_same = move |&ply: &usize| {
            self.entries[ply].hash == self.entries[last].hash && self.state(ply).is_repeated_by(self.state(last))
        };
        core::iter::successors(older(last), move |&ply| older(ply)).filter(is_same)
    }
}
