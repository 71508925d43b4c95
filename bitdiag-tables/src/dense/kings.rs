//! The pairs of kings that stand for their classes, sorted by how many placements follow from each.

/// The pairs of one *tier* leave the other pieces equally many classes.
pub const TIERS: usize = 3;

/// Without pawns, the tier of the pairs on the diagonal a1-h8.
pub const ON_DIAGONAL: usize = 1;

pub struct Kings {
    /// The number of each tier's first pair, and then the count of all.
    pub starts: [u16; TIERS + 1],
    /// The white and the black king of each number.
    pub pairs: [[u8; 2]; 1806],
    /// At [`row`] and the black king's square. [`TOUCHING`] if they touch or coincide.
    numbers: [[u16; 64]; 32],
}

const TOUCHING: u16 = u16::MAX;

/// Without pawns, and with them.
pub static KINGS: [Kings; 2] = [Kings::new(false), Kings::new(true)];

/// For a white king on files a to d.
const fn row(white: u8) -> usize {
    (white / 8 * 4 + white % 4) as usize % 32
}

/// How far a square is above the diagonal a1-h8.
#[inline]
pub const fn height(square: u8) -> i8 {
    (square / 8) as i8 - (square % 8) as i8
}

#[inline]
pub const fn suits_pawn(square: u8) -> bool {
    8 <= square && square < 56
}

/// With pawns, it is how many of their squares the kings take.
#[inline]
pub const fn tier([white, black]: [u8; 2], has_pawns: bool) -> usize {
    if has_pawns {
        suits_pawn(white) as usize + suits_pawn(black) as usize
    } else {
        (height(white) == 0 && height(black) == 0) as usize
    }
}

impl Kings {
    const fn new(has_pawns: bool) -> Self {
        let mut kings = Self { starts: [0; TIERS + 1], pairs: [[0; 2]; 1806], numbers: [[TOUCHING; 64]; 32] };
        // The first round counts the tiers, and the second fills them.
        let mut next = [0; TIERS];
        let mut round = 0;
        while round < 2 {
            kings.starts = [0, next[0], next[0] + next[1], next[0] + next[1] + next[2]];
            next = [kings.starts[0], kings.starts[1], kings.starts[2]];
            let mut white = 0;
            while white < 64 {
                let mut black = if white % 8 < 4 && (has_pawns || height(white) <= 0) { 0 } else { 64 };
                while black < 64 {
                    let are_apart = (white % 8u8).abs_diff(black % 8) > 1 || (white / 8).abs_diff(black / 8) > 1;
                    if are_apart && (has_pawns || height(white) < 0 || height(black) <= 0) {
                        let number = &mut next[tier([white, black], has_pawns)];
                        kings.pairs[*number as usize] = [white, black];
                        kings.numbers[row(white)][black as usize] = *number;
                        *number += 1;
                    }
                    black += 1;
                }
                white += 1;
            }
            round += 1;
        }
        kings
    }

    /// The number of a pair that has been turned into its place, unless the kings touch.
    #[inline]
    pub const fn number(&self, [white, black]: [u8; 2]) -> Option<u16> {
        match self.numbers[row(white)][black as usize % 64] {
            TOUCHING => None,
            number => Some(number),
        }
    }
}
