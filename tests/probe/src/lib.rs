//! Headline kernels under plain symbol names, for `.ci/instructions` to find in the assembly.

#![no_std]
#![allow(missing_docs)]

mod boards;

use bitdiag::{Axis, Direction, Side, Symmetry, bits64, chess, kernel, shogi, shogi_split};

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
    permutation portable_permutation: u64 => u64, [permute([
        53, 29, 32, 22, 39, 40, 28, 26, 50, 42, 49, 20, 55, 43, 58, 47, 0, 57, 37, 2, 8, 15, 24, 31, 7, 38, 36, 21, 52, 60, 27, 56,
        45, 51, 62, 10, 12, 44, 41, 54, 13, 16, 61, 11, 17, 23, 34, 33, 14, 3, 48, 18, 35, 59, 1, 4, 5, 9, 63, 25, 46, 6, 19, 30
    ])];
}

/// Maps by tables of bytes, or of narrower windows where the budget asks for those.
macro_rules! tabled {
    ($($name:ident: $input:ident => $output:ident, [$($request:tt)*];)*) => {$(
        #[kernel($($request)*, method = byte_table)]
        #[inline(never)]
        #[unsafe(no_mangle)]
        pub const fn $name(x: $input) -> $output;
    )*};
}

tabled! {
    tabled_turn: u64 => u64, [symmetry(rotate_90), tables = small];
    tabled_mask: u64 => u32, [extract(mask = 0x5ed3_4fe5_3a09_0033), tables = small];
    tabled_shogi_turn: u128 => u128, [symmetry(rotate_90), layout = shogi, tables = small];
    tabled_shogi_mask: u128 => u64, [extract(mask = 0x1_3579_5ed3_4fe5_3a09_2133), layout = shogi, tables = large];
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
    chess_knight(square: chess::Square) -> u64 = chess::knight_attacks(square);
    shogi_gold(side: Side, square: shogi::Square) -> u128 = shogi::gold_attacks(side, square);
    shogi_bishop(square: shogi::Square, occupied: u128) -> u128 = shogi::bishop_attacks(square, occupied);
    shogi_rook(square: shogi::Square, occupied: u128) -> u128 = shogi::rook_attacks(square, occupied);
}

#[bitdiag::kernels(layout = shogi)]
mod pieces {
    use bitdiag::shogi::Square;

    #[kernel(attacks("R", empty_board))]
    #[inline(never)]
    #[unsafe(no_mangle)]
    pub fn empty_shogi_rook(square: Square) -> u128;

    #[kernel(attacks("QNN", empty_board), layout = chess)]
    #[inline(never)]
    #[unsafe(no_mangle)]
    pub fn empty_chess_riders(square: bitdiag::chess::Square) -> u64;

    #[kernel(attackers("fN"))]
    #[inline(never)]
    #[unsafe(no_mangle)]
    pub fn shogi_knight_attackers(square: Square, knights: u128) -> u128;
}

#[bitdiag::kernels(layout = grid(files = 15, ranks = 15, rank_step = 16))]
mod gomoku {
    #[kernel(has_row(5))]
    #[unsafe(no_mangle)]
    #[inline(never)]
    pub fn wide_five(stones: [u64; 4]) -> bool;

    #[kernel(symmetry(flip_ranks))]
    #[unsafe(no_mangle)]
    #[inline(never)]
    pub fn wide_flip_ranks(board: [u64; 4]) -> [u64; 4];
}

#[kernel(attacks_setwise("QNN"))]
const fn long_kernel(pieces: u64, occupied: u64) -> u64;

/// It calls each kernel twice, and the compiler would not choose to inline those.
#[inline(always)]
fn balance(own: u64, other: u64, occupied: u64) -> u32 {
    let mine = long_kernel(own, occupied) | chess::portable::queen_attacks_setwise(other >> 8, occupied);
    let theirs = long_kernel(other, occupied) | chess::portable::queen_attacks_setwise(own << 8, occupied);
    let turned = chess::flip_diagonal(theirs);
    if mine & other == 0 { mine.count_ones() } else { turned.count_ones() }
}

#[kernel(each(balance))]
#[unsafe(no_mangle)]
pub fn each_balance(own: &[u64], other: &[u64], occupied: &[u64], results: &mut [u32]);

