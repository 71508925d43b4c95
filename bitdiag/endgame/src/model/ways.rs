//! For each two squares, what it takes for a piece to get from the one to the other.

use super::{Ray, squares};
use bitdiag_game::inside::Bits;
use bitdiag_rules::{Gait, Geometry, Squares};

/// The pieces that can be in a mover's way.
#[derive(Clone, Copy)]
pub struct Blockers<W> {
    /// The squares of the holes, and of all pieces but that in the lanes.
    pub occupied: W,
    /// Those of them that the mover could hop. A janggi cannon does not hop another.
    pub screens: W,
    /// Whether it could hop the piece in the lanes.
    pub is_lane_piece_a_screen: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Way {
    pub from: u8,
    pub to: u8,
    pub is_initial: bool,
    /// The squares that the move passes.
    pub between: Squares,
    /// For a hop, those of them of which exactly one must be occupied. All others must be empty.
    pub hurdles: Squares,
}

impl Way {
    /// The lanes in which the way is open.
    #[inline]
    fn open_lanes<W: Bits>(&self, blockers: Blockers<W>) -> W {
        let (between, hurdles) = (W::of(self.between), W::of(self.hurdles));
        let in_the_way = between & blockers.occupied;
        match (hurdles.any(), in_the_way.any()) {
            (false, is_blocked) => (!between).only_if(!is_blocked),
            (true, false) => hurdles.only_if(blockers.is_lane_piece_a_screen),
            (true, true) => {
                (!between).only_if(in_the_way.count() == 1 && in_the_way.intersects(hurdles & blockers.screens))
            }
        }
    }
}

pub struct Ways {
    /// In ascending order.
    pub all: Vec<Way>,
    /// For each origin and then each target, the index of its first way.
    starts: Vec<u32>,
    /// By the origin, the targets that it has a way to.
    targets: Vec<Squares>,
    /// By the target, the origins from which nothing can block the way, and those from which something can.
    origins: Vec<[Squares; 2]>,
}

impl Ways {
    pub fn new(rays: &[Ray], geometry: Geometry) -> Self {
        let count = usize::from(geometry.squares());
        let mut all = Vec::new();
        for from in 0..geometry.squares() {
            let first = all.len();
            rays.iter().for_each(|ray| add_ways(ray, from, &mut all));
            all[first..].sort_unstable();
        }
        all.dedup();

        let (mut starts, mut targets, mut origins) = (vec![0; count * count + 1], vec![0; count], vec![[0; 2]; count]);
        for way in &all {
            let (from, to) = (usize::from(way.from), usize::from(way.to));
            starts[from * count + to + 1] += 1;
            targets[from] |= 1 << to;
            origins[to][usize::from(way.between != 0)] |= 1 << from;
        }
        (1..starts.len()).for_each(|pair| starts[pair] += starts[pair - 1]);
        Self { all, starts, targets, origins }
    }

    #[inline]
    pub fn between(&self, from: u8, to: u8) -> &[Way] {
        let pair = usize::from(from) * self.targets.len() + usize::from(to);
        &self.all[self.starts[pair] as usize..self.starts[pair + 1] as usize]
    }

    /// The squares that the piece could reach from a square, if the others stood as it needs.
    #[inline]
    pub fn targets(&self, from: u8) -> Squares {
        self.targets[usize::from(from)]
    }

    /// The lanes in which the piece can get from one square to another.
    #[inline]
    pub fn open_lanes<W: Bits>(&self, from: u8, to: u8, blockers: Blockers<W>) -> W {
        if !W::of(self.targets(from)).has(to) {
            return W::NONE;
        }
        self.between(from, to).iter().fold(W::NONE, |lanes, way| lanes | way.open_lanes(blockers))
    }

    /// The lanes from which the piece can get to a square, if it is itself the piece in the lanes.
    #[inline]
    pub fn origins<W: Bits>(&self, to: u8, blockers: Blockers<W>) -> W {
        let [leaping, blockable] = self.origins[usize::from(to)];
        let is_open = |&from: &u8| self.open_lanes(from, to, blockers).has(from);
        squares(blockable).filter(is_open).fold(W::of(leaping), |origins, from| origins | W::at(from))
    }
}

fn add_ways(ray: &Ray, from: u8, ways: &mut Vec<Way>) {
    let (mut between, mut last) = (0, 0);
    for (to, may_land) in ray.walk(from) {
        let hurdles = match ray.gait {
            Gait::Direct => 0,
            Gait::Cannon => between,
            Gait::Grasshopper => last,
        };
        if may_land && (ray.gait == Gait::Direct || hurdles != 0) {
            ways.push(Way { from, to, is_initial: ray.is_initial, between, hurdles });
        }
        last = 1 << to;
        between |= last;
    }
}
