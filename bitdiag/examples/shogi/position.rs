//! A position, and what a move does to it.

use bitdiag::Side;
use bitdiag::shogi::{self, Bits, Square};

/// What a piece is when it is not promoted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Pawn,
    Lance,
    Knight,
    Silver,
    Gold,
    Bishop,
    Rook,
}

#[derive(Clone, Copy)]
pub struct Position {
    /// At `side as usize`. Black is the first side.
    pub sides: [Bits; 2],
    /// Both sides' pieces of each kind, promoted or not, at `kind as usize`.
    pub kinds: [Bits; 7],
    pub promoted: Bits,
    /// The attacker of a mate problem has none.
    pub kings: [Option<Square>; 2],
    /// How many of each kind a side holds.
    pub hands: [[u8; 7]; 2],
    pub to_move: Side,
}

#[derive(Clone, Copy)]
pub enum Move {
    Step { from: Square, to: Square, promotes: bool },
    Drop { kind: Kind, to: Square },
}

impl Position {
    #[inline(always)]
    pub fn occupied(&self) -> Bits {
        self.sides[0] | self.sides[1]
    }

    /// Some pieces by how they move: as pawns, lances, knights, silvers, golds, bishops, rooks and kings. A promoted
    /// bishop or rook is on two of these boards.
    #[inline(always)]
    pub fn army(&self, members: Bits) -> [Bits; 8] {
        let [pawns, lances, knights, silvers, golds, bishops, rooks] = self.kinds.map(|kind| kind & members);
        let (plain, promoted) = (!self.promoted, self.promoted & members);
        let kings = promoted & (bishops | rooks);
        let golds = golds | promoted ^ kings;
        [pawns & plain, lances & plain, knights & plain, silvers & plain, golds, bishops, rooks, kings]
    }

    /// Makes a legal move of the side `us`.
    #[inline(always)]
    pub fn play(&mut self, us: Side, played: Move) {
        match played {
            Move::Drop { kind, to } => {
                self.hands[us as usize][kind as usize] -= 1;
                self.kinds[kind as usize] |= to.mask();
                self.sides[us as usize] |= to.mask();
            }
            Move::Step { from, to, promotes } => {
                if let Some(taken) = self.kind_on(to, self.sides[!us as usize]) {
                    self.hands[us as usize][taken] += 1;
                    self.kinds[taken] ^= to.mask();
                    self.sides[!us as usize] ^= to.mask();
                }
                let moved = from.mask() | to.mask();
                match self.kind_on(from, shogi::ALL) {
                    Some(kind) => self.kinds[kind] ^= moved,
                    None => self.kings[us as usize] = Some(to),
                }
                let is_promoted = promotes || self.promoted & from.mask() != 0;
                self.promoted = self.promoted & !moved | if is_promoted { to.mask() } else { 0 };
                self.sides[us as usize] ^= moved;
            }
        }
        self.to_move = !us;
    }

    /// The place in `kinds` of the piece on a square, if it is `among` these and no king.
    #[inline(always)]
    fn kind_on(&self, square: Square, among: Bits) -> Option<usize> {
        let piece = Some(square.mask() & among).filter(|&piece| piece != 0)?;
        self.kinds.iter().position(|pieces| pieces & piece != 0)
    }
}
