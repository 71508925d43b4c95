//! What a rule means, by walking from square to square.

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

pub struct Walker {
    /// For each bit, the rays that start there.
    paths: Vec<Vec<(Reach, Vec<Landing>)>>,
}

impl Walker {
    pub fn new(layout: &Layout, reaches: &[Reach]) -> Self {
        Self { paths: (0..128).map(|bit| reaches.iter().map(|reach| (*reach, path(layout, bit, reach))).list()).list() }
    }

    pub fn result(&self, rule: &Rule, &Case { side, square, boards: [first, second] }: &Case) -> u128 {
        match rule.kind {
            Kind::Attacks => self.attacks(side, square, second),
            Kind::Setwise => positions(first).fold(0, |all, square| all | self.attacks(side, square, second)),
        }
    }

    /// Its loops are plain ones, which unoptimized are several times faster than iterators.
    pub fn attacks(&self, side: u32, square: u32, occupied: u128) -> u128 {
        let (mut rays, mut attacks) = (&self.paths[square as usize][..], 0);
        while let [(reach, path), others @ ..] = rays {
            rays = others;
            let mut path = if matches!(reach.side, Some(own) if own != side) { &[] } else { &path[..] };
            if matches!(reach.ray.gait, Gait::Cannon | Gait::Grasshopper) {
                let hurdle = path.iter().position(|landing| landing.square & occupied != 0);
                path = hurdle.map_or(&[], |hurdle| &path[hurdle + 1..]);
            }
            while let [landing, further @ ..] = path
                && landing.via & occupied == 0
            {
                attacks |= landing.square;
                let stops = landing.square & occupied != 0 || matches!(reach.ray.gait, Gait::Grasshopper);
                path = if stops { &[] } else { further };
            }
        }
        attacks
    }
}
