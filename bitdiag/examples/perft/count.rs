//! Step 6: the number of legal moves, with no branch and no table, so that `each` can run it in vector lanes.
//!
//! It goes a direction at a time: in one direction no two pieces reach the same square, so each bit of such a
//! set is one move.

use super::attacks::Direction;
use super::board::{Bitboard, Color};
use super::castling;
use super::position::Position;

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
    fn add(&mut self, [[a, b], [c, d]]: [[Bitboard; 2]; 2], within: Bitboard) {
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
        let [onward, back] = both_ways(direction, sliders, occupied);
        let [kings_onward, kings_back] = both_ways(direction, king, occupied);
        let (attacked, seen) = (onward | back, kings_onward | kings_back);
        let checkers = seen & sliders;
        // The king must not hide from a slider behind itself.
        self.attacked = self.attacked | attacked | (seen ^ checkers).if_any(checkers);
        self.checkers = self.checkers | checkers;
        attacked & seen
    }
}

#[inline(always)]
fn both_ways(direction: Direction, sliders: Bitboard, occupied: Bitboard) -> [Bitboard; 2] {
    [sliders.ride(direction, occupied), sliders.ride(direction.opposite(), occupied)]
}

/// The moves along one line, with those of the pawns that go `ahead` as our side sees it.
#[inline(always)]
fn slides(us: Color, ahead: Direction, sliders: Bitboard, occupied: Bitboard, pawn_moves: Bitboard) -> [Bitboard; 2] {
    let [onward, back] = both_ways(if us == Color::White { ahead } else { ahead.opposite() }, sliders, occupied);
    [onward | pawn_moves, back]
}

/// All legal moves but en passant captures, after the opponent has moved to the square `last`.
#[inline(always)]
pub fn count_moves(position: Position, us: Color, last: Bitboard) -> u64 {
    let Position { pawns, knights, diagonal, straight, kings, castling, .. } = position;
    let (ours, theirs) = (position.of(us), position.of(!us));
    let (king, occupied) = (ours & kings, ours | theirs);

    let mut sliders = Sliders::default();
    let on_file = sliders.add(Direction::North, theirs & straight, king, occupied);
    let on_rank = sliders.add(Direction::East, theirs & straight, king, occupied);
    let rising = sliders.add(Direction::NorthEast, theirs & diagonal, king, occupied);
    let falling = sliders.add(Direction::NorthWest, theirs & diagonal, king, occupied);
    let meetings = on_file | on_rank | rising | falling;
    let free = ours & !meetings;

    // A pawn or a knight that gives check has just moved.
    let leaps = (!us).pawn_attacks(theirs & pawns) | (theirs & knights).knight_attacks();
    let checkers = sliders.checkers | last.if_any(leaps & king);
    let evasions = (meetings & !occupied | checkers).unless_any(checkers.without_first());
    let open = evasions | (!ours).unless_any(checkers);

    let attacked = sliders.attacked | leaps | (theirs & kings).king_attacks();
    let steps = king.king_attacks() & !(ours | attacked);
    let castles = castling::legal_rooks(us, king, castling & !on_rank, occupied, attacked);

    // For either side, a capture to the left runs along a falling diagonal.
    let pawns = ours & pawns;
    let pushes = us.pawn_pushes(pawns & (free | on_file)) & !occupied;
    let doubles = us.pawn_pushes(pushes & us.rank(3)) & !occupied;
    let forward = pushes | doubles;
    let left = us.pawn_attacks_left(pawns & (free | falling)) & theirs;
    let right = us.pawn_attacks_right(pawns & (free | rising)) & theirs;

    // A pinned slider may stay on its line.
    let (rooks, bishops) = (ours & straight, ours & diagonal);
    // A rook that castles is ours, so its square is no step of the king's.
    let mut tally = Tally { ones: steps | castles, ..Tally::default() };
    let along_files = slides(us, Direction::North, rooks & (free | on_file), occupied, forward);
    let along_ranks = slides(us, Direction::East, rooks & (free | on_rank), occupied, Bitboard::EMPTY);
    tally.add([along_files, along_ranks], open);
    let along_rising = slides(us, Direction::NorthEast, bishops & (free | rising), occupied, right);
    let along_falling = slides(us, Direction::NorthWest, bishops & (free | falling), occupied, left);
    tally.add([along_rising, along_falling], open);
    let [up, down] = (free & knights).knight_leaps();
    tally.add(up, open);
    tally.add(down, open);

    // Each promotion is three more moves. Ranks 6 to 8 hold those of the three directions.
    let goal = open & us.rank(8);
    let promotions = forward & goal | (!us).pawn_pushes(left & goal | (!us).pawn_pushes(right & goal));
    tally.total() + 3 * u64::from(promotions.count())
}
