//! What PEXT tables and multiplied tables share: which blockers one lookup reads, how they get into
//! one 64-bit word, and the attacks for every subset of them.

use super::{Draft, Origin, Part, numbered};
use crate::bits::{positions, span};
use crate::describe::Input;
use crate::ir::{Type, Value};
use crate::list::{IntoList, sort_by_key};
use crate::parse::Gait;
use std::rc::Rc;

/// The rays that one lookup decides.
#[derive(Clone)]
pub struct Lookup {
    origins: Rc<[Origin]>,
    rays: Vec<usize>,
    gait: Gait,
    window: Window,
    /// For each origin, the squares on which a piece makes a difference.
    pub blockers: Vec<u128>,
    /// Its place among the part's lookups, and their number.
    order: (usize, usize),
}

#[derive(Clone, Copy)]
enum Window {
    /// The 64 bits from this one up hold all blockers.
    From(u32),
    /// The upper half, rotated up by this much, fills the gaps of the lower.
    Folded(u32),
}

/// No array of more entries than this fits any budget.
const MOST_BITS: u32 = 16;

impl Lookup {
    /// The ways to cover a part: by one lookup, and by one for each line.
    pub fn covers(part: &Part, entry_bits: u32) -> Vec<Vec<Self>> {
        if !part.may_use_tables() || !part.is_blockable() || !part.is_one_family() {
            return Vec::new();
        }
        let mut groupings = vec![vec![(0..part.reaches.len()).list()], part.lines()];
        groupings.dedup();
        let cover = |groups: Vec<Vec<usize>>| {
            let count = groups.len();
            let lookups = groups.into_iter().enumerate().map(|(index, rays)| Self::new(part, rays, (index, count)));
            let lookups = lookups.list_all()?;
            (lookups.iter().map(Self::entries).sum::<usize>() * entry_bits as usize / 8 <= part.room).then_some(lookups)
        };
        groupings.into_iter().filter_map(cover).list()
    }

    fn new(part: &Part, rays: Vec<usize>, order: (usize, usize)) -> Option<Self> {
        let blockers = |origin: &Origin| {
            let paths = || rays.iter().map(|&ray| &origin.paths[ray]);
            let inner = paths().flat_map(|path| path.iter().rev().skip(1)).map(|landing| landing.square);
            inner.chain(paths().flatten().map(|landing| landing.via)).fold(0, |all, square| all | square)
        };
        let blockers: Vec<u128> = part.origins().iter().map(blockers).list();
        let all = blockers.iter().fold(0, |all, mask| all | mask);
        let holds = |&from: &u32| from < 128 && all >> from << from == all && span(all >> from) <= 64;
        let fits = |&by: &u32| blockers.iter().all(|&mask| mask as u64 & ((mask >> 64) as u64).rotate_left(by) == 0);
        let window = [0, 64, all.trailing_zeros()].into_iter().find(holds).map(Window::From);
        let window = window.or_else(|| (0..64).find(fits).map(Window::Folded))?;
        let is_short = blockers.iter().all(|mask| mask.count_ones() <= MOST_BITS);
        is_short.then(|| Self {
            origins: Rc::clone(part.origins()),
            rays,
            gait: part.reaches[0].ray.gait,
            window,
            blockers,
            order,
        })
    }

    /// The subsets of the blockers, over all origins.
    pub fn entries(&self) -> usize {
        self.blockers.iter().map(|mask| 1 << mask.count_ones()).sum()
    }

    /// The most blockers that an origin has.
    pub fn bits(&self) -> u32 {
        self.blockers.iter().map(|mask| mask.count_ones()).max().unwrap_or(0)
    }

    /// The name of one of its columns.
    pub fn column(&self, name: &str) -> String {
        numbered(name, self.order.0, self.order.1)
    }

    fn in_word(&self, squares: u128) -> u64 {
        match self.window {
            Window::From(from) => (squares >> from) as u64,
            Window::Folded(by) => squares as u64 | ((squares >> 64) as u64).rotate_left(by),
        }
    }

