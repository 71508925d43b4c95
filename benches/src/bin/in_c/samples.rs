//! Arguments from the positions of random games, laid out as `loops.c` has them.

use bitdiag::game::Game;
use bitdiag::{Side, Wide, chess};
use bitdiag_benches::Random;

const COUNT: usize = 1 << 14;

#[repr(C)]
pub struct Sample<Bits> {
    pub own: Bits,
    pub other: Bits,
    pub square: u8,
}

#[repr(C)]
pub struct Army {
    pub pieces: [u64; 6],
    pub occupied: u64,
    /// The king's.
    pub steps: u64,
    pub side: u8,
    pub king: u8,
}

#[repr(C)]
pub struct Stones {
    pub seeds: Wide<6>,
    pub within: Wide<6>,
}

macro_rules! games {
    ($($module:ident = $name:literal),*) => {$(
        pub mod $module {
            bitdiag::game!(variant = $name);
        }
    )*};
}

games!(western = "chess", shogi = "shogi", xiangqi = "xiangqi", othello = "flipello");

/// Each with the move that was played in it. A game has up to 120 plies.
fn positions<G: Game>() -> impl Iterator<Item = (G, G::Move)> {
    let mut random = Random::default();
    let (mut position, mut plies) = (G::start(), 0);
    let next = move || {
        if plies == 120 || position.count_moves() == 0 {
            (position, plies) = (G::start(), 0);
        }
        let (before, moves) = (position, position.legal_moves());
        let mv = moves[random.word::<u64>() as usize % moves.len()];
        (position, plies) = (position.after(mv), plies + 1);
        (before, mv)
    };
    std::iter::repeat_with(next).take(COUNT)
}

/// The boards of both sides, and the target of the move.
pub fn sides<G: Game, Bits: TryFrom<u128> + Default>() -> Vec<Sample<Bits>> {
    let sample = |(position, mv): (G, G::Move)| {
        let us = position.side_to_move();
        let [own, other] = [us, !us].map(|side| position.side_board(side).try_into().unwrap_or_default());
        Sample { own, other, square: position.target(mv).map_or(0, |to| to.rank * G::FILES + to.file) }
    };
    positions().map(sample).collect()
}

/// The same with all of chess's pieces as `other`, and with a queen's moves from the square as `own`.
pub fn sliders() -> Vec<Sample<u64>> {
    let sample = |Sample { own, other, square }: Sample<u64>| {
        let moves = crate::kernels::queen(square, own | other) & !own;
        Sample { own: moves, other: own | other, square }
    };
    sides::<western::Position, u64>().into_iter().map(sample).collect()
}

/// The pieces against the king of the side to move.
pub fn armies() -> Vec<Army> {
    let army = |(position, _): (western::Position, _)| {
        let us = position.side_to_move();
        let of = |side: Side, letter| {
            let kind = western::Position::kind(letter).expect("chess has it");
            (position.side_board(side) & position.kind_board(kind)) as u64
        };
        let [own, other] = [us, !us].map(|side| position.side_board(side) as u64);
        Army {
            pieces: ['p', 'n', 'b', 'r', 'q', 'k'].map(|letter| of(!us, letter)),
            occupied: own | other,
            steps: chess::king_attacks_setwise(of(us, 'k')) & !own,
            side: !us as u8,
            king: of(us, 'k').trailing_zeros() as u8,
        }
    };
    positions().map(army).collect()
}

/// Half full boards of Go, and one stone of each.
pub fn stones() -> Vec<Stones> {
    let mut random = Random::default();
    let mut stones = |_| {
        let seeds = Wide::bit((random.word::<u64>() % 361) as u16);
        Stones { seeds, within: Wide([(); 6].map(|()| random.word())) | seeds }
    };
    (0..COUNT / 4).map(&mut stones).collect()
}
