#![doc = include_str!("../README.md")]
//!
//! | For | See |
//! |---|---|
#![cfg_attr(feature = "game", doc = "| A whole game, from its description | [`game!`], and the trait [`game::Game`] |")]
#![cfg_attr(feature = "endgame", doc = "| Its endings, solved and stored | [`endgame::Tablebase`] |")]
//! | A piece's moves, Othello, k in a row, a flood, a list of moves, or any map of bits | [`kernel`](macro@kernel) |
//! | Many kernels with the same options and tables | [`kernels`](macro@kernels) |
//! | Ready-made boards | [`chess`], [`shogi`], [`shogi_split`] |
//! | Any other board | [`board!`] |
//! | A board of over 128 bits | [`Wide`], and [`kernel`](macro@kernel#wide-boards) |
//! | Endgame tables | [`flip_index!`], [`tables::DenseIndex`] |
//! | Counting and finding bits | [`bits32`], [`bits64`], [`bits128`] |
//! | Which code runs | [`cpu`] |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod batch;
#[cfg(feature = "endgame")]
mod chessboard;
pub mod cpu;
mod dispatch;
mod each;
mod macros;
mod notation;
mod opaque;
mod picture;
mod popcount;
mod reading;
mod scans;
mod select;
mod wide;
mod zip;

#[cfg(feature = "endgame")]
#[doc(inline)]
pub use bitdiag_endgame as endgame;
#[cfg(feature = "game")]
#[doc(inline)]
pub use bitdiag_game as game;
#[doc(inline)]
pub use bitdiag_tables as tables;
pub use bitdiag_tables::{Axis, Direction, Side, Symmetry};
pub use macros::{kernel, kernels};
pub use notation::ParseSquareError;
pub use picture::Picture;
pub use scans::{bits32, bits64, bits128};
pub use wide::{Wide, WideOnes};

#[doc = include_str!("../doc/chess.md")]
pub mod chess {
    bitdiag_macros::ready_made_board!(layout = chess, pieces = [pawn("fF", any), knight("N", first), king("K", first)]);
}

macro_rules! shogi_board {
    ($layout:ident) => {
        bitdiag_macros::ready_made_board!(
            layout = $layout,
            pieces = [
                pawn("fW", any),
                lance("fR", any),
                knight("fN", any),
                silver("FfW", any),
                gold("WfF", any),
                king("K", first),
                horse("BW", first),
                dragon("RF", first),
            ]
        );
    };
}

#[doc = include_str!("../doc/shogi.md")]
pub mod shogi {
    shogi_board!(shogi);
}

/// [`shogi`] with bit 63 unused, as in YaneuraOu and `shogi_core`: `8a` is bit 64 and `9i` bit 81.
pub mod shogi_split {
    shogi_board!(shogi_split);
}

/// What emitted code calls. It changes together with `bitdiag-macros`, and is not for users.
#[doc(hidden)]
pub mod __private {
    pub use crate::batch::{assert_same_length, blocks, each, unrolled_blocks};
    #[cfg(feature = "endgame")]
    pub use crate::chessboard::CHESSBOARD_KERNELS;
    pub use crate::dispatch::{Tuned, dispatch};
    pub use crate::each::each_row;
    pub use crate::notation::Shape;
    #[allow(unused_imports, reason = "some architectures need nothing from it")]
    pub use crate::opaque::*;
    pub use crate::wide::words;
    pub use crate::zip::{by_side, truth_blocks, zipped, zipped_blocks};
    pub use crate::{ParseSquareError, Picture, Wide};
    #[cfg(feature = "game")]
    pub use bitdiag_game_macros::game;
    pub use bitdiag_macros::{board, flip_index};
    pub use bitdiag_tables::__private::Notation;
}
