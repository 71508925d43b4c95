//! `#[kernel]`: operations, layouts, methods, targets and signatures.

#[macro_use]
mod declare;
mod judge;
mod published;

use crate::harness::Cases;
use crate::model::{self, Operation};

pub fn cases(cases: &mut Cases) {
    cases.add("the model agrees with the vectors", || {
        let vectors: Vec<_> = model::vectors().filter(|(request, ..)| !request.starts_with("flip_index")).collect();
        assert_eq!(vectors.len(), 109);
        for (request, input, output) in vectors {
            assert_eq!(Operation::parse(&request).apply(input), output, "{request}");
        }
    });
    for add in [chess, other_layouts, any_map, other_types, random, published::cases] {
        add(cases);
    }
    #[cfg(feature = "whole")]
    include!("forced.in");
}

/// Every request of the vectors, in every signature and on every target.
fn chess(cases: &mut Cases) {
    macro_rules! boards {
        ($($name:ident $arguments:tt)*) => { $(everywhere!(cases, (u64 => u64, $name $arguments));)* };
    }
    macro_rules! lines {
        ($(($($line:tt)*))*) => {$(
            everywhere!(cases, (u64 => u8, extract($($line)*)));
            everywhere!(cases, (u64 => u8, extract($($line)*, reversed)));
            everywhere!(cases, (u8 => u64, deposit($($line)*)));
            everywhere!(cases, (u8 => u64, deposit($($line)*, reversed)));
        )*};
    }
    boards! {
        diag_shift(direction = left, diagonal = main) diag_shift(direction = left, diagonal = anti)
        diag_shift(direction = right, diagonal = main) diag_shift(direction = right, diagonal = anti)
        rotate_45(diagonal = main) rotate_45(diagonal = anti)
        symmetry(flip_ranks) symmetry(flip_files) symmetry(rotate_180) symmetry(flip_diagonal)
        symmetry(flip_anti_diagonal) symmetry(rotate_90) symmetry(rotate_270)
    }
    lines! {
        (diagonal = main) (diagonal = anti) (diagonal = main, offset = -3) (diagonal = anti, offset = 2)
        (file = 0) (file = 7) (rank = 5)
    }
    unforced!(cases, (u64 => u8, extract(diagonal = main, offset = 7)));
    unforced!(cases, (u8 => u64, deposit(diagonal = anti, offset = -7)));
}

fn other_layouts(cases: &mut Cases) {
    macro_rules! layout {
        ($bits:ident, $line:ident, $($layout:tt)*) => {
            unforced!(cases, ($bits => $bits, diag_shift(direction = left, diagonal = main), layout = $($layout)*));
            unforced!(cases, ($bits => $bits, diag_shift(direction = right, diagonal = main), layout = $($layout)*));
            unforced!(cases, ($bits => $bits, symmetry(flip_ranks), layout = $($layout)*));
            unforced!(cases, ($bits => $bits, symmetry(rotate_180), layout = $($layout)*));
            unforced!(cases, ($bits => $line, extract(diagonal = anti), layout = $($layout)*));
            unforced!(cases, ($line => $bits, deposit(rank = 0, reversed), layout = $($layout)*));
        };
    }
    layout!(u128, u16, shogi);
    layout!(u128, u16, shogi_split);
    layout!(u64, u8, grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
    layout!(u128, u16, grid(files = 16, ranks = 8));
    layout!(u32, u8, grid(files = 5, ranks = 5));
    layout!(u8, u8, grid(files = 1, ranks = 1));
    layout!(u32, u8, numbering([[9, 0, 31], [4, 17, 2]]));
    everywhere!(cases, (u128 => u128, symmetry(flip_diagonal), layout = shogi));
    unforced!(cases, (u128 => u128, symmetry(rotate_90), layout = shogi_split));
    unforced!(cases, (u128 => u128, rotate_45(diagonal = anti), layout = shogi));
    unforced!(cases, (u128 => u128, symmetry(flip_anti_diagonal), layout = grid(files = 11, ranks = 11)));
}

fn any_map(cases: &mut Cases) {
    unforced!(cases, (u128 => u128, convert(to = shogi_split), layout = shogi));
    unforced!(cases, (u128 => u128, convert(to = shogi), layout = shogi_split));
    unforced!(cases, (u128 => u128, convert(to = grid(files = 9, ranks = 9)), layout = shogi_split));
    unforced!(cases, (u64 => u128, convert(to = grid(files = 8, ranks = 8, rank_step = 12))));
    unforced!(cases, (u128 => u64, convert(to = chess), layout = grid(files = 8, ranks = 8, rank_step = 12)));
    unforced!(cases, (u64 => u32, extract(mask = 0x5ed3_4fe5_3a09_0033)));
    unforced!(cases, (u32 => u64, deposit(mask = 0x5ed3_4fe5_3a09_0033, reversed)));
    unforced!(cases, (u128 => u64, extract(mask = 0x8018_366c_f658_07a7_5ed3_40e5_3a09_6533)));
    unforced!(cases, (u8 => u16, deposit(mask = 0b1001_0110_0000_1101)));
    unforced!(cases, (u8 => u8, permute([0o7, 0x0, _, 0b11, 3u8, 0_1,])));
    unforced!(cases, (u16 => u32, permute([_, _])));
    everywhere!(cases, (u128 => u128, rotate_45(diagonal = main), layout = grid(files = 11, ranks = 11), tables = small));
    unforced!(cases, (u128 => u128, symmetry(rotate_90), layout = grid(files = 11, ranks = 11), tables = large));
    unforced!(cases, (u16 => u16, permute([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])));
}

/// Any type that is wide enough will do.
fn other_types(cases: &mut Cases) {
    macro_rules! lines {
        ($($line:ident)*) => {$(
            unforced!(cases, (u64 => $line, extract(diagonal = anti)));
            unforced!(cases, ($line => u64, deposit(file = 3)));
        )*};
    }
    lines!(u16 u32 u64 u128 usize);
    unforced!(cases, (u128 => u64, symmetry(flip_diagonal)));
    unforced!(cases, (u64 => u128, symmetry(flip_files)));
    unforced!(cases, (u128 => u8, extract(rank = 2)));
    unforced!(cases, (u8 => u128, deposit(diagonal = main)));
    cases.add("kernels work in constants and in impl blocks", || {
        struct Board;
        impl Board {
            #[bitdiag::kernel(symmetry(flip_ranks))]
            const fn flipped(board: u64) -> u64;
            #[bitdiag::kernel(extract(rank = 7))]
            fn top_ranks(output: &[u64], avx2: &mut [u8]);
        }
        const A8: u64 = Board::flipped(1);
        let mut ranks = [0; 40];
        Board::top_ranks(&[A8; 40], &mut ranks);
        assert_eq!((A8, ranks), (1 << 56, [1; 40]));
    });
}

fn random(cases: &mut Cases) {
    include!("random.in");
}
