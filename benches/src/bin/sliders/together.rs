//! A bishop's and a rook's attacks at once without large tables, beside hyperbola quintessence written by hand.

use super::{Query, latency, throughput};
use bitdiag::chess::{self, Square};
use bitdiag::kernel;
use bitdiag_benches::{BUILD, Contender, Floor, Word, race, row, table};
use std::arch::x86_64::*;
use std::hint::black_box;

#[kernel(bishop_and_rook_attacks, tables = small)]
fn tuned(square: Square, occupied: u64) -> (u64, u64);
#[kernel(bishop_and_rook_attacks, method = line_table)]
fn by_line_tables(square: Square, occupied: u64) -> (u64, u64);

/// All that one square needs, in one cache line.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Entry {
    /// The file, a diagonal, nothing, and the other diagonal.
    lines: [u64; 4],
    piece: u64,
    swapped: u64,
    rank: &'static [u8; 64],
    shift: u64,
}

static RANKS: [[u8; 64]; 8] = {
    let mut ranks = [[0; 64]; 8];
    let mut at = 0;
    while at < 8 * 64 {
        let square = Square::new((at / 64) as u8).unwrap();
        ranks[at / 64][at % 64] = chess::portable::rook_attacks(square, at as u64 % 64 * 2) as u8;
        at += 1;
    }
    ranks
};

static ENTRIES: [Entry; 64] = {
    let mut entries = [Entry { lines: [0; 4], piece: 0, swapped: 0, rank: &RANKS[0], shift: 0 }; 64];
    let mut bit = 0;
    while let Some(square) = Square::new(bit) {
        let piece = square.mask();
        entries[bit as usize] = Entry {
            lines: [
                chess::file_mask(square) ^ piece,
                chess::diagonal_mask(square) ^ piece,
                0,
                chess::anti_diagonal_mask(square) ^ piece,
            ],
            piece,
            swapped: piece.swap_bytes(),
            rank: &RANKS[square.file() as usize],
            shift: 8 * square.rank() as u64,
        };
        bit += 1;
    }
    entries
};

#[inline(always)]
fn by_hand(square: Square, occupied: u64) -> (u64, u64) {
    let entry = &ENTRIES[square as usize];
    let rank = u64::from(entry.rank[(occupied >> (entry.shift + 1) & 63) as usize]) << entry.shift;
    // SAFETY: the build has AVX2, and the lines are aligned.
    unsafe {
        let order = _mm256_set_epi64x(
            0x0809_0a0b_0c0d_0e0f,
            0x0001_0203_0405_0607,
            0x0809_0a0b_0c0d_0e0f,
            0x0001_0203_0405_0607,
        );
        let lines = _mm256_load_si256(entry.lines.as_ptr().cast());
        let blockers = _mm256_and_si256(lines, _mm256_set1_epi64x(occupied as i64));
        let up = _mm256_sub_epi64(blockers, _mm256_set1_epi64x(entry.piece as i64));
        let down = _mm256_sub_epi64(_mm256_shuffle_epi8(blockers, order), _mm256_set1_epi64x(entry.swapped as i64));
        let seen = _mm256_and_si256(_mm256_xor_si256(up, _mm256_shuffle_epi8(down, order)), lines);
        let pair = _mm_or_si128(_mm256_castsi256_si128(seen), _mm256_extracti128_si256::<1>(seen));
        (_mm_extract_epi64::<1>(pair) as u64, _mm_cvtsi128_si64(pair) as u64 | rank)
    }
}

fn contenders<'a, B: Copy>(
    queries: &'a [Query<Square, B, u64>],
    both: impl Fn(Square, u64) -> (u64, u64) + Copy + 'a,
) -> [Contender<'a>; 2] {
    let apart = |square, occupied| (chess::bishop_attacks(square, occupied), chess::rook_attacks(square, occupied));
    assert!(queries.iter().all(|&(square, _, occupied)| both(square, occupied) == apart(square, occupied)));
    let joined = move |(square, _, occupied): Query<Square, B, u64>, wait: u64| {
        let (bishop, rook) = both(square, occupied ^ wait);
        bishop.hidden() ^ rook.hidden()
    };
    [
        Box::new(move || _ = black_box(throughput(black_box(queries), joined))),
        Box::new(move || _ = black_box(latency(black_box(queries), joined))),
    ]
}

pub fn race_on<B: Copy>(queries: &[Query<Square, B, u64>]) {
    let all = [
        contenders(queries, tuned),
        contenders(queries, by_hand),
        contenders(queries, by_line_tables),
        contenders(queries, chess::bishop_and_rook_attacks),
    ];
    let times = race(queries.len(), &mut all.into_iter().flatten().collect::<Vec<_>>());
    table(&["Bishop and rook", "`tables = small`", "Hyperbola by hand", "`method = line_table`", "`tables = large`"]);
    for (first, name) in ["Throughput", "Latency"].into_iter().enumerate() {
        row(name, &times.iter().copied().skip(first).step_by(2).collect::<Vec<_>>(), &[]);
    }
    let work = format!("Bishop and rook together against hyperbola by hand{BUILD}");
    Floor::SpeedUp(0.95).record(&work, "", times[0], times[2]);
}
