//! The loop of `each`, compiled once for every tier. The user's function is inlined into each copy.

use bitdiag_macros::on_target;
use core::hint::black_box;
use core::ops::Range;

/// Slices of any types, as `(first, (second, ()))`.
pub trait Columns: Copy {
    /// An element of each, nested in the same way.
    type Row;

    fn cut(self, range: Range<usize>) -> Self;
    fn row(self, at: usize) -> Self::Row;
}

impl Columns for () {
    type Row = ();

    #[inline(always)]
    fn cut(self, _: Range<usize>) {}

    #[inline(always)]
    fn row(self, _: usize) {}
}

impl<T: Copy, Rest: Columns> Columns for (&[T], Rest) {
    type Row = (T, Rest::Row);

    #[inline(always)]
    fn cut(self, range: Range<usize>) -> Self {
        (&self.0[range.clone()], self.1.cut(range))
    }

    #[inline(always)]
    fn row(self, at: usize) -> Self::Row {
        (self.0[at], self.1.row(at))
    }
}

/// A local of this type makes the compiler align the stack. Otherwise every other call would spill its vectors
/// across cache lines.
#[repr(align(64))]
struct CacheLine(#[allow(dead_code, reason = "only its place matters")] u8);

#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "with one index for all, the compiler drops every bounds check")]
fn run<C: Columns, O>(columns: C, results: &mut [O], function: impl Fn(C::Row) -> O) {
    black_box(&CacheLine(black_box(0)));
    // The last few stay out of the vector loop, for the reason that `batch::may_be_masked` gives.
    let length = results.len();
    let whole = length - length % 8;
    let (head, results_of_head) = (columns.cut(0..whole), &mut results[..whole]);
    for at in 0..whole {
        results_of_head[at] = function(head.row(at));
    }
    for at in whole..length {
        results[at] = black_box(function(columns.row(at)));
    }
}

macro_rules! tiers {
    ($($tier:ident)*) => {$(
        #[on_target($tier)]
        mod $tier {
            use super::{Columns, on_target};

            #[on_target($tier)]
            pub fn each_row<C: Columns, O>(columns: C, results: &mut [O], function: impl Fn(C::Row) -> O) {
                super::run(columns, results, function);
            }
        }
    )*};
}

tiers!(sse2 avx2 avx512 neon simd128);

mod portable {
    #[inline(never)]
    pub fn each_row<C: super::Columns, O>(columns: C, results: &mut [O], function: impl Fn(C::Row) -> O) {
        super::run(columns, results, function);
    }
}

/// Calls `function` on each row in order, in the loop for the tier in use.
#[inline(always)]
pub fn each_row<C: Columns, O>(columns: C, results: &mut [O], function: impl Fn(C::Row) -> O) {
    bitdiag_macros::on_tier!(each_row(columns, results, function));
}
