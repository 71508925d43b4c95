//! The tables of the built-in layouts.
//!
//! They are `static` because a debug build copies a `const` array each time it is indexed.

macro_rules! tables {
    ($module:ident, $layout:ident, $word:ty, $masks:ident, side = $side:literal, span = $span:literal) => {
        #[doc = concat!("The tables of [`Layout::", stringify!($layout), "`](crate::Layout::", stringify!($layout), ").")]
        pub mod $module {
            use crate::{Axis, Layout, Symmetry};

            const LAYOUT: &Layout = &Layout::$layout;

            /// Each rank's squares.
            pub static RANKS: [$word; $side] = LAYOUT.$masks(Axis::Rank);

            /// Each file's squares.
            pub static FILES: [$word; $side] = LAYOUT.$masks(Axis::File);

            /// Each diagonal's squares, at `rank - file + files - 1`.
            #[doc(alias = "back")]
            pub static DIAGONALS: [$word; 2 * $side - 1] = LAYOUT.$masks(Axis::Diagonal);

            /// Each anti diagonal's squares, at `rank + file`.
            #[doc(alias = "forward")]
            pub static ANTI_DIAGONALS: [$word; 2 * $side - 1] = LAYOUT.$masks(Axis::AntiDiagonal);

            /// The (file, rank) of each bit.
            pub static COORDINATES: [Option<(u8, u8)>; $span] = {
                let mut table = [None; $span];
                let mut bit = 0;
                while bit < $span {
                    table[bit] = LAYOUT.coordinates(bit as u8);
                    bit += 1;
                }
                table
            };

            /// The bit of each square, at `[file][rank]`.
            pub static BITS: [[u8; $side]; $side] = {
                let mut table = [[0; $side]; $side];
                let mut bit = 0;
                while bit < $span {
                    if let Some((file, rank)) = LAYOUT.coordinates(bit) {
                        table[file as usize][rank as usize] = bit;
                    }
                    bit += 1;
                }
                table
            };

            /// Where each symmetry takes each bit, at `[symmetry as usize][bit]`.
            pub static PERMUTATIONS: [[u8; $span]; 8] = {
                let mut table = [[0; $span]; 8];
                let mut index = 0;
                while index < 8 {
                    table[index] = LAYOUT.permutation(Symmetry::ALL[index]);
                    index += 1;
                }
                table
            };
        }
    };
}

tables!(chess, CHESS, u64, masks64, side = 8, span = 64);
tables!(shogi, SHOGI, u128, masks128, side = 9, span = 81);
tables!(shogi_split, SHOGI_SPLIT, u128, masks128, side = 9, span = 82);
