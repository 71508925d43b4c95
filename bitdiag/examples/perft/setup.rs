//! A position from a FEN, refused unless the move generator's assumptions hold for it.

use super::board::{Bitboard, Color, Square};
use super::fen::{self, Fen, Pasted};
use super::position::{Kind, Move, Position};
use super::tree::Game;
use super::{castling, moves};

fn name(color: Color) -> &'static str {
    ["White", "Black"][color as usize]
}

#[derive(Clone, Copy)]
pub struct Chess {
    pub position: Position,
    pub to_move: Color,
    /// Whether castling is named as the king taking his rook, and not by his step.
    is_chess960: bool,
}

impl Chess {
    fn named_successors(&self, is_chess960: bool) -> Vec<(String, Self)> {
        let Self { position, to_move: us, .. } = *self;
        let name = |played: Move| match played.kind {
            Kind::Castling if !is_chess960 => {
                let (kings_end, _) = castling::ends(us, played.to as u8 > played.from as u8);
                format!("{}{}", played.from, kings_end.first())
            }
            _ => played.to_string(),
        };
        let after = |played| Self { position: position.after(us, played), to_move: !us, ..*self };
        let mut successors = Vec::new();
        position.legal_moves(us, |moves| successors.extend(moves.each().map(|played| (name(played), after(played)))));
        successors
    }
}

impl Game for Chess {
    const NOTATION: &str = "FEN";

    fn read(text: &str) -> Result<(Self, Vec<String>), String> {
        let Pasted { fields, moves, .. } = fen::CHESS.read(text)?;
        Ok((checked(&Fen::of_fields(&fields)?)?, moves))
    }

    fn successors(&self) -> Vec<(String, Self)> {
        self.named_successors(self.is_chess960)
    }

    fn synonyms(&self) -> Vec<(String, Self)> {
        self.named_successors(!self.is_chess960)
    }

    fn perft(&self, depth: u32) -> u64 {
        moves::perft(&self.position, self.to_move, depth)
    }
}

fn checked(fen: &Fen) -> Result<Chess, String> {
    let mut position = Position::default();
    let us = if fen.white_to_move { Color::White } else { Color::Black };
    for &(square, letter) in &fen.pieces {
        position.put(letter.to_ascii_lowercase() as u8, Bitboard(square.mask()));
        position.colors[usize::from(letter.is_lowercase())] ^= Bitboard(square.mask());
    }
    check_material(&position)?;
    check_kings(&position, us)?;
    for right in fen.castling.chars() {
        position.castling ^= castling_rook(&position, right)?.bitboard();
    }
    position.en_passant = fen.en_passant.map(|square| Square::new(square as u32));
    position.en_passant.iter().try_for_each(|&passed| check_en_passant(&position, us, passed))?;
    let names_files = fen.castling.contains(|right| !"KQkq".contains(right));
    Ok(Chess { position, to_move: us, is_chess960: names_files || !has_usual_castling(&position) })
}

/// Whether every rook that may castle is in a corner, and its king on the e-file.
fn has_usual_castling(position: &Position) -> bool {
    let is_usual = |color: Color| {
        let king = (position.of(color) & position.kings).first();
        let mut rooks = (position.of(color) & position.castling).squares();
        rooks.all(|rook| matches!((king as u8 % 8, rook as u8 % 8), (4, 0 | 7)))
    };
    is_usual(Color::White) && is_usual(Color::Black)
}

/// `K` and `Q` name the outermost rook of a wing, as in X-FEN. Any other letter names a file, as in Shredder-FEN.
fn castling_rook(position: &Position, right: char) -> Result<Square, String> {
    let color = if right.is_uppercase() { Color::White } else { Color::Black };
    let home = position.of(color) & color.rank(1);
    let king = home & position.kings;
    let rooks = home & position.straight & !position.diagonal;
    let (rook, place) = match right.to_ascii_lowercase() {
        'k' => ((rooks & !king.below()).squares().last(), "toward the h-file".into()),
        'q' => ((rooks & king.below()).squares().next(), "toward the a-file".into()),
        file => (rooks.squares().find(|rook| rook.to_string().starts_with(file)), format!("on the {file}-file")),
    };
    let name = name(color);
    let missing = format!("the castling right {right} needs {name}'s king on the back rank, and a rook there {place}");
    let rook = rook.filter(|_| king.any()).ok_or(missing)?;
    let wing = if rook.bitboard().0 < king.0 { king.below() } else { !king.below() };
    if (position.castling & home & wing).any() {
        return Err(format!("the castling right {right} is {name}'s second on one wing"));
    }
    Ok(rook)
}

fn check_material(position: &Position) -> Result<(), String> {
    for color in [Color::White, Color::Black] {
        let pieces = position.of(color);
        let name = name(color);
        match ((pieces & position.kings).count(), (pieces & position.pawns).count(), pieces.count()) {
            (1, ..=8, ..=16) => {}
            (1, ..=8, pieces) => return Err(format!("{name} has {pieces} pieces, but can have at most 16")),
            (1, pawns, _) => return Err(format!("{name} has {pawns} pawns, but can have at most 8")),
            (kings, ..) => return Err(format!("{name} has {kings} kings, but needs exactly one")),
        }
    }
    let stranded = position.pawns & (Color::White.rank(1) | Color::White.rank(8));
    stranded
        .squares()
        .next()
        .map_or(Ok(()), |square| Err(format!("a pawn is on {square}, but pawns stay on ranks 2 to 7")))
}

fn check_kings(position: &Position, us: Color) -> Result<(), String> {
    let king = |color| (position.of(color) & position.kings).first();
    let checkers = |color| position.attackers(color, king(color), position.occupied()).count();
    if (king(us).king_attacks() & position.kings).any() {
        Err("the kings touch".into())
    } else if checkers(!us) > 0 {
        Err(format!("{} is in check, but it is {}'s move", name(!us), name(us)))
    } else if checkers(us) > 2 {
        Err(format!("{} is in check from {} pieces, but a move can give at most two checks", name(us), checkers(us)))
    } else {
        Ok(())
    }
}

fn check_en_passant(position: &Position, us: Color, passed: Square) -> Result<(), String> {
    let [left, reached] = [us.forward(), -us.forward()].map(|bits| passed.plus(bits).bitboard());
    let is_clear = !(position.occupied() & (passed.bitboard() | left)).any();
    if (passed.bitboard() & us.rank(6)).any() && is_clear && (position.of(!us) & position.pawns & reached).any() {
        return Ok(());
    }
    Err(format!("the en passant square is {passed}, but no pawn of {} can have just passed it", name(!us)))
}
