//! Reads a FEN from the command line, for the examples that take one.

#![allow(dead_code, unused_imports, reason = "each example uses a part of it")]

mod format;
mod published;

use bitdiag::chess::Square;
pub use format::Format;
pub use published::{bare, fields_and_moves};

pub const START: &str = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";

const CHESS: Format =
    Format { name: "FEN", files: 8, ranks: "87654321", letters: "KQRBNP", promotable: "", start: START };

pub struct Fen {
    /// Each piece with its letter, which is upper case for White.
    pub pieces: Vec<(Square, char)>,
    pub white_to_move: bool,
    /// Some of `KQkq`, or of the files of rooks as Chess960 has them.
    pub castling: String,
    pub en_passant: Option<Square>,
    /// The plies since the last capture or pawn move.
    pub clock: u32,
}

pub fn arguments() -> Vec<String> {
    std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect()
}

/// The arguments as one text, so that a FEN works with or without quotes.
pub fn from_arguments() -> Option<String> {
    Some(arguments()).filter(|words| !words.is_empty()).map(|words| words.join(" "))
}

/// The one of the `legal` moves, each with its name, that a `word` of the arguments means.
pub fn named_move<Move>(word: &str, legal: impl IntoIterator<Item = (String, Move)>) -> Result<Move, String> {
    let mut hint = "there is none".to_owned();
    for (name, played) in legal {
        if published::move_name(&name) == published::move_name(word) {
            return Ok(played);
        }
        hint = format!("moves are written like {name}");
    }
    Err(format!("{word:?} is no legal move there; {hint}"))
}

impl Fen {
    /// The last four fields may be left out, and the text may be in any form that [`bare`] reads.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = bare(text);
        let mut fields = text.split_whitespace();
        let pieces = placement(fields.next().ok_or("the FEN is empty")?)?;
        let white_to_move = match fields.next() {
            Some("w") => true,
            Some("b") => false,
            Some(other) => return Err(format!("the side to move is {other:?}, but must be w or b")),
            None => return Err("the FEN has no side to move; add w or b".into()),
        };
        let (castling, en_passant) = (fields.next().unwrap_or("-"), fields.next().unwrap_or("-"));
        if castling != "-"
            && !castling
                .chars()
                .all(|right| "KQABCDEFGH".contains(right.to_ascii_uppercase()) && castling.matches(right).count() == 1)
        {
            return Err(format!("the castling rights are {castling:?}, but must be - or like KQkq or HAha"));
        }
        if en_passant != "-" && !en_passant.parse().is_ok_and(|square: Square| matches!(square.rank(), 2 | 5)) {
            return Err(format!("the en passant square is {en_passant:?}, but must be - or on rank 3 or 6"));
        }
        let mut counter = || {
            let counter = fields.next().unwrap_or("0");
            counter.parse::<u32>().map_err(|_| format!("the move counter {counter:?} is not a number"))
        };
        let (clock, _move_number) = (counter()?, counter()?);
        match fields.next() {
            Some(extra) => Err(format!("the FEN has {extra:?} after its six fields")),
            None => Ok(Self {
                pieces,
                white_to_move,
                castling: castling.replace('-', ""),
                en_passant: en_passant.parse().ok(),
                clock,
            }),
        }
    }

    /// The board in eight lines, rank 8 first.
    pub fn picture(&self) -> String {
        let letter = |square| self.pieces.iter().find(|piece| Some(piece.0) == square).map_or('.', |piece| piece.1);
        let row = |rank| (0..8).map(|file| letter(Square::at(file, rank)).to_string()).collect::<Vec<_>>().join(" ");
        (0..8).rev().map(row).collect::<Vec<_>>().join("\n")
    }
}

fn placement(field: &str) -> Result<Vec<(Square, char)>, String> {
    let pieces = CHESS.pieces(field)?.into_iter();
    Ok(pieces.filter_map(|placed| Some((Square::at(placed.column, 7 - placed.row)?, placed.letter))).collect())
}
