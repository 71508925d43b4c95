//! Writes programs, and leaves out the instructions that would change nothing.

use super::{Instruction, Op, Program, Type, Value, ZERO_BYTE};
use crate::bits::{ones, repeat, rotated, shifted};
use crate::list::{IntoList, array, mapped};
use crate::square_set::SquareSet;

/// A byte for each of the 16 places in 128 bits, where `None` means that any will do.
pub type BytePattern = [Option<u8>; 16];

/// A program under construction.
///
/// Masks given for a vector describe 128 bits and repeat over the rest of it.
pub struct Builder {
    instructions: Vec<Instruction>,
    /// For each instruction, the bits that can be set. Only a guide to which masks are needed: the check
    /// does not rely on it. Nothing is known of a wide value until it is lowered.
    possible: Vec<u128>,
    weight: u32,
    budget: u32,
}

impl Default for Builder {
    fn default() -> Self {
        Self::new()
    }
}

impl Builder {
    pub fn new() -> Self {
        Self::with_budget(u32::MAX)
    }

    /// A builder whose program is of no use once its [`weight`](Self::weight) exceeds `budget`.
    pub fn with_budget(budget: u32) -> Self {
        Self { instructions: Vec::with_capacity(64), possible: Vec::with_capacity(64), weight: 0, budget }
    }

    /// Roughly the instructions so far on a 64-bit CPU, with a multiply counted as two.
    pub fn weight(&self) -> u32 {
        self.weight
    }

    /// Whether `count` more operations on values like `x` would stay within the budget.
    pub fn affords(&self, x: Value, count: usize) -> bool {
        self.weight + count as u32 * weight(&Op::Xor, self.ty(x)) <= self.budget
    }

    pub fn ty(&self, x: Value) -> Type {
        self.instructions[x.0].ty
    }

    pub fn op(&self, x: Value) -> Op {
        self.instructions[x.0].op
    }

    pub fn bits(&self, x: Value) -> u32 {
        self.ty(x).bits()
    }

    pub fn possible(&self, x: Value) -> u128 {
        self.possible[x.0]
    }

    /// Records that only `mask` can be set in `x`.
    pub fn assume(&mut self, x: Value, mask: u128) -> Value {
        if !self.instructions[x.0].ty.is_wide() {
            self.possible[x.0] &= mask;
        }
        x
    }

    pub fn name(&mut self, x: Value, name: &'static str) -> Value {
        self.instructions[x.0].name.get_or_insert(name);
        x
    }

    pub fn push(&mut self, op: Op, ty: Type, args: [Value; 2]) -> Value {
        self.weight += weight(&op, ty);
        self.instructions.push(Instruction { op, ty, args, name: None });
        self.possible.push(ones(ty.bits()));
        Value(self.instructions.len() - 1)
    }

    pub fn unary(&mut self, op: Op, x: Value) -> Value {
        self.push(op, self.ty(x), [x; 2])
    }

    pub fn binary(&mut self, op: Op, x: Value, y: Value) -> Value {
        self.push(op, self.ty(x), [x, y])
    }

    pub fn with_constant(&mut self, op: Op, x: Value, pattern: u128) -> Value {
        let constant = self.constant(self.ty(x), pattern);
        self.binary(op, x, constant)
    }

    pub fn input(&mut self, ty: Type) -> Value {
        self.push(Op::Input, ty, [Value(0); 2])
    }

    pub fn constant(&mut self, ty: Type, pattern: u128) -> Value {
        let pattern = pattern & ones(ty.bits());
        let parts = if ty.is_wide() { [pattern, 0, 0, 0] } else { [pattern; 4] };
        let constant = self.push(Op::Constant(parts), ty, [Value(0); 2]);
        self.assume(constant, pattern)
    }

    /// A constant for a board like `x`.
    pub fn board(&mut self, x: Value, squares: SquareSet) -> Value {
        match self.ty(x) {
            ty if ty.is_wide() => self.push(Op::Constant((squares & SquareSet::below(ty.bits())).0), ty, [Value(0); 2]),
            ty => self.constant(ty, squares.low()),
        }
    }

