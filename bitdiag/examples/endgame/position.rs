//! One position, and the best play from it.

use crate::exits::{self, Solved};
use crate::fen::{self, Fen};
use crate::moves::{self, Move};
use crate::pieces::{BLACK, Kind, MOST_PIECES, Material, Piece, Pieces, WHITE};
use crate::schedule;
use crate::scores::Score;
use bitdiag::Side;
use bitdiag::chess::{self, Square};

#[derive(Clone, Copy)]
pub struct Position {
    pub pieces: Pieces,
    pub black_king: Square,
    pub side: Side,
    /// The square that a pawn has just skipped.
    pub skipped: Option<Square>,
    /// The plies since the last capture or pawn move.
    pub clock: u32,
}

pub fn too_many(pieces: usize) -> String {
    format!("that is {pieces} pieces, but at most {MOST_PIECES} are solved")
}

impl Position {
    pub fn new(fen: &Fen) -> Result<Self, String> {
        let illegal = |cause: &str| Err(format!("the position is illegal: {cause}"));
        let kings =
            |letter| fen.pieces.iter().filter(|piece| piece.1 == letter).map(|piece| piece.0).collect::<Vec<_>>();
        if fen.pieces.len() > MOST_PIECES {
            return Err(too_many(fen.pieces.len()));
        }
        let (&[white_king], &[black_king]) = (&kings('K')[..], &kings('k')[..]) else {
            return illegal("each side needs exactly one king");
        };
        if !fen.castling.is_empty() {
            return Err("castling is not solved; write - for it".into());
        }
        let piece = |&(square, letter): &(Square, char)| {
            Some(Piece::new(Kind::named(letter)?, if letter.is_ascii_uppercase() { WHITE } else { BLACK }, square))
        };
        let pieces: Pieces = fen.pieces.iter().filter(|piece| piece.1 != 'k').filter_map(piece).collect();
        let position = Self {
            pieces,
            black_king,
            side: if fen.white_to_move { WHITE } else { BLACK },
            skipped: fen.en_passant,
            clock: fen.clock,
        };
        if let Some(pawn) = pieces.iter().find(|piece| piece.is_pawn() && matches!(piece.square().rank(), 0 | 7)) {
            illegal(&format!("a pawn is on {}", pawn.square()))
        } else if chess::king_attacks(white_king) & black_king.mask() != 0 {
            illegal("the kings touch")
        } else if !position.is_legal() {
            illegal("the side that is not to move is in check")
        } else if !position.follows_a_double_step() {
            illegal("no pawn can have skipped the en passant square")
        } else {
            Ok(position)
        }
    }

    fn is_legal(&self) -> bool {
        moves::legal(&self.pieces, self.side) & self.black_king.mask() != 0
    }

    fn follows_a_double_step(&self) -> bool {
        let Some(skipped) = self.skipped else { return true };
        let [from, over, to] =
            if self.side == WHITE { [6, 5, 4] } else { [1, 2, 3] }.map(|rank| Square::at(skipped.file(), rank));
        let is_empty = |square: Square| (self.pieces.occupied() | self.black_king.mask()) & square.mask() == 0;
        over == Some(skipped)
            && is_empty(skipped)
            && from.is_some_and(is_empty)
            && self.pieces.of(!self.side).any(|piece| piece.is_pawn() && Some(piece.square()) == to)
    }

    fn after(&self, played: &Move) -> Self {
        let black_king = if played.piece.is_some() { self.black_king } else { played.to };
        let is_progress = played.next.len() < self.pieces.len() || played.piece.is_some_and(|piece| piece.is_pawn());
        let clock = if is_progress { 0 } else { self.clock.saturating_add(1) };
        Self { pieces: played.next, black_king, side: !self.side, skipped: played.skipped, clock }
    }

