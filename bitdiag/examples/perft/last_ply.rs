//! Step 6: the moves of the last ply, counted for many positions at once.
//!
//! `count_moves` has no branch and no table, so `each` runs it in vector lanes. It goes a direction at a
//! time: in one direction no two pieces reach the same square, so each bit of such a set is one move.

use super::attacks::Direction;
use super::board::{Bitboard, Color};
use super::castling;
use super::position::Position;

/// The positions in one batch. Their boards stay in the first-level cache.
const CAPACITY: usize = 256;

/// Positions with the same side to move, each board of them in an array of its own.
pub struct LastPly {
    boards: [[Bitboard; CAPACITY]; 8],
    length: usize,
    counts: [u64; CAPACITY],
    us: Color,
    total: u64,
}

macro_rules! batch {
    ($name:ident, $white:literal) => {
        #[bitdiag::kernel(each(count_moves::<$white>))]
        #[allow(clippy::too_many_arguments, reason = "each is one board")]
        fn $name(
            ours: &[Bitboard],
            theirs: &[Bitboard],
            pawns: &[Bitboard],
            knights: &[Bitboard],
            diagonal: &[Bitboard],
            straight: &[Bitboard],
            kings: &[Bitboard],
            castling: &[Bitboard],
            counts: &mut [u64],
        );
    };
}

batch!(count_for_white, true);
batch!(count_for_black, false);

impl LastPly {
    pub fn new(us: Color) -> Self {
        Self { boards: [[Bitboard::EMPTY; CAPACITY]; 8], length: 0, counts: [0; CAPACITY], us, total: 0 }
    }

    #[inline(always)]
    pub fn add(&mut self, position: Position, us: Color) {
        if let Some(passed) = position.en_passant {
            self.total += position.en_passant_captures(us, passed).count() as u64;
        }
        if self.length >= CAPACITY {
            self.count();
        }
        let Position { pawns, knights, diagonal, straight, kings, castling, .. } = position;
        let row = [position.of(us), position.of(!us), pawns, knights, diagonal, straight, kings, castling];
        let at = self.length % CAPACITY;
        for (column, board) in self.boards.iter_mut().zip(row) {
            column[at] = board;
        }
        self.length = at + 1;
    }

    #[inline(never)]
    fn count(&mut self) {
        let [ours, theirs, pawns, knights, diagonal, straight, kings, castling] =
            self.boards.each_ref().map(|column| &column[..self.length]);
        let counts = &mut self.counts[..self.length];
        let count = if self.us == Color::White { count_for_white } else { count_for_black };
        count(ours, theirs, pawns, knights, diagonal, straight, kings, castling, counts);
        self.total += counts.iter().sum::<u64>();
        self.length = 0;
    }

    /// The moves of all the positions that were added.
    pub fn total(mut self) -> u64 {
        self.count();
        self.total
    }
}

/// For each square, how many of some sets have it, in binary. This takes far fewer popcounts than one for each.
#[derive(Default)]
struct Tally {
    ones: Bitboard,
    twos: Bitboard,
    /// The sum of all that has been carried out of `twos`.
    fours: u64,
}

impl Tally {
    /// Adds two sets to a binary digit, and returns the carry.
    #[inline(always)]
    fn add_to(digit: &mut Bitboard, a: Bitboard, b: Bitboard) -> Bitboard {
        let either = a ^ b;
        let carry = a & b | either & *digit;
        *digit ^= either;
        carry
    }

    /// Adds those squares of four sets that are `within` a fifth.
    #[inline(always)]
    fn add(&mut self, [a, b, c, d]: [Bitboard; 4], within: Bitboard) {
        let first = Self::add_to(&mut self.ones, a & within, b & within);
        let second = Self::add_to(&mut self.ones, c & within, d & within);
        self.fours += u64::from(Self::add_to(&mut self.twos, first, second).count());
    }

    #[inline(always)]
    fn total(self) -> u64 {
        u64::from(self.ones.count()) + 2 * u64::from(self.twos.count()) + 4 * self.fours
    }
}

/// What the enemy's sliders do, gathered a line at a time.
#[derive(Default)]
struct Sliders {
    attacked: Bitboard,
    checkers: Bitboard,
}

