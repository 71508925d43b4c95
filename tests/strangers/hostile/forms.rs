//! The names of this file's own all start with `my`. `names.in` has every other that its expansions use.

use crate::my;

include!("names.in");

#[derive(::std::clone::Clone, ::std::marker::Copy)]
pub struct MyBoard(pub my::u64);

pub struct MyNamed {
    pub my_bits: my::u64,
}

pub type MyAlias = my::u64;

/// It is not `Copy`.
pub enum MyColor {
    MyWhite,
    MyBlack,
}

#[my_bitdiag::kernel(diag_shift(direction = left, diagonal = main))]
pub const fn my_skew(my_board: my::u64) -> my::u64;

#[my_bitdiag::kernel(symmetry(flip_diagonal))]
pub fn my_transpose(my_board: my::u64) -> my::u64;

#[my_bitdiag::kernel(symmetry(flip_diagonal), layout = shogi)]
pub fn my_shogi_transpose(my_board: my::u128) -> my::u128;

#[my_bitdiag::kernel(extract(diagonal = anti))]
pub fn my_anti(my_board: my::u64) -> my::usize;

#[my_bitdiag::kernel(permute([0..=11, 11, 11, 11, 11]))]
pub fn my_sign(my_bits: my::i16) -> my::i16;

#[my_bitdiag::kernel(symmetry(rotate_90), method = byte_table)]
pub const fn my_tabled(my_board: my::u64) -> my::u64;

#[my_bitdiag::kernel(symmetry(flip_ranks))]
pub fn my_aliased(my_board: MyAlias) -> MyAlias;

#[my_bitdiag::kernel(symmetry(flip_ranks), newtype = MyNamed { my_bits })]
pub fn my_named(my_board: MyNamed) -> MyNamed;

#[my_bitdiag::kernel(extract(file = 0), target = portable)]
pub fn my_forced(my_board: my::u64) -> my::u8;

#[my_bitdiag::kernel(extract(file = 0), method = movemask)]
pub fn my_on_sse2(my_board: my::u64) -> my::u8;

#[my_bitdiag::kernel(deposit(file = 0), method = pdep)]
pub fn my_on_bmi2(my_line: my::u8) -> my::u64;

impl MyBoard {
    #[my_bitdiag::kernel(symmetry(flip_files), newtype = Self)]
    pub fn my_mirror(&self) -> Self;
}

#[my_bitdiag::kernel(extract(diagonal = anti), crate = my_bitdiag)]
pub fn my_anti_all(my_boards: &[MyAlias], my_lines: &mut [my::u8]);

#[my_bitdiag::kernel(symmetry(flip_diagonal), crate = my_bitdiag)]
pub fn my_places(my_boards: &[my::u64], my_results: &mut [my::usize]);

#[my_bitdiag::kernel(extract(file = 0), target = portable, crate = my_bitdiag)]
pub fn my_forced_all(my_boards: &[my::u64], my_lines: &mut [my::u8]);

#[my_bitdiag::kernel(extract(file = 0), target = sse2, crate = my_bitdiag)]
pub fn my_all_on_sse2(my_boards: &[my::u64], my_lines: &mut [my::u8]);

#[my_bitdiag::kernel(symmetry(rotate_90), target = avx512, crate = my_bitdiag)]
pub fn my_all_on_avx512(my_boards: &mut [my::u64]);

#[my_bitdiag::kernel(symmetry(flip_diagonal), crate = my_bitdiag)]
pub fn my_signed_all(my_boards: &mut [my::i64]);

#[my_bitdiag::kernel(symmetry(flip_diagonal), newtype = MyBoard, crate = my_bitdiag)]
pub fn my_typed_all(my_boards: &mut [MyBoard]);

#[my_bitdiag::kernel(symmetry(flip_diagonal), layout = shogi, crate = my_bitdiag)]
pub fn my_shogi_all(my_boards: &mut [my::u128]);

#[my_bitdiag::kernel(attacks("N"))]
pub const fn my_knight(my_square: my::u8) -> my::u64;

#[my_bitdiag::kernel(attacks("RN"), newtype = MyBoard, crate = my_bitdiag)]
pub fn my_chancellor(my_square: my::u8, my_occupied: MyBoard) -> MyBoard;

#[my_bitdiag::kernel(attacks("pR"), layout = grid(files = 9, ranks = 10))]
pub fn my_cannon(my_square: my::u8, my_occupied: my::u128) -> my::u128;

#[my_bitdiag::kernel(attacks("R"), layout = shogi, method = line_table)]
pub fn my_line_table(my_square: my::u8, my_occupied: my::u128) -> my::u128;