    /// A 512-bit constant that need not repeat.
    pub fn table(&mut self, bytes: &[u8; 64]) -> Value {
        let parts = array(|part| u128::from_le_bytes(bytes.as_chunks().0[part]));
        self.push(Op::Constant(parts), Type::Vector(512), [Value(0); 2])
    }

    /// A vector of two, four or eight 64-bit lanes.
    pub fn lanes(&mut self, lanes: &[u64]) -> Value {
        let lane = |index: usize| u128::from(lanes[index % lanes.len()]);
        let parts = array(|part| lane(2 * part) | lane(2 * part + 1) << 64);
        self.push(Op::Constant(parts), Type::Vector(64 * lanes.len() as u32), [Value(0); 2])
    }

    pub fn cast(&mut self, x: Value, ty: Type) -> Value {
        if self.ty(x) == ty {
            return x;
        }
        let inner = self.instructions[x.0];
        if matches!(inner.op, Op::Cast) && self.bits(inner.args[0]) <= inner.ty.bits() {
            return self.cast(inner.args[0], ty);
        }
        let cast = self.push(Op::Cast, ty, [x; 2]);
        self.assume(cast, self.possible(x))
    }

    /// Bits `64 * index` and up of an integer or of a wide board, as a 64-bit integer.
    pub fn word(&mut self, x: Value, index: u32) -> Value {
        if self.ty(x).is_wide() {
            return self.push(Op::Words { first: index, stride: 1 }, Type::Int(64), [x; 2]);
        }
        let lowered = self.shift(x, -64 * index as i32);
        self.cast(lowered, Type::Int(64))
    }

    pub fn splat(&mut self, x: Value, vector_bits: u32) -> Value {
        let splat = self.push(Op::Splat, Type::Vector(vector_bits), [x; 2]);
        self.assume(splat, repeat(self.possible(x), self.bits(x)))
    }

    pub fn and(&mut self, x: Value, y: Value) -> Value {
        let result = self.binary(Op::And, x, y);
        self.assume(result, self.possible(x) & self.possible(y))
    }

    pub fn or(&mut self, x: Value, y: Value) -> Value {
        let result = self.binary(Op::Or, x, y);
        self.assume(result, self.possible(x) | self.possible(y))
    }

    pub fn xor(&mut self, x: Value, y: Value) -> Value {
        let result = self.binary(Op::Xor, x, y);
        self.assume(result, self.possible(x) | self.possible(y))
    }

    pub fn not(&mut self, x: Value) -> Value {
        self.unary(Op::Not, x)
    }

    /// `x & !y`.
    pub fn without(&mut self, x: Value, y: Value) -> Value {
        let rest = self.not(y);
        self.and(x, rest)
    }

    pub fn add(&mut self, x: Value, y: Value) -> Value {
        self.binary(Op::Add { lane: self.lane(x) }, x, y)
    }

    pub fn subtract(&mut self, x: Value, y: Value) -> Value {
        self.binary(Op::Subtract { lane: self.lane(x) }, x, y)
    }

    /// `number` as an integer like `x`, or in each of its 64-bit lanes.
    pub fn like(&mut self, x: Value, number: u128) -> Value {
        self.constant(self.ty(x), repeat(number, self.lane(x)))
    }

    /// `x & mask`, unless that is `x`.
    pub fn keep(&mut self, x: Value, mask: u128) -> Value {
        self.clean(x, mask, u128::MAX)
    }

    /// Likewise for a board of any width.
    pub fn within(&mut self, x: Value, squares: SquareSet) -> Value {
        if !self.ty(x).is_wide() {
            return self.keep(x, squares.low());
        }
        let mask = self.board(x, squares);
        self.and(x, mask)
    }

    /// Begins a loop, or adds a variable to it.
    pub fn variable(&mut self, first: Value, name: &'static str) -> Value {
        let variable = self.unary(Op::Variable, first);
        self.name(variable, name)
    }

