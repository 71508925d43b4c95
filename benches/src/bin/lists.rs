//! The generator of the `perft` example, listing all moves as `u16` in the positions of random games.

use bitdiag_benches::{BUILD, Contender, Floor, NATIVE, Random, race, ratio, row, table};
use bitdiag_kit::examples::perft::{board, moves, position, setup};
use bitdiag_kit::examples::{fen, tree};
use board::Color;
use moves::Origin;
use position::{Kind, Position};
use std::arch::x86_64::*;
use std::hint::black_box;

const POSITIONS: usize = 40_000;

/// The capacity of a list, enough for any position, and for what a vector writes past the end.
type List = [u16; 512];

/// A way to write `base + STEP * bit` for each bit. A move is its kind, its origin and its target, from the top down.
trait Lister {
    /// # Safety
    /// `out` holds 64 entries more than there are bits, and the CPU has the lister's instructions.
    unsafe fn list<const STEP: u16>(targets: u64, base: u16, out: &mut [u16]) -> usize;
}

struct Kernel;

#[bitdiag::kernel(list)]
fn from_one_square(targets: u64, base: u16, out: &mut [u16]) -> usize;
#[bitdiag::kernel(list(step = 65))]
fn from_behind(targets: u64, base: u16, out: &mut [u16]) -> usize;

impl Lister for Kernel {
    #[inline(always)]
    unsafe fn list<const STEP: u16>(targets: u64, base: u16, out: &mut [u16]) -> usize {
        if STEP == 1 { from_one_square(targets, base, out) } else { from_behind(targets, base, out) }
    }
}

/// Like the other baselines, it has no bounds check.
struct Loop;

impl Lister for Loop {
    #[inline(always)]
    unsafe fn list<const STEP: u16>(mut targets: u64, base: u16, out: &mut [u16]) -> usize {
        let mut count = 0;
        while targets != 0 {
            // SAFETY: the list has an entry for each bit.
            *unsafe { out.get_unchecked_mut(count) } = base.wrapping_add(STEP * targets.trailing_zeros() as u16);
            count += 1;
            targets &= targets - 1;
        }
        count
    }
}

struct ByteTable;

#[repr(align(16))]
struct Rows([[u16; 8]; 256]);

const fn rows(step: u16) -> Rows {
    let mut rows = [[0; 8]; 256];
    let mut at = 0;
    while at < 256 * 8 {
        let (byte, bit) = (at / 8, at % 8);
        if byte >> bit & 1 == 1 {
            rows[byte][(byte & ((1 << bit) - 1)).count_ones() as usize] = step * bit as u16;
        }
        at += 1;
    }
    Rows(rows)
}

static ROWS: [Rows; 2] = [rows(1), rows(65)];

impl Lister for ByteTable {
    #[inline(always)]
    unsafe fn list<const STEP: u16>(targets: u64, base: u16, out: &mut [u16]) -> usize {
        let rows = &ROWS[usize::from(STEP != 1)].0;
        let mut count = 0;
        // SAFETY: a row is aligned, and a store ends at most eight entries past the last.
        unsafe {
            let mut bases = _mm_set1_epi16(base as i16);
            for byte in targets.to_le_bytes() {
                let row = _mm_load_si128(rows[usize::from(byte)].as_ptr().cast());
                _mm_storeu_si128(out.as_mut_ptr().add(count).cast(), _mm_add_epi16(bases, row));
                bases = _mm_add_epi16(bases, _mm_set1_epi16(8 * STEP as i16));
                count += byte.count_ones() as usize;
            }
        }
        count
    }
}

struct Compress;

impl Lister for Compress {
    #[inline(always)]
    unsafe fn list<const STEP: u16>(targets: u64, base: u16, out: &mut [u16]) -> usize {
        let offsets: [u16; 64] = std::array::from_fn(|bit| STEP * bit as u16);
        let mut count = 0;
        for (half, offsets) in [targets as u32, (targets >> 32) as u32].into_iter().zip(offsets.chunks(32)) {
            // SAFETY: the caller vouches for VBMI2, and a store ends at most 32 entries past the last.
            unsafe {
                let all = _mm512_add_epi16(_mm512_set1_epi16(base as i16), _mm512_loadu_si512(offsets.as_ptr().cast()));
                _mm512_storeu_si512(out.as_mut_ptr().add(count).cast(), _mm512_maskz_compress_epi16(half, all));
            }
            count += half.count_ones() as usize;
        }
        count
    }
}

