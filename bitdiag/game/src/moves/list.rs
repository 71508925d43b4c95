//! The list of a position's legal moves.

use super::buffer::MoveBuffer;
use super::generator::generate_in_scope;
use super::sink::{Lister, Selector};
use super::{Move, Scope, Sink, generate};
use crate::position::{State, Variant};
use core::fmt;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

/// Moves of the game `G`, which can be used as a slice.
#[derive(Clone)]
pub struct MoveList<G: Variant> {
    /// The first `len` entries are written.
    buffer: G::MoveBuffer,
    len: usize,
}

impl<G: Variant> MoveList<G> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of<const ONLY_CAPTURES: bool>(state: &State<G>) -> Self {
        Self::written_by(|lister| generate::<G, _, ONLY_CAPTURES>(state, lister))
    }

    /// The legal moves whose target is a square. That of a castling is the rook's square.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn landing_on(state: &State<G>, target: u8) -> Self {
        Self::written_by(|lister| generate::<G, _, false>(state, Selector::new(lister, target)).lister)
    }

    /// The legal moves, even if the game is over or other moves are forced. It has no passes.
    pub(crate) fn even_if_over(state: &State<G>) -> Self {
        Self::written_by(|lister| generate_in_scope(state, Scope::All, lister))
    }

    /// The compiler builds the list in the caller's variable, with no copy, only if a single call is all that touches
    /// it. An unoptimized build does make copies, and without inlining they leave the stack at once.
    ///
    /// The function must give back the lister that it gets.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn written_by(write: impl FnOnce(Lister) -> Lister) -> Self {
        let mut list = MaybeUninit::uninit();
        Self::fill(write, &mut list);
        // SAFETY: `fill` has initialized the buffer and the length.
        unsafe { list.assume_init() }
    }

    #[inline(never)]
    fn fill(write: impl FnOnce(Lister) -> Lister, list: &mut MaybeUninit<Self>) {
        let list = list.as_mut_ptr();
        // SAFETY: the field is in the list, and a `MaybeUninit` of it needs no value.
        let place = unsafe { &mut *(&raw mut (*list).buffer).cast::<MaybeUninit<G::MoveBuffer>>() };
        let lister = Lister::new(MoveBuffer::create_in(place).entries_mut());
        let len = Sink::<G>::len(&write(lister));
        // SAFETY: this field is in the list too.
        unsafe { (&raw mut (*list).len).write(len) };
    }
}

impl<G: Variant> Deref for MoveList<G> {
    type Target = [Move];

    #[inline(always)]
    fn deref(&self) -> &[Move] {
        let written = &self.buffer.entries()[..self.len];
        // SAFETY: a `Lister` has written these entries, and a `Move` is transparently a `u32`.
        unsafe { core::slice::from_raw_parts(written.as_ptr().cast(), written.len()) }
    }
}

impl<G: Variant> DerefMut for MoveList<G> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Move] {
        let written = &mut self.buffer.entries_mut()[..self.len];
        // SAFETY: as in `deref`, and whatever is stored through this leaves the entries written.
        unsafe { core::slice::from_raw_parts_mut(written.as_mut_ptr().cast(), written.len()) }
    }
}

impl<G: Variant> fmt::Debug for MoveList<G> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a, G: Variant> IntoIterator for &'a MoveList<G> {
    type Item = &'a Move;
    type IntoIter = core::slice::Iter<'a, Move>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator that owns a [`MoveList`].
pub struct IntoIter<G: Variant> {
    list: MoveList<G>,
    next: usize,
}

impl<G: Variant> Iterator for IntoIter<G> {
    type Item = Move;

    #[inline]
    fn next(&mut self) -> Option<Move> {
        let mv = *self.list.get(self.next)?;
        self.next += 1;
        Some(mv)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.list.len - self.next;
        (left, Some(left))
    }
}

impl<G: Variant> IntoIterator for MoveList<G> {
    type Item = Move;
    type IntoIter = IntoIter<G>;

    #[inline]
    fn into_iter(self) -> IntoIter<G> {
        IntoIter { list: self, next: 0 }
    }
}
