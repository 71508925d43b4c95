//! A piece's moves on one board.

use crate::bits::positions;
use crate::list::{IntoList, sort_by_key};
use crate::parse::{Betza, Gait, Leap, Ray, Sides};
use bitdiag_tables::Layout;

/// A ray in the board's own directions, cut to the board's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reach {
    pub ray: Ray,
    /// The only side that has it, if the side is a parameter and matters.
    pub side: Option<u32>,
}

impl Reach {
    pub fn is_blockable(&self) -> bool {
        self.ray.range > 1 || self.ray.gait == Gait::Lame
    }

    /// Whether only a blocker or the edge ends it.
    pub fn is_unlimited(&self, layout: &Layout) -> bool {
        self.ray.range == most_leaps(layout, self.ray.leap)
    }

    pub fn serves(&self, side: u32) -> bool {
        self.side.is_none_or(|only| only == side)
    }

    /// What the rays of one atom and one gait share. Their paths never meet.
    pub fn family(&self) -> (Leap, Gait) {
        let (east, north) = (self.ray.leap.0.abs(), self.ray.leap.1.abs());
        ((east.min(north), east.max(north)), self.ray.gait)
    }

    /// What a ray shares with its opposite.
    pub fn line(&self) -> Leap {
        let (east, north) = self.ray.leap;
        (east, north).max((-east, -north))
    }

    /// The way to the square that a lame leap needs empty.
    pub fn first_step(&self) -> Leap {
        (self.ray.leap.0 / 2, self.ray.leap.1 / 2)
    }
}

fn most_leaps(layout: &Layout, (east, north): Leap) -> u32 {
    let along = |squares: u8, by: i32| (u32::from(squares) - 1).checked_div(by.unsigned_abs()).unwrap_or(u32::MAX);
    let range = along(layout.files(), east).min(along(layout.ranks(), north));
    if !layout.has_holes() {
        return range;
    }
    let rider = Reach { ray: Ray { leap: (east, north), gait: Gait::Ride, range }, side: None };
    positions(layout.all()).map(|bit| path(layout, bit, &rider).len() as u32).max().unwrap_or(0)
}

/// The rays of one side, without those that do not fit the board or that a longer one contains.
fn facing(moves: &Betza, layout: &Layout, turned: bool) -> Vec<Ray> {
    let on_board = |&Ray { leap: (east, north), gait, range }: &Ray| {
        let leap = if turned { (-east, -north) } else { (east, north) };
        let least = if matches!(gait, Gait::Cannon | Gait::Grasshopper) { 2 } else { 1 };
        Some(Ray { leap, gait, range: range.min(most_leaps(layout, leap)) }).filter(|ray| ray.range >= least)
    };
    let mut rays = moves.rays.iter().filter_map(on_board).list();
    sort_by_key(&mut rays, |&ray| std::cmp::Reverse(ray));
    rays.dedup_by_key(|ray| (ray.leap, ray.gait));
    rays
}

pub fn reaches(moves: &Betza, layout: &Layout, faces_south: bool, sides: Sides) -> Vec<Reach> {
    let mover = facing(moves, layout, faces_south != (sides == Sides::Second));
    let other = if sides == Sides::Any { facing(moves, layout, !faces_south) } else { mover.clone() };
    let first = mover.iter().map(|&ray| Reach { ray, side: (!other.contains(&ray)).then_some(0) });
    first.chain(other.iter().filter(|ray| !mover.contains(ray)).map(|&ray| Reach { ray, side: Some(1) })).list()
}

/// The end of one leap. Both fields are single bits.
#[derive(Clone, Copy)]
pub struct Landing {
    pub square: u128,
    /// What must be empty for a lame leap, or else zero.
    pub via: u128,
}

/// Where a piece on `bit` lands on an empty board, nearest first. A hole ends the path, and so does one
/// in the way of a lame leap.
pub fn path(layout: &Layout, bit: u32, reach: &Reach) -> Vec<Landing> {
    let Some((file, rank)) = layout.coordinates(bit as u8) else { return Vec::new() };
    let mut file = i32::from(file);
    let mut rank = i32::from(rank);
    let mut landings = Vec::new();
    // A coordinate under zero wraps to one that is off the board too.
    let at = |file: i32, rank: i32| layout.bit(file as u8, rank as u8);
    let Ray { leap: (east, north), gait, range } = reach.ray;
    let step = reach.first_step();
    while landings.len() < range as usize {
        let Some(square) = at(file + east, rank + north) else { break };
        let via = if gait == Gait::Lame { at(file + step.0, rank + step.1).map(|via| 1 << via) } else { Some(0) };
        let Some(via) = via else { break };
        landings.push(Landing { square: 1 << square, via });
        file += east;
        rank += north;
    }
    landings
}

/// The pieces that every board has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slider {
    Bishop,
    Rook,
    Queen,
}

impl Slider {
    pub const ALL: [Self; 3] = [Self::Bishop, Self::Rook, Self::Queen];

    pub fn name(self) -> &'static str {
        ["bishop", "rook", "queen"][self as usize]
    }

    pub fn moves(self) -> Betza {
        Betza::read(["B", "R", "Q"][self as usize]).expect("these are atoms")
    }

    pub fn reaches(self, layout: &Layout) -> Vec<Reach> {
        reaches(&self.moves(), layout, false, Sides::First)
    }
}

/// The module of `bitdiag` that has this layout's sliders to lend.
pub fn ready_made(layout: &Layout) -> Option<&'static str> {
    let boards = [("chess", &Layout::CHESS), ("shogi", &Layout::SHOGI), ("shogi_split", &Layout::SHOGI_SPLIT)];
    boards.into_iter().find(|(_, ready)| *ready == layout).map(|(name, _)| name)
}