    /// The position after a move as UCI writes it.
    pub fn after_named(&self, word: &str) -> Result<Self, String> {
        let named = |played: Move| {
            let promotion = played.promotion.map_or(String::new(), |kind| kind.letter().to_lowercase().to_string());
            (format!("{}{}{promotion}", self.mover(&played).square(), played.to), played)
        };
        Ok(self.after(&fen::named_move(word, self.moves().into_iter().map(named))?))
    }

    /// Whether a player may claim a draw by the fifty-move rule. A mate stands.
    pub fn is_drawn_by_clock(&self) -> bool {
        self.clock >= 100 && !self.moves().is_empty()
    }

    /// Each piece with its letter in a FEN.
    pub fn pieces(&self) -> Vec<(Square, char)> {
        let letter = |piece: &Piece| {
            if piece.side() == WHITE { piece.kind().letter() } else { piece.kind().letter().to_ascii_lowercase() }
        };
        self.pieces.iter().map(|piece| (piece.square(), letter(piece))).chain([(self.black_king, 'k')]).collect()
    }

    fn mover(&self, played: &Move) -> Piece {
        played.piece.unwrap_or(Piece::new(Kind::King, BLACK, self.black_king))
    }

    fn moves(&self) -> Vec<Move> {
        let mut all: Vec<_> = moves::en_passant(&self.pieces, self.side, self.skipped).collect();
        moves::each(&self.pieces, self.side, chess::ALL, |played| all.push(played));
        all.retain(|played| played.lanes & self.black_king.mask() != 0 && self.after(played).is_legal());
        all
    }

    /// The tables that its score comes from.
    fn materials(&self) -> impl Iterator<Item = Material> {
        let captures = moves::en_passant(&self.pieces, self.side, self.skipped);
        captures.map(|capture| capture.next.material()).chain([self.pieces.material()])
    }

    /// Solves what is missing, and keeps the tables that best play is likely to pass through.
    pub fn score(&self, solved: &mut Solved) -> Result<Score, String> {
        let current = self.pieces.material();
        let wanted = self.materials().collect();
        let keeps = |material: Material| {
            let has_queened =
                current.count(Kind::Pawn) == 1 && material.count(Kind::Queen) > current.count(Kind::Queen);
            material.piece_count() < MOST_PIECES
                || material.count(Kind::Pawn) == current.count(Kind::Pawn)
                || has_queened
        };
        if self.materials().any(|material| !solved.contains_key(&material)) {
            schedule::solve(&wanted, solved, keeps)?;
        }
        Ok(exits::scores(solved, &self.pieces, self.side, self.skipped).1.get(self.black_king.bit()))
    }

    /// A move that keeps the score, written out, and the position after it.
    pub fn best_move(&self, solved: &mut Solved) -> Result<Option<(String, Self)>, String> {
        let score = self.score(solved)?;
        let current = self.pieces.material();
        let mut moves = self.moves();
        solved.retain(|material, _| {
            material.piece_count() <= current.piece_count() && material.count(Kind::Pawn) <= current.count(Kind::Pawn)
        });
        // A table that has been freed is solved again only if no other move will do.
        moves.sort_by_key(|played| !solved.contains_key(&played.next.material()));
        for played in moves {
            self.after(&played).score(solved)?;
            if exits::after(solved, &played, self.side).1.get(self.black_king.bit()) == score {
                return Ok(Some((self.notation(&played), self.after(&played))));
            }
        }
        Ok(None)
    }

    fn notation(&self, played: &Move) -> String {
        let (piece, next) = (self.mover(played), self.after(played));
        let link = if next.pieces.len() < self.pieces.len() { 'x' } else { '-' };
        let promotion = played.promotion.map_or(String::new(), |kind| format!("={}", kind.letter()));
        let check = match (Self { side: self.side, ..next }).is_legal() {
            true => "",
            false if next.moves().is_empty() => "#",
            false => "+",
        };
        format!("{}{}{link}{}{promotion}{check}", piece.kind().letter(), piece.square(), played.to)
    }
}
