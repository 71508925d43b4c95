//! The legal moves of a position, on the stack.

use super::generator::generate;
use super::sink::{Lister, Sink};
use super::state::State;
use super::step::Move;
use super::variant::Variant;
use core::fmt;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

/// Moves of the game `G`, as a slice. It has room for those of any position, and allocates nothing.
#[derive(Clone)]
pub struct MoveList<G: Variant> {
    /// The first `len` are written.
    room: G::Room,
    len: usize,
}

impl<G: Variant> MoveList<G> {
    /// The compiler fills the caller's list in place only if one call is all that touches this one. Unoptimized, it
    /// makes copies, which are to leave the stack at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of<const ONLY_CAPTURES: bool>(state: &State<G>) -> Self {
        let mut list = MaybeUninit::uninit();
        Self::fill::<ONLY_CAPTURES>(state, &mut list);
        // SAFETY: `fill` has written the length, and the room needs no value.
        unsafe { list.assume_init() }
    }

    #[inline(never)]
    fn fill<const ONLY_CAPTURES: bool>(state: &State<G>, list: &mut MaybeUninit<Self>) {
        let list = list.as_mut_ptr();
        // SAFETY: the room is in the list, and is an array of `MaybeUninit`, which needs no value.
        let room = unsafe { &mut (*list).room };
        let len = Sink::<G>::len(&generate::<G, _, ONLY_CAPTURES>(state, Lister::new(room.as_mut())));
        // SAFETY: the length is in the list too.
        unsafe { (&raw mut (*list).len).write(len) };
    }
}

impl<G: Variant> Deref for MoveList<G> {
    type Target = [Move];

    #[inline(always)]
    fn deref(&self) -> &[Move] {
        let written = &self.room.as_ref()[..self.len];
        // SAFETY: a `Lister` has written these entries, and a `Move` is transparently a `u32`.
        unsafe { core::slice::from_raw_parts(written.as_ptr().cast(), written.len()) }
    }
}

impl<G: Variant> DerefMut for MoveList<G> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Move] {
        let written = &mut self.room.as_mut()[..self.len];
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

pub struct Moves<G: Variant> {
    list: MoveList<G>,
    next: usize,
}

impl<G: Variant> Iterator for Moves<G> {
    type Item = Move;

    #[inline]
    fn next(&mut self) -> Option<Move> {
        let step = *self.list.get(self.next)?;
        self.next += 1;
        Some(step)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.list.len - self.next;
        (left, Some(left))
    }
}

impl<G: Variant> IntoIterator for MoveList<G> {
    type Item = Move;
    type IntoIter = Moves<G>;

    #[inline]
    fn into_iter(self) -> Moves<G> {
        Moves { list: self, next: 0 }
    }
}