mod connect_four {
    bitdiag::board!(layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
}

mod xiangqi {
    bitdiag::board!(layout = grid(files = 9, ranks = 10), tables = none);
}

mod standard {
    bitdiag::flip_index!(pieces = 12, scheme = standard);
}

/// With an axis or a direction that is known only at run time.
macro_rules! any_line {
    ($($board:ident: $extract:ident $deposit:ident $ray:ident;)*) => {
        wrappers! {$(
            $extract(axis: Axis, square: $board::Square, bits: $board::Bits) -> $board::LineBits = $board::extract_line(axis, square, bits);
            $deposit(axis: Axis, square: $board::Square, line: $board::LineBits) -> $board::Bits = $board::deposit_line(axis, square, line);
            $ray(direction: Direction, square: $board::Square, occupied: $board::Bits) -> $board::Bits = $board::ray_attacks(direction, square, occupied);
        )*}
    };
}

any_line! {
    chess: any_extract_chess any_deposit_chess any_ray_chess;
    shogi: any_extract_shogi any_deposit_shogi any_ray_shogi;
    shogi_split: any_extract_split any_deposit_split any_ray_split;
    connect_four: any_extract_padded any_deposit_padded any_ray_padded;
    xiangqi: any_extract_9x10 any_deposit_9x10 any_ray_9x10;
}

wrappers! {
    any_symmetry_alt(index: u64, symmetry: Symmetry) -> u64 = alt::apply(index, symmetry);
    any_symmetry_wide(index: u128, symmetry: Symmetry) -> u128 = standard::apply(index, symmetry);
    fixed_extract_chess(square: chess::Square, bits: u64) -> u8 = chess::extract_line(Axis::Diagonal, square, bits);
    fixed_deposit_chess(square: chess::Square, line: u8) -> u64 = chess::deposit_line(Axis::File, square, line);
    fixed_ray_up_chess(square: chess::Square, occupied: u64) -> u64 = chess::ray_attacks(Direction::NorthEast, square, occupied);
    fixed_ray_down_chess(square: chess::Square, occupied: u64) -> u64 = chess::ray_attacks(Direction::South, square, occupied);
    fixed_extract_shogi(square: shogi::Square, bits: u128) -> u16 = shogi::extract_line(Axis::Rank, square, bits);
    fixed_deposit_shogi(square: shogi::Square, line: u16) -> u128 = shogi::deposit_line(Axis::Diagonal, square, line);
    fixed_ray_up_shogi(square: shogi::Square, occupied: u128) -> u128 = shogi::ray_attacks(Direction::North, square, occupied);
    fixed_ray_down_shogi(square: shogi::Square, occupied: u128) -> u128 = shogi::ray_attacks(Direction::South, square, occupied);
    fixed_step_shogi(bits: u128) -> u128 = shogi::step(bits, Direction::NorthEast);
    fixed_step_split(bits: u128) -> u128 = shogi_split::step(bits, Direction::NorthEast);
    any_step_padded(bits: u64, direction: Direction) -> u64 = connect_four::step(bits, direction);
    any_between_padded(a: connect_four::Square, b: connect_four::Square) -> u64 = connect_four::between(a, b);
    any_between_9x10(a: xiangqi::Square, b: xiangqi::Square) -> u128 = xiangqi::between(a, b);
    fixed_symmetry_alt(index: u64) -> u64 = alt::apply(index, Symmetry::Rotate90);
}

/// Each rule tuned for the build, and as `portable_NAME` in plain integer code.
macro_rules! rules {
    ($($name:ident $portable:ident $parameters:tt -> $output:ty, [$($request:tt)*];)*) => {$(
        #[kernel($($request)*)]
        #[inline(never)]
        #[unsafe(no_mangle)]
        pub fn $name $parameters -> $output;

        #[kernel($($request)*)]
        #[inline(never)]
        #[unsafe(no_mangle)]
        pub const fn $portable $parameters -> $output;
    )*};
}

rules! {
    mobility portable_mobility(own: u64, other: u64) -> u64, [mobility];
    flips portable_flips(square: chess::Square, own: u64, other: u64) -> u64, [flips];
    cannon portable_cannon(square: chess::Square, occupied: u64) -> u64, [attacks("pQ"), tables = small];
    four_in_a_row portable_four_in_a_row(stones: u64) -> bool,
        [has_row(4), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1)];
    threats portable_threats(stones: u64) -> u64,
        [row_threats(4), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1)];
}

#[unsafe(no_mangle)]
pub fn textbook_four_in_a_row(stones: u64) -> bool {
    let along = |by: u32| {
        let pairs = stones & stones >> by;
        pairs & pairs >> (2 * by)
    };
    along(1) | along(6) | along(7) | along(8) != 0
}

#[unsafe(no_mangle)]
pub fn masked_textbook_four_in_a_row(stones: u64) -> bool {
    textbook_four_in_a_row(stones & 0xfdfb_f7ef_dfbf)
}

/// The same as plain kernels above, on types of a user's own.
pub struct Bitboard(pub u64);

impl Bitboard {
    #[kernel(symmetry(flip_diagonal), newtype = Self)]
    #[inline(never)]
    #[unsafe(no_mangle)]
    pub fn typed_transpose(self) -> Self;

    #[kernel(attacks("R"), newtype = Self)]
    #[inline(never)]
    #[unsafe(no_mangle)]
    pub fn typed_chess_rook(square: chess::Square, occupied: Self) -> Self;

    #[kernel(symmetry(flip_diagonal), newtype = Self)]
    #[inline(never)]
    #[unsafe(no_mangle)]
    pub fn typed_batch_transpose(boards: &[Self], transposed: &mut [Self]);
}

macro_rules! small {
    ($($name:ident $moves:literal $board:ident;)*) => {$(
        #[kernel(attacks($moves), layout = $board, tables = small)]
        #[inline(never)]
        #[unsafe(no_mangle)]
        pub fn $name(square: $board::Square, occupied: $board::Bits) -> $board::Bits;
    )*};
}

small!(small_bishop "B" chess; small_rook "R" chess; small_queen "Q" chess; small_shogi_bishop "B" shogi; small_shogi_rook "R" shogi;);
small!(small_split_rook "R" shogi_split;);

#[kernel(bishop_and_rook_attacks, tables = small)]
#[inline(never)]
#[unsafe(no_mangle)]
pub fn small_bishop_and_rook(square: chess::Square, occupied: u64) -> (u64, u64);

/// The list is known to have room, so only the stores are left.
#[unsafe(no_mangle)]
pub fn list_moves(targets: u64, base: u16, out: &mut [u16; 128]) -> usize {
    #[kernel(list)]
    fn list(targets: u64, base: u16, out: &mut [u16]) -> usize;
    list(targets, base, out)
}
