//! A *reach*: one ray of a piece on one board, rotated for its side and cut to the board's size.

use super::{Gait, Leap, Mode, Ray, Sides};
use crate::betza::{Betza, Dialect};
use crate::layout::Layout;
use crate::list::{IntoList, sort_by_key};
use crate::square_set::SquareSet;

/// A ray in the board's own directions, cut to the board's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reach {
    pub ray: Ray,
    /// The only side that has it, if the side is a parameter and matters.
    pub side: Option<u32>,
    /// Whether a lame leap takes its diagonal steps first, as it does when it is followed back.
    pub is_backward: bool,
    /// Which of an army's boards has the pieces that move so.
    pub board: u8,
}

impl Reach {
    pub fn new(ray: Ray, side: Option<u32>) -> Self {
        Self { ray, side, is_backward: false, board: 0 }
    }

    pub fn is_blockable(&self) -> bool {
        self.ray.is_blockable()
    }

    /// Whether only a blocker or the edge ends it.
    pub fn is_unlimited(&self, layout: &Layout) -> bool {
        self.ray.range == most_leaps(layout, self.ray.leap)
    }

    pub fn serves(&self, side: u32) -> bool {
        self.side.is_none_or(|only| only == side)
    }

    pub fn family(&self) -> (Leap, Gait) {
        self.ray.family()
    }

    /// What a ray shares with its opposite.
    pub fn line(&self) -> Leap {
        let (east, north) = self.ray.leap;
        (east, north).max((-east, -north))
    }

    /// The same ray from its other end, for an attack on a square instead of from it.
    pub fn reversed(&self) -> Self {
        let (east, north) = self.ray.leap;
        let is_bent = self.ray.gait == Gait::Lame && east != 0 && north != 0 && east.abs() != north.abs();
        Self { ray: Ray { leap: (-east, -north), ..self.ray }, is_backward: is_bent && !self.is_backward, ..*self }
    }

    /// The steps of one leap, all but the last of which must end on an empty square. A lame leap goes straight
    /// until the rest is diagonal.
    pub fn steps(&self) -> Vec<Leap> {
        let (east, north) = self.ray.leap;
        if self.ray.gait != Gait::Lame {
            return vec![(east, north)];
        }
        let ((short, long), _) = self.family();
        let straight = if east.abs() > north.abs() { (east.signum(), 0) } else { (0, north.signum()) };
        let mut steps = vec![straight; (long - short) as usize];
        steps.resize(long as usize, (east.signum(), north.signum()));
        if self.is_backward {
            steps.reverse();
        }
        steps
    }
}

fn most_leaps(layout: &Layout, (east, north): Leap) -> u32 {
    let along = |squares: u8, by: i32| (u32::from(squares) - 1).checked_div(by.unsigned_abs()).unwrap_or(u32::MAX);
    let range = along(layout.files(), east).min(along(layout.ranks(), north));
    if !layout.has_holes() {
        return range;
    }
    let rider = Reach::new(Ray { leap: (east, north), gait: Gait::Ride, range, mode: Mode::Both }, None);
    layout.all().bits().map(|bit| path(layout, bit, &rider).len() as u32).max().unwrap_or(0)
}

/// The rays of one side that can do what `mode` says, without those that do not fit the board or that a
/// longer one contains.
fn facing(moves: &Betza, mode: Mode, layout: &Layout, is_rotated: bool) -> Vec<Ray> {
    let on_board = |&Ray { leap: (east, north), gait, range, .. }: &Ray| {
        let leap = if is_rotated { (-east, -north) } else { (east, north) };
        let range = range.min(most_leaps(layout, leap));
        (range > u32::from(gait.hops())).then_some(Ray { leap, gait, range, mode: Mode::Both })
    };
    let mut rays = moves.rays.iter().filter(|ray| [mode, Mode::Both].contains(&ray.mode)).filter_map(on_board).list();
    sort_by_key(&mut rays, |&ray| std::cmp::Reverse(ray));
    rays.dedup_by_key(|ray| (ray.leap, ray.gait));
    rays
}

