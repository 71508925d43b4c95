//! Lets the methods compete for a listing, on every machine that a build may have.

use super::methods::{LIST_METHODS, ListMethod, exactly};
use crate::choice::Choice;
use crate::policy;
use bitdiag_core::Result;
use bitdiag_core::ir::{Builder, Cost, Inliner, Op, Program, Type, Value, cost};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Budget, Listing, Request};
use bitdiag_core::module::{Function, Guard, Method, Outcome, Plan, Role, Tuning, Verdicts};
use bitdiag_core::target::Machine;

pub fn list_methods() -> Vec<&'static Method> {
    LIST_METHODS.iter().map(|row| &row.method).list()
}

/// One way in which a method can do a listing.
struct Offer {
    row: &'static ListMethod,
    words: Vec<Program>,
}

impl Offer {
    fn cost(&self, listing: &Listing, machine: Machine) -> Option<Cost> {
        let mut total = Cost::default();
        for (program, squares) in self.words.iter().zip(listing.words()) {
            let cost = cost(program, machine, false)?;
            let looped = self.row.entries_in_loop.map(|each| policy::of_list_loop(cost, each, squares.count_ones()));
            total = total.beside(looped.unwrap_or(cost));
        }
        Some(total)
    }
}

pub fn function(listing: &Listing, request: &Request) -> Result<Function> {
    let choice = Choice::resolve(request, list_methods())?;
    let mut offers = Vec::new();
    for row in LIST_METHODS {
        offers.extend((row.programs)(listing).into_iter().map(|words| Offer { row, words }));
    }
    let budget = request.tables.unwrap_or(Budget::Small).bytes();
    let best = |forced: Option<&Method>, machine| best(listing, &offers, forced, machine, budget);
    let portable = best(None, Machine::PORTABLE).expect("`scans` does every listing");
    let tuned = match choice.machine {
        None => Machine::TIERS.into_iter().filter_map(|machine| Some((machine, best(None, machine)?))).list(),
        Some(machine) => {
            let refusal = || choice.refusal(&|method, machine| best(Some(method), machine).is_some());
            vec![(machine, best(choice.method, machine).ok_or_else(refusal)?)]
        }
    };
    Ok(Function {
        guards: vec![Guard::Capacity { count: count(listing), exact: joined(listing, &exactly(listing)) }],
        is_forced: choice.machine.is_some(),
        ..Function::new(Role::Plain, request.task.clone(), vec![Tuning { tuned, portable }])
    })
}

fn best(listing: &Listing, offers: &[Offer], forced: Option<&Method>, machine: Machine, budget: usize) -> Option<Plan> {
    let mut verdicts = Verdicts::default();
    let mut priced = Vec::new();
    for offer in offers {
        let method = &offer.row.method;
        let outcome = match offer.cost(listing, machine) {
            _ if forced.is_some_and(|forced| forced.name != method.name) => Outcome::NotForced,
            None => Outcome::LacksInstructions,
            Some(_) if offer.words[0].table_bytes() > budget => Outcome::OverBudget,
            Some(cost) => {
                priced.push((offer, cost));
                Outcome::priced(cost, &offer.words[0])
            }
        };
        verdicts.note(method, outcome);
    }
    let (Offer { row, words }, cost) = priced.into_iter().min_by_key(|(_, cost)| cost.slots)?;
    let (program, slack) = (joined(listing, words), (row.slack)(listing));
    // A program that does not count is for a CPU on which that is slow, so its guard should not count either.
    let ample_length = (!program.uses(|op| *op == Op::CountOnes)).then(|| listing.squares.count() + slack);
    Some(Plan { verdicts, slack, ample_length, ..Plan::new(vec![&row.method], program, cost) })
}

/// A builder with the board as its input, and the squares in each 64 bits of that.
fn words(listing: &Listing) -> (Builder, Vec<Value>) {
    let mut b = Builder::new();
    let board = b.input(Type::Int(listing.word));
    b.name(board, "board");
    let mut words = Vec::new();
    for (index, squares) in (0..).zip(listing.words()) {
        let word = b.word(board, index);
        let word = b.keep(word, squares.into());
        words.push(b.name(word, "word"));
    }
    (b, words)
}

/// The program of a whole board, from that of each word. Its result is the number of entries.
fn joined(listing: &Listing, programs: &[Program]) -> Program {
    let (mut b, words) = words(listing);
    let lane = listing.entry_bits;
    let base = b.input(Type::Int(lane));
    b.name(base, "base");
    let mut inliner = Inliner::default();
    let mut written = Vec::new();
    for ((index, word), program) in (0..).zip(words).zip(programs) {
        let offset = listing.entry(0, 64 * index);
        let base = if offset == 0 { base } else { b.with_constant(Op::Add { lane }, base, offset) };
        let inputs = [word, base].into_iter().chain(written).list();
        written = inliner.inline_all(&mut b, program, &inputs);
    }
    Program { tables: inliner.tables, ..b.finish(&written) }
}

fn count(listing: &Listing) -> Program {
    let (mut b, words) = words(listing);
    let counts = words.into_iter().map(|word| b.unary(Op::CountOnes, word)).list();
    let count = b.tree(&counts, Builder::add).expect("a board has a square");
    b.finish(&[count])
}
