//! A solver that moves one position at a time, square by square, and shares nothing with bitdiag.

use std::collections::HashMap;

/// The plies until mate: odd if the side to move wins, even if it loses. `None` is a draw.
pub type Plies = Option<u8>;

#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// FEN letters and squares, the white and the black king first.
    pieces: [(u8, u8); 4],
    count: usize,
    pub white_to_move: bool,
    pub skipped: Option<u8>,
}

const AROUND: [(i8, i8); 8] = [(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, -1), (-1, 1)];
const KNIGHT: [(i8, i8); 8] = [(1, 2), (2, 1), (2, -1), (1, -2), (-1, -2), (-2, -1), (-2, 1), (-1, 2)];

fn step(square: u8, (east, north): (i8, i8)) -> Option<u8> {
    let file = (square % 8).wrapping_add_signed(east);
    let rank = (square / 8).wrapping_add_signed(north);
    (file < 8 && rank < 8).then(|| 8 * rank + file)
}

impl Position {
    pub fn pieces(&self) -> &[(u8, u8)] {
        &self.pieces[..self.count]
    }

    fn on(&self, square: u8) -> Option<usize> {
        self.pieces().iter().position(|piece| piece.1 == square)
    }

    /// 1 flips the files, 2 the ranks, and then 4 the diagonal.
    pub fn turned(&self, turn: u8) -> Self {
        let image = |square: u8| {
            let square = square ^ [0, 7, 56, 63][usize::from(turn % 4)];
            if turn < 4 { square } else { square % 8 * 8 + square / 8 }
        };
        Self {
            pieces: self.pieces.map(|(letter, square)| (letter, image(square))),
            skipped: self.skipped.map(image),
            ..*self
        }
    }

    fn attacks(&self, (letter, from): (u8, u8), mut visit: impl FnMut(u8)) {
        let (leaps, range): (&[_], _) = match letter {
            b'P' => (&[(-1, 1), (1, 1)], 1),
            b'p' => (&[(-1, -1), (1, -1)], 1),
            b'N' | b'n' => (&KNIGHT, 1),
            b'B' | b'b' => (&AROUND[4..], 7),
            b'R' | b'r' => (&AROUND[..4], 7),
            b'Q' | b'q' => (&AROUND, 7),
            _ => (&AROUND, 1),
        };
        for &leap in leaps {
            for square in std::iter::successors(step(from, leap), |&square| step(square, leap)).take(range) {
                visit(square);
                if self.on(square).is_some() {
                    break;
                }
            }
        }
    }

    fn in_check(&self, white: bool) -> bool {
        let king = self.pieces[usize::from(!white)].1;
        let mut is_attacked = false;
        for &piece in self.pieces().iter().filter(|piece| piece.0.is_ascii_uppercase() != white) {
            self.attacks(piece, |square| is_attacked |= square == king);
        }
        is_attacked
    }

    /// Also those after which the mover is in check.
    fn attempts(&self) -> Vec<Self> {
        let mut all = Vec::with_capacity(40);
        let white = self.white_to_move;
        let (forward, back) = if white { ((0, 1), (0, -1)) } else { ((0, -1), (0, 1)) };
        for (mover, &(letter, from)) in
            self.pieces().iter().enumerate().filter(|(_, own)| own.0.is_ascii_uppercase() == white)
        {
            let is_pawn = b"Pp".contains(&letter);
            let mut play = |to: u8, taken: Option<usize>, skipped| {
                let promoted: &[u8] = if white { b"QRBN" } else { b"qrbn" };
                for &letter in if is_pawn && matches!(to / 8, 0 | 7) { promoted } else { std::slice::from_ref(&letter) }
                {
                    let mut next = Self { white_to_move: !white, skipped, ..*self };
                    next.pieces[mover] = (letter, to);
                    if let Some(taken) = taken {
                        next.count -= 1;
                        next.pieces[taken] = next.pieces[next.count];
                    }
                    all.push(next);
                }
            };
            self.attacks((letter, from), |to| match self.on(to) {
                Some(taken) if self.pieces[taken].0.is_ascii_uppercase() != white => play(to, Some(taken), None),
                None if !is_pawn => play(to, None, None),
                None if self.skipped == Some(to) => play(to, step(to, back).and_then(|square| self.on(square)), None),
                _ => {}
            });
            let ahead = |square| step(square, forward).filter(|&to| is_pawn && self.on(to).is_none());
            if let Some(once) = ahead(from) {
                play(once, None, None);
                if let Some(twice) = ahead(once).filter(|_| from / 8 == if white { 1 } else { 6 }) {
                    play(twice, None, Some(once));
                }
            }
        }
        all
    }

    fn letters(&self) -> [u8; 4] {
        std::array::from_fn(|at| self.pieces().get(at).map_or(0, |piece| piece.0))
    }

