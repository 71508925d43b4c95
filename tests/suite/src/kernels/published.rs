//! Tables as standards print them, signed types, and layouts with holes.

use super::judge;
use crate::harness::Cases;
use bitdiag::kernel;

pub fn cases(cases: &mut Cases) {
    cases.add("the tables of PRESENT, DES and RISC-V", standards);
    unforced!(cases, (u8 => u32, scatter([31, _, 0, 8..=10, 20..22])));
    unforced!(cases, (u8 => u16, scatter([1, 12, _, 5], one_based, msb_first = 12)));
    unforced!(cases, (u16 => u8, permute([12, 1, _, 1, 3..6], msb_first = 12, one_based,)));
    unforced!(cases, (u128 => u128, permute([64..128, 0..=63])));
    unforced!(cases, (u128 => u128, scatter([2..=128, 1], one_based)));
    unforced!(cases, (i8 => i128, deposit(diagonal = anti)));
    unforced!(cases, (i128 => i16, extract(file = 8), layout = shogi));
    unforced!(cases, (i32 => u32, permute([16..32, 0..16])));
    everywhere!(cases, (i64 => i64, symmetry(rotate_90)));

    macro_rules! with_holes {
        ($($layout:tt)*) => {
            unforced!(cases, (u32 => u32, symmetry(flip_diagonal), layout = $($layout)*));
            unforced!(cases, (u32 => u32, diag_shift(direction = left, diagonal = anti), layout = $($layout)*));
            unforced!(cases, (u32 => u8, extract(rank = 1), layout = $($layout)*));
            unforced!(cases, (u8 => u32, deposit(diagonal = main), layout = $($layout)*));
            unforced!(cases, (u32 => u32, convert(to = grid(files = 5, ranks = 5)), layout = $($layout)*));
            unforced!(cases, (u32 => u32, convert(to = $($layout)*), layout = grid(files = 5, ranks = 5)));
        };
    }
    with_holes!(numbering([[_, _, 16..=18], [_, 12..=15], [7..=11], [3..=6, _], [0..3, _, _]]));
    with_holes!(numbering([[10, _, 11, _, 12], [_, 8, _, 9, _], [5, _, 6, _, 7], [_, 3, _, 4, _], [0, _, 1, _, 2]]));
}

fn standards() {
    #[kernel(scatter([
        0, 16, 32, 48, 1, 17, 33, 49, 2, 18, 34, 50, 3, 19, 35, 51, 4, 20, 36, 52, 5, 21, 37, 53, 6, 22, 38, 54, 7,
        23, 39, 55, 8, 24, 40, 56, 9, 25, 41, 57, 10, 26, 42, 58, 11, 27, 43, 59, 12, 28, 44, 60, 13, 29, 45, 61, 14,
        30, 46, 62, 15, 31, 47, 63
    ]))]
    fn present(state: u64) -> u64;
    assert_eq!([2, 1 << 4, 1 << 62].map(present), [0x10000, 2, 1 << 47]);

    // The values are those of the first round of DES for the key 0x133457799bbcdff1.
    #[kernel(permute([
        16, 7, 20, 21, 29, 12, 28, 17, 1, 15, 23, 26, 5, 18, 31, 10, 2, 8, 24, 14, 32, 27, 3, 9, 19, 13, 30, 6, 22,
        11, 4, 25
    ], one_based, msb_first))]
    const fn des_p(half: u32) -> u32;
    #[kernel(scatter([
        16, 7, 20, 21, 29, 12, 28, 17, 1, 15, 23, 26, 5, 18, 31, 10, 2, 8, 24, 14, 32, 27, 3, 9, 19, 13, 30, 6, 22,
        11, 4, 25
    ], one_based, msb_first))]
    const fn inverse_p(half: u32) -> u32;
    #[kernel(permute([32, 1..=5, 4..=9, 8..=13, 12..=17, 16..=21, 20..=25, 24..=29, 28..=32, 1], one_based, msb_first))]
    fn des_e(half: u32) -> u64;
    #[kernel(permute([
        14, 17, 11, 24, 1, 5, 3, 28, 15, 6, 21, 10, 23, 19, 12, 4, 26, 8, 16, 7, 27, 20, 13, 2, 41, 52, 31, 37, 47,
        55, 30, 40, 51, 45, 33, 48, 44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32
    ], one_based, msb_first = 56))]
    fn des_pc2(halves: u64) -> u64;
    assert_eq!((des_p(0x5c82_b597), inverse_p(0x234a_a9bb)), (0x234a_a9bb, 0x5c82_b597));
    assert_eq!((des_e(0xf0aa_f0aa), des_pc2(0xe1_9955_faac_cf1e)), (0x7a15_557a_1555, 0x1b02_effc_7072));

    #[kernel(permute([20..=31, 31, 31, 31, 31]))]
    const fn immediate(instruction: u32) -> i16;
    assert_eq!([0xfff0_0093, 0x7ff0_0093, 0x8000_0093].map(immediate), [-1, 2047, -2048]);
}