#[my_bitdiag::kernel(attacks("R"), method = pext_table)]
pub fn my_pext_table(my_square: my::u8, my_occupied: my::u64) -> my::u64;

#[my_bitdiag::kernel(attacks("Q"), method = obstruction_lanes)]
pub fn my_lanes(my_square: my::u8, my_occupied: my::u64) -> my::u64;

#[my_bitdiag::kernel(attacks("R"), tables = none)]
pub fn my_untabled(my_square: my::u8, my_occupied: my::u64) -> my::u64;

#[my_bitdiag::kernel(attacks_setwise("R"))]
pub fn my_rooks(my_pieces: my::u64, my_occupied: my::u64) -> my::u64;

#[my_bitdiag::kernel(attacks("W"), layout = shogi_split)]
pub fn my_split(my_square: my_bitdiag::shogi_split::Square) -> my::u128;

/// So long that its leaps are functions.
#[my_bitdiag::kernel(attacks_setwise("nNNnDDQNNDDAAHHCCZZGGgQpQ"), layout = numbering([
    [_, _, _, 3, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, 90..=127],
    [6, 8, _, _, _, 44, 19, 33, 70, 12, 58, 27, 81, 40, 15, 66, 23, 77, 36, 50, 11, 62, 29, 85, 47, 17, 73, 31, 54, 21,
        _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _],
]))]
pub fn my_long(my_pieces: my::u128, my_occupied: my::u128) -> my::u128;

#[my_bitdiag::kernel(attacks_setwise("Q"), layout = numbering([[7, _, 5], [2, 8, 3], [0, 4, 1], [6, _, _]]))]
pub fn my_holes(my_pieces: my::u32, my_occupied: my::u32) -> my::u32;

#[my_bitdiag::kernel(attacks("fsWfF"))]
pub fn my_compound(my_square: my::u8) -> my::u64;

#[my_bitdiag::kernel(attacks("N"), layout = chess)]
pub fn my_unplaced(my_square: my::u8) -> my::u128;

impl MyColor {
    #[my_bitdiag::kernel(attacks("fF"), side = any)]
    pub const fn my_pawn(&self, my_square: my::u8) -> my::u64;
}

#[my_bitdiag::kernel(mobility)]
pub fn my_mobility(my_own: my::u64, my_other: my::u64) -> my::u64;

#[my_bitdiag::kernel(flips)]
pub fn my_flips(my_square: my::u8, my_own: my::u64, my_other: my::u64) -> my::u64;

#[my_bitdiag::kernel(has_row(3))]
pub fn my_has_row(my_stones: my::u64) -> my::bool;

#[my_bitdiag::kernel(row_threats(3))]
pub fn my_threats(my_stones: my::u64) -> my::u64;

#[my_bitdiag::kernel(attacks_setwise("fR"), side = any, newtype = MyBoard, crate = my_bitdiag)]
pub fn my_lances(my_sides: &[MyColor], my_pieces: &[MyBoard], my_occupied: &[MyBoard], my_results: &mut [MyBoard]);

#[my_bitdiag::kernel(attacks_setwise("K"), crate = my_bitdiag)]
pub fn my_kings(my_boards: &mut [my::u64]);

#[my_bitdiag::kernel(mobility, crate = my_bitdiag)]
pub fn my_mobility_all(my_own: &[my::u64], my_other: &[my::u64], my_results: &mut [my::u64]);

#[my_bitdiag::kernel(has_row(3), layout = shogi, crate = my_bitdiag)]
pub fn my_rows(my_stones: &[my::u128], my_results: &mut [my::bool]);

#[my_bitdiag::kernels(layout = grid(files = 5, ranks = 4), crate = my_bitdiag)]
pub mod my_pieces {
    use crate::my;

    #[kernel(moves("mRcpR"))]
    pub fn my_cannon(my_square: my::u8, my_own: my::u32, my_other: my::u32) -> my::u32;

    #[kernel(moves_setwise("mfWcfF"))]
    pub fn my_pawns(my_pieces: &[my::u32], my_own: &[my::u32], my_other: &[my::u32], my_results: &mut [my::u32]);

    #[kernel(attackers("gQ"))]
    pub fn my_attackers(my_square: my::u8, my_pieces: my::u32, my_occupied: my::u32) -> my::u32;

    #[kernel(parries("pRnN"))]
    pub const fn my_parries(my_square: my::u8, my_pieces: my::u32, my_occupied: my::u32) -> my::u32;

    #[kernel(screens("Q"), tables = none)]
    pub fn my_screens(my_square: my::u8, my_pieces: my::u32, my_occupied: my::u32) -> my::u32;

    #[kernel(parries_and_screens(["R", "pR", "N"]))]
    pub fn my_checks(my_square: my::u8, my_army: &[my::u32; 3], my_occupied: my::u32) -> (my::u32, my::u32);

