//! The memory of a move list, with an entry for each move that any position of the game can have.

use core::mem::MaybeUninit;

/// One of the two buffers of this file. No other crate can name this trait, so none can implement it.
pub trait MoveBuffer: Clone + Send + Sync {
    /// Makes a buffer in a `place`, which is initialized afterwards.
    fn create_in(place: &mut MaybeUninit<Self>) -> &mut Self;

    fn entries(&self) -> &[MaybeUninit<u32>];

    fn entries_mut(&mut self) -> &mut [MaybeUninit<u32>];
}

/// A buffer inside its list, and so mostly on the stack.
pub type SmallBuffer<const CAPACITY: usize> = [MaybeUninit<u32>; CAPACITY];

impl<const CAPACITY: usize> MoveBuffer for SmallBuffer<CAPACITY> {
    #[inline(always)]
    fn create_in(place: &mut MaybeUninit<Self>) -> &mut Self {
        // SAFETY: an array of `MaybeUninit` needs no value.
        unsafe { place.assume_init_mut() }
    }

    #[inline(always)]
    fn entries(&self) -> &[MaybeUninit<u32>] {
        self
    }

    #[inline(always)]
    fn entries_mut(&mut self) -> &mut [MaybeUninit<u32>] {
        self
    }
}

/// A buffer that is too large for the stack of a deep search. Without a heap it has to be there all the same.
#[cfg(not(feature = "alloc"))]
pub type LargeBuffer<const CAPACITY: usize> = SmallBuffer<CAPACITY>;

/// A buffer that is too large for the stack of a deep search, and so is on the heap.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub struct LargeBuffer<const CAPACITY: usize>(alloc::boxed::Box<[MaybeUninit<u32>]>);

#[cfg(feature = "alloc")]
impl<const CAPACITY: usize> MoveBuffer for LargeBuffer<CAPACITY> {
    #[inline(always)]
    fn create_in(place: &mut MaybeUninit<Self>) -> &mut Self {
        place.write(Self(alloc::boxed::Box::new_uninit_slice(CAPACITY)))
    }

    #[inline(always)]
    fn entries(&self) -> &[MaybeUninit<u32>] {
        &self.0
    }

    #[inline(always)]
    fn entries_mut(&mut self) -> &mut [MaybeUninit<u32>] {
        &mut self.0
    }
}
