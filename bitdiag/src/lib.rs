#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod batch;
pub mod cpu;
mod macros;
mod notation;
mod opaque;
mod picture;
mod popcount;
mod scans;
#[doc(hidden)]
mod slide;

#[doc(inline)]
pub use bitdiag_tables as tables;
pub use bitdiag_tables::{Axis, Direction, Symmetry};
pub use macros::kernel;
pub use notation::ParseSquareError;
pub use picture::Picture;
pub use scans::{bits32, bits64, bits128};

#[doc = include_str!("../doc/chess.md")]
pub mod chess {
    bitdiag_macros::board!(crate; layout = chess);
}

#[doc = include_str!("../doc/shogi.md")]
pub mod shogi {
    bitdiag_macros::board!(crate; layout = shogi);
}

/// [`shogi`] with bit 63 unused, as in YaneuraOu and `shogi_core`: `8a` is bit 64 and `9i` bit 81.
pub mod shogi_split {
    bitdiag_macros::board!(crate; layout = shogi_split);
}

/// What emitted code calls. It changes together with `bitdiag-macros`, and is not for users.
#[doc(hidden)]
pub mod __private {
    pub use crate::batch::{assert_same_length, blocks, each, unrolled_blocks};
    pub use crate::notation::{Notation, Shape};
    #[allow(unused_imports, reason = "some architectures need nothing from it")]
    pub use crate::opaque::*;
    pub use crate::slide::*;
    pub use crate::{ParseSquareError, Picture, bits32, bits64, bits128};
    pub use bitdiag_macros::{board, flip_index};
}
