//! Retrograde analysis: from the ends of the game backward, one ply at a time and one winner at a time.
//!
//! At first each position has the value of its best exit. The round of a number of plies then finds:
//!
//! - the losses in so many plies: no exit holds out longer, and no quiet move leads to a position that is not yet won;
//! - the wins in so many plies: an exit gives that, or a quiet move leads to a loss of the round before.

use super::CHUNKS_IN_TASK;
use super::quiet::Quiet;
use crate::table::{AlignedHalves, Change, Chunk, Class, MOST_PLIES, ROWS_IN_CHUNK, Word};
use crate::{Error, Value};
use rayon::prelude::*;

/// The positions of a slice in which one side is to move.
pub struct Player<'a, W> {
    pub chunks: Vec<Chunk>,
    /// For each chunk, its positions that may not make their quiet moves. A set is empty in a game without such positions.
    pub frozen: Vec<Box<[u64]>>,
    pub quiet: Quiet<'a, W>,
}

impl<W: Word> Player<'_, W> {
    pub fn legal_positions(&self) -> AlignedHalves {
        let length = self.quiet.row_length();
        let mut set = AlignedHalves::filled(0, self.quiet.rows() * length);
        (set.par_chunks_mut(ROWS_IN_CHUNK * length), &self.chunks)
            .into_par_iter()
            .with_min_len(CHUNKS_IN_TASK)
            .for_each(|(set, chunk)| {
                set.chunks_exact_mut(length).enumerate().for_each(|(row, set)| chunk.legal(row, set));
            });
        set
    }

    fn change(&mut self, set: &[u64], change: Change) {
        let length = self.quiet.row_length();
        let chunks = (&mut self.chunks, set.par_chunks(ROWS_IN_CHUNK * length)).into_par_iter();
        chunks.with_min_len(CHUNKS_IN_TASK).for_each(|(chunk, set)| {
            for (row, set) in set.chunks_exact(length).enumerate() {
                chunk.change(row, set, change);
            }
        });
    }
}

/// Takes some positions out of a set. If `others` is empty, it takes none.
#[inline(always)]
pub fn remove(set: &mut [u64], others: &[u64]) {
    if let Some(others) = others.get(..set.len()) {
        set.iter_mut().zip(others).for_each(|(half, other)| *half &= !other);
    }
}

#[inline(always)]
fn is_empty(set: &[u64]) -> bool {
    set.iter().fold(0, |any, half| any | half) == 0
}

/// A set of positions, and its rows that the last round has changed.
struct Set {
    halves: AlignedHalves,
    changed: Vec<bool>,
}

impl Set {
    fn has_changed(&self) -> bool {
        self.changed.contains(&true)
    }
}

const NEVER: u32 = u32::MAX;

/// For each row, the next round in which one of its exits decides.
struct Agenda {
    class: Class,
    rounds: Vec<u32>,
}

impl Agenda {
    fn new<W: Word>(player: &Player<W>, class: Class) -> Self {
        let first_round = |chunk: &Chunk, row| {
            let mut set = W::EMPTY_ROW;
            let set = &mut set.as_mut()[..player.quiet.row_length()];
            chunk.class(row, class, set);
            chunk.extreme_plies(row, class, false, set).unwrap_or(NEVER)
        };
        let chunks = player.chunks.par_iter().with_min_len(CHUNKS_IN_TASK);
        Self {
            class,
            rounds: chunks.flat_map_iter(|chunk| (0..chunk.rows()).map(move |row| first_round(chunk, row))).collect(),
        }
    }

    fn next(&self) -> u32 {
        self.rounds.iter().copied().min().unwrap_or(NEVER)
    }
}

/// Adds a row's positions whose exits decide in its `round` to a set, and moves that on to the next such round.
#[inline(always)]
fn take_due<W: Word>(chunk: &mut Chunk, row: usize, class: Class, round: &mut u32, set: &mut [u64]) {
    let (mut due, mut later) = (W::EMPTY_ROW, W::EMPTY_ROW);
    let (due, later) = (&mut due.as_mut()[..set.len()], &mut later.as_mut()[..set.len()]);
    chunk.class(row, class, due);
    chunk.split_at(row, class, *round, due, later);
    if class == Class::Lost {
        // Their planes are in the cache now. When they turn out to be lost, only the planes of their new plies are written.
        chunk.change(row, due, Change::RemovePlies(Value::Loss(*round)));
    }
    set.iter_mut().zip(due).for_each(|(half, due)| *half |= *due);
    *round = chunk.extreme_plies(row, class, false, later).unwrap_or(NEVER);
}