#[inline(always)]
fn moves_of<L: Lister>(position: &Position, us: Color, list: &mut List) -> usize {
    let mut length = 0;
    position.legal_moves(
        us,
        #[inline(always)]
        |moves| {
            let kind = match moves.kind {
                Kind::Plain => 0,
                Kind::DoublePush => 1,
                Kind::EnPassant => 2,
                Kind::Castling => 3,
                Kind::Promotion(letter) => 4 + u16::from(letter) % 5,
            } << 12;
            // SAFETY: a game has no position with over 218 moves, and `main` runs only the listers that the build has.
            length += unsafe {
                let out = list.get_unchecked_mut(length..);
                match moves.origin {
                    Origin::Square(from) => L::list::<1>(moves.targets.0, kind | (from as u16) << 6, out),
                    Origin::Behind(bits) => L::list::<65>(moves.targets.0, kind.wrapping_sub((bits << 6) as u16), out),
                }
            };
        },
    );
    length
}

#[inline(never)]
fn all_moves<'a, L: Lister>(&(ref position, us): &(Position, Color), list: &'a mut List) -> &'a [u16] {
    let length = match us {
        Color::White => moves_of::<L>(position, Color::White, list),
        Color::Black => moves_of::<L>(position, Color::Black, list),
    };
    &list[..length]
}

fn contender<L: Lister>(positions: &[(Position, Color)]) -> Contender<'_> {
    let (mut list, mut expected) = ([0; 512], [0; 512]);
    for position in positions {
        assert_eq!(all_moves::<L>(position, &mut list), all_moves::<Loop>(position, &mut expected), "the lists differ");
    }
    Box::new(move || positions.iter().for_each(|position| _ = black_box(all_moves::<L>(position, &mut list))))
}

/// Those of seeded random games of up to 100 plies, in the order of play.
fn positions() -> Vec<(Position, Color)> {
    let mut random = Random::default();
    let mut positions = Vec::new();
    while positions.len() < POSITIONS {
        let (setup::Chess { mut position, to_move: mut us, .. }, _) = tree::Game::read(fen::START).unwrap();
        for _ in 0..100 {
            positions.push((position, us));
            let mut legal = Vec::new();
            position.legal_moves(us, |moves| legal.extend(moves.each()));
            let Some(pick) = (random.word::<u32>() as usize).checked_rem(legal.len()) else { break };
            position = position.after(us, legal[pick]);
            us = !us;
        }
    }
    positions.truncate(POSITIONS);
    positions
}

fn main() {
    let positions = positions();
    let mut contenders = vec![contender::<Kernel>(&positions), contender::<Loop>(&positions)];
    contenders.push(contender::<ByteTable>(&positions));
    if cfg!(target_feature = "avx512vbmi2") {
        contenders.push(contender::<Compress>(&positions));
    }
    let races: Vec<_> = (0..5).map(|_| race(POSITIONS, &mut contenders)).collect();
    let best =
        |contender: usize| races.iter().filter_map(|times| times.get(contender).copied()).fold(f64::NAN, f64::min);
    let [own, by_loop, by_table, by_compress] = [0, 1, 2, 3].map(best);

    table(&["One position", "`list`", "A loop", "A byte table by hand", "VBMI2 by hand", "Speed-up over the loop"]);
    row("All moves", &[own, by_loop, by_table, by_compress], &[ratio(by_loop, own)]);
    let floor = Floor::SpeedUp(if NATIVE { 1.3 } else { 1.05 });
    floor.record(&format!("Listing all moves against a loop{BUILD}"), "", own, by_loop);
    for (case, time) in [("a byte table", by_table), ("VBMI2", by_compress)] {
        if !time.is_nan() {
            Floor::SpeedUp(0.95).record(&format!("Listing all moves against vectors by hand{BUILD}"), case, own, time);
        }
    }
}
