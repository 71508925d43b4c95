//! The search's view of cozy-chess and of shakmaty.

use crate::alpha_beta::{Description, Node, VALUES, is_bad_exchange};
use cozy_chess::{BitBoard, Board, Color, Piece, Rank, Square};
use shakmaty::{CastlingMode, FromSetup, Position, Role, fen::Fen};

/// The square on which a king lands when he castles with a rook.
#[inline(always)]
fn castled(king: u32, rook: u32) -> u32 {
    king / 8 * 8 + if rook > king { 6 } else { 2 }
}

pub struct Cozy(pub Board);

impl Cozy {
    pub fn read(fen: &str) -> Self {
        Self(fen.parse().unwrap())
    }
}

impl Node for Cozy {
    type Move = cozy_chess::Move;

    /// The moves go straight from their sets to the search, with no list between.
    #[inline(always)]
    fn each_move<const ONLY_CAPTURES: bool>(&self, mut visit: impl FnMut(Self::Move, Description)) {
        let (board, us) = (&self.0, self.0.side_to_move());
        let passed = board.en_passant().map(|file| Square::new(file, Rank::Sixth.relative_to(us)).bitboard());
        board.generate_moves(|mut set| {
            let en_passant = passed.filter(|_| set.piece == Piece::Pawn).unwrap_or(BitBoard::EMPTY);
            let captures = board.colors(!us) | en_passant;
            if ONLY_CAPTURES {
                set.to &= captures;
            }
            for mv in set {
                let (from, to) = (mv.from as u32, mv.to as u32);
                let description = Description {
                    squares: [from, if board.colors(us).has(mv.to) { castled(from, to) } else { to }],
                    mover: set.piece as usize,
                    victim: captures.has(mv.to).then(|| board.piece_on(mv.to).unwrap_or(Piece::Pawn) as usize),
                    promotion: mv.promotion.map(|piece| piece as usize),
                };
                visit(mv, description);
            }
            false
        });
    }

    #[inline(always)]
    fn child(&self, mv: Self::Move) -> Self {
        let mut board = self.0.clone();
        board.play_unchecked(mv);
        Self(board)
    }

    #[inline(always)]
    fn is_lost_without_moves(&self) -> bool {
        !self.0.checkers().is_empty()
    }

    #[inline(always)]
    fn balance(&self) -> i32 {
        let (board, us) = (&self.0, self.0.side_to_move());
        let count = |side, piece| board.colored_pieces(side, piece).len() as i32;
        Piece::ALL.into_iter().zip(VALUES).map(|(piece, value)| value * (count(us, piece) - count(!us, piece))).sum()
    }

    #[inline(always)]
    fn is_bad_capture(&self, mv: Self::Move) -> bool {
        let (board, mut side) = (&self.0, self.0.side_to_move());
        let [gain, risk] =
            [mv.to, mv.from].map(|square| VALUES[board.piece_on(square).unwrap_or(Piece::Pawn) as usize]);
        let mut occupied = board.occupied() ^ mv.from.bitboard();
        let with_queens = |piece| board.pieces(piece) | board.pieces(Piece::Queen);
        let attackers = |side: Color, occupied| {
            let all = cozy_chess::get_pawn_attacks(mv.to, !side) & board.pieces(Piece::Pawn)
                | cozy_chess::get_knight_moves(mv.to) & board.pieces(Piece::Knight)
                | cozy_chess::get_bishop_moves(mv.to, occupied) & with_queens(Piece::Bishop)
                | cozy_chess::get_rook_moves(mv.to, occupied) & with_queens(Piece::Rook)
                | cozy_chess::get_king_moves(mv.to) & board.pieces(Piece::King);
            all & occupied & board.colors(side)
        };
        is_bad_exchange(gain, risk, || {
            side = !side;
            let attackers = attackers(side, occupied);
            let mut by_value = Piece::ALL.into_iter().map(|piece| attackers & board.pieces(piece)).zip(VALUES);
            let (cheapest, value) = by_value.find(|(pieces, _)| !pieces.is_empty())?;
            occupied ^= cheapest.next_square()?.bitboard();
            Some(value)
        })
    }
}

pub struct Shakmaty<P>(P);

impl<P: FromSetup + Position> Shakmaty<P> {
    pub fn read(fen: &str) -> Self {
        Self(fen.parse::<Fen>().unwrap().into_position(CastlingMode::Standard).map_err(|error| error.kinds()).unwrap())
    }
}

impl<P: Position + Clone> Node for Shakmaty<P> {
    type Move = shakmaty::Move;

    #[inline(always)]
    fn each_move<const ONLY_CAPTURES: bool>(&self, mut visit: impl FnMut(Self::Move, Description)) {
        let index = |role: Role| role as usize - 1;
        for &mv in &if ONLY_CAPTURES { self.0.capture_moves() } else { self.0.legal_moves() } {
            let (from, to) = (mv.from().unwrap_or(mv.to()) as u32, mv.to() as u32);
            let description = Description {
                squares: [from, if mv.is_castle() { castled(from, to) } else { to }],
                mover: index(mv.role()),
                victim: mv.capture().map(index),
                promotion: mv.promotion().map(index),
            };
            visit(mv, description);
        }
    }

    #[inline(always)]
    fn child(&self, mv: Self::Move) -> Self {
        let mut position = self.0.clone();
        position.play_unchecked(mv);
        Self(position)
    }

    #[inline(always)]
    fn is_lost_without_moves(&self) -> bool {
        self.0.is_variant_end() || self.0.is_check()
    }

    #[inline(always)]
    fn balance(&self) -> i32 {
        let (board, us) = (self.0.board(), self.0.turn());
        let count = |side: shakmaty::Color, role: Role| {
            let held = self.0.pockets().map_or(0, |pockets| pockets[side][role]);
            (board.by_color(side) & board.by_role(role)).count() as i32 + i32::from(held)
        };
        Role::ALL.into_iter().zip(VALUES).map(|(role, value)| value * (count(us, role) - count(!us, role))).sum()
    }
}
