//! How a piece moves on any board. A *ray* is a leap that may repeat, and its *gait* is how other pieces stop it.

/// What a leap adds to the (file, rank).
pub type Leap = (i32, i32);

/// How other pieces stop a ray.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gait {
    /// Up to and including the first blocker. A plain leap is a ride of one.
    Ride,
    /// The same, but each leap also needs the squares on its way empty.
    Lame,
    /// From behind the first blocker up to and including the second.
    Cannon,
    /// One leap behind the first blocker.
    Grasshopper,
}

/// Where a piece may land.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Both,
    /// On an empty square.
    Move,
    /// On an enemy.
    Capture,
}

impl Mode {
    pub const ALL: [Self; 3] = [Self::Both, Self::Move, Self::Capture];
}

impl Gait {
    pub fn hops(self) -> bool {
        matches!(self, Self::Cannon | Self::Grasshopper)
    }
}

/// One leap, repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ray {
    pub leap: Leap,
    pub gait: Gait,
    /// The most leaps from the piece's own square.
    pub range: u32,
    pub mode: Mode,
}

impl Ray {
    pub fn is_blockable(&self) -> bool {
        self.range > 1 || self.gait == Gait::Lame
    }

    /// What the rays of one atom and one gait share. Their paths never meet.
    pub fn family(&self) -> (Leap, Gait) {
        let (east, north) = (self.leap.0.abs(), self.leap.1.abs());
        ((east.min(north), east.max(north)), self.gait)
    }
}

/// The range of a rider that only the edge stops.
pub const UNLIMITED: u32 = 128;

/// Whose piece it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sides {
    First,
    Second,
    /// A parameter tells.
    Any,
}
