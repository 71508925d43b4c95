//! What a function tests before its program runs. The tests are decided here, so a printer only spells them.

use crate::ir::Program;
use crate::list::IntoList;
use crate::square_set::SquareSet;

/// A condition on a function's arguments. The call fails unless it holds.
#[derive(Clone)]
pub enum Guard {
    /// The input with this index is a square of the board.
    OnBoard { input: usize, test: RangeTest },
    /// The input with this index is a side: 0 or 1.
    Side { input: usize },
    /// The list can hold the entries, whose number `count` gives. If it cannot also hold the slack of the plan, `exact`
    /// runs in place of the plan.
    Capacity { count: Program, exact: Program },
}

impl Guard {
    /// The index of the input that the guard tests, and how.
    pub fn range_test(&self) -> Option<(usize, RangeTest)> {
        match self {
            Self::OnBoard { input, test } => Some((*input, test.clone())),
            Self::Side { input } => Some((*input, RangeTest::of(SquareSet::below(2)))),
            Self::Capacity { .. } => None,
        }
    }
}

/// The cheapest test that a number is in a set: it is below an `end`, and is not one of the `gaps`.
#[derive(Clone)]
pub struct RangeTest {
    pub end: u32,
    pub gaps: Gaps,
}

#[derive(Clone)]
pub enum Gaps {
    None,
    One(u32),
    /// A bit for each number, 64 to a word.
    Bits(Vec<u64>),
}

impl RangeTest {
    pub fn of(allowed: SquareSet) -> Self {
        let end = allowed.span();
        let gaps = SquareSet::below(end) & !allowed;
        let gaps = match gaps.count() {
            0 => Gaps::None,
            1 => Gaps::One(gaps.span() - 1),
            _ => Gaps::Bits((0..end.div_ceil(64)).map(|word| gaps.word(word)).list()),
        };
        Self { end, gaps }
    }

    /// What the printed test computes.
    pub fn passes(&self, number: u32) -> bool {
        number < self.end
            && match &self.gaps {
                Gaps::None => true,
                Gaps::One(gap) => number != *gap,
                Gaps::Bits(words) => words[number as usize / 64] >> (number % 64) & 1 == 0,
            }
    }
}