    /// The white king goes to the left half, or without pawns to the triangle a1-d1-d4.
    fn folded(&self) -> Self {
        let has_pawns = self.pieces().iter().any(|piece| b"Pp".contains(&piece.0));
        let king = self.pieces[0].1;
        let flipped = self.turned(u8::from(king % 8 > 3) + 2 * u8::from(!has_pawns && king > 31));
        if !has_pawns && flipped.pieces[0].1 / 8 > flipped.pieces[0].1 % 8 { flipped.turned(4) } else { flipped }
    }

    /// It has room for the piece that has just made a double step.
    fn index(&self) -> usize {
        let stepper = |skipped: u8| self.on(if self.white_to_move { skipped - 8 } else { skipped + 8 }).unwrap() - 1;
        let first = 2 * self.skipped.map_or(0, stepper) + usize::from(self.white_to_move);
        self.pieces().iter().fold(first, |index, piece| 64 * index + usize::from(piece.1))
    }
}

/// The folded legal positions, also with each right to capture en passant that a move can give.
fn positions(letters: [u8; 4]) -> Vec<Position> {
    let count = letters.iter().filter(|&&letter| letter != 0).count();
    let mut all = Vec::new();
    for number in 0..2usize << (6 * count) {
        let pieces = std::array::from_fn(|at| (letters[at], (number >> (1 + 6 * at)) as u8 % 64));
        let position = Position { pieces, count, white_to_move: number % 2 == 1, skipped: None };
        let stands = |(at, &(letter, square)): (usize, &(u8, u8))| {
            position.on(square) == Some(at) && (!b"Pp".contains(&letter) || (8..56).contains(&square))
        };
        if position.folded().pieces[0] != pieces[0]
            || !position.pieces().iter().enumerate().all(stands)
            || position.in_check(!position.white_to_move)
        {
            continue;
        }
        all.push(position);
        for &(letter, square) in position.pieces() {
            let passed = match (letter, square / 8, position.white_to_move) {
                (b'P', 3, false) => [square - 8, square - 16],
                (b'p', 4, true) => [square + 8, square + 16],
                _ => continue,
            };
            if passed.iter().all(|&square| position.on(square).is_none()) {
                all.push(Position { skipped: Some(passed[0]), ..position });
            }
        }
    }
    all
}

/// For some positions of other tables, a result that is taken on trust.
type Oracle<'a> = &'a mut dyn FnMut(&Position) -> Option<Plies>;

#[derive(Default)]
pub struct Solver(HashMap<[u8; 4], Vec<Plies>>);

impl Solver {
    fn probe(&mut self, position: &Position, oracle: Oracle) -> Plies {
        oracle(position).unwrap_or_else(|| {
            if !self.0.contains_key(&position.letters()) {
                let mut table = vec![None; 6 << (6 * position.count)];
                for (position, plies) in self.solve(&position.letters(), oracle) {
                    table[position.index()] = plies;
                }
                self.0.insert(position.letters(), table);
            }
            self.0[&position.letters()][position.folded().index()]
        })
    }

    /// Lists every move, and then follows them backward from the mates, a ply at a time.
    pub fn solve(&mut self, letters: &[u8], oracle: Oracle) -> Vec<(Position, Plies)> {
        const NONE: u32 = u32::MAX;
        let letters = std::array::from_fn(|at| letters.get(at).copied().unwrap_or(0));
        let positions = positions(letters);
        let mut numbers = vec![NONE; 6 << (6 * positions[0].count)];
        positions.iter().zip(0..).for_each(|(position, number)| numbers[position.index()] = number);

        // For each position: those that have a move to it, and its moves that are not known to lose.
        let (mut sources, mut open) = (vec![Vec::new(); positions.len()], vec![0_u8; positions.len()]);
        // For each ply, the positions that have a move to one that is decided at it.
        let (mut heard, mut mated) = (vec![Vec::new(); 255], Vec::new());
        for (number, position) in positions.iter().enumerate() {
            for next in position.attempts() {
                if next.letters() == letters {
                    let Some(sources) = sources.get_mut(numbers[next.folded().index()] as usize) else { continue };
                    sources.push(number as u32);
                } else if next.in_check(position.white_to_move) {
                    continue;
                } else if let Some(plies) = self.probe(&next, oracle) {
                    heard[usize::from(plies)].push(number as u32);
                }
                open[number] += 1;
            }
            if open[number] == 0 && position.in_check(position.white_to_move) {
                mated.push(number);
            }
        }

        let mut results = vec![None; positions.len()];
        let mut decided = mated;
        decided.iter().for_each(|&number| results[number] = Some(0));
        for (ply, heard) in (0..255).zip(heard) {
            for number in std::mem::take(&mut decided).into_iter().flat_map(|number| &sources[number]).chain(&heard) {
                let number = *number as usize;
                open[number] -= ply % 2;
                if results[number].is_none() && (ply % 2 == 0 || open[number] == 0) {
                    results[number] = Some(ply + 1);
                    decided.push(number);
                }
            }
        }
        positions.into_iter().zip(results).collect()
    }
}
