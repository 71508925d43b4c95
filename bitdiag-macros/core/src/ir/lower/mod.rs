//! The one place where a wide board becomes words or vectors. Methods treat it as one long integer.
//!
//! Of `n` registers, the first has the words 0, n, 2n, .. in its lanes, the second 1, n + 1, .. and so on. So a shift
//! finds most of its carries in the same lane of another register. Integers are registers of one lane.

mod carries;
mod known;
mod shifts;
mod shuffles;

use super::{Builder, Instruction, Op, Program, Type, Value};
use crate::list::IntoList;
use crate::square_set::SquareSet;
use crate::target::Machine;
use known::Known;

/// The lanes of the registers that are worth trying for boards of so many bits.
pub fn lane_counts(machine: Machine, bits: u32) -> Vec<u32> {
    let vector = machine.target.row().vector_bits.map(|vector| vector.min(bits.next_power_of_two()) / 64);
    [1].into_iter().chain(vector).list()
}

/// Whether a program has no instruction that only integers can do.
pub fn fits_vectors(program: &Program) -> bool {
    let needs_words = |instruction: &Instruction| match instruction.op {
        Op::Add { lane } | Op::Subtract { lane } => lane > 128,
        Op::HighestBit | Op::LowestBit | Op::Leap(_) => true,
        _ => false,
    };
    !program.instructions.iter().any(needs_words)
}

/// The same program on registers of so many `lanes`, unless some instruction cannot be done in those.
pub fn lower(program: &Program, lanes: u32) -> Option<Program> {
    let known = Known::of(program);
    let mut lowering = Lowering { b: Builder::new(), program, lanes, known, values: Vec::new(), moved: Vec::new() };
    for instruction in &program.instructions {
        let value = lowering.instruction(instruction)?;
        lowering.add(instruction, value);
    }
    let outputs = program.outputs.iter().map(|&output| lowering.whole(output)).list();
    Some(Program { tables: program.tables.clone(), ..lowering.b.finish(&outputs) })
}

/// `None` is zero.
type Register = Option<Value>;

/// What stands for one value of the program.
#[derive(Clone, Default)]
struct Lowered {
    /// The value itself if it is not wide, or else its array if it has one.
    whole: Option<Value>,
    registers: Vec<Register>,
    /// Whether the lanes past its last word may have bits.
    is_dirty: bool,
}

struct Lowering<'a> {
    b: Builder,
    program: &'a Program,
    lanes: u32,
    known: Known,
    values: Vec<Lowered>,
    /// Each move of lanes so far, what it moved, and its result.
    moved: Vec<(Op, Value, Value)>,
}

impl Lowered {
    fn of(registers: Vec<Register>, is_dirty: bool) -> Self {
        Self { whole: None, registers, is_dirty }
    }

    fn narrow(value: Value) -> Self {
        Self { whole: Some(value), ..Self::default() }
    }
}

