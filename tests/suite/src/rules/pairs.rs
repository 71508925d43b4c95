//! `bishop_and_rook_attacks`, of which each result is judged as that piece's.

use super::judge;
use crate::harness::{Cases, supported};
use bitdiag::kernel;

fn judge_both(layout: &str, both: impl Fn(u8, u128) -> [u128; 2]) {
    for (result, piece) in ["B", "R"].into_iter().enumerate() {
        judge::each::<u128>(&format!("attacks({piece:?}), layout = {layout}"), |call| {
            both(call.square as u8, call.occupied)[result]
        });
    }
}

/// On a back end that `$there` compiles.
macro_rules! pair {
    ($cases:ident, $back_end:literal if $there:meta, $bits:ty, [$($layout:tt)*] $($options:tt)*) => {{
        let name = stringify!(bishop_and_rook_attacks, $($layout)* $($options)*);
        #[cfg(not($there))]
        $cases.add_on($back_end, name, None);
        #[cfg($there)]
        {
            #[kernel(bishop_and_rook_attacks, layout = $($layout)* $($options)*)]
            fn both(square: u8, occupied: $bits) -> ($bits, $bits);
            #[allow(unused_unsafe, clippy::unnecessary_cast)]
            let wide = |square, occupied| {
                // SAFETY: the case runs only where the CPU has the back end.
                let (bishop, rook) = unsafe { both(square, occupied as $bits) };
                [bishop as u128, rook as u128]
            };
            let run = move || judge_both(stringify!($($layout)*), wide);
            $cases.add_on($back_end, name, supported($back_end).then(|| Box::new(run) as _));
        }
    }};
}

pub fn cases(cases: &mut Cases) {
    pair!(cases, "portable" if not(any()), u64, [chess]);
    pair!(cases, "portable" if not(any()), u64, [chess], tables = small);
    pair!(cases, "portable" if not(any()), u64, [chess], method = line_table);
    pair!(cases, "portable" if not(any()), u128, [xiangqi], tables = none);
    pair!(cases, "portable" if not(any()), u16, [numbering([[7, _, 5], [2, 8, 3], [0, 4, 1]])]);
    pair!(cases, "avx2" if target_arch = "x86_64", u64, [chess], method = hyperbola);
    pair!(cases, "avx2" if target_arch = "x86_64", u64, [grid(files = 5, ranks = 8, file_step = 8, rank_step = 1)], method = hyperbola);
    pair!(cases, "avx512" if target_arch = "x86_64", u64, [chess], method = hyperbola, target = avx512);
    pair!(cases, "neon" if target_arch = "aarch64", u64, [chess], method = hyperbola, target = neon);
    pair!(cases, "neon" if target_arch = "aarch64", u32, [grid(files = 5, ranks = 5)], method = hyperbola, target = neon);

    cases.add("bishop_and_rook_attacks on a user's own type", || {
        #[derive(Debug, PartialEq)]
        struct Bitboard(u64);
        #[kernel(bishop_and_rook_attacks, newtype = Bitboard, tables = small)]
        const fn both(square: u8, occupied: Bitboard) -> (Bitboard, Bitboard);
        assert_eq!(both(0, Bitboard(0x302)), (Bitboard(0x200), Bitboard(0x102)));
    });
}
