//! A position, what a move does to it, and what an army forbids in it.

use super::pieces;
use bitdiag::Side;
use bitdiag::shogi::{self, Bits, Square, squares};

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

/// Some pieces of one side, by how they move.
pub struct Army {
    side: Side,
    pub pawns: Bits,
    pub lances: Bits,
    pub knights: Bits,
    pub silvers: Bits,
    /// With the promoted pawns, lances, knights and silvers.
    pub golds: Bits,
    /// These two have the promoted ones too.
    pub bishops: Bits,
    pub rooks: Bits,
    /// The promoted bishops and rooks, which also step like a king.
    pub steppers: Bits,
}

impl Position {
    #[inline(always)]
    pub fn occupied(&self) -> Bits {
        self.sides[0] | self.sides[1]
    }

    #[inline(always)]
    pub fn army(&self, side: Side, members: Bits) -> Army {
        let [pawns, lances, knights, silvers, golds, bishops, rooks] = self.kinds;
        let (plain, promoted) = (members & !self.promoted, members & self.promoted);
        let steppers = promoted & (bishops | rooks);
        Army {
            side,
            pawns: plain & pawns,
            lances: plain & lances,
            knights: plain & knights,
            silvers: plain & silvers,
            golds: members & golds | promoted ^ steppers,
            bishops: members & bishops,
            rooks: members & rooks,
            steppers,
        }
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

impl Army {
    /// Where a piece may land and leave the other side's king safe.
    #[inline(always)]
    pub fn parries(&self, king: Square, occupied: Bits) -> Bits {
        let of_riders = pieces::lance_parries(self.side, king, self.lances, occupied)
            & pieces::bishop_parries(king, self.bishops, occupied)
            & pieces::rook_parries(king, self.rooks, occupied);
        if !self.has_leaper_near(king) {
            return of_riders;
        }
        of_riders
            & pieces::pawn_parries(self.side, king, self.pawns)
            & pieces::knight_parries(self.side, king, self.knights)
            & pieces::silver_parries(self.side, king, self.silvers)
            & pieces::gold_parries(self.side, king, self.golds)
            & pieces::king_parries(king, self.steppers)
    }

    /// Unless it has, only its riders can matter to the other side's king.
    #[inline(always)]
    fn has_leaper_near(&self, king: Square) -> bool {
        let leapers = self.pawns | self.knights | self.silvers | self.golds | self.steppers;
        pieces::surroundings(!self.side, king) & leapers != 0
    }

    /// The pieces that change those squares by leaving their own.
    #[inline(always)]
    pub fn screens(&self, king: Square, occupied: Bits) -> Bits {
        pieces::lance_screens(self.side, king, self.lances, occupied)
            | pieces::bishop_screens(king, self.bishops, occupied)
            | pieces::rook_screens(king, self.rooks, occupied)
    }

    /// What it attacks around the other side's king, and perhaps more.
    #[inline(always)]
    pub fn attacks_around(&self, king: Square, occupied: Bits) -> Bits {
        let side = self.side;
        let near = pieces::surroundings(!side, king);
        let mut attacks = 0;
        if self.has_leaper_near(king) {
            attacks = shogi::pawn_attacks_setwise(side, self.pawns);
            squares(self.knights & near).for_each(|knight| attacks |= shogi::knight_attacks(side, knight));
            squares(self.silvers & near).for_each(|silver| attacks |= shogi::silver_attacks(side, silver));
            squares(self.golds & near).for_each(|gold| attacks |= shogi::gold_attacks(side, gold));
            squares(self.steppers & near).for_each(|stepper| attacks |= shogi::king_attacks(stepper));
        }
        squares(self.lances).for_each(|lance| attacks |= shogi::lance_attacks(side, lance, occupied));
        squares(self.bishops).for_each(|bishop| attacks |= shogi::bishop_attacks(bishop, occupied));
        squares(self.rooks).for_each(|rook| attacks |= shogi::rook_attacks(rook, occupied));
        attacks
    }
}
