//! The rules of chess, for all 64 squares of the black king at once.

use crate::pieces::{BLACK, Kind, Piece, Pieces, WHITE};
use bitdiag::Side;
use bitdiag::chess::{self, Square, between, squares};

const LAST_RANKS: u64 = 0xff00_0000_0000_00ff;

#[bitdiag::kernel(attacks_setwise("fW"), side = any)]
fn pushed(side: Side, pawns: u64) -> u64;

/// The black king blocks nothing here.
#[inline]
pub fn attacks(piece: Piece, occupied: u64) -> u64 {
    let square = piece.square();
    match piece.kind() {
        Kind::King => chess::king_attacks(square),
        Kind::Queen => chess::queen_attacks(square, occupied),
        Kind::Rook => chess::rook_attacks(square, occupied),
        Kind::Bishop => chess::bishop_attacks(square, occupied),
        Kind::Knight => chess::knight_attacks(square),
        Kind::Pawn => chess::pawn_attacks(piece.side(), square),
    }
}

/// The lanes in which the position is legal with `side` to move.
#[inline]
pub fn legal(pieces: &Pieces, side: Side) -> u64 {
    let occupied = pieces.occupied();
    let king = pieces[0].square();
    let free = if occupied.count_ones() as usize == pieces.len() { !occupied & !chess::king_attacks(king) } else { 0 };
    if side == WHITE {
        return pieces.of(WHITE).fold(free, |safe, piece| safe & !attacks(piece, occupied));
    }
    // If a black piece aims at the white king, its own king must be in the way.
    let checks = pieces.of(BLACK).filter(|&piece| attacks(piece, occupied) & king.mask() != 0);
    checks.fold(free, |safe, piece| safe & between(piece.square(), king))
}

#[derive(Clone, Copy)]
pub struct Move {
    /// `None` is the black king, from each of the lanes.
    pub piece: Option<Piece>,
    pub to: Square,
    pub promotion: Option<Kind>,
    /// The square that a pawn has skipped.
    pub skipped: Option<Square>,
    /// The lanes in which the way is free. Whether the move is legal shows in the next position.
    pub lanes: u64,
    pub next: Pieces,
}

impl Move {
    fn new(pieces: &Pieces, piece: Piece, to: Square, promotion: Option<Kind>, taken: Square) -> Self {
        let way = between(piece.square(), to);
        let next = pieces
            .after((piece.square(), promotion.map_or(piece.on(to), |kind| Piece::new(kind, piece.side(), to))), taken);
        Self {
            piece: Some(piece),
            to,
            promotion,
            skipped: squares(way).next().filter(|_| piece.is_pawn()),
            lanes: !way,
            next,
        }
    }

    /// The lanes from which it leads to one of these.
    pub fn lanes_into(&self, lanes: u64) -> u64 {
        if self.piece.is_some() { self.lanes & lanes } else { self.lanes * (lanes >> self.to.bit() & 1) }
    }
}

/// Visits the captures and pawn moves, and the other moves to squares of `quiet`.
#[inline]
pub fn each(pieces: &Pieces, side: Side, quiet: u64, mut visit: impl FnMut(Move)) {
    let empty = !pieces.occupied();
    let prey = pieces.of(!side).fold(0, |all, piece| all | piece.square().mask()) & !pieces[0].square().mask();
    let targets = prey | quiet & empty;
    for to in squares(if side == BLACK { targets } else { 0 }) {
        let lanes = chess::king_attacks(to);
        let next = pieces.without(to);
        visit(Move { piece: None, to, promotion: None, skipped: None, lanes, next });
    }
    for piece in pieces.of(side) {
        let mut reached = attacks(piece, !empty) & if piece.is_pawn() { prey } else { targets };
        if piece.is_pawn() {
            let once = pushed(side, piece.square().mask()) & empty;
            let is_at_home = piece.square().rank() == if side == WHITE { 1 } else { 6 };
            reached |= once | if is_at_home { pushed(side, once) & empty } else { 0 };
        }
        for to in squares(reached) {
            let promotes = piece.is_pawn() && to.mask() & LAST_RANKS != 0;
            for &kind in &Kind::ALL[1..if promotes { 5 } else { 2 }] {
                visit(Move::new(pieces, piece, to, promotes.then_some(kind), to));
            }
        }
    }
}

/// The captures of the pawn that has just `skipped` a square.
pub fn en_passant(pieces: &Pieces, side: Side, skipped: Option<Square>) -> impl Iterator<Item = Move> {
    skipped.into_iter().flat_map(move |to| {
        let takers = pieces.of(side).filter(move |&piece| piece.is_pawn() && attacks(piece, 0) & to.mask() != 0);
        takers.flat_map(move |piece| {
            squares(pushed(!side, to.mask())).map(move |taken| Move::new(pieces, piece, to, None, taken))
        })
    })
}

/// The lanes in which `side` has a legal move other than en passant.
pub fn can_move(pieces: &Pieces, side: Side) -> u64 {
    let mut lanes = 0;
    each(pieces, side, chess::ALL, |played| lanes |= played.lanes_into(legal(&played.next, !side)));
    lanes
}
