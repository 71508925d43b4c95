//! What PEXT tables and multiplied tables share: which blockers one lookup reads, how they get into
//! one 64-bit word, and the attacks for every subset of them.

use super::{Draft, Origin, Part, numbered};
use bitdiag_core::bits::positions;
use bitdiag_core::ir::{Builder, Type, Value};
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Gait, Input, with_between};
use bitdiag_core::square_set::{SquareSet, union};
use std::sync::Arc;

/// The rays that one lookup decides.
#[derive(Clone)]
pub struct Lookup {
    origins: Arc<[Origin]>,
    rays: Vec<usize>,
    gait: Gait,
    window: Window,
    /// For each origin, the squares on which a piece makes a difference.
    pub blockers: Vec<SquareSet>,
    /// Its place among the part's lookups, and their number.
    order: (usize, usize),
}

#[derive(Clone, Copy)]
enum Window {
    /// The 64 bits from this one up hold all blockers.
    From(u32),
    /// Each word, rotated up by this much more than the one before, fills the gaps of the others.
    Folded(u32),
}

impl Window {
    fn of(self, squares: &SquareSet) -> u64 {
        match self {
            Self::From(from) => squares.shifted(-(from as i32)).word(0),
            Self::Folded(by) => (0..8).fold(0, |folded, word| folded | squares.word(word).rotate_left(by * word)),
        }
    }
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
            let mut entries_left = part.max_bytes / (entry_bits as usize / 8);
            groups
                .into_iter()
                .enumerate()
                .map(|(index, rays)| Self::new(part, rays, (index, count), &mut entries_left))
                .list_all()
        };
        groupings.into_iter().filter_map(cover).list()
    }

    /// It takes its entries from the `entries_left`.
    fn new(part: &Part, rays: Vec<usize>, order: (usize, usize), entries_left: &mut usize) -> Option<Self> {
        let mut blockers = Vec::new();
        for origin in part.origins().iter() {
            let before_last = rays.iter().filter_map(|&ray| Some(with_between(&origin.paths[ray]).pop()?.1));
            let mask = union(&before_last.list());
            *entries_left =
                entries_left.checked_sub(1 << mask.count().min(MOST_BITS)).filter(|_| mask.count() <= MOST_BITS)?;
            blockers.push(mask);
        }
        let all = union(&blockers);
        let lowest = all.bits().next().unwrap_or(0);
        let holds = |&from: &u32| all.is_empty() || from <= lowest && all.span() <= from + 64;
        let fits = |&by: &u32| blockers.iter().all(|mask| Window::Folded(by).of(mask).count_ones() == mask.count());
        let window = [0, 64, lowest].into_iter().find(holds).map(Window::From);
        let window = window.or_else(|| (0..64).find(fits).map(Window::Folded))?;
        Some(Self {
            origins: Arc::clone(part.origins()),
            rays,
            gait: part.reaches[0].ray.gait,
            window,
            blockers,
            order,
        })
    }

    /// The most blockers that an origin has.
    pub fn bits(&self) -> u32 {
        self.blockers.iter().map(|mask| mask.count()).max().unwrap_or(0)
    }

    /// The name of one of its columns.
    pub fn column(&self, name: &str) -> String {
        numbered(name, self.order.0, self.order.1)
    }

    /// Each origin's blockers in the word.
    pub fn masks(&self) -> Vec<u64> {
        self.blockers.iter().map(|mask| self.window.of(mask)).list()
    }

    /// Each origin's attacks on an empty board, and all that a hopper can reach.
    pub fn squares(&self) -> Vec<SquareSet> {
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
                let mut words = Vec::new();
                for index in 0..union(&self.blockers).span().div_ceil(64) {
                    let masks = self.blockers.iter().map(|mask| mask.word(index));
                    let mask = d.load(self.column(&format!("word{index}_mask")), 64, masks)?;
                    let word = window(d, 64 * index);
                    let blockers = d.and(word, mask);
                    words.push(d.rotate(blockers, (by * index) as i32));
                }
                Some((d.tree(&words, Builder::or)?, true))
            }
        }
    }

    /// One part of an origin's attacks for each subset of its blockers, in the order that PEXT numbers them.
    ///
    /// It counts the blockers before each square, so that the check's walk is a second opinion.
    pub fn attacks(&self, origin: usize, part: usize) -> Vec<u128> {
        let blockers = self.blockers[origin];
        let mask = self.window.of(&blockers);
        let place = |bit: u32| {
            if blockers.has(bit) {
                1_usize << (mask & (self.window.of(&SquareSet::of(bit)) - 1)).count_ones()
            } else {
                0
            }
        };
        let mut row = vec![0; 1 << blockers.count()];
        for &ray in &self.rays {
            // Each landing, the places before it, and the last of those.
            let mut landings = Vec::new();
            let mut before = 0;
            let mut last = 0;
            for landing in &self.origins[origin].paths[ray] {
                before |= landing.via.bits().fold(last, |places, via| places | place(via));
                landings.push((if landing.part == part { landing.mask } else { 0 }, before, last));
                last = place(landing.bit);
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
