//! Step 7: the last two plies. The moves of one are listed, and a batch makes each and counts the replies.

use super::board::{Bitboard, Color};
use super::count::count_moves;
use super::position::{Kind, Position};

/// A batch is counted once it has so many rows. Its boards stay in the first-level cache.
const ENOUGH: usize = 192;
/// No sixteen pieces have more moves.
const MOST_MOVES: usize = 16 * 27;
/// Rows are filled and counted so many at a time, which leaves no scalar rest.
const CHUNK: usize = 8;
const CAPACITY: usize = ENOUGH + MOST_MOVES + CHUNK;

/// Counts the moves of many positions, which have the same side to move.
pub struct LastPly {
    /// Those after a move that only takes one piece to another square.
    plain: Batch,
    /// Those after any other move, which needs boards of its own.
    rare: Batch,
    en_passant_captures: u64,
}

impl LastPly {
    pub fn new(us: Color) -> Self {
        Self { plain: Batch::new(us), rare: Batch::new(us), en_passant_captures: 0 }
    }

    /// Adds the position after each legal move.
    #[inline(never)]
    pub fn add_successors<const WHITE: bool>(&mut self, position: &Position) {
        let mover = if WHITE { Color::White } else { Color::Black };
        let mut length = self.plain.length;
        position.legal_moves(
            mover,
            #[inline(always)]
            |moves| {
                for played in moves.each() {
                    let (begun, squares) = position.begin(mover, played);
                    if let Kind::Plain | Kind::DoublePush = played.kind {
                        self.plain.moves[length] = squares;
                        length += 1;
                    } else {
                        self.rare.moves[self.rare.length] = squares;
                        self.rare.extend(&begun, !mover, self.rare.length + 1);
                    }
                    let after = position.after(mover, played);
                    if let Some(passed) = after.en_passant {
                        self.en_passant_captures += u64::from(after.en_passant_captures(!mover, passed).count());
                    }
                }
            },
        );
        self.plain.extend(position, !mover, length);
    }

    /// The moves of all the positions that were added.
    pub fn total(mut self) -> u64 {
        self.plain.count();
        self.rare.count();
        self.plain.total + self.rare.total + self.en_passant_captures
    }
}

/// Each row is a position, and the two squares of a move that the opponent is yet to make in it.
#[repr(C, align(64))]
struct Batch {
    boards: [[Bitboard; CAPACITY]; 8],
    moves: [Bitboard; CAPACITY],
    counts: [u64; CAPACITY],
    length: usize,
    us: Color,
    /// Whether no row needs the test for castling.
    is_blocked: bool,
    total: u64,
}

impl Batch {
    fn new(us: Color) -> Self {
        let column = [Bitboard::EMPTY; CAPACITY];
        Self { boards: [column; 8], moves: column, counts: [0; CAPACITY], length: 0, us, is_blocked: true, total: 0 }
    }

    /// Adds rows with one position up to this `length`. Their moves are in place.
    #[inline(always)]
    fn extend(&mut self, position: &Position, us: Color, length: usize) {
        let Position { colors: [white, black], pawns, knights, diagonal, straight, kings, castling, .. } = *position;
        let row = [white, black, pawns, knights, diagonal, straight, kings, castling];
        for first in (self.length..length).step_by(CHUNK) {
            for (column, board) in self.boards.iter_mut().zip(row) {
                column[first..first + CHUNK].fill(board);
            }
        }
        self.length = length;
        self.is_blocked &= position.is_castling_blocked(us);
        if length >= ENOUGH {
            self.count();
        }
    }

    #[inline(never)]
    fn count(&mut self) {
        let rows = self.length.next_multiple_of(CHUNK);
        let [white, black, pawns, knights, diagonal, straight, kings, castling] =
            self.boards.each_ref().map(|column| &column[..rows]);
        let (moves, counts) = (&self.moves[..rows], &mut self.counts[..rows]);
        let count = match (self.us, self.is_blocked) {
            (Color::White, true) => count_for_white,
            (Color::Black, true) => count_for_black,
            (Color::White, false) => count_with_white_castling,
            (Color::Black, false) => count_with_black_castling,
        };
        count(white, black, pawns, knights, diagonal, straight, kings, castling, moves, counts);
        self.total += counts[..self.length].iter().sum::<u64>();
        self.length = 0;
        self.is_blocked = true;
    }
}

macro_rules! batch {
    ($name:ident, $white:literal, $castles:literal) => {
        #[bitdiag::kernel(each(count_replies::<$white, $castles>))]
        #[allow(clippy::too_many_arguments, reason = "each is one board")]
        fn $name(
            white: &[Bitboard],
            black: &[Bitboard],
            pawns: &[Bitboard],
            knights: &[Bitboard],
            diagonal: &[Bitboard],
            straight: &[Bitboard],
            kings: &[Bitboard],
            castling: &[Bitboard],
            moves: &[Bitboard],
            counts: &mut [u64],
        );
    };
}

batch!(count_for_white, true, false);
batch!(count_for_black, false, false);
batch!(count_with_white_castling, true, true);
batch!(count_with_black_castling, false, true);

/// Our moves, once the opponent's piece on one of the `squares` has gone to the other.
#[inline(always)]
#[allow(clippy::too_many_arguments, reason = "each is one board")]
fn count_replies<const WHITE: bool, const CASTLES: bool>(
    white: Bitboard,
    black: Bitboard,
    pawns: Bitboard,
    knights: Bitboard,
    diagonal: Bitboard,
    straight: Bitboard,
    kings: Bitboard,
    castling: Bitboard,
    squares: Bitboard,
) -> u64 {
    let us = if WHITE { Color::White } else { Color::Black };
    let castling = if CASTLES { castling } else { Bitboard::EMPTY };
    let before =
        Position { colors: [white, black], pawns, knights, diagonal, straight, kings, castling, en_passant: None };
    count_moves(before.finish(!us, squares), us, squares & !before.of(!us))
}
