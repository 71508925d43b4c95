//! No slice is written as integers unless its elements, as the signature spells them, are made of one.

#![forbid(unsafe_code)]

use bitdiag::{Wide, kernel};
use std::num::{NonZeroU16, NonZeroU64};

struct Move<Bits = NonZeroU16>(Bits);
struct Board<Bits = NonZeroU64>(Bits);
struct Stones<Bits = [NonZeroU64; 3]>(Bits);

#[kernel(list(entry = Move))]
fn by_default(targets: u64, base: u16, out: &mut [Move]) -> usize;

#[kernel(list(entry = Move<_>))]
fn by_inference(targets: u64, base: u16, out: &mut [Move<NonZeroU16>]) -> usize;

#[kernel(list(entry = Move<_>))]
fn by_another_base(targets: u64, base: Move<u16>, out: &mut [Move<NonZeroU16>]) -> usize;

#[kernel(symmetry(flip_ranks), newtype = Board<u64>)]
fn narrow(boards: &mut [Board]);

#[kernel(symmetry(flip_ranks), newtype = Stones, layout = grid(files = 12, ranks = 12))]
fn wide(boards: &[Stones<Wide<3>>], flipped: &mut [Stones]);

/// It asks for fields of a type that only coerces to the real one.
mod lying {
    pub mod __private {
        pub use bitdiag::__private::*;

        pub mod words {
            pub fn of_slice_mut<const N: usize, T>(_: &mut [&'static &'static T]) -> &'static mut [[u64; N]] {
                &mut []
            }
        }
    }
}

struct Pointer(&'static u8);

#[kernel(symmetry(flip_ranks), newtype = Pointer, layout = grid(files = 12, ranks = 12), crate = lying)]
fn by_coercion(boards: &mut [Pointer]);

fn main() {}
