//! What would compile to a wrong result. No lint level lets it through.

#![allow(warnings)]

use bitdiag::{Side, kernel};

mod capablanca {
    bitdiag::board!(layout = grid(files = 10, ranks = 8), tables = none);
}
use capablanca::Square;

#[kernel(attacks("N"), layout = grid(files = 8, ranks = 10))]
const fn transposed(square: Square) -> u128;

impl Square {
    #[kernel(attacks("N"), layout = xiangqi)]
    fn as_self(self) -> u128;
}

#[kernel(attacks("fW"), layout = grid(files = 10, ranks = 8), side = any)]
fn swapped(square: Square, side: Side) -> u128;

#[kernel(attacks("fW"), layout = grid(files = 10, ranks = 8, rank_step = 10), side = any)]
fn right(side: Side, square: Square) -> u128;

#[allow(deprecated)]
#[kernel(attacks("N"))]
fn allowed(square: Square) -> u64;

#[kernel(attacks("N"))]
fn without_layout(square: u8) -> u128;

#[kernel(attacks("fsK"))]
fn ambiguous(square: u8) -> u64;

macro_rules! lance {
    ($name:ident $($options:tt)*) => {
        #[bitdiag::kernel(attacks("fR") $($options)*)]
        fn $name(square: u8, occupied: u64) -> u64;
    };
}

macro_rules! same {
    ($($tokens:tt)*) => { $($tokens)* };
}

#[bitdiag::kernels(layout = grid(files = 6, ranks = 6), side = second)]
mod pieces {
    use bitdiag::kernel as renamed;

    lance!(by_an_outer_macro, layout = chess);

    same! {
        mod in_a_call {
            #[bitdiag::kernel(attacks("fW"))]
            fn pawn(square: u8) -> u64;
        }

        #[bitdiag::kernels(side = first)]
        mod scope {}
    }

    #[renamed(attacks("N"))]
    fn by_another_name(square: u8) -> u64;

    macro_rules! king {
        () => {
            #[bitdiag::kernel(attacks("K"))]
            fn king(square: u8) -> u64;
        };
    }

    #[kernels(tables = none)]
    mod inner {
        king!();
    }
}

struct Rules;

#[bitdiag::kernels(side = second)]
impl Rules {
    same! {
        #[kernel(attacks("fN"))]
        fn in_an_impl(square: u8) -> u64;
    }
}

#[bitdiag::kernels(side = second)]
#[macro_use]
mod leaking {}

lance!(after_all_scopes);

fn main() {}
