//! Headline kernels under plain symbol names, for `.ci/instructions` to find in the assembly.

#![no_std]
#![allow(missing_docs)]

use bitdiag::{bits64, chess, kernel, shogi};

/// Each kernel tuned for the build, and as `portable_NAME` in plain integer code.
macro_rules! kernels {
    ($($name:ident $portable:ident: $input:ident => $output:ident, $request:tt;)*) => {
        $(kernels!(@ $name $portable $input $output $request);)*
    };
    (@ $name:ident $portable:ident $input:ident $output:ident [$($request:tt)*]) => {
        #[kernel($($request)*)]
        #[inline(never)]
        #[unsafe(no_mangle)]
        pub fn $name(x: $input) -> $output;

        #[kernel($($request)*)]
        #[inline(never)]
        #[unsafe(no_mangle)]
        pub const fn $portable(x: $input) -> $output;
    };
}

kernels! {
    shift portable_shift: u64 => u64, [diag_shift(direction = left, diagonal = main)];
    rotate_45 portable_rotate_45: u64 => u64, [rotate_45(diagonal = main)];
    extract_main portable_extract_main: u64 => u8, [extract(diagonal = main)];
    extract_anti portable_extract_anti: u64 => u8, [extract(diagonal = anti)];
    deposit_file portable_deposit_file: u8 => u64, [deposit(file = 0)];
    flip_files portable_flip_files: u64 => u64, [symmetry(flip_files)];
    transpose portable_transpose: u64 => u64, [symmetry(flip_diagonal)];
    shogi_half_turn portable_shogi_half_turn: u128 => u128, [symmetry(rotate_180), layout = shogi];
    shogi_transpose portable_shogi_transpose: u128 => u128, [symmetry(flip_diagonal), layout = shogi];
}

/// Each batch on the build's tier, and as `portable_NAME` left to the auto-vectorizer.
macro_rules! batches {
    ($($name:ident $portable:ident: $input:ident => $output:ident, [$($request:tt)*];)*) => {$(
        #[kernel($($request)*)]
        #[inline(never)]
        #[unsafe(no_mangle)]
        pub fn $name(input: &[$input], output: &mut [$output]);

        #[kernel($($request)*, target = portable)]
        #[inline(never)]
        #[unsafe(no_mangle)]
        pub fn $portable(input: &[$input], output: &mut [$output]);
    )*};
}

batches! {
    batch_shift portable_batch_shift: u64 => u64, [diag_shift(direction = left, diagonal = main)];
    batch_rotate_45 portable_batch_rotate_45: u64 => u64, [rotate_45(diagonal = main)];
    batch_extract portable_batch_extract: u64 => u8, [extract(diagonal = anti)];
    batch_deposit portable_batch_deposit: u8 => u64, [deposit(file = 0)];
    batch_flip_files portable_batch_flip_files: u64 => u64, [symmetry(flip_files)];
    batch_transpose portable_batch_transpose: u64 => u64, [symmetry(flip_diagonal)];
    batch_shogi_transpose portable_batch_shogi_transpose: u128 => u128, [symmetry(flip_diagonal), layout = shogi];
}

mod alt {
    bitdiag::flip_index!(pieces = 6, scheme = alt);
}

macro_rules! wrappers {
    ($($name:ident($($argument:ident: $ty:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[unsafe(no_mangle)]
        pub fn $name($($argument: $ty),*) -> $output {
            $body
        }
    )*};
}

wrappers! {
    index_flip_ranks(index: u64) -> u64 = alt::flip_ranks(index);
    index_flip_diagonal(index: u64) -> u64 = alt::flip_diagonal(index);
    index_rotate_90(index: u64) -> u64 = alt::rotate_90(index);
    index_canonical(index: u64) -> u64 = alt::canonical(index).0;
    batch_canonicalize(indices: &mut [u64]) -> () = alt::canonicalize(indices);
    portable_batch_canonicalize(indices: &mut [u64]) -> () = indices.iter_mut().for_each(|index| *index = alt::canonical(*index).0);
    batch_popcount_total(boards: &[u64]) -> u64 = bits64::popcount_total(boards);
    portable_batch_popcount_total(boards: &[u64]) -> u64 = boards.iter().map(|board| u64::from(board.count_ones())).sum();
    batch_popcount_each(boards: &[u64], counts: &mut [u8]) -> () = bits64::popcount_each(boards, counts);
    portable_batch_popcount_each(boards: &[u64], counts: &mut [u8]) -> () =
        boards.iter().zip(counts).for_each(|(board, count)| *count = board.count_ones() as u8);
    chess_bishop(square: chess::Square, occupied: u64) -> u64 = chess::bishop_attacks(square, occupied);
    chess_rook(square: chess::Square, occupied: u64) -> u64 = chess::rook_attacks(square, occupied);
    chess_queen(square: chess::Square, occupied: u64) -> u64 = chess::queen_attacks(square, occupied);
    portable_chess_queen(square: chess::Square, occupied: u64) -> u64 = chess::portable::queen_attacks(square, occupied);
    queens(sliders: u64, occupied: u64) -> u64 = chess::queen_attacks_setwise(sliders, occupied);
    portable_queens(sliders: u64, occupied: u64) -> u64 = chess::portable::queen_attacks_setwise(sliders, occupied);
    shogi_bishop(square: shogi::Square, occupied: u128) -> u128 = shogi::bishop_attacks(square, occupied);
    shogi_rook(square: shogi::Square, occupied: u128) -> u128 = shogi::rook_attacks(square, occupied);
}
