//! Hyperbola quintessence, with a line in each lane of a vector. Subtracting the piece from the blockers flips
//! every bit up to the nearest above it. The same in a mirror finds the nearest below.
//!
//! A byte swap is a mirror for a line that has one square to a byte. NEON reverses bits, which serves any line.

use super::fill_lanes::broadcast;
use super::obstruction::{Halves, halves};
use super::{Arrays, Draft, Machine, Origin, Part, Program, RuleMethod, Target, numbered};
use bitdiag_core::ir::{Builder, Op, Pool, ShiftKind, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Gait, Input, Kind};
use bitdiag_core::square_set::SquareSet;

pub static HYPERBOLA: RuleMethod = RuleMethod {
    serves: |kind| matches!(kind, Kind::Attacks | Kind::BishopAndRook),
    ..RuleMethod::on("hyperbola", Machine::new(Target::Avx2), &[Target::Avx512, Target::Neon], programs)
};

#[derive(Clone, Copy, PartialEq)]
enum Mirror {
    Bytes,
    Bits,
}

impl Mirror {
    fn lanes(self) -> usize {
        if self == Self::Bytes { 4 } else { 2 }
    }

    fn of(self, b: &mut Builder, x: Value) -> Value {
        let swapped = b.shuffle(x, &|to| Some(to ^ 7));
        if self == Self::Bytes { swapped } else { b.unary(Op::ReverseBits { lane: 8 }, swapped) }
    }

    /// Whether it reverses the order of these squares.
    fn reverses(self, squares: u64) -> bool {
        self == Self::Bits || squares.to_le_bytes().iter().all(|byte| byte.count_ones() <= 1)
    }
}

fn programs(part: &Part) -> Vec<Program> {
    let rides = part.reaches.iter().all(|reach| reach.ray.gait == Gait::Ride);
    let suits = part.may_use_tables() && part.is_blockable() && rides && part.working.layout.span() <= 64;
    let Some(lines) = suits.then(|| halves(part)).flatten() else { return Vec::new() };
    let program = |(mirror, pext)| {
        let program = Draft::with_results(part, "LINES", &|d| results(d, part, &lines, mirror, pext));
        program.filter(|program| pext == program.uses(|op| *op == Op::Pext))
    };
    [(Mirror::Bytes, false), (Mirror::Bytes, true), (Mirror::Bits, false)].into_iter().filter_map(program).list()
}

fn piece(origin: &Origin) -> u64 {
    origin.bit.map_or(0, |bit| 1 << bit)
}

/// With two results, the lanes take turns between them.
fn results(d: &mut Draft, part: &Part, lines: &[Halves], mirror: Mirror, pext: bool) -> Option<Vec<Value>> {
    let count = if part.rule.kind == Kind::BishopAndRook { 2 } else { 1 };
    let mut lanes: Vec<Option<Vec<SquareSet>>> = Vec::new();
    let mut terms = vec![Vec::new(); count];
    for line in lines {
        let is_straight = part.reaches[line.ray].family().0.0 == 0;
        let result = usize::from(is_straight) % count;
        let masks = line.whole();
        let squares =
            masks.iter().zip(part.origins().iter()).map(|(&mask, origin)| mask.word(0) | piece(origin)).list();
        if !squares.iter().all(|&squares| mirror.reverses(squares)) {
            terms[result].push(along_a_byte(d, part, &squares, pext)?);
            continue;
        }
        let lane = (result..).step_by(count).find(|&lane| lanes.get(lane).is_none_or(Option::is_none))?;
        lanes.resize(lanes.len().max(lane + 1), None);
        lanes[lane] = Some(masks);
    }
    let width = if lanes.len() > 2 { mirror.lanes() } else { 2 };
    lanes.resize(lanes.len().next_multiple_of(width), None);
    let mut vectors = Vec::new();
    for (index, bundle) in lanes.chunks(width).enumerate() {
        let masks =
            bundle.iter().map(|masks| masks.clone().unwrap_or_else(|| vec![SquareSet::EMPTY; part.origins().len()]));
        let masks = d.load_lanes(numbered("lines", index, lanes.len() / width), masks)?;
        vectors.push(along_lanes(d, part, masks, mirror, pext)?);
    }
    let seen = d.merge(&vectors)?;
    if let [all] = &mut terms[..] {
        all.push(d.union_of_lanes(seen));
    } else {
        let pair = d.union_of_halves(seen);
        let second = d.unary(Op::HighLane, pair);
        terms[0].push(d.cast(pair, Type::Int(64)));
        terms[1].push(d.cast(second, Type::Int(64)));
    }
    terms.iter().map(|terms| d.merge(terms)).list_all()
}

