//! What a rule means, by walking from square to square.
//!
//! Its loops are plain ones, which unoptimized are several times faster than iterators.

use super::threats::{self, Aim};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Gait, Kind, Landing, Reach, Row, Rule, landed, path};
use bitdiag_core::square_set::SquareSet;

/// The arguments of one call. A rule uses those that it has.
#[derive(Clone, Copy)]
pub struct Case {
    pub side: u32,
    pub square: u32,
    pub boards: [SquareSet; 2],
    /// The one of an army's kinds that has all the pieces. Otherwise each has some.
    pub kind: Option<u8>,
}

impl Case {
    pub fn new(side: u32, square: u32, boards: [SquareSet; 2]) -> Self {
        Self { side, square, boards, kind: None }
    }

    /// Half of all squares, which depend on the case and on the `salt`.
    fn half(&self, salt: u32) -> SquareSet {
        let [a, b, c, d] = self.boards[1].0;
        let seed = (a ^ b ^ c ^ d ^ self.square as u128).wrapping_add((salt as u128) << 9).rotate_left(salt);
        SquareSet([seed.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).rotate_left(41); 4])
    }

    /// For `moves`, the mover's share of the occupied squares, which are the second board.
    pub fn own(&self) -> SquareSet {
        self.boards[1] & self.half(0)
    }

    /// The pieces of one of so many kinds. A piece may be of several.
    pub fn pieces(&self, kind: u8, kinds: usize) -> SquareSet {
        match self.kind {
            _ if kinds == 1 => self.boards[0],
            Some(only) if only == kind => self.boards[0],
            Some(_) => SquareSet::EMPTY,
            None => self.boards[0] & self.half(kind.into()) & self.half(64 + u32::from(kind)),
        }
    }

    /// For `attacked`: the square, and a few more bits.
    pub fn squares(&self, word: u32) -> SquareSet {
        let few = (1..5).fold(SquareSet::below(word), |few, salt| few & self.half(25 * salt));
        few | SquareSet::of(self.square)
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
        Self { paths: (0..layout.span()).map(paths).list(), aims: Vec::new() }
    }

    pub fn of(rule: &Rule) -> Self {
        if rule.kind.takes_army() {
            return Self { paths: Vec::new(), aims: threats::aims(rule) };
        }
        Self::new(&rule.layout, &rule.reaches)
    }

    pub fn result(&self, rule: &Rule, case: &Case) -> SquareSet {
        let Case { side, square, boards: [ref first, ref second], .. } = *case;
        let moves = |square| {
            let own = case.own();
            self.landings(side, square, second, &[!own, !*second, *second ^ own])
        };
        let squares = |board: SquareSet| (board & rule.layout.all()).bits();
        let empty =
            |taken: SquareSet, wanted: &dyn Fn(&u32) -> bool| SquareSet::of_bits(&mut squares(!taken).filter(wanted));
        let from_each = |reached: &dyn Fn(u32) -> SquareSet| {
            squares(*first).fold(SquareSet::EMPTY, |all, square| all | reached(square))
        };
        let threat = |kind, square: u32| threats::result(kind, rule, &self.aims[square as usize], square, case);
        match rule.kind {
            Kind::Attacks | Kind::BishopAndRook => self.attacks(side, square, second),
            Kind::Setwise => from_each(&|square| self.attacks(side, square, second)),
            Kind::Moves => moves(square),
            Kind::MovesSetwise => from_each(&moves),
            Kind::Attackers | Kind::Parries | Kind::Screens | Kind::ParriesAndScreens => threat(rule.kind, square),
            Kind::Attacked => {
                let is_attacked = |&square: &u32| !threat(Kind::Attackers, square).is_empty();
                SquareSet::of_bits(&mut squares(case.squares(rule.word)).filter(is_attacked))
            }
            Kind::Mobility => empty(*first | *second, &|&square| !self.flips(square, first, second).is_empty()),
            Kind::Flips => self.flips(square, first, second),
            Kind::HasRow(row) => u128::from(squares(*first).any(|square| self.is_in_row(square, first, row))).into(),
            Kind::RowThreats(row) => empty(*first, &|&square| self.is_in_row(square, first, row)),
            Kind::Flood => self.flood(side, squares(*first & *second).list(), second),
        }
    }

    /// The rays from a square, each as the squares that it lands on.
    pub fn paths(&self, square: u32) -> impl Iterator<Item = &[Landing]> {
        self.paths[square as usize].iter().map(|(_, path)| &path[..])
    }

    fn flood(&self, side: u32, mut waiting: Vec<u32>, within: &SquareSet) -> SquareSet {
        let mut reached = SquareSet::EMPTY;
        while let Some(square) = waiting.pop() {
            if !reached.has(square) {
                reached.insert(square);
                waiting.extend((self.attacks(side, square, &SquareSet::EMPTY) & *within).bits());
            }
        }
        reached
    }

    fn flips(&self, square: u32, own: &SquareSet, other: &SquareSet) -> SquareSet {
        let mut flips = SquareSet::EMPTY;
        let mut rays = &self.paths[square as usize][..];
        while let [(_, path), others @ ..] = rays {
            rays = others;
            let run = run(path, other);
            if run > 0 && run < path.len() && own.has(path[run].bit) {
                flips |= landed(&path[..run]);
            }
        }
        flips
    }

    /// With a stone on `square` too.
    fn is_in_row(&self, square: u32, stones: &SquareSet, row: Row) -> bool {
        let mut rays = &self.paths[square as usize][..];
        // The rays are sorted, so opposite ones are equally far from the two ends.
        while let [(_, onward), inner @ .., (_, back)] = rays {
            if row.is_made_by((run(onward, stones) + 1 + run(back, stones)) as u32) {
                return true;
            }
            rays = inner;
        }
        false
    }

    pub fn attacks(&self, side: u32, square: u32, occupied: &SquareSet) -> SquareSet {
        self.landings(side, square, occupied, &[SquareSet::FULL; 3])
    }

    /// `allowed` has the squares on which a ray of each mode may end.
    fn landings(&self, side: u32, square: u32, occupied: &SquareSet, allowed: &[SquareSet; 3]) -> SquareSet {
        let mut rays = &self.paths[square as usize][..];
        let mut attacks = [0; 4];
        while let [(reach, path), others @ ..] = rays {
            rays = others;
            let allowed = &allowed[reach.ray.mode as usize].0;
            let mut path = if matches!(reach.side, Some(only) if only != side) { &[] } else { &path[..] };
            if matches!(reach.ray.gait, Gait::Cannon | Gait::Grasshopper) {
                let hurdle = path.iter().position(|landing| occupied.has(landing.bit));
                path = hurdle.map_or(&[], |hurdle| &path[hurdle + 1..]);
            }
            while let [landing, further @ ..] = path
                && !(matches!(reach.ray.gait, Gait::Lame) && landing.via.meets(occupied))
            {
                attacks[landing.part] |= landing.mask & allowed[landing.part];
                let stops = landing.mask & occupied.0[landing.part] != 0 || matches!(reach.ray.gait, Gait::Grasshopper);
                path = if stops { &[] } else { further };
            }
        }
        SquareSet(attacks)
    }
}

/// The number of squares of `board` with which a path begins.
fn run(path: &[Landing], board: &SquareSet) -> usize {
    let mut length = 0;
    while length < path.len() && path[length].mask & board.0[path[length].part] != 0 {
        length += 1;
    }
    length
}