    #[kernel(attacked(["R", "N"]), method = each_piece)]
    pub const fn my_attacked(my_squares: my::u32, my_army: &[my::u32; 2], my_occupied: my::u32) -> my::u32;

    pub mod my_board {
        my_bitdiag::board!(..);
    }
}

#[my_bitdiag::kernels(layout = xiangqi, side = any)]
impl MyColor {
    #[kernel(screens("fR"))]
    pub fn my_forced(&self, my_square: my::u8, my_pieces: my::u128, my_occupied: my::u128) -> my::u128;
}

#[my_bitdiag::kernel(each(my_mobility), crate = my_bitdiag)]
pub fn my_each(my_own: &[my::u64], my_other: &[my::u64], my_results: &mut [my::u64]);

#[my_bitdiag::kernel(bishop_and_rook_attacks, tables = small, newtype = MyBoard, crate = my_bitdiag)]
pub fn my_both(my_square: my::u8, my_occupied: MyBoard) -> (MyBoard, MyBoard);

#[derive(::std::clone::Clone, ::std::marker::Copy)]
pub struct MyMove(pub my::u16);

#[my_bitdiag::kernel(list(step = 65), layout = shogi)]
pub const fn my_list(my_targets: my::u128, my_base: my::u8, my_out: &mut [my::u8]) -> my::usize;

#[my_bitdiag::kernel(list(entry = MyMove), newtype = MyBoard)]
pub fn my_moves(my_targets: MyBoard, my_base: MyMove, my_out: &mut [MyMove]) -> my::usize;

/// Calls the board in scope, whose first rank has the bits `$first` and `$last`.
macro_rules! my_calls {
    ($first:literal, $last:literal) => {{
        let (my_first, my_last) = (Square::new($first).unwrap(), Square::new($last).unwrap());
        [
            rook_attacks(my_first, ALL) as my::u128,
            between(my_first, my_last) as my::u128,
            line(my_first, my_last) as my::u128,
            step(my_first.mask(), my_bitdiag::Direction::East) as my::u128,
        ]
    }};
}

#[my_bitdiag::kernel(flood("W"))]
pub const fn my_flood(my_seeds: my::u64, my_within: my::u64) -> my::u64;

pub type MyWide = my_bitdiag::Wide<4>;

#[derive(::std::clone::Clone, ::std::marker::Copy)]
pub struct MyStones(pub my_bitdiag::Wide<4>);

#[my_bitdiag::kernels(layout = grid(files = 15, ranks = 15, rank_step = 16), crate = my_bitdiag)]
pub mod my_wide {
    use super::*;

    #[kernel(flood("W"))]
    pub fn my_group(my_seeds: MyWide, my_within: [my::u64; 4]) -> my_bitdiag::Wide<4>;

    #[kernel(has_row(2, exact), newtype = MyStones)]
    pub fn my_twos(my_stones: &[MyStones], my_results: &mut [my::bool]);

    #[kernel(attacks("R"))]
    pub const fn my_rook(my_square: my::u16, my_occupied: MyWide) -> MyWide;

    #[kernel(symmetry(flip_ranks))]
    pub fn my_flip_all(my_boards: &mut [MyWide]);

    #[kernel(list)]
    pub fn my_points(my_board: MyWide, my_base: my::u16, my_out: &mut [my::u16]) -> my::usize;
}

pub fn my_wide_board() -> MyWide {
    my_bitdiag::board!(layout = grid(files = 3, ranks = 3, rank_step = 100));
    rook_attacks(Square::at(0, 0).unwrap(), ALL)
}

pub fn my_boards() -> [[my::u128; 4]; 4] {
    [
        {
            my_bitdiag::board!();
            my_calls!(0, 7)
        },
        {
            my_bitdiag::board!(layout = shogi_split, tables = large);
            my_calls!(0, 4)
        },
        {
            my_bitdiag::board!(layout = numbering([[0, 5, 3], [1, 7, 2], [6, 4, 8]]), tables = none);
            my_calls!(0, 6)
        },
        {
            my_bitdiag::board!(layout = numbering([[2, _, 3], [0, 1, _]]), notation = go);
            my_calls!(0, 1)
        },
    ]
}

pub fn my_index() -> [my::u64; 4] {
    my_bitdiag::flip_index!(pieces = 3, scheme = alt);
    let mut my_indices = [0o444; 20];
    canonicalize(&mut my_indices);
    let my_flipped = apply(pack([0; 3]), my_bitdiag::Symmetry::FlipRanks);
    [flip_ranks(0), canonical(0o444).0, my_indices[19], unpack(my_flipped)[0] as my::u64]
}
