//! A rough summary of how a kind moves, for questions about all that it could ever do.

/// No Betza atom leaps further along a rank or a file.
const LONGEST_LEAP: i8 = 3;
const WIDTH: i8 = 2 * LONGEST_LEAP + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mobility {
    /// A bit for each leap of White's piece, whether that moves or captures.
    pub leaps: u64,
    /// Whether it can take several leaps in one move.
    pub rides: bool,
    /// Whether any of its moves needs a screen, as a cannon's capture does.
    pub hops: bool,
    /// Whether it moves only to squares on which it could also capture.
    pub moves_as_it_captures: bool,
    /// Whether it is known to be enough for a mate with the help of its king, as a rook is.
    pub is_major: bool,
}

impl Mobility {
    pub const NONE: Self = Self { leaps: 0, rides: false, hops: false, moves_as_it_captures: false, is_major: false };

    /// The bit of a leap in `leaps`.
    pub const fn bit(east: i8, north: i8) -> u64 {
        1 << ((north + LONGEST_LEAP) * WIDTH + east + LONGEST_LEAP)
    }

    /// Each leap, as its files to the east and its ranks to the north.
    pub fn each_leap(self) -> impl Iterator<Item = (i8, i8)> {
        let bits = (0..WIDTH * WIDTH).filter(move |bit| self.leaps >> bit & 1 == 1);
        bits.map(|bit| (bit % WIDTH - LONGEST_LEAP, bit / WIDTH - LONGEST_LEAP))
    }

    /// Whether the kind stays on squares of one colour. The rows of `leaps` have an odd width, so those leaps are its
    /// even bits.
    pub const fn is_colour_bound(self) -> bool {
        self.leaps & 0xaaaa_aaaa_aaaa_aaaa == 0
    }
}
