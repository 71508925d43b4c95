//! Positions of up to four pieces without pawns: their moves, and their index.

use bitdiag::Direction;
use bitdiag::chess::{self, Square};

// Interleaved, the canonical indices lie close together, which the cache likes.
mod three {
    bitdiag::flip_index!(pieces = 3, scheme = standard, packing = interleaved);
}
mod four {
    bitdiag::flip_index!(pieces = 4, scheme = standard, packing = interleaved);
}

/// The squares one and two king's steps from each square.
static NEAR: [(u64, u64); 64] = {
    const fn around(board: u64) -> u64 {
        let row = board | chess::step(board, Direction::East) | chess::step(board, Direction::West);
        row | chess::step(row, Direction::North) | chess::step(row, Direction::South)
    }
    let (mut table, mut bit) = ([(0, 0); 64], 0);
    while let Some(square) = Square::new(bit) {
        // A knight reaches what a queen does not, within two steps.
        let (king, queen) = (around(square.mask()), chess::portable::queen_attacks(square, 0));
        table[bit as usize] = (king ^ square.mask(), around(king) & !queen & !square.mask());
        bit += 1;
    }
    table
};

#[derive(Clone, Copy)]
pub struct Position {
    /// Squares and FEN letters. The white king comes first and the black king second. Places past
    /// `count` mean nothing.
    pieces: [(Square, u8); 4],
    count: usize,
    pub white_to_move: bool,
}

impl Position {
    pub fn new(pieces: &[(Square, u8)], white_to_move: bool) -> Self {
        Self { pieces: [0, 1, 2, 3].map(|n| *pieces.get(n).unwrap_or(&pieces[0])), count: pieces.len(), white_to_move }
    }

    pub fn pieces(&self) -> &[(Square, u8)] {
        &self.pieces[..self.count]
    }

    /// The same for all eight mirror images. The side to move is the bit above the pieces, which
    /// `canonical` leaves alone.
    #[inline(always)]
    pub fn index(&self) -> usize {
        let ([a, b, c, d], side) = (self.pieces.map(|(square, _)| square.bit()), u64::from(self.white_to_move));
        match self.count {
            4 => four::canonical(four::pack([a, b, c, d]) | side << 24).0 as usize,
            _ => three::canonical(three::pack([a, b, c]) | side << 18).0 as usize,
        }
    }

    /// The same pieces, placed as an index says.
    pub fn at_index(mut self, index: usize) -> Self {
        let bits: &[u8] = if self.count == 4 { &four::unpack(index as u64) } else { &three::unpack(index as u64) };
        for (piece, square) in self.pieces.iter_mut().zip(bits.iter().filter_map(|&bit| Square::new(bit))) {
            piece.0 = square;
        }
        Self { white_to_move: index >> (6 * self.count) == 1, ..self }
    }

    /// Every index that is the smallest of its mirror images.
    pub fn canonical_indices(&self) -> impl Iterator<Item = usize> {
        let canonicalize = if self.count == 4 { four::canonicalize } else { three::canonicalize };
        (0..2 << (6 * self.count)).step_by(1024).flat_map(move |start: u64| {
            let mut images: Vec<u64> = (start..start + 1024).collect();
            canonicalize(&mut images);
            images.into_iter().zip(start..).filter(|(image, index)| image == index).map(|(image, _)| image as usize)
        })
    }

    fn occupied(&self) -> u64 {
        self.pieces().iter().fold(0, |occupied, (square, _)| occupied | square.mask())
    }

    #[inline(always)]
    fn attacks((square, letter): (Square, u8), occupied: u64) -> u64 {
        match letter.to_ascii_uppercase() {
            b'Q' => chess::queen_attacks(square, occupied),
            b'R' => chess::rook_attacks(square, occupied),
            b'B' => chess::bishop_attacks(square, occupied),
            b'N' => NEAR[usize::from(square.bit())].1,
            _ => NEAR[usize::from(square.bit())].0,
        }
    }

    fn side(&self, white: bool) -> impl Iterator<Item = (usize, (Square, u8))> {
        self.pieces().iter().copied().enumerate().filter(move |(_, (_, letter))| letter.is_ascii_uppercase() == white)
    }

    pub fn in_check(&self, white: bool) -> bool {
        let (king, occupied) = (self.pieces[usize::from(!white)].0.mask(), self.occupied());
        let threatens =
            |&piece: &(Square, u8)| piece.1.is_ascii_uppercase() != white && Self::attacks(piece, occupied) & king != 0;
        self.pieces().iter().any(threatens)
    }

    pub fn is_legal(&self) -> bool {
        !self.in_check(!self.white_to_move) && self.occupied().count_ones() as usize == self.count
    }

    /// The position without one of the pieces that are not kings.
    pub fn without(mut self, piece: usize) -> Self {
        self.pieces[piece] = self.pieces[self.count - 1];
        Self { count: self.count - 1, ..self }
    }

    /// Each way to put one of a side's pieces on a square of `targets` that it attacks.
    fn relocations(&self, white: bool, targets: u64) -> impl Iterator<Item = (usize, Square, Self)> {
        self.side(white).flat_map(move |(mover, piece)| {
            chess::squares(Self::attacks(piece, self.occupied()) & targets).map(move |to| {
                let mut next = Self { white_to_move: !self.white_to_move, ..*self };
                next.pieces[mover].0 = to;
                (mover, to, next)
            })
        })
    }

    /// The moves to squares of `targets`, also those that leave the king in check.
    pub fn attempts(&self, targets: u64) -> impl Iterator<Item = Move> {
        let own = self.side(self.white_to_move).fold(0, |own, (_, (square, _))| own | square.mask());
        self.relocations(self.white_to_move, targets & !own).map(|(mover, to, next)| {
            let captured = (2..self.count).find(|&piece| self.pieces[piece].0 == to);
            Move { piece: self.pieces[mover], to, captured, next: captured.map_or(next, |piece| next.without(piece)) }
        })
    }

    pub fn moves(&self) -> impl Iterator<Item = Move> {
        self.attempts(chess::ALL).filter(|attempt| attempt.next.is_legal())
    }

    pub fn captures(&self) -> impl Iterator<Item = Move> {
        self.attempts(self.occupied())
    }

    /// The positions that lead here without a capture, and some illegal ones.
    pub fn predecessors(&self) -> impl Iterator<Item = Self> {
        self.relocations(!self.white_to_move, !self.occupied()).map(|(.., previous)| previous)
    }
}

pub struct Move {
    pub piece: (Square, u8),
    pub to: Square,
    /// The captured piece's place in the list of pieces.
    pub captured: Option<usize>,
    pub next: Position,
}