    /// Each origin's blockers in the word.
    pub fn masks(&self) -> Vec<u64> {
        self.blockers.iter().map(|&mask| self.in_word(mask)).list()
    }

    /// Each origin's attacks on an empty board, and all that a hopper can reach.
    pub fn squares(&self) -> Vec<u128> {
        self.origins.iter().map(|origin| origin.squares(self.rays.iter().copied())).list()
    }

    /// The word that has the blockers, and whether it has nothing else.
    pub fn word(&self, d: &mut Draft) -> Option<(Value, bool)> {
        let occupied = d.given(Input::Occupied)?;
        let window = |d: &mut Draft, from: u32| {
            let lowered = d.shift(occupied, -(from as i32));
            d.cast(lowered, Type::Int(64))
        };
        match self.window {
            Window::From(from) => Some((window(d, from), false)),
            Window::Folded(by) => {
                let mut half = |name: &str, from: u32| {
                    let mask = d.load(self.column(name), 64, self.blockers.iter().map(|mask| (mask >> from) as u64))?;
                    let half = window(d, from);
                    Some(d.and(half, mask))
                };
                let (low, high) = (half("low", 0)?, half("high", 64)?);
                let high = d.rotate(high, by as i32);
                Some((d.or(low, high), true))
            }
        }
    }

    /// An origin's attacks for each subset of its blockers, in the order that PEXT numbers them.
    ///
    /// It counts the blockers before each square, so that the check's walk is a second opinion.
    pub fn attacks(&self, origin: usize) -> Vec<u128> {
        let (blockers, mask) = (self.blockers[origin], self.in_word(self.blockers[origin]));
        let place = |square: u128| {
            if square & blockers == 0 { 0 } else { 1_usize << (mask & (self.in_word(square) - 1)).count_ones() }
        };
        let mut row = vec![0; 1 << blockers.count_ones()];
        for &ray in &self.rays {
            // Each landing, the places before it, and the last of those.
            let mut landings = Vec::new();
            let mut before = 0;
            let mut last = 0;
            for landing in &self.origins[origin].paths[ray] {
                before |= positions(landing.via).fold(last, |places, via| places | place(1 << via));
                landings.push((landing.square, before, last));
                last = place(landing.square);
            }
            let mut outcomes = vec![0; before + 1];
            for subset in subsets(before) {
                for &(square, before, last) in &landings {
                    let is_reached = match self.gait {
                        Gait::Ride | Gait::Lame => subset & before == 0,
                        Gait::Cannon => (subset & before).count_ones() == 1,
                        Gait::Grasshopper => last != 0 && subset & before == last,
                    };
                    outcomes[subset] |= if is_reached { square } else { 0 };
                }
            }
            // A plain loop, which unoptimized is several times faster than an iterator.
            let row = &mut row[..];
            let outcomes = &outcomes[..];
            let mut subset = 0;
            while subset < row.len() {
                row[subset] |= outcomes[subset & before];
                subset += 1;
            }
        }
        row
    }
}

fn subsets(mask: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(mask), move |&subset| (subset != 0).then(|| (subset - 1) & mask))
}

/// The bits of `x` at the set bits of `mask`, packed from bit 0 up.
pub fn packed(x: u128, mask: u128) -> u128 {
    positions(mask).zip(0..).fold(0, |packed, (from, to): (u32, u32)| packed | (x >> from & 1) << to)
}

/// Where each origin's entries start in a pool, and the pool's length.
///
/// Every array is `length` entries long, but uses only its first few, so they overlap. Large ones
/// are staggered by a cache line: at multiples of their size, like entries would evict each other.
pub fn arrange(used: &[usize], length: usize, entry_bits: u32) -> (Vec<usize>, usize) {
    let (mut order, line): (Vec<usize>, _) = ((0..used.len()).list(), 512 / entry_bits as usize);
    sort_by_key(&mut order, |&origin| used[origin]);
    let mut starts = vec![0; used.len()];
    let mut next = 0;
    let mut end = 0;
    for origin in order {
        starts[origin] = next;
        end = next + length;
        next += used[origin] + if used[origin] >= 32 * line { line } else { 0 };
    }
    (starts, end)
}
