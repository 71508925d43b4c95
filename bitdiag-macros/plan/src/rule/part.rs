//! A *part*: the rays that one method has to follow, such as a rook's four, or all the leaps that nothing can block.

use crate::map::MapPlanner;
use bitdiag_core::ir::{Pool, Program};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{BitMap, Input, Landing, Leap, Reach, Regular, Rule, Stride, convert, landed, leap, path};
use bitdiag_core::square_set::{SquareSet, union};
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

/// The layout that methods work in: the rule's own, or a regular one that boards are converted to.
pub struct WorkingLayout {
    pub layout: Layout,
    /// The programs that lead to it and back, unless it is the rule's own.
    pub conversions: Option<[Program; 2]>,
    strides: RefCell<Vec<(Leap, Option<Stride>)>>,
    leaps: RefCell<Vec<(Leap, Arc<Program>)>>,
    pools: RefCell<Vec<(Arc<Pool>, Vec<Reach>)>>,
}

impl WorkingLayout {
    pub fn new(layout: Layout, conversions: Option<[Program; 2]>) -> Self {
        Self { layout, conversions, strides: RefCell::default(), leaps: RefCell::default(), pools: RefCell::default() }
    }

    pub fn converted(layout: &Layout, regular: Regular, word: u32) -> Self {
        let program = |from, to| MapPlanner::quick(&BitMap::new(word, word, convert(from, to))).program;
        let conversions = [program(layout, &regular.layout), program(&regular.layout, layout)];
        Self::new(regular.layout, Some(conversions))
    }

    pub fn stride(&self, leap: Leap) -> Option<Stride> {
        let mut strides = self.strides.borrow_mut();
        if let Some(&(_, known)) = strides.iter().find(|(known, _)| *known == leap) {
            return known;
        }
        strides.push((leap, Stride::new(&self.layout, leap)));
        strides[strides.len() - 1].1
    }

    /// A leap as a bit map, for a layout in which it has no one stride.
    pub fn uneven_leap(&self, by: Leap, word: u32) -> Arc<Program> {
        let mut leaps = self.leaps.borrow_mut();
        let at = leaps.iter().position(|(known, _)| *known == by).unwrap_or_else(|| {
            leaps.push((by, MapPlanner::quick(&BitMap::new(word, word, leap(&self.layout, by))).program.into()));
            leaps.len() - 1
        });
        Arc::clone(&leaps[at].1)
    }

    /// The pool that an earlier part has made with this name and for these `rays`, or else this one.
    pub fn share(&self, pool: Arc<Pool>, rays: &[Reach]) -> Arc<Pool> {
        let mut pools = self.pools.borrow_mut();
        let earlier = pools.iter().find(|(earlier, its_rays)| earlier.name == pool.name && its_rays == rays);
        earlier.map(|(earlier, _)| Arc::clone(earlier)).unwrap_or_else(|| {
            pools.push((Arc::clone(&pool), rays.to_vec()));
            pool
        })
    }
}

/// Some of a rule's rays.
pub struct Part<'a> {
    pub rule: &'a Rule,
    pub working: &'a WorkingLayout,
    pub reaches: &'a [Reach],
    /// No tables of more bytes than this can win.
    pub max_bytes: usize,
    /// About how many leaps the whole rule takes, if it takes them one by one.
    pub all_leaps: usize,
    origins: OnceCell<Arc<[Origin]>>,
}

/// One row of a table: a piece of one side on one square.
pub struct Origin {
    /// In the working layout. A bit that is no square has `None`, and no paths.
    pub bit: Option<u32>,
    /// One for each of the part's rays. Those of the other side are empty. For a threat, they lead
    /// from the square to the pieces that aim at it.
    pub paths: Vec<Vec<Landing>>,
}

impl Origin {
    /// Everything on these paths.
    pub fn squares(&self, rays: impl IntoIterator<Item = usize>) -> SquareSet {
        union(&rays.into_iter().map(|ray| landed(&self.paths[ray])).list())
    }

    pub fn all_squares(&self) -> SquareSet {
        self.squares(0..self.paths.len())
    }
}

impl<'a> Part<'a> {
    /// `rule` is the part itself, and `whole` the rule that it was cut from.
    pub fn new(rule: &'a Rule, whole: &Rule, working: &'a WorkingLayout, max_bytes: usize) -> Self {
        // A threat follows each ray up to its third blocker, in a pass for each.
        let passes = if whole.kind.is_threat() { 3 } else { 1 };
        let all_leaps = whole.reaches.iter().map(|reach| passes * reach.ray.range as usize).sum();
        Self { rule, working, reaches: &rule.reaches, max_bytes, all_leaps, origins: OnceCell::new() }
    }

    /// Whether there is a square to look up, and memory to look it up in.
    pub fn may_use_tables(&self) -> bool {
        self.rule.has(Input::Square) && self.max_bytes > 0
    }

    pub fn is_blockable(&self) -> bool {
        self.rule.has(Input::Occupied)
    }

    pub fn is_one_family(&self) -> bool {
        self.reaches.iter().all(|reach| reach.family() == self.reaches[0].family())
    }

    /// The rows of a table for each bit.
    pub fn sides(&self) -> u32 {
        1 + u32::from(self.reaches.iter().any(|reach| reach.side.is_some()))
    }

    /// The numbers of the rays, with each beside its opposite.
    pub fn lines(&self) -> Vec<Vec<usize>> {
        grouped(0..self.reaches.len(), |&ray| (self.reaches[ray].line(), self.reaches[ray].ray.gait))
    }

    /// By the rule's own bits, and within each by side.
    pub fn origins(&self) -> &Arc<[Origin]> {
        let (layout, working_layout) = (&self.rule.layout, &self.working.layout);
        let origin = |row: u32| {
            let square = layout.coordinates(row / self.sides());
            let bit = square.and_then(|(file, rank)| working_layout.bit(file, rank));
            let path = |reach: &Reach| {
                let reach = &if self.rule.kind.is_threat() { reach.reversed() } else { *reach };
                bit.filter(|_| reach.serves(row % self.sides()))
                    .map_or_else(Vec::new, |bit| path(working_layout, bit, reach))
            };
            Origin { bit, paths: self.reaches.iter().map(path).list() }
        };
        self.origins.get_or_init(|| (0..layout.span() * self.sides()).map(origin).collect())
    }
}

/// The items with equal keys together, in the order in which each key first comes.
pub fn grouped<T, K: PartialEq>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|group| key(&group[0]) == key(&item)) {
            Some(group) => group.push(item),
            None => groups.push(vec![item]),
        }
    }
    groups
}
