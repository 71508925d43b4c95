//! The list of a position's legal moves.

use super::buffer::MoveBuffer;
use super::generator::generate_in_scope;
use super::sinks::{Lister, Selector};
use super::{AllMoves, Move, Scope, Selection, Sink, generate};
use crate::position::{State, Variant};
use core::fmt;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

/// Moves of the game `G`, which can be used as a slice.
#[derive(Clone)]
pub struct MoveList<G: Variant> {
    /// The first `len` entries are written, and are not 0.
    buffer: G::MoveBuffer,
    len: usize,
    /// The index of an iterator's next move. With this in the list, a list becomes its iterator without being copied.
    next: usize,
}

impl<G: Variant> MoveList<G> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of<W: Selection>(state: &State<G>) -> Self {
        Self::written_by(
            #[inline(always)]
            |lister| generate::<G, _, W>(state, lister),
        )
    }

    /// The legal moves whose target is a square. That of a castling is the rook's square.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn landing_on(state: &State<G>, target: u8) -> Self {
        Self::written_by(
            #[inline(always)]
            |lister| generate::<G, _, AllMoves>(state, Selector::new(lister, target)).lister,
        )
    }

    /// The legal moves, even if the game is over or other moves are forced. It has no passes.
    pub(crate) fn even_if_over(state: &State<G>) -> Self {
        Self::written_by(|lister| generate_in_scope(state, Scope::All, lister))
    }

    /// This call gives the list straight into the caller's variable. The compiler builds it there, with no copy, only if
    /// one more call is all that touches it.
    ///
    /// The function must give back the lister that it gets.
    #[inline(never)]
    fn written_by(write: impl FnOnce(Lister) -> Lister) -> Self {
        let mut list = MaybeUninit::uninit();
        Self::fill(write, &mut list);
        // SAFETY: `fill` has initialized all the fields.
        unsafe { list.assume_init() }
    }

    #[inline(never)]
    fn fill(write: impl FnOnce(Lister) -> Lister, list: &mut MaybeUninit<Self>) {
        let list = list.as_mut_ptr();
        // SAFETY: the field is in the list, and a `MaybeUninit` of it needs no value.
        let place = unsafe { &mut *(&raw mut (*list).buffer).cast::<MaybeUninit<G::MoveBuffer>>() };
        let lister = Lister::new(MoveBuffer::create_in(place).entries_mut());
        let len = Sink::<G>::len(&write(lister));
        // SAFETY: these fields are in the list too.
        unsafe {
            (&raw mut (*list).len).write(len);
            (&raw mut (*list).next).write(0);
        }
    }
}

impl<G: Variant> Deref for MoveList<G> {
    type Target = [Move];

    #[inline(always)]
    fn deref(&self) -> &[Move] {
        let written = &self.buffer.entries()[..self.len];
        // SAFETY: a `Lister` has written these entries, none is 0, and a `Move` is transparently a `NonZeroU32`.
        unsafe { core::slice::from_raw_parts(written.as_ptr().cast(), written.len()) }
    }
}

impl<G: Variant> DerefMut for MoveList<G> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Move] {
        let written = &mut self.buffer.entries_mut()[..self.len];
        // SAFETY: as in `deref`, and whatever is stored through this leaves the entries written and not 0.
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
#[repr(transparent)]
pub struct IntoIter<G: Variant>(MoveList<G>);

impl<G: Variant> Iterator for IntoIter<G> {
    type Item = Move;

    #[inline]
    fn next(&mut self) -> Option<Move> {
        let mv = *self.0.get(self.0.next)?;
        self.0.next += 1;
        Some(mv)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.0.len - self.0.next;
        (left, Some(left))
    }
}

impl<G: Variant> IntoIterator for MoveList<G> {
    type Item = Move;
    type IntoIter = IntoIter<G>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_iter(self) -> IntoIter<G> {
        IntoIter(self)
    }
}