impl Sliders {
    /// Follows the `sliders` both ways along one line. Returns where their rays meet those from the king:
    /// on a pinned piece, or on the empty squares of a check.
    #[inline(always)]
    fn add(&mut self, direction: Direction, sliders: Bitboard, king: Bitboard, occupied: Bitboard) -> Bitboard {
        // The king must not hide from a slider behind itself.
        let [onward, back] = both_ways(direction, sliders, occupied ^ king);
        let [kings_onward, kings_back] = both_ways(direction, king, occupied ^ king);
        self.attacked = self.attacked | onward | back;
        self.checkers = self.checkers | (kings_onward | kings_back) & sliders;
        onward & kings_back | back & kings_onward
    }
}

#[inline(always)]
fn both_ways(direction: Direction, sliders: Bitboard, occupied: Bitboard) -> [Bitboard; 2] {
    [sliders.ride(direction, occupied), sliders.ride(direction.opposite(), occupied)]
}

/// All legal moves but en passant captures.
#[inline(always)]
#[allow(clippy::too_many_arguments, reason = "each is one board")]
fn count_moves<const WHITE: bool>(
    ours: Bitboard,
    theirs: Bitboard,
    pawns: Bitboard,
    knights: Bitboard,
    diagonal: Bitboard,
    straight: Bitboard,
    kings: Bitboard,
    castling: Bitboard,
) -> u64 {
    let us = if WHITE { Color::White } else { Color::Black };
    let (king, occupied) = (ours & kings, ours | theirs);

    let mut sliders = Sliders::default();
    let on_file = sliders.add(Direction::North, theirs & straight, king, occupied);
    let on_rank = sliders.add(Direction::East, theirs & straight, king, occupied);
    let rising = sliders.add(Direction::NorthEast, theirs & diagonal, king, occupied);
    let falling = sliders.add(Direction::NorthWest, theirs & diagonal, king, occupied);
    let meetings = on_file | on_rank | rising | falling;
    let free = ours & !meetings;

    let leapers = us.pawn_attacks(king) & pawns | king.knight_attacks() & knights;
    let checkers = sliders.checkers | leapers & theirs;
    let evasions = (meetings & !occupied | checkers).unless_any(checkers.without_first());
    let open = evasions | (!ours).unless_any(checkers);

    let attacked = sliders.attacked
        | (!us).pawn_attacks(theirs & pawns)
        | (theirs & knights).knight_attacks()
        | (theirs & kings).king_attacks();
    let steps = king.king_attacks() & !(ours | attacked);
    let castles = castling::legal_rooks(us, king, castling & !on_rank, occupied, attacked);

    let mut tally = Tally::default();
    // A pinned slider may stay on its line.
    let (rooks, bishops) = (ours & straight, ours & diagonal);
    let [north, south] = both_ways(Direction::North, rooks & (free | on_file), occupied);
    let [east, west] = both_ways(Direction::East, rooks & (free | on_rank), occupied);
    tally.add([north, south, east, west], open);
    let [north_east, south_west] = both_ways(Direction::NorthEast, bishops & (free | rising), occupied);
    let [north_west, south_east] = both_ways(Direction::NorthWest, bishops & (free | falling), occupied);
    tally.add([north_east, south_west, north_west, south_east], open);
    let [up, down] = (free & knights).knight_leaps();
    tally.add(up, open);
    tally.add(down, open);

    // For either side, a capture to the left runs along a falling diagonal.
    let pawns = ours & pawns;
    let pushes = us.pawn_pushes(pawns & (free | on_file)) & !occupied;
    let doubles = us.pawn_pushes(pushes & us.rank(3)) & !occupied;
    let forward = (pushes | doubles) & open;
    let left = us.pawn_attacks_left(pawns & (free | falling)) & theirs & open;
    let right = us.pawn_attacks_right(pawns & (free | rising)) & theirs & open;
    // A rook that castles is ours, so its square is no step of the king's.
    tally.add([forward, left, right, steps | castles], Bitboard::FULL);

    // Each promotion is three more moves. Ranks 6 to 8 hold those of the three directions.
    let promotions =
        forward & us.rank(8) | (!us).pawn_pushes(left & us.rank(8) | (!us).pawn_pushes(right & us.rank(8)));
    tally.total() + 3 * u64::from(promotions.count())
}