    /// `x & mask`, unless that differs from `x` only outside `care`.
    pub fn clean(&mut self, x: Value, mask: u128, care: u128) -> Value {
        if self.possible(x) & care & !mask == 0 {
            return x;
        }
        let mask = self.constant(self.ty(x), mask);
        self.and(x, mask)
    }

    /// Shifts an integer, or a vector's 64-bit lanes: up, or down if `by` is negative.
    pub fn shift(&mut self, x: Value, by: i32) -> Value {
        self.shift_lanes(x, self.lane(x), by)
    }

    pub fn shift_lanes(&mut self, x: Value, lane: u32, by: i32) -> Value {
        if by == 0 {
            return x;
        }
        let result = self.unary(Op::Shift { lane, by }, x);
        if self.ty(x).is_wide() {
            return result;
        }
        self.assume(result, shifted(self.possible(x), by) & repeat(shifted(ones(lane), by), lane))
    }

    /// Rotates an integer, or a vector's 64-bit lanes: up, or down if `by` is negative.
    pub fn rotate(&mut self, x: Value, by: i32) -> Value {
        let lane = self.lane(x);
        let up = by.rem_euclid(lane as i32) as u32;
        if up == 0 {
            return x;
        }
        let result = self.unary(Op::Rotate { lane, by: up }, x);
        if self.ty(x).is_vector() { result } else { self.assume(result, rotated(self.possible(x), by, lane)) }
    }

    fn lane(&self, x: Value) -> u32 {
        if self.ty(x).is_vector() { 64 } else { self.bits(x) }
    }

    /// Exchanges the bits of `mask` with those `distance` above them.
    pub fn delta_swap(&mut self, x: Value, mask: u128, distance: u32) -> Value {
        let delta = self.delta(x, mask, distance);
        let change = self.doubled(delta, distance);
        let swapped = self.xor(x, change);
        let before = self.possible(x);
        let differ = (before ^ before >> distance) & mask;
        self.assume(swapped, before ^ differ ^ differ << distance);
        self.name(swapped, "swapped")
    }

    /// Likewise on a board of any width.
    pub fn swap_squares(&mut self, x: Value, squares: SquareSet, distance: u32) -> Value {
        if !self.ty(x).is_wide() {
            return self.delta_swap(x, squares.low(), distance);
        }
        let above = self.shift(x, -(distance as i32));
        let differ = self.xor(x, above);
        let delta = self.within(differ, squares);
        let change = self.doubled(delta, distance);
        self.xor(x, change)
    }

    /// The bits of `mask` that differ from those `distance` above them.
    pub fn delta(&mut self, x: Value, mask: u128, distance: u32) -> Value {
        let above = self.shift(x, -(distance as i32));
        let differ = self.xor(x, above);
        let delta = self.keep(differ, mask);
        self.name(delta, "delta")
    }

    /// A delta in both places of its pairs: what a swap xors in.
    pub fn doubled(&mut self, delta: Value, distance: u32) -> Value {
        let raised = self.shift(delta, distance as i32);
        self.xor(delta, raised)
    }

    /// Combines the terms in a balanced tree, which keeps the chain short. `None` without terms.
    pub fn tree(&mut self, terms: &[Value], combine: fn(&mut Self, Value, Value) -> Value) -> Option<Value> {
        if terms.len() <= 1 {
            return terms.first().copied();
        }
        let (left, right) = terms.split_at(terms.len().div_ceil(2));
        let (left, right) = (self.tree(left, combine)?, self.tree(right, combine)?);
        Some(combine(self, left, right))
    }

    /// The union of the terms, each of which gets a line of its own if there are several.
    pub fn merge(&mut self, terms: &[Value]) -> Option<Value> {
        if terms.len() > 1 {
            for &term in terms {
                self.name(term, "part");
            }
        }
        self.tree(terms, Self::or)
    }

