//! Compares what a list's programs store with its definition: for every value of every byte of a board, and for
//! boards from empty to full. No store may go further than the slack that the guard allows.

use super::callees::WalkedCallees;
use super::cases::Noise;
use bitdiag_core::bits::{ones, repeat};
use bitdiag_core::ir::{Program, Store, run_with_stores};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Listing;
use bitdiag_core::module::{Function, Guard};
use bitdiag_core::square_set::{SquareSet, parts};

pub fn is_right(function: &Function, listing: &Listing) -> bool {
    let [Guard::Capacity { count, exact }] = &function.guards[..] else { return false };
    let mut programs = vec![(exact, 0)];
    for plan in function.plans() {
        if plan.ample_length.is_some_and(|length| length < listing.squares.count() + plan.slack) {
            return false;
        }
        if !programs.contains(&(&plan.program, plan.slack)) {
            programs.push((&plan.program, plan.slack));
        }
    }
    passes(count, None, listing) && programs.into_iter().all(|(program, slack)| passes(program, Some(slack), listing))
}

/// A program without `slack` only counts.
fn passes(program: &Program, slack: Option<u32>, listing: &Listing) -> bool {
    let mut noise = Noise::new(5, listing.word);
    let every_byte = if program.tables.is_empty() { 0..0 } else { 0..256 };
    let mut boards = every_byte.map(|byte| SquareSet([repeat(byte, 8); 4]) & SquareSet::below(listing.word)).list();
    boards.extend((0..32).map(|round| noise.board(round % 8)));
    let bases = boards.iter().map(|_| noise.bits() & ones(listing.entry_bits)).list();
    let mut column = Vec::new();
    for board in &boards {
        column.extend_from_slice(&board.0[..parts(listing.word)]);
    }

    let layout = Layout::chess();
    let Some((counts, stores)) = run_with_stores(program, &[&column, &bases], &mut WalkedCallees::new(&layout)) else {
        return false;
    };
    let capacity = |board: &SquareSet| slack.map_or(0, |slack| (*board & listing.squares).count() + slack);
    let mut lists = boards.iter().map(|board| vec![None; capacity(board) as usize]).list();
    if !stores.iter().all(|store| write(store, &mut lists, listing.entry_bits).is_some()) {
        return false;
    }
    (0..boards.len()).all(|case| {
        let expected = (boards[case] & listing.squares).bits().map(|bit| Some(listing.entry(bases[case], bit))).list();
        counts[case] == expected.len() as u128 && (slack.is_none() || lists[case].starts_with(&expected))
    })
}

/// `None` if it leaves a list.
fn write(store: &Store, lists: &mut [Vec<Option<u128>>], entry_bits: u32) -> Option<()> {
    let count = (store.bits / entry_bits) as usize;
    let mask = ones(entry_bits);
    for (at, &case) in store.cases.iter().enumerate() {
        let entries = &store.entries[at * parts(store.bits)..];
        let slots = lists[case].get_mut(usize::try_from(store.places[at]).ok()?..)?.get_mut(..count)?;
        let mut place = 0;
        while place < count {
            let bit = place * entry_bits as usize;
            slots[place] = Some(entries[bit / 128] >> (bit % 128) & mask);
            place += 1;
        }
    }
    Some(())
}
