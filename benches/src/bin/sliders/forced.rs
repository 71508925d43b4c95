//! Each slider's default and its `prefer = latency`, beside every method that keeps to the same budget.

use super::{Query, latency, throughput};
use bitdiag::{chess, kernel, shogi};
use bitdiag_benches::{Contender, FAST_PEXT, Word, against_forced, race};
use std::hint::black_box;

fn contenders<'a, A: Copy, B: Copy, T: Word>(
    queries: &'a [Query<A, B, T>],
    attacks: impl Fn(A, T) -> T + Copy + 'a,
) -> [Contender<'a>; 2] {
    let waiting = move |(square, _, occupied): Query<A, B, T>, wait: T| attacks(square, (occupied ^ wait).hidden());
    [
        Box::new(move || _ = black_box(throughput(black_box(queries), waiting))),
        Box::new(move || _ = black_box(latency(black_box(queries), waiting))),
    ]
}

/// Whether the build has a target's instructions.
const fn has(target: &str) -> bool {
    match target.as_bytes() {
        b"bmi2" => FAST_PEXT,
        b"avx2" => cfg!(target_feature = "avx2"),
        b"avx512" => cfg!(target_feature = "avx512vbmi2"),
        _ => true,
    }
}

/// A function that races one slider under each budget, given the methods that can do it there.
macro_rules! slider {
    ($name:ident, $moves:literal, $board:ident, $($tables:ident: $($target:ident $method:ident),*;)*) => {
        pub fn $name<B: Copy>(queries: &[Query<$board::Square, B, $board::Bits>]) {$(
            let (mut names, mut all) = (Vec::new(), Vec::new());
            $(if const { has(stringify!($target)) } {
                names.push(stringify!($method));
                all.extend(slider!(@ queries, $moves, $board, tables = $tables, target = $target, method = $method));
            })*
            all.extend(slider!(@ queries, $moves, $board, tables = $tables));
            all.extend(slider!(@ queries, $moves, $board, tables = $tables, prefer = latency));
            let kernel = format!("`{}` on `{}`, {} tables", $moves, stringify!($board), stringify!($tables));
            against_forced(&kernel, "A slider", &names, &race(queries.len(), &mut all));
        )*}
    };
    (@ $queries:ident, $moves:literal, $board:ident, $($options:tt)*) => {{
        #[kernel(attacks($moves), layout = $board, $($options)*)]
        fn attacks(square: $board::Square, occupied: $board::Bits) -> $board::Bits;
        // SAFETY: the build has the kernel's features.
        #[allow(unused_unsafe)]
        contenders($queries, |square, occupied| unsafe { attacks(square, occupied) })
    }};
}

slider!(chess_bishop, "B", chess,
    large: bmi2 pext_table, bmi2 packed_table, portable magic_table, portable line_table, avx2 hyperbola;
    small: bmi2 pext_table, bmi2 packed_table, portable magic_table, portable line_table, portable obstruction,
        avx2 hyperbola, avx512 hyperbola, avx512 obstruction_lanes, avx2 fill_lanes;
);
slider!(chess_rook, "R", chess,
    large: bmi2 pext_table, bmi2 packed_table, portable magic_table, portable line_table, avx2 hyperbola;
    small: bmi2 packed_table, portable line_table, portable obstruction, avx2 hyperbola, avx512 hyperbola,
        avx512 obstruction_lanes, avx2 fill_lanes;
);
slider!(chess_queen, "Q", chess,
    large: bmi2 pext_table, bmi2 packed_table, portable magic_table, portable line_table, avx2 hyperbola;
    small: bmi2 packed_table, portable line_table, portable obstruction, avx2 hyperbola, avx512 hyperbola,
        avx512 obstruction_lanes, avx2 fill_lanes;
);
slider!(shogi_bishop, "B", shogi,
    large: bmi2 pext_table, portable magic_table, portable line_table, portable obstruction;
    small: portable line_table, portable obstruction;
);
slider!(shogi_rook, "R", shogi,
    large: bmi2 pext_table, portable magic_table, portable line_table, portable obstruction;
    small: portable line_table, portable obstruction;
);
