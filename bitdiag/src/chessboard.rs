//! The kernels that the tablebases use on a board of 8x8. Their crate is below this one, so `game!` hands these to it.

use crate::{Symmetry, kernel};
use bitdiag_game::__private::ChessboardKernels;

/// Every `game!` on 8x8 points to these.
pub static CHESSBOARD_KERNELS: ChessboardKernels = ChessboardKernels { apply_symmetry, smallest_image };

fn apply_symmetry(symmetry: Symmetry, bitboards: &[u64], images: &mut [u64]) {
    macro_rules! batch {
        ($name:ident) => {{
            #[kernel(symmetry($name), crate = crate)]
            fn batch(bitboards: &[u64], images: &mut [u64]);
            batch(bitboards, images)
        }};
    }
    match symmetry {
        Symmetry::Identity => images.copy_from_slice(bitboards),
        Symmetry::FlipRanks => batch!(flip_ranks),
        Symmetry::FlipFiles => batch!(flip_files),
        Symmetry::Rotate180 => batch!(rotate_180),
        Symmetry::FlipDiagonal => batch!(flip_diagonal),
        Symmetry::FlipAntiDiagonal => batch!(flip_anti_diagonal),
        Symmetry::Rotate90 => batch!(rotate_90),
        Symmetry::Rotate270 => batch!(rotate_270),
    }
}

// Interleaved, the last piece is the highest digit of an index.
#[allow(dead_code, reason = "only `canonical` and the packing are needed")]
mod three {
    bitdiag_macros::flip_index! { crate; pieces = 3, scheme = standard, packing = interleaved }
}

fn smallest_image([first, second, third]: [u8; 3]) -> ([u8; 3], Symmetry) {
    let (smallest, symmetry) = three::canonical(three::pack([third, second, first]));
    let [third, second, first] = three::unpack(smallest);
    ([first, second, third], symmetry)
}
