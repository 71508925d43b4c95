//! Every weight by which a planner chooses, and the reason for it. The prices of single instructions are in the
//! table of instructions. Costs are in *slots*, which are twelfths of a cycle, and of two ranks the less is the better.

use bitdiag_core::ir::{Cost, Op, Program};
use bitdiag_core::model::{BitMap, Budget, Prefer};
use bitdiag_core::module::{Block, Plan};
use bitdiag_core::target::{Machine, Target};

const CYCLE: u32 = 12;

/// What a branch loses when it is mispredicted.
const WRONG_GUESS: u32 = 18 * CYCLE;

// One call.

/// What is preferred counts most, and the other breaks near ties.
pub fn effort(cost: Cost, prefer: Prefer) -> u32 {
    match prefer {
        Prefer::Throughput => 2 * cost.slots + cost.latency,
        // The instructions beside the longest chain hold it up too.
        Prefer::Latency => CYCLE * cost.latency + cost.slots,
    }
}

/// The cost of two parts of a rule, for that. Their chains run side by side, but as a tie-break each counts.
pub fn of_parts(first: Cost, second: Cost, prefer: Prefer) -> Cost {
    let both = first.beside(second);
    if prefer == Prefer::Latency { both } else { Cost { latency: first.latency + second.latency, ..both } }
}

/// A game touches few entries of a large table, so 64 KiB weigh only as much as a cycle of latency.
pub fn rank_of_rule(effort: u32, table_bytes: usize) -> (u32, usize) {
    (effort + (table_bytes >> 16) as u32, table_bytes)
}

pub fn rank_of_map(cost: Cost, machine: Machine, prefer: Prefer) -> (u32, u32) {
    // Portable code is mostly inlined into loops and vectorized, which hides latency.
    if machine == Machine::PORTABLE && prefer == Prefer::Throughput {
        return (cost.slots, cost.latency);
    }
    // No loop beats a board a cycle.
    let slots = cost.slots.max(CYCLE);
    // A map's instructions count once more than a rule's: most need a mask or a copy, and the compiler joins them in a row.
    (effort(Cost { slots, ..cost }, prefer) + slots, cost.slots)
}

/// For a wide board in vectors. SSE2 overwrites an operand, and no price counts the copies. So a near tie goes to the
/// words.
pub fn with_copies(cost: Cost, target: Target) -> Cost {
    let copies = if target == Target::Sse2 { cost.slots / 20 } else { 0 };
    Cost { slots: cost.slots + copies, ..cost }
}

/// Whether one method for a bishop and a rook beats their own two. Unless latency is preferred, only
/// throughput counts. Tables wait for the load ports, where AVX lanes and their integer instructions overlap. On Zen 3 that makes up for
/// more than a fifth of their slots.
pub fn prefers_together(together: Cost, apart: Cost, target: Target, prefer: Prefer) -> bool {
    if prefer == Prefer::Latency {
        return effort(together, prefer) < effort(apart, prefer);
    }
    let fifths = if matches!(target, Target::Avx2 | Target::Avx512) { 4 } else { 5 };
    together.slots * fifths < apart.slots * 5
}

/// A list's loop over a word with so many `squares`, of which one in eight is set. It is short, so its end is guessed
/// wrong every other time. But if one iteration takes a quarter of a word, a second is rare.
pub fn of_list_loop(iteration: Cost, entries_each: u32, squares: u32) -> Cost {
    let entries = (squares + 4) / 8;
    let iterations = 1 + entries / entries_each;
    let wrong_guesses = if entries_each >= 16 { WRONG_GUESS / 16 } else { WRONG_GUESS / 2 };
    Cost { slots: iteration.slots * iterations + wrong_guesses, ..iteration }
}

/// How often a part of `attacked` runs in one call.
#[derive(Clone, Copy)]
pub enum Repeats {
    Once,
    /// The squares are mostly a king's steps, of which about three are free.
    ForEachSquare,
    /// A side has about two riders of a family, and half of them aim at one of those squares.
    ForEachAimingRider,
    /// That is so in about half of all positions.
    IfLeaperIsNear,
}