impl Lowering<'_> {
    fn register_type(&self) -> Type {
        if self.lanes == 1 { Type::Int(64) } else { Type::Vector(64 * self.lanes) }
    }

    fn registers(&self, ty: Type) -> u32 {
        (ty.bits() / 64).div_ceil(self.lanes)
    }

    fn has_spare_lanes(&self, ty: Type) -> bool {
        self.registers(ty) * self.lanes > ty.bits() / 64
    }

    fn ty(&self, x: Value) -> Type {
        self.program.instruction(x).ty
    }

    /// The words of a set that one register has.
    fn in_register(&self, set: &SquareSet, ty: Type, register: u32) -> Vec<u64> {
        let registers = self.registers(ty);
        (0..self.lanes).map(|lane| set.word(register + lane * registers)).list()
    }

    fn is_in_register(&self, set: &SquareSet, ty: Type, register: u32) -> bool {
        self.in_register(set, ty, register).iter().any(|&word| word != 0)
    }

    fn constant(&mut self, set: &SquareSet, ty: Type, register: u32) -> Value {
        match &self.in_register(set, ty, register)[..] {
            &[word] => self.b.constant(Type::Int(64), word.into()),
            words => self.b.lanes(words),
        }
    }

    fn or_zero(&mut self, register: Register) -> Value {
        register.unwrap_or_else(|| self.b.constant(self.register_type(), 0))
    }

    /// Records the lowering of the next instruction, without the registers in which nothing matters.
    fn add(&mut self, instruction: &Instruction, mut value: Lowered) {
        let index = self.values.len();
        let matter = self.known.possible[index] & self.known.demanded[index];
        for (at, register) in (0..).zip(&mut value.registers) {
            *register = register.filter(|_| self.is_in_register(&matter, instruction.ty, at));
        }
        if let Some(name) = instruction.name {
            let named = if value.whole.is_some() { &[value.whole] } else { &value.registers[..] };
            named.iter().flatten().for_each(|&x| _ = self.b.name(x, name));
        }
        self.values.push(value);
    }

    /// The registers of a value, with nothing in their spare lanes.
    fn clean(&mut self, x: Value) -> Vec<Register> {
        let ty = self.ty(x);
        if std::mem::take(&mut self.values[x.0].is_dirty) {
            for at in 0..self.registers(ty) {
                let words = self.constant(&SquareSet::below(ty.bits()), ty, at);
                let register = &mut self.values[x.0].registers[at as usize];
                *register = register.map(|register| self.b.and(register, words));
            }
        }
        self.values[x.0].registers.clone()
    }

    /// A value in one piece. For a wide one that is an array.
    fn whole(&mut self, x: Value) -> Value {
        let Lowered { whole, registers, .. } = self.values[x.0].clone();
        if let Some(whole) = whole {
            return whole;
        }
        let mut array = self.b.constant(self.ty(x), 0);
        for index in 0..self.ty(x).bits() / 64 {
            let Some(mut word) = registers[index as usize % registers.len()] else { continue };
            let lane = index as i32 / registers.len() as i32;
            if lane > 0 {
                word = self.b.unary(Op::MoveLanes { by: -lane, wraps: true }, word);
            }
            word = self.b.cast(word, Type::Int(64));
            array = self.b.binary(Op::WithWord(index), array, word);
        }
        array
    }

    /// An instruction that works on whole values as it is.
    fn copied(&mut self, instruction: &Instruction) -> Lowered {
        let mut args = [Value(0); 2];
        for (which, &operand) in instruction.operands().iter().enumerate() {
            args[which..].fill(self.whole(operand));
        }
        let whole = self.b.push(instruction.op, instruction.ty, args);
        if !instruction.ty.is_wide() {
            return Lowered::narrow(whole);
        }
        let (count, ty) = (self.registers(instruction.ty), self.register_type());
        let registers = (0..count).map(|first| Some(self.b.push(Op::Words { first, stride: count }, ty, [whole; 2])));
        Lowered { whole: Some(whole), registers: registers.list(), is_dirty: false }
    }

    /// `None` if these registers cannot do it.
    fn instruction(&mut self, instruction: &Instruction) -> Option<Lowered> {
        let [a, b] = instruction.args;
        let ty = instruction.ty;
        let sees_wide = ty.is_wide() || instruction.operands().iter().any(|&operand| self.ty(operand).is_wide());
        Some(match instruction.op {
            _ if !sees_wide => self.copied(instruction),
            Op::Input | Op::Load(_) | Op::Fetch(_) | Op::Leap(_) => self.copied(instruction),
            Op::Constant(parts) => Lowered::of(
                (0..self.registers(ty)).map(|at| Some(self.constant(&SquareSet(parts), ty, at))).list(),
                false,
            ),
            Op::Cast => self.cast(a, ty)?,
            Op::Splat => {
                let word = self.whole(a);
                self.everywhere(word, ty)
            }
            Op::And => self.and(a, b),
            Op::Or | Op::Xor => self.joined(instruction.op, a, b),
            Op::Not => {
                let registers = self.values[a.0].registers.clone();
                Lowered::of(self.each(&registers, Op::Not), self.has_spare_lanes(ty))
            }
            Op::Shift { by, .. } => self.shift(a, by),
            Op::Shuffle(sources) => self.shuffle(a, &sources)?,
            Op::Add { lane: 64 } => self.joined(instruction.op, a, b),
            Op::Equal => {
                self.clean(a);
                self.clean(b);
                let differences = self.joined(Op::Xor, a, b);
                let any = self.any_of(differences.registers);
                let is_equal = self.b.is_zero(any);
                self.everywhere(is_equal, ty)
            }
            Op::AnyBit => Lowered::narrow(self.any_bit(a)),
            Op::While => {
                let any = self.any_bit(a);
                Lowered::narrow(self.b.unary(Op::While, any))
            }
            Op::Variable | Op::Last | Op::Assign => self.of_loop(instruction),
            Op::ShiftBy(_) => self.single_bit(instruction)?,
            _ if self.lanes == 1 => self.across_words(instruction)?,
            _ => return None,
        })
    }

    fn each(&mut self, registers: &[Register], op: Op) -> Vec<Register> {
        let mut results = Vec::new();
        for &register in registers {
            let x = self.or_zero(register);
            results.push(Some(self.b.unary(op, x)));
        }
        results
    }

    /// A variable has only the registers in which something matters.
    fn of_loop(&mut self, instruction: &Instruction) -> Lowered {
        let index = self.values.len();
        let matter = self.known.possible[index] & self.known.demanded[index];
        let given = if instruction.op == Op::Last {
            self.values[instruction.args[0].0].registers.clone()
        } else {
            self.clean(instruction.args[0])
        };
        let mut registers = Vec::new();
        for (at, register) in (0..).zip(given) {
            registers.push(match instruction.op {
                Op::Last => register.map(|x| self.b.unary(Op::Last, x)),
                Op::Variable if self.is_in_register(&matter, instruction.ty, at) => {
                    self.each(&[register], Op::Variable)[0]
                }
                Op::Variable => None,
                _ => self.values[instruction.args[1].0].registers[at as usize].map(|variable| {
                    let next = self.or_zero(register);
                    self.b.binary(Op::Assign, next, variable)
                }),
            });
        }
        Lowered::of(registers, self.values[instruction.args[0].0].is_dirty)
    }

    /// A board with one integer as each of its words.
    fn everywhere(&mut self, word: Value, ty: Type) -> Lowered {
        let register = if self.lanes == 1 { word } else { self.b.splat(word, 64 * self.lanes) };
        Lowered::of(vec![Some(register); self.registers(ty) as usize], self.has_spare_lanes(ty))
    }

    fn any_bit(&mut self, x: Value) -> Value {
        let registers = self.clean(x);
        self.any_of(registers)
    }

    fn any_of(&mut self, registers: Vec<Register>) -> Value {
        let registers = registers.into_iter().flatten().list();
        let union = self.b.tree(&registers, Builder::or);
        let union = self.or_zero(union);
        if self.lanes == 1 { union } else { self.b.push(Op::AnyBit, Type::Int(64), [union; 2]) }
    }

    /// A mask that takes nothing from a register is left out.
    fn and(&mut self, a: Value, b: Value) -> Lowered {
        let (x, y) = (self.values[a.0].clone(), self.values[b.0].clone());
        let lost = match self.program.instruction(b).op {
            Op::Constant(mask) if !x.is_dirty => self.known.possible[a.0] & !SquareSet(mask),
            _ => SquareSet::FULL,
        };
        let mut registers = Vec::new();
        for (at, (&x, &y)) in (0..).zip(x.registers.iter().zip(&y.registers)) {
            let is_needed = self.is_in_register(&lost, self.ty(a), at);
            registers.push(x.zip(y).map(|(x, y)| if is_needed { self.b.and(x, y) } else { x }));
        }
        Lowered::of(registers, x.is_dirty && y.is_dirty)
    }

    /// For an operation on each lane, to which zero adds nothing.
    fn joined(&mut self, op: Op, a: Value, b: Value) -> Lowered {
        let (x, y) = (self.values[a.0].clone(), self.values[b.0].clone());
        let mut registers = Vec::new();
        for (&x, &y) in x.registers.iter().zip(&y.registers) {
            registers.push(x.zip(y).map(|(x, y)| self.b.binary(op, x, y)).or(x).or(y));
        }
        Lowered::of(registers, x.is_dirty || y.is_dirty)
    }

    fn cast(&mut self, x: Value, ty: Type) -> Option<Lowered> {
        let from = self.ty(x);
        if from.is_wide() && ty.is_wide() && self.registers(from) == self.registers(ty) {
            return Some(Lowered::of(self.clean(x), self.known.possible[x.0].span() > ty.bits()));
        }
        if self.lanes > 1 {
            // The lowest word is the first lane of the first register.
            let low = self.values[x.0].whole.filter(|_| from.is_wide() && ty.bits() <= 64)?;
            let word = self.b.push(Op::Words { first: 0, stride: 1 }, Type::Int(64), [low; 2]);
            return Some(Lowered::narrow(self.b.cast(word, ty)));
        }
        let mut words = self.values[x.0].registers.clone();
        for index in (0..from.bits().div_ceil(64)).filter(|_| !from.is_wide()) {
            let whole = self.whole(x);
            let lowered = self.b.shift(whole, -64 * index as i32);
            words.push(Some(self.b.cast(lowered, Type::Int(64))));
        }
        words.resize(ty.bits().div_ceil(64) as usize, None);
        if ty.is_wide() {
            return Some(Lowered::of(words, false));
        }
        let mut halves = Vec::new();
        for (index, word) in (0..).zip(words) {
            let word = self.or_zero(word);
            let half = self.b.cast(word, ty);
            halves.push(self.b.shift(half, 64 * index));
        }
        self.b.tree(&halves, Builder::or).map(Lowered::narrow)
    }
}
