//! The rules of chess, for all 64 squares of the black king at once.

use crate::men::{BLACK, Kind, Man, Men, WHITE};
use bitdiag::Side;
use bitdiag::chess::{self, Square, between, squares};

const LAST_RANKS: u64 = 0xff00_0000_0000_00ff;

#[bitdiag::kernel(attacks_setwise("fW"), side = any)]
fn pushed(side: Side, pawns: u64) -> u64;

/// The black king blocks nothing here.
#[inline]
pub fn attacks(man: Man, occupied: u64) -> u64 {
    let square = man.square();
    match man.kind() {
        Kind::King => chess::king_attacks(square),
        Kind::Queen => chess::queen_attacks(square, occupied),
        Kind::Rook => chess::rook_attacks(square, occupied),
        Kind::Bishop => chess::bishop_attacks(square, occupied),
        Kind::Knight => chess::knight_attacks(square),
        Kind::Pawn => chess::pawn_attacks(man.side(), square),
    }
}

/// The lanes in which the position is legal with `side` to move.
#[inline]
pub fn legal(men: &Men, side: Side) -> u64 {
    let occupied = men.occupied();
    let king = men[0].square();
    let free = if occupied.count_ones() as usize == men.len() { !occupied & !chess::king_attacks(king) } else { 0 };
    if side == WHITE {
        return men.of(WHITE).fold(free, |safe, man| safe & !attacks(man, occupied));
    }
    // If a black piece aims at the white king, its own king must be in the way.
    let checks = men.of(BLACK).filter(|&man| attacks(man, occupied) & king.mask() != 0);
    checks.fold(free, |safe, man| safe & between(man.square(), king))
}

#[derive(Clone, Copy)]
pub struct Move {
    /// `None` is the black king, from each of the lanes.
    pub man: Option<Man>,
    pub to: Square,
    pub promotion: Option<Kind>,
    /// The square that a pawn has skipped.
    pub skipped: Option<Square>,
    /// The lanes in which the way is free. Whether the move is legal shows in the next position.
    pub lanes: u64,
    pub next: Men,
}

impl Move {
    fn new(men: &Men, man: Man, to: Square, promotion: Option<Kind>, taken: Square) -> Self {
        let way = between(man.square(), to);
        let next =
            men.after((man.square(), promotion.map_or(man.on(to), |kind| Man::new(kind, man.side(), to))), taken);
        Self {
            man: Some(man),
            to,
            promotion,
            skipped: squares(way).next().filter(|_| man.is_pawn()),
            lanes: !way,
            next,
        }
    }

    /// The lanes from which it leads to one of these.
    pub fn lanes_into(&self, lanes: u64) -> u64 {
        if self.man.is_some() { self.lanes & lanes } else { self.lanes * (lanes >> self.to.bit() & 1) }
    }
}

/// Visits the captures and pawn moves, and the other moves to squares of `quiet`.
#[inline]
pub fn each(men: &Men, side: Side, quiet: u64, mut visit: impl FnMut(Move)) {
    let empty = !men.occupied();
    let prey = men.of(!side).fold(0, |all, man| all | man.square().mask()) & !men[0].square().mask();
    let targets = prey | quiet & empty;
    for to in squares(if side == BLACK { targets } else { 0 }) {
        let lanes = chess::king_attacks(to);
        let next = men.without(to);
        visit(Move { man: None, to, promotion: None, skipped: None, lanes, next });
    }
    for man in men.of(side) {
        let mut reached = attacks(man, !empty) & if man.is_pawn() { prey } else { targets };
        if man.is_pawn() {
            let once = pushed(side, man.square().mask()) & empty;
            let is_at_home = man.square().rank() == if side == WHITE { 1 } else { 6 };
            reached |= once | if is_at_home { pushed(side, once) & empty } else { 0 };
        }
        for to in squares(reached) {
            let promotes = man.is_pawn() && to.mask() & LAST_RANKS != 0;
            for &kind in &Kind::ALL[1..if promotes { 5 } else { 2 }] {
                visit(Move::new(men, man, to, promotes.then_some(kind), to));
            }
        }
    }
}

/// The captures of the pawn that has just `skipped` a square.
pub fn en_passant(men: &Men, side: Side, skipped: Option<Square>) -> impl Iterator<Item = Move> {
    skipped.into_iter().flat_map(move |to| {
        let takers = men.of(side).filter(move |&man| man.is_pawn() && attacks(man, 0) & to.mask() != 0);
        takers.flat_map(move |man| {
            squares(pushed(!side, to.mask())).map(move |taken| Move::new(men, man, to, None, taken))
        })
    })
}

/// The lanes in which `side` has a legal move other than en passant.
pub fn can_move(men: &Men, side: Side) -> u64 {
    let mut lanes = 0;
    each(men, side, chess::ALL, |played| lanes |= played.lanes_into(legal(&played.next, !side)));
    lanes
}
