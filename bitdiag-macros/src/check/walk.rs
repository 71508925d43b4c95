//! What a rule means, by walking from square to square.

use super::threats::{self, Aim};
use crate::bits::positions;
use crate::describe::{Kind, Landing, Reach, Rule, path};
use crate::list::IntoList;
use crate::parse::Gait;
use bitdiag_tables::Layout;

/// The arguments of one call. A rule uses those that it has.
#[derive(Clone, Copy, Default)]
pub struct Case {
    pub side: u32,
    pub square: u32,
    pub boards: [u128; 2],
}

impl Case {
    /// For `moves`, the mover's share of the occupied squares, which are the second board.
    pub fn own(&self) -> u128 {
        let occupied = self.boards[1];
        occupied
            & (occupied ^ self.square as u128).wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).rotate_left(41)
    }
}

pub struct Walker {
    /// For a threat, what aims at each bit.
    pub aims: Vec<Vec<Aim>>,
    /// For each bit, the rays that start there.
    paths: Vec<Vec<(Reach, Vec<Landing>)>>,
}

impl Walker {
    pub fn new(layout: &Layout, reaches: &[Reach]) -> Self {
        let paths = |bit| reaches.iter().map(|reach| (*reach, path(layout, bit, reach))).list();
        Self { paths: (0..128).map(paths).list(), aims: Vec::new() }
    }

    pub fn of(rule: &Rule) -> Self {
        if rule.kind.is_threat() {
            return Self { paths: Vec::new(), aims: threats::aims(rule) };
        }
        Self::new(&rule.layout, &rule.reaches)
    }

    pub fn result(&self, rule: &Rule, case: &Case) -> u128 {
        let Case { side, square, boards: [first, second] } = *case;
        let moves = |square| {
            let own = case.own();
            self.landings(side, square, second, &[!own, !second, second ^ own])
        };
        match rule.kind {
            Kind::Attacks | Kind::BishopAndRook => self.attacks(side, square, second),
            Kind::Setwise => positions(first).fold(0, |all, square| all | self.attacks(side, square, second)),
            Kind::Moves => moves(square),
            Kind::MovesSetwise => positions(first).fold(0, |all, square| all | moves(square)),
            Kind::Attackers | Kind::Parries | Kind::Screens => threats::result(rule, &self.aims[square as usize], case),
            Kind::Mobility => {
                self.empty_squares(rule, first | second, &|square| self.flips(square, first, second) != 0)
            }
            Kind::Flips => self.flips(square, first, second),
            Kind::HasRow(length) => {
                positions(first & rule.layout.all()).any(|square| self.longest_row(square, first) >= length).into()
            }
            Kind::RowThreats(length) => {
                self.empty_squares(rule, first, &|square| self.longest_row(square, first) >= length)
            }
        }
    }

    fn empty_squares(&self, rule: &Rule, taken: u128, wanted: &dyn Fn(u32) -> bool) -> u128 {
        positions(rule.layout.all() & !taken).fold(0, |all, square| all | u128::from(wanted(square)) << square)
    }

    /// The rays from a square, each as the squares that it lands on.
    pub fn paths(&self, square: u32) -> impl Iterator<Item = &[Landing]> {
        self.paths[square as usize].iter().map(|(_, path)| &path[..])
    }

    fn flips(&self, square: u32, own: u128, other: u128) -> u128 {
        let mut flips = 0;
        for (_, path) in &self.paths[square as usize] {
            let (run, rest) = run(path, other);
            flips |= if matches!(rest, [stop, ..] if stop.square & own != 0) { run } else { 0 };
        }
        flips
    }

    /// With a stone on `square` too.
    fn longest_row(&self, square: u32, stones: u128) -> u32 {
        let rays = &self.paths[square as usize];
        let mut longest = 0;
        // The rays are sorted, so opposite ones are equally far from the two ends.
        for ray in 0..rays.len() / 2 {
            longest =
                longest.max((run(&rays[ray].1, stones).0 | run(&rays[rays.len() - 1 - ray].1, stones).0).count_ones());
        }
        longest + 1
    }

    pub fn attacks(&self, side: u32, square: u32, occupied: u128) -> u128 {
        self.landings(side, square, occupied, &[u128::MAX; 3])
    }

    /// `allowed` has the squares on which a ray of each mode may end.
    ///
    /// Its loops are plain ones, which unoptimized are several times faster than iterators.
    fn landings(&self, side: u32, square: u32, occupied: u128, allowed: &[u128; 3]) -> u128 {
        let mut rays = &self.paths[square as usize][..];
        let mut attacks = 0;
        while let [(reach, path), others @ ..] = rays {
            rays = others;
            let mut path = if matches!(reach.side, Some(only) if only != side) { &[] } else { &path[..] };
            if matches!(reach.ray.gait, Gait::Cannon | Gait::Grasshopper) {
                let hurdle = path.iter().position(|landing| landing.square & occupied != 0);
                path = hurdle.map_or(&[], |hurdle| &path[hurdle + 1..]);
            }
            while let [landing, further @ ..] = path
                && landing.via & occupied == 0
            {
                attacks |= landing.square & allowed[reach.ray.mode as usize];
                let stops = landing.square & occupied != 0 || matches!(reach.ray.gait, Gait::Grasshopper);
                path = if stops { &[] } else { further };
            }
        }
        attacks
    }
}

/// The squares of `board` with which a path begins, and the rest of the path.
fn run(mut path: &[Landing], board: u128) -> (u128, &[Landing]) {
    let mut run = 0;
    while let [landing, further @ ..] = path
        && landing.square & board != 0
    {
        run |= landing.square;
        path = further;
    }
    (run, path)
}