pub fn repeated(cost: Cost, repeats: Repeats) -> Cost {
    let halves = match repeats {
        Repeats::IfLeaperIsNear => 1,
        Repeats::Once | Repeats::ForEachAimingRider => 2,
        Repeats::ForEachSquare => 6,
    };
    Cost { slots: cost.slots * halves / 2, ..cost }
}

/// What such a loop adds: five operations on each word of a board for each bit, and a wrong guess at its end every
/// fourth time, since the positions of a search are much alike.
pub fn of_loop_over_bits(word: u32, repeats: Repeats) -> Cost {
    let operations = 5 * word.div_ceil(64);
    let iterations = repeated(Cost { operations, slots: 3 * operations, latency: 0 }, repeats);
    Cost { slots: iterations.slots + WRONG_GUESS / 4, ..iterations }
}

// Batches.

/// The throughput of 64 calls, with a load for each input and a store.
pub fn rank_in_batch(plan: &Plan) -> u32 {
    let memory = 2 * plan.program.inputs().count() as u32 + 4;
    (plan.cost.slots + memory) * 64 / plan.calls()
}

/// A block of up to 24 instructions is short enough for the loop's own to matter.
pub fn block(program: &Program, calls: u32) -> Block {
    Block { calls, is_unrolled: program.instructions.len() <= 24 }
}

/// Whether a block of 64-bit boards is only what the compiler makes of the portable loop, on a machine where the
/// compiler's own takes fewer instructions.
pub fn is_left_to_compiler(block: &Program, map: &BitMap, target: Target) -> bool {
    let is_plain = |op: &Op| matches!(op, Op::Input | Op::Constant(_) | Op::And | Op::Or | Op::Xor | Op::Shift { .. });
    target == Target::Simd128 && (map.input, map.output) == (64, 64) && !block.uses(|op| !is_plain(op))
}

// Tables.

/// On a board of up to 64 bits, small tables leave half of the first cache to the engine.
pub fn bytes_for_sliders(budget: Budget, word: u32) -> usize {
    if budget == Budget::Small && word <= 64 { budget.bytes() / 2 } else { budget.bytes() }
}

/// The ready-made boards choose for throughput. Their large tables have the least latency too, but not their small ones.
pub fn may_borrow(budget: Budget, prefer: Prefer) -> bool {
    budget == Budget::Large || budget == Budget::Small && prefer == Prefer::Throughput
}

/// For `line` and `between`. A large budget is theirs alone. A small one is to fit a cache, so they get what the
/// sliders leave.
pub fn bytes_for_pairs(budget: Budget, slider_bytes: usize) -> usize {
    if budget == Budget::Large { budget.bytes() } else { budget.bytes().saturating_sub(slider_bytes) }
}

/// Whether each square has the masks of its four lines, and not only their numbers. That saves a load for 2 KiB.
pub fn has_masks_by_square(budget: Option<Budget>, word: u32) -> bool {
    budget != Some(Budget::None) && word <= 64
}

/// A kernel whose budget is too small for the table that its scope shares may have its own, if that adds little.
pub fn may_forgo_shared(own_bytes: usize, shared_bytes: usize) -> bool {
    16 * own_bytes <= shared_bytes
}

/// Whether the union of two rays has a column too. Two wide rays that have to stay in registers spill, but a third
/// column seldom fits a small budget.
pub fn loads_union_of_rays(word: u32, max_bytes: usize) -> bool {
    word > 128 && max_bytes > Budget::Small.bytes()
}

/// A board's `step` takes a rotation for each distance that squares move. With more, a map for each direction is faster.
pub const MOST_STRIDES: usize = 3;

// Bounds on the work of compiling.

/// The weight at which a method for a map gives up, given the `best` so far. Weight is only a guide to the cost on a
/// given target, so near misses stay in.
pub fn pace(best: u32) -> u32 {
    best.saturating_add(best / 8 + 2)
}

/// The most instructions times words of a rule on a wide board, in registers of so many `lanes`. A longer one would take too
/// long to compile. Each kind of vector adds a program to the expansion, so a long rule has none.
pub fn longest_wide_rule(lanes: u32) -> usize {
    if lanes == 1 { 8_000 } else { 4_000 }
}

/// So many choices for the parts of a rule are all kept, since a later part may share a table with any of them.
pub const UNPRUNED_CHOICES: usize = 16;
