//! A position from an SFEN, refused unless the move generator's assumptions hold for it.

use super::fen::{Format, Record};
use super::moves::{self, can_move_from};
use super::pieces::{along_files, attacked};
use super::position::{Kind, Move, Piece, Position};
use super::tree::Game;
use bitdiag::Side;
use bitdiag::shogi::{self, Bits, FILES, Square, squares};

pub const SFEN: Format = Format {
    name: "SFEN",
    files: 9,
    ranks: "abcdefghi",
    letters: "PLNSGBRK",
    promotable: "PLNSBR",
    required_fields: 3,
    start: "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1",
};

/// In the order of the letters: each kind, its name, and how many the game has.
const KINDS: [(Kind, &str, u32); 7] = [
    (Kind::Pawn, "pawn", 18),
    (Kind::Lance, "lance", 4),
    (Kind::Knight, "knight", 4),
    (Kind::Silver, "silver", 4),
    (Kind::Gold, "gold", 4),
    (Kind::Bishop, "bishop", 2),
    (Kind::Rook, "rook", 2),
];

const SIDES: [Side; 2] = [Side::First, Side::Second];
const NAMES: [&str; 2] = ["Black", "White"];

/// A letter's side, and its place in `KINDS` unless it is a king's or no piece's.
fn side_and_kind(letter: char) -> (usize, Option<usize>) {
    (usize::from(letter.is_lowercase()), SFEN.letters[..KINDS.len()].find(letter.to_ascii_uppercase()))
}

fn hands(field: &str) -> Result<[[u8; 7]; 2], String> {
    let mut hands = [[0_u8; 7]; 2];
    let wrong = || format!("the pieces in hand are {field:?}, but must be - or like 2PRb");
    for entry in field.split_inclusive(|symbol: char| !symbol.is_ascii_digit()).filter(|_| field != "-") {
        let (count, letter) = entry.split_at(entry.find(|symbol: char| !symbol.is_ascii_digit()).ok_or_else(wrong)?);
        let count = if count.is_empty() { 1 } else { count.parse().map_err(|_| wrong())? };
        let (side, kind) = side_and_kind(letter.parse().map_err(|_| wrong())?);
        let held = &mut hands[side][kind.ok_or_else(wrong)?];
        *held = held.saturating_add(count);
    }
    Ok(hands)
}

/// The side to move and the hands, from the fields after the board. With brackets and no field for the hands, it is
/// Fairy-Stockfish's FEN, in which `w` is the side that moves first.
fn side_and_hands<'a>(fields: &'a [String], brackets: Option<&'a str>) -> Result<(Side, &'a str), String> {
    let (to_move, rest) = fields.split_first().ok_or("the SFEN has no side to move; add b or w")?;
    let has_two_dashes = rest.starts_with(&["-".into(), "-".into()]);
    let has_hands = !has_two_dashes && rest.first().is_some_and(|field| field.parse::<u32>().is_err());
    let (first_side, in_hand, counters) = match brackets {
        None | Some("") if has_hands && rest.len() <= 2 => ("b", &rest[0][..], &rest[1..]),
        Some(in_hand) if !has_hands => ("w", in_hand, rest),
        None if !has_hands && !has_two_dashes => return Err("the SFEN has no pieces in hand; write - for none".into()),
        _ => return Err("the fields are neither those of an SFEN, as in `b 2Pr 1`, nor like `[PPr] w - - 0 1`".into()),
    };
    SFEN.check_counters(counters)?;
    if !["b", "w"].contains(&&to_move[..]) {
        return Err(format!("the side to move is {to_move:?}, but must be b or w"));
    }
    Ok((if to_move == first_side { Side::First } else { Side::Second }, in_hand))
}

fn position(placement: &str, to_move: Side, in_hand: &str) -> Result<Position, String> {
    let (armies, sides, board, kings) = ([[0; 9]; 2], [0; 2], [None; 81], [None; 2]);
    let mut position = Position { armies, sides, board, kings, hands: hands(in_hand)?, to_move };
    for placed in SFEN.pieces(placement)? {
        let square = Square::at(FILES - 1 - placed.column, placed.row).ok_or("a piece is off the board")?;
        let (side, kind) = side_and_kind(placed.letter);
        position.put(SIDES[side], square, kind.map(|kind| Piece::new(KINDS[kind].0, placed.is_promoted)));
    }
    for (side, owner) in NAMES.into_iter().enumerate() {
        let kings = (position.sides[side] ^ position.armies[side].iter().sum::<Bits>()).count_ones();
        if kings > 1 {
            return Err(format!("{owner} has {kings} kings, but can have at most one"));
        }
    }
    check_pieces(&position)?;
    check_kings(&position)?;
    Ok(position)
}

fn check_pieces(position: &Position) -> Result<(), String> {
    for (kind, name, most) in KINDS {
        let on_board = position.board.iter().flatten().filter(|piece| piece.unpromoted == kind).count() as u32;
        let count = on_board + position.hands.iter().map(|hand| u32::from(hand[kind as usize])).sum::<u32>();
        if count > most {
            return Err(format!("there are {count} {name}s, but the game has {most}"));
        }
        for (side, owner) in SIDES.into_iter().zip(NAMES) {
            let plain = position.armies[side as usize][kind as usize];
            if let Some(square) = squares(plain & !can_move_from(side, kind)).next() {
                return Err(format!("{owner}'s {name} on {square} could never move, and must be promoted"));
            }
            if let Some(square) = squares(plain & along_files(plain)).next().filter(|_| kind == Kind::Pawn) {
                return Err(format!("{owner} has two pawns on file {}", square.file() + 1));
            }
        }
    }
    Ok(())
}

fn check_kings(position: &Position) -> Result<(), String> {
    let us = position.to_move;
    let Some(waiting) = position.kings[!us as usize] else { return Ok(()) };
    if position.kings[us as usize].is_some_and(|king| shogi::king_attacks(waiting) & king.mask() != 0) {
        return Err("the kings touch".into());
    }
    if attacked(us, waiting.mask(), &position.armies[us as usize], position.occupied()) != 0 {
        return Err(format!("{} is in check, but it is {}'s move", NAMES[!us as usize], NAMES[us as usize]));
    }
    Ok(())
}

/// As USI writes it.
fn name(played: Move) -> String {
    match played {
        Move::Step { from, to, promotes } => format!("{from}{to}{}", if promotes { "+" } else { "" }),
        Move::Drop { kind, to } => format!("{}*{to}", &SFEN.letters[kind as usize..][..1]),
    }
}

impl Game for Position {
    const NOTATION: &str = SFEN.name;

    fn read(text: &str) -> Result<(Self, Vec<String>), String> {
        let Record { brackets, fields, moves } = SFEN.read(text)?;
        let (placement, fields) = fields.split_first().ok_or("the SFEN is empty")?;
        let (to_move, in_hand) = side_and_hands(fields, brackets.as_deref())?;
        Ok((position(placement, to_move, in_hand)?, moves))
    }

    fn successors(&self) -> Vec<(String, Self)> {
        let mut successors = Vec::new();
        self.legal_moves(self.to_move, |moves| {
            moves.for_each(|played| {
                let mut next = *self;
                next.play(self.to_move, played);
                successors.push((name(played), next));
            });
        });
        successors
    }

    fn perft(&self, depth: u32) -> u64 {
        moves::perft(self, depth)
    }
}
