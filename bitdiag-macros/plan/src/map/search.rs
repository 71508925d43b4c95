//! Searches for programs that take one board as an integer and return one.

use super::methods::Apply;
use super::routing::Routing;
use super::variation::Variation;
use crate::policy;
use bitdiag_core::bits::{is_wide, ones, word_for};
use bitdiag_core::ir::{Builder, Program, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Move, destinations, sources};
use bitdiag_core::square_set::SquareSet;

/// A routing prepared in every way that a method gets to try it.
pub struct Search {
    input: u32,
    output: u32,
    /// The input bits that can be set.
    live: u128,
    routes: Vec<Vec<Section>>,
    /// The least weight found so far, without and with bit reversal.
    best: [u32; 2],
}

/// Part of a routing, done in a word that is cut from the input at `from` and pasted in at `to`.
struct Section {
    word: u32,
    from: u32,
    to: u32,
    variations: Vec<Variation>,
}

impl Section {
    fn new(routing: &Routing, word: u32, from: u32, to: u32) -> Self {
        let moves = routing.moves.iter().map(|m| Move { from: m.from - from, to: m.to - to }).list();
        let routing =
            Routing { moves, care: if to < 128 { routing.care >> to } else { routing.care } & ones(word), ..*routing };
        Self { word, from, to, variations: Variation::all(&routing, word) }
    }
}

impl Search {
    /// Tries the narrowest word that will do, a 64-bit word, and a wider routing in 64-bit sections.
    pub fn new(routing: &Routing, input: u32, output: u32) -> Self {
        let (read, written) = (sources(&routing.moves), destinations(&routing.moves));
        let narrowest = word_for((read | written).span());
        let mut routes = Vec::new();
        if !is_wide(narrowest) {
            routes.push(vec![Section::new(routing, narrowest, 0, 0)]);
        }
        if narrowest < 64 {
            routes.push(vec![Section::new(routing, 64, 0, 0)]);
        } else if narrowest > 64 {
            let mut sections = Vec::new();
            for (from, sources) in windows(read) {
                let leaving = routing.only(|m| sources.has(m.from));
                for (to, destinations) in windows(written) {
                    let part = leaving.only(|m| destinations.has(m.to));
                    if !part.moves.is_empty() {
                        sections.push(Section::new(&Routing { thorough: false, ..part }, 64, from, to));
                    }
                }
            }
            routes.push(sections);
        }
        Self { input, output, live: ones(input), routes, best: [u32::MAX; 2] }
    }

    /// The whole of a wide board at once, with as many bits more as make a power of two.
    pub fn whole(routing: &Routing, input: u32, output: u32) -> Self {
        let variations = vec![Variation::plain(&Routing { thorough: false, ..routing.clone() })];
        let section = Section { word: input.max(output).next_power_of_two(), from: 0, to: 0, variations };
        Self { input, output, live: u128::MAX, routes: vec![vec![section]], best: [u32::MAX; 2] }
    }

    /// Stays in one word throughout, as the lane of a vector must.
    pub fn in_word(routing: &Routing, word: u32, live: u128) -> Self {
        Self {
            input: word,
            output: word,
            live,
            routes: vec![vec![Section::new(routing, word, 0, 0)]],
            best: [u32::MAX; 2],
        }
    }

    /// A method's best programs, leaving out those far behind what another has found.
    ///
    /// Only a method that runs `everywhere` sets the pace for the others.
    pub fn run(&mut self, method: Apply, everywhere: bool) -> Vec<Program> {
        let mut programs = Vec::new();
        for reverses_bits in [false, true] {
            for route in &self.routes {
                let best = if reverses_bits { self.best[0].min(self.best[1]) } else { self.best[0] };
                let mut b = Builder::with_budget(policy::pace(best));
                let Some(result) = self.build(&mut b, route, method, reverses_bits) else { continue };
                if everywhere {
                    let best = &mut self.best[usize::from(reverses_bits)];
                    *best = b.weight().min(*best);
                }
                programs.push(b.finish(&[result]));
            }
        }
        programs
    }

    fn build(&self, b: &mut Builder, route: &[Section], method: Apply, reverses_bits: bool) -> Option<Value> {
        let input = b.input(Type::Int(self.input));
        b.assume(input, self.live);
        let mut parts = Vec::new();
        for section in route {
            let x = b.shift(input, -(section.from as i32));
            let x = b.cast(x, Type::Int(section.word));
            let variations = section.variations.iter().filter(|v| v.reverses_bits() == reverses_bits).list();
            let moved = b.cheapest(&variations, |b, variation| variation.build(b, x, method))?;
            let moved = b.cast(moved, Type::Int(self.output));
            parts.push(b.shift(moved, section.to as i32));
        }
        b.merge(&parts)
    }
}

/// The start and the bits of the 64-bit windows that cover `mask`.
fn windows(mask: SquareSet) -> Vec<(u32, SquareSet)> {
    let lowest = mask.bits().next().unwrap_or(0);
    let window = |start: u32| (start, SquareSet::below(64).shifted(start as i32));
    let words = (lowest / 64..mask.span().div_ceil(64)).map(|word| window(64 * word)).list();
    if words.len() > 1 && mask.span() - lowest <= 64 { vec![window(lowest)] } else { words }
}
