//! A position from a FEN, refused unless the move generator's assumptions hold for it.

use super::fen::{Format, Pasted};
use super::moves;
use super::pieces::board::{ALL, Bits, RANKS, Square, flip_ranks, squares};
use super::pieces::{HALVES, PALACES, attacked};
use super::position::{Kind, Position};
use super::tree::Game;
use bitdiag::Side;

pub const FEN: Format = Format {
    name: "FEN",
    files: 9,
    ranks: "9876543210",
    letters: "PABENHCRK",
    required_fields: 2,
    start: "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1",
};

/// Each kind's letters, its name, how many a side has, and where Red's can stand.
const KINDS: [(Kind, &str, &str, u32, Bits); 7] = [
    (Kind::Soldier, "P", "soldier", 5, HALVES[1] | 0o525_525_000_000_000),
    (Kind::Advisor, "A", "advisor", 2, 0o050_020_050),
    (Kind::Elephant, "BE", "elephant", 2, 0o104_000_421_000_104),
    (Kind::Horse, "NH", "horse", 2, ALL),
    (Kind::Cannon, "C", "cannon", 2, ALL),
    (Kind::Chariot, "R", "chariot", 2, ALL),
    (Kind::General, "K", "general", 1, PALACES[0]),
];

const NAMES: [&str; 2] = ["Red", "Black"];

/// Each side's pieces of each kind.
fn pieces(field: &str) -> Result<[[Bits; 7]; 2], String> {
    let mut pieces = [[0; 7]; 2];
    for placed in FEN.pieces(field)? {
        let side = usize::from(placed.letter.is_lowercase());
        let square = Square::at(placed.column, RANKS - 1 - placed.row).map_or(0, Square::mask);
        for (kind, ..) in KINDS.iter().filter(|kind| kind.1.contains(placed.letter.to_ascii_uppercase())) {
            pieces[side][*kind as usize] |= square;
        }
    }
    for (side, owner) in NAMES.into_iter().enumerate() {
        for (kind, _, name, most, places) in KINDS {
            let found = pieces[side][kind as usize];
            if found.count_ones() > most {
                return Err(format!("{owner} has {} {name}s, but can have at most {most}", found.count_ones()));
            }
            if let Some(square) = squares(found & !if side == 0 { places } else { flip_ranks(places) }).next() {
                return Err(format!("{owner}'s {name} is on {square}, which it cannot reach"));
            }
        }
    }
    Ok(pieces)
}

fn position(placement: &str, to_move: &str) -> Result<Position, String> {
    let pieces = pieces(placement)?;
    let general = |side: usize| {
        squares(pieces[side][Kind::General as usize]).next().ok_or(format!("{} has no general", NAMES[side]))
    };
    let position = Position {
        sides: pieces.map(|kinds| kinds.iter().sum()),
        pieces: pieces.map(|[soldiers, horses, cannons, chariots, advisors, elephants, general]| {
            [soldiers, horses, cannons, chariots | general, advisors, elephants]
        }),
        generals: [general(0)?, general(1)?],
        to_move: match to_move {
            "w" | "r" => Side::First,
            "b" => Side::Second,
            _ => return Err(format!("the side to move is {to_move:?}, but must be w, r or b")),
        },
    };
    let waiting = !position.to_move;
    let general = position.generals[waiting as usize].mask();
    if attacked(!waiting, general, position.army(!waiting), position.occupied()) != 0 {
        let (waiting, mover) = (NAMES[waiting as usize], NAMES[!waiting as usize]);
        return Err(format!("{waiting} is in check or the generals face each other, but it is {mover}'s move"));
    }
    Ok(position)
}

impl Game for Position {
    const NOTATION: &str = FEN.name;

    fn read(text: &str) -> Result<(Self, Vec<String>), String> {
        let Pasted { fields, moves, .. } = FEN.read(text)?;
        let [placement, to_move, counters @ ..] = &fields[..] else {
            return Err("the FEN has no side to move; add w or b".into());
        };
        let position = position(placement, to_move)?;
        FEN.check_counters(counters)?;
        Ok((position, moves))
    }

    fn successors(&self) -> Vec<(String, Self)> {
        let mut successors = Vec::new();
        self.legal_moves(self.to_move, |moves| {
            for (from, to) in moves.each() {
                let mut next = *self;
                next.play(self.to_move, moves.kind, from, to);
                successors.push((format!("{from}{to}"), next));
            }
        });
        successors
    }

    fn perft(&self, depth: u32) -> u64 {
        moves::perft(self, depth)
    }
}
