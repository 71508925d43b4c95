//! Every form of every macro, in a crate that redefines every name in their expansions.
//!
//! Its edition is one in which `assert!` calls whatever is known as `panic!`.

#![cfg(test)]
#![forbid(unsafe_code)]
#![deny(rust_2018_idioms)]

#[allow(unused_extern_crates)]
extern crate self as core;
#[allow(unused_extern_crates)]
extern crate self as u16;

/// The real primitive types.
mod my {
    pub use std::primitive::{bool, i16, i64, u8, u16, u32, u64, u128, usize};
}

/// Makes each name a constant, a type, a macro and a method of every type.
macro_rules! redefine {
    ($($name:ident)*) => {
        pub struct MyImpostor;

        $(
            const $name: MyImpostor = MyImpostor;
            type $name = MyImpostor;
            macro_rules! $name { () => {}; }
        )*

        trait MyMethods: ::std::marker::Sized {
            $(fn $name(self) -> MyImpostor { MyImpostor })*
        }

        impl<MyType> MyMethods for MyType {}
    };
}

#[allow(dead_code, nonstandard_style, unused_macros, clippy::all)]
mod forms;

#[allow(dead_code, nonstandard_style, unused_macros, clippy::all)]
mod games;

use forms::*;

#[test]
fn maps() {
    assert_eq!(
        (my_skew(1), my_transpose(2), my_anti(1 << 56), my_sign(0x800), my_tabled(1)),
        (128, 256, 128, -2048, 1 << 56)
    );
    assert_eq!(
        (my_aliased(1), MyBoard(1).my_mirror().0, my_named(MyNamed { my_bits: 1 }).my_bits),
        (1 << 56, 128, 1 << 56)
    );
    assert_eq!((my_shogi_transpose(2), my_forced(0x0101)), (1 << 9, 3));
}

#[test]
fn batches_of_maps_write_only_their_slices() {
    let (mut lines, mut places, mut forced) = ([0; 40], [0; 40], [0; 40]);
    my_anti_all(&[1 << 7; 40], &mut lines);
    my_places(&[2; 40], &mut places);
    my_forced_all(&[0x0101; 40], &mut forced);
    assert_eq!((lines, places, forced), ([1; 40], [256; 40], [3; 40]));

    let (mut signed, mut typed, mut wide) = ([2; 41], [MyBoard(2); 41], [2; 41]);
    my_signed_all(&mut signed[..40]);
    my_typed_all(&mut typed[..40]);
    my_shogi_all(&mut wide[..40]);
    assert_eq!((&signed[39..], typed[39].0, typed[40].0, &wide[39..]), (&[256, 2][..], 256, 2, &[512, 2][..]));
}

#[test]
fn pieces() {
    assert_eq!(my_pieces::my_checks(0, &[0b1000, 0, 0], 0b1010), (my_pieces::my_board::ALL ^ 1, 0b10));
    assert_eq!(my_pieces::my_attacked(0b111, &[0b1000, 0], 0b1010), 0b110);
    assert_eq!((my_knight(0), my_chancellor(0, MyBoard(0x102)).0, my_cannon(0, 0b1010)), (0x2_0400, 0x2_0502, 0b1100));
    assert_eq!((my_line_table(0, 0x202), my_untabled(0, 0x102), my_rooks(1, 0x102)), (0x202, 0x102, 0x102));
    assert_eq!((MyColor::MyBlack.my_pawn(8), my_compound(0), my_unplaced(0)), (2, 0x302, 0x2_0400));
    assert_eq!(my_split(my_bitdiag::shogi_split::Square::new(0).unwrap()), 0x202);
    assert_eq!(my_holes(1, 0), 0b1_1111_0110);
}

#[test]
fn lists_and_pairs() {
    let (mut bytes, mut moves) = ([0; 2], [MyMove(0); 80]);
    assert_eq!((my_list(0b110, 1, &mut bytes), bytes), (2, [66, 131]));
    assert_eq!((my_moves(MyBoard(1 << 40), MyMove(2), &mut moves), moves[0].0), (1, 42));
    let (bishop, rook) = my_both(0, MyBoard(0x302));
    assert_eq!((bishop.0, rook.0), (0x200, 0x102));
}

#[test]
fn line_games() {
    assert_eq!((my_mobility(1, 2), my_flips(2, 1, 2), my_has_row(7), my_threats(3)), (4, 2, true, 4));
}

#[test]
fn batches_of_rules() {
    let sides: Vec<_> = (0..40).map(|_| MyColor::MyBlack).collect();
    let (mut attacks, mut kings, mut moves, mut rows) = ([MyBoard(0); 40], [1; 40], [0; 40], [false; 40]);
    my_lances(&sides, &[MyBoard(1 << 16); 40], &[MyBoard(1 << 8); 40], &mut attacks);
    my_kings(&mut kings);
    my_mobility_all(&[1; 40], &[2; 40], &mut moves);
    my_rows(&[7; 40], &mut rows);
    assert_eq!((attacks.map(|board| board.0), kings, moves, rows), ([1 << 8; 40], [0x302; 40], [4; 40], [true; 40]));
}

#[test]
fn floods_and_wide_boards() {
    use my_wide::*;
    let low = |bits: u64| MyWide::from(bits);
    assert_eq!((my_flood(1, 0b1011), my_group(low(1), low(0b1011).0)), (0b11, low(0b11)));
    assert_eq!((my_rook(0, MyWide::MAX), my_wide_board()), (low(0x1_0002), low(2) | MyWide::bit(100)));

    let (mut twos, mut boards, mut points) = ([false; 2], [low(1)], [0]);
    my_twos(&[MyStones(low(0b11)), MyStones(low(0b111))], &mut twos);
    my_flip_all(&mut boards);
    assert_eq!((twos, my_points(boards[0], 0, &mut points), points), ([true, false], 1, [224]));
}

#[test]
fn boards_and_indices() {
    assert_eq!(
        my_boards(),
        [[0x102, 0x7e, 0xff, 2], [0x202, 0x0e, 0x1ff, 0x200], [0x22, 0x02, 0x43, 0x20], [6, 0, 3, 2]]
    );
    assert_eq!(my_index(), [0o444, 0, 0, 0o4]);
}

#[test]
#[should_panic = "not on the board"]
fn a_square_is_still_checked() {
    let _ = my_knight(64);
}

#[test]
fn whole_games() {
    assert_eq!(games::my_counts(), [7; 4]);
}