/// Finds the wins of one side, and the losses of the other.
pub fn find_wins<W: Word>(winner: &mut Player<W>, loser: &mut Player<W>, report: &dyn Fn(u32)) -> Result<(), Error> {
    let (rows, length) = (winner.quiet.rows(), winner.quiet.row_length());
    // With the winner to move: not won yet.
    let mut safe = Set { halves: winner.legal_positions(), changed: vec![false; rows] };
    // With the loser to move: lost in the last even round and in the last odd one. Most games never fill the second.
    let mut lost = [(); 2].map(|()| Set { halves: AlignedHalves::default(), changed: vec![false; rows] });
    // With the loser to move: not lost yet, although no exit holds out longer.
    let mut doomed = AlignedHalves::filled(0, rows * length);
    let (mut wins, mut losses) = (Agenda::new(winner, Class::Won), Agenda::new(loser, Class::Lost));

    for plies in 0.. {
        let [even, odd] = &mut lost;
        let (lost_now, lost_before) = if plies % 2 == 0 { (even, odd) } else { (odd, even) };
        let may_lose = safe.has_changed() || losses.next() == plies;
        let may_win = lost_before.has_changed() || wins.next() == plies;
        if !may_lose && !may_win && wins.next().min(losses.next()) == NEVER {
            break;
        }
        if plies >= MOST_PLIES {
            return Err(Error::BadMaterial(format!(
                "the ending has a win of over {MOST_PLIES} plies, which no table can hold"
            )));
        }
        if may_lose || lost_now.has_changed() {
            if lost_now.halves.is_empty() {
                lost_now.halves = AlignedHalves::filled(0, rows * length);
            }
            find_losses(loser, plies, &safe, &mut losses, &mut doomed, lost_now);
        }
        match may_win {
            true => find_new_wins(winner, plies, lost_before, &mut wins, &mut safe),
            false => safe.changed.fill(false),
        }
        report(plies);
    }

    drop(lost);
    let mut won = winner.legal_positions();
    remove(&mut won, &safe.halves);
    winner.change(&won, Change::SetClass(Class::Won));
    // These have a quiet move that does not lose. If it wins, the other winner's turn finds that.
    loser.change(&doomed, Change::Set(Value::Draw));
    Ok(())
}

fn find_losses<W: Word>(
    loser: &mut Player<W>,
    plies: u32,
    safe: &Set,
    agenda: &mut Agenda,
    doomed: &mut [u64],
    lost: &mut Set,
) {
    let (quiet, class) = (&loser.quiet, agenda.class);
    let halves = ROWS_IN_CHUNK * quiet.row_length();
    let sets =
        (doomed.par_chunks_mut(halves), lost.halves.par_chunks_mut(halves), lost.changed.par_chunks_mut(ROWS_IN_CHUNK));
    let chunks = (&mut loser.chunks, &loser.frozen, agenda.rounds.par_chunks_mut(ROWS_IN_CHUNK), sets).into_par_iter();
    chunks.enumerate().with_min_len(CHUNKS_IN_TASK).for_each(
        |(number, (chunk, frozen, rounds, (doomed, lost, changed)))| {
            let length = quiet.row_length();
            for (row, (round, changed)) in rounds.iter_mut().zip(changed).enumerate() {
                let (doomed, lost) = (&mut doomed[row * length..][..length], &mut lost[row * length..][..length]);
                if std::mem::take(changed) {
                    lost.fill(0);
                }
                if *round == plies {
                    take_due::<W>(chunk, row, class, round, doomed);
                } else if !quiet.leads_to_any(number * ROWS_IN_CHUNK + row, &safe.changed) {
                    continue;
                }
                if is_empty(doomed) {
                    continue;
                }
                let mut escapes = W::EMPTY_ROW;
                let escapes = &mut escapes.as_mut()[..length];
                quiet.add_origins(&safe.halves, number * ROWS_IN_CHUNK + row, escapes);
                remove(escapes, frozen.get(row * length..).unwrap_or_default());
                for ((lost, doomed), escapes) in lost.iter_mut().zip(doomed).zip(escapes) {
                    (*lost, *doomed) = (*doomed & !*escapes, *doomed & *escapes);
                }
                *changed = chunk.change(row, lost, Change::AddPlies(Value::Loss(plies)));
            }
        },
    );
}

fn find_new_wins<W: Word>(winner: &mut Player<W>, plies: u32, lost: &Set, agenda: &mut Agenda, safe: &mut Set) {
    let (quiet, class) = (&winner.quiet, agenda.class);
    let sets =
        (safe.halves.par_chunks_mut(ROWS_IN_CHUNK * quiet.row_length()), safe.changed.par_chunks_mut(ROWS_IN_CHUNK));
    let chunks =
        (&mut winner.chunks, &winner.frozen, agenda.rounds.par_chunks_mut(ROWS_IN_CHUNK), sets).into_par_iter();
    chunks.enumerate().with_min_len(CHUNKS_IN_TASK).for_each(|(number, (chunk, frozen, rounds, (safe, changed)))| {
        let length = quiet.row_length();
        for (row, (round, changed)) in rounds.iter_mut().zip(changed).enumerate() {
            let may_win = quiet.leads_to_any(number * ROWS_IN_CHUNK + row, &lost.changed);
            *changed = false;
            if !may_win && *round != plies {
                continue;
            }
            let mut won = W::EMPTY_ROW;
            let won = &mut won.as_mut()[..length];
            if may_win {
                quiet.add_origins(&lost.halves, number * ROWS_IN_CHUNK + row, won);
                remove(won, frozen.get(row * length..).unwrap_or_default());
            }
            if *round == plies {
                take_due::<W>(chunk, row, class, round, won);
            }
            for (won, safe) in won.iter_mut().zip(&mut safe[row * length..][..length]) {
                (*won, *safe) = (*safe & *won, *safe & !*won);
            }
            *changed = chunk.change(row, won, Change::SetPlies(Value::Win(plies)));
        }
    });
}