/// Those that do both, and then those that only move and those that only capture.
fn with_modes(moves: &Betza, layout: &Layout, is_rotated: bool) -> Vec<Ray> {
    let quiet = facing(moves, Mode::Move, layout, is_rotated);
    let captures = facing(moves, Mode::Capture, layout, is_rotated);
    let mut rays = quiet
        .iter()
        .map(|ray| Ray { mode: if captures.contains(ray) { Mode::Both } else { Mode::Move }, ..*ray })
        .list();
    rays.extend(captures.iter().filter(|ray| !quiet.contains(ray)).map(|ray| Ray { mode: Mode::Capture, ..*ray }));
    rays
}

/// Unless it `keeps_modes`, a piece has only the rays that can capture.
pub fn reaches(moves: &Betza, keeps_modes: bool, layout: &Layout, faces_south: bool, sides: Sides) -> Vec<Reach> {
    let rays = |is_rotated| {
        if keeps_modes {
            with_modes(moves, layout, is_rotated)
        } else {
            facing(moves, Mode::Capture, layout, is_rotated)
        }
    };
    let mover = rays(faces_south != (sides == Sides::Second));
    let other = if sides == Sides::Any { rays(!faces_south) } else { mover.clone() };
    let first = mover.iter().map(|&ray| Reach::new(ray, (!other.contains(&ray)).then_some(0)));
    first.chain(other.iter().filter(|ray| !mover.contains(ray)).map(|&ray| Reach::new(ray, Some(1)))).list()
}

/// The end of one leap.
#[derive(Clone, Copy)]
pub struct Landing {
    pub bit: u32,
    /// The same as a part of a set, and a mask in that.
    pub part: usize,
    pub mask: u128,
    /// What must be empty for a lame leap.
    pub via: SquareSet,
}

/// The squares on which a path lands.
pub fn landed(path: &[Landing]) -> SquareSet {
    let mut squares = SquareSet::EMPTY;
    for landing in path {
        squares.0[landing.part] |= landing.mask;
    }
    squares
}

/// Where a piece on `bit` lands on an empty board, nearest first. A hole ends the path, and so does one
/// in the way of a lame leap.
pub fn path(layout: &Layout, bit: u32, reach: &Reach) -> Vec<Landing> {
    let Some((mut file, mut rank)) = layout.coordinates(bit) else { return Vec::new() };
    let steps = reach.steps();
    let mut landings = Vec::new();
    while landings.len() < reach.ray.range as usize {
        let mut via = SquareSet::EMPTY;
        let mut reached = None;
        for &(east, north) in &steps {
            if let Some(passed) = reached {
                via.insert(passed);
            }
            // A coordinate under zero wraps to one that is off the board too.
            file = file.wrapping_add(east as u8);
            rank = rank.wrapping_add(north as u8);
            reached = layout.bit(file, rank);
            if reached.is_none() {
                break;
            }
        }
        let Some(bit) = reached else { break };
        landings.push(Landing { bit, part: bit as usize / 128, mask: 1 << (bit % 128), via });
    }
    landings
}

/// The bit of each landing of a path, with the squares between it and the piece.
pub fn with_between(path: &[Landing]) -> Vec<(u32, SquareSet)> {
    let mut passed = SquareSet::EMPTY;
    let mut landings = Vec::new();
    for landing in path {
        passed |= landing.via;
        landings.push((landing.bit, passed));
        passed.insert(landing.bit);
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
    /// The results of `bishop_and_rook_attacks`.
    pub const PAIR: [Self; 2] = [Self::Bishop, Self::Rook];

    pub fn name(self) -> &'static str {
        ["bishop", "rook", "queen"][self as usize]
    }

    pub fn moves(self) -> Betza {
        Betza::read(["B", "R", "Q"][self as usize], Dialect::Plain).expect("these are atoms")
    }

    pub fn reaches(self, layout: &Layout) -> Vec<Reach> {
        reaches(&self.moves(), false, layout, false, Sides::First)
    }
}

/// The module of `bitdiag` that has this layout's sliders to lend.
pub fn ready_made(layout: &Layout) -> Option<&'static str> {
    use bitdiag_tables::Layout as Ready;
    let boards = [("chess", &Ready::CHESS), ("shogi", &Ready::SHOGI), ("shogi_split", &Ready::SHOGI_SPLIT)];
    boards.into_iter().find(|(_, ready)| layout.is(ready)).map(|(name, _)| name)
}