fn along_lanes(d: &mut Draft, part: &Part, masks: Value, mirror: Mirror, pext: bool) -> Option<Value> {
    let bits = d.bits(masks);
    let occupied = d.given(Input::Occupied)?;
    let occupied = broadcast(d, occupied, bits);
    let blockers = d.and(occupied, masks);
    d.name(blockers, "blockers");

    let upright = d.load("piece", 64, part.origins().iter().map(piece))?;
    let upright = broadcast(d, upright, bits);
    let upward = d.subtract(blockers, upright);

    // With PEXT the integer instructions are fewer, and a load is then cheaper than a shuffle.
    let mirrored = if pext {
        let swapped = d.load("swapped", 64, part.origins().iter().map(|origin| piece(origin).swap_bytes()))?;
        broadcast(d, swapped, bits)
    } else {
        mirror.of(d, upright)
    };
    let in_the_mirror = mirror.of(d, blockers);
    let in_the_mirror = d.subtract(in_the_mirror, mirrored);
    let downward = mirror.of(d, in_the_mirror);

    let flipped = d.xor(upward, downward);
    Some(d.and(flipped, masks))
}

/// A line that is a whole byte has a table, by the piece's place in it and its six inner squares.
fn along_a_byte(d: &mut Draft, part: &Part, squares: &[u64], pext: bool) -> Option<Value> {
    let bits = part.origins().iter().map(|origin| origin.bit.unwrap_or(0)).list();
    let starts = bits.iter().map(|bit| bit / 8 * 8).list();
    if squares.iter().zip(&starts).any(|(&squares, start)| squares != 0 && squares != 0xff << start) {
        return None;
    }
    let occupied = d.given(Input::Occupied)?;
    let occupied = d.cast(occupied, Type::Int(64));
    let reads =
        squares.iter().zip(&starts).map(|(squares, start)| SquareSet::from(u128::from(squares & 0x7e << start))).list();
    let index = if pext {
        let inner = d.load("inner", 64, reads.iter().map(SquareSet::low))?;
        d.binary(Op::Pext, occupied, inner)
    } else {
        let inner = d.load("inner", 8, starts.iter().map(|start| start + 1))?;
        let lowered = d.binary(Op::ShiftBy(ShiftKind::Down), occupied, inner);
        d.keep(lowered, 63)
    };

    let pool = Pool::new("BYTES", 8, 8 * 64, || (0..8 * 64).map(|at| seen_in_a_byte(at / 64, at % 64 * 2)).list());
    let pool = part.working.share(pool, &[]);
    let arrays = Arrays { pool, starts: bits.iter().map(|&bit| bit as usize % 8 * 64).list(), length: 64 };
    let byte = d.fetch("bytes", arrays, index, &reads)?;
    let byte = d.cast(byte, Type::Int(64));
    if pext {
        let line = d.load("line", 64, squares.to_vec())?;
        return Some(d.binary(Op::Pdep, byte, line));
    }
    let start = d.load("start", 8, starts)?;
    Some(d.binary(Op::ShiftBy(ShiftKind::Up), byte, start))
}

fn seen_in_a_byte(piece: u32, blockers: u32) -> u128 {
    let is_seen = |&square: &u32| {
        let mut between = square.min(piece) + 1..square.max(piece);
        square != piece && between.all(|bit| blockers >> bit & 1 == 0)
    };
    (0..8).filter(is_seen).map(|square| 1 << square).sum()
}