    /// Likewise for terms that come from tables and share no bit: a chain of pairs, whose operators take
    /// turns. In a plain tree the compiler finds like branches, and makes a gather of their loads, which
    /// takes four times as long on Ice Lake.
    pub fn merge_disjoint(&mut self, terms: &[Value]) -> Option<Value> {
        let mut union = None;
        for (at, pair) in terms.chunks(2).enumerate() {
            let operators = [Self::or, Self::xor];
            let pair = self.tree(pair, operators[at % 2])?;
            self.name(pair, "part");
            union = Some(union.map_or(pair, |union| operators[1 - at % 2](self, union, pair)));
        }
        union
    }

    /// Shuffles a whole vector. Two shuffles in a row become one.
    pub fn shuffle(&mut self, mut x: Value, index: &dyn Fn(usize) -> Option<usize>) -> Value {
        let mut indices = [ZERO_BYTE; 64];
        let mut possible = [0; 16];
        let before = self.possible(x).to_le_bytes();
        let bytes = self.bits(x) as usize / 8;
        for to in 0..bytes {
            if let Some(from) = index(to) {
                indices[to] = from as u8;
                possible[to % 16] |= before[from % 16];
            }
        }
        if let Instruction { op: Op::Shuffle(first), args, .. } = self.instructions[x.0] {
            indices = mapped(indices, |from| if from == ZERO_BYTE { from } else { first[usize::from(from)] });
            x = args[0];
        }
        if (0..bytes).all(|to| usize::from(indices[to]) == to) {
            return x;
        }
        let result = self.unary(Op::Shuffle(indices), x);
        self.name(result, "shuffled");
        self.assume(result, u128::from_le_bytes(possible))
    }

    /// Brings the pattern's bytes into place in every 128 bits, unless they are there already.
    pub fn gather(&mut self, x: Value, pattern: &BytePattern) -> Value {
        if (0..16).all(|to| pattern[to].is_none_or(|from| usize::from(from) == to)) {
            return x;
        }
        self.shuffle(x, &|to| pattern[to % 16].map(|from| to / 16 * 16 + usize::from(from)))
    }

    /// Builds each variant on trial, and then the lightest for good.
    pub fn cheapest<V>(&mut self, variants: &[V], build: impl Fn(&mut Self, &V) -> Option<Value>) -> Option<Value> {
        let length = self.instructions.len();
        let weight = self.weight;
        let budget = self.budget;
        let mut best = None;
        for variant in variants {
            if build(self, variant).is_some() && self.weight <= self.budget {
                best = Some(variant);
                self.budget = self.weight.saturating_sub(1);
            }
            self.instructions.truncate(length);
            self.possible.truncate(length);
            self.weight = weight;
        }
        self.budget = budget;
        build(self, best?)
    }

    /// The program that computes `outputs`, without the instructions that they do not need.
    pub fn finish(self, outputs: &[Value]) -> Program {
        let mut needed = vec![false; self.instructions.len()];
        for output in outputs {
            needed[output.0] = true;
        }
        for (index, instruction) in self.instructions.iter().enumerate().rev() {
            needed[index] |= matches!(instruction.op, Op::Input | Op::Store | Op::While | Op::Assign | Op::Last);
            for operand in instruction.operands() {
                needed[operand.0] |= needed[index];
            }
        }
        let mut renumbered = vec![Value(0); self.instructions.len()];
        let mut instructions = Vec::with_capacity(self.instructions.len());
        for (index, instruction) in self.instructions.iter().enumerate() {
            if needed[index] {
                renumbered[index] = Value(instructions.len());
                instructions.push(Instruction {
                    args: [renumbered[instruction.args[0].0], renumbered[instruction.args[1].0]],
                    ..*instruction
                });
            }
        }
        Program { instructions, outputs: outputs.iter().map(|output| renumbered[output.0]).list(), tables: Vec::new() }
    }
}

fn weight(op: &Op, ty: Type) -> u32 {
    let words = if matches!(ty, Type::Int(128)) { 2 } else { 1 };
    match op {
        Op::Input | Op::Constant(_) | Op::Cast => 0,
        Op::Multiply { .. } => 2 * words * words,
        _ => words,
    }
}
