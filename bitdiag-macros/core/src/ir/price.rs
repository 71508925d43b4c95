//! What the prices in the table of instructions are made of.
//!
//! The x86 prices follow the `methods` and `batches` benchmarks on a Golden Cove core. NEON and
//! WebAssembly are priced by instruction counts.

use super::Type;
use crate::target::{Architecture, Extension, Machine, Target};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Operations, not counting constants and integer casts.
    pub operations: u32,
    /// Throughput, in twelfths of a cycle.
    pub slots: u32,
    /// Cycles along the longest chain.
    pub latency: u32,
}

impl Cost {
    /// That of two programs of which neither waits for the other.
    pub fn beside(self, other: Self) -> Self {
        Self {
            operations: self.operations + other.operations,
            slots: self.slots + other.slots,
            latency: self.latency.max(other.latency),
        }
    }
}

/// An x86 execution port that some instructions cannot do without. Each takes one a cycle.
#[derive(Clone, Copy)]
pub enum Port {
    /// Moves to integer registers, and 512-bit shifts and multiplies.
    Zero,
    /// Integer multiplies, PEXT and PDEP, and shifts across two words.
    One,
    /// Broadcasts and wide shuffles.
    Five,
}

#[derive(Clone, Copy)]
pub struct Price {
    pub cost: Cost,
    pub port: Option<Port>,
}

pub const FREE: Price = several(0, 0, 0);

pub const fn several(operations: u32, slots: u32, latency: u32) -> Price {
    Price { cost: Cost { operations, slots, latency }, port: None }
}

pub const fn price(slots: u32, latency: u32) -> Price {
    several(1, slots, latency)
}

impl Price {
    pub fn on(self, port: Port) -> Self {
        Self { port: Some(port), ..self }
    }

    /// The machine lacks the instruction otherwise.
    pub fn only_if(self, is_there: bool) -> Option<Self> {
        if is_there { Some(self) } else { None }
    }
}

/// Where a step runs, and on which types.
pub struct Setting {
    pub machine: Machine,
    pub target: Target,
    /// That of the result.
    pub ty: Type,
    /// That of `a`.
    pub from: Type,
}

impl Setting {
    /// The width of the wider type that fits a register.
    pub fn bits(&self) -> u32 {
        if self.from.is_wide() { self.ty.bits() } else { self.ty.bits().max(self.from.bits()) }
    }

    /// Whether the result is an integer in two registers or more.
    pub fn has_several_words(&self) -> bool {
        matches!(self.ty, Type::Int(128..))
    }

    pub fn is_x86(&self) -> bool {
        self.machine.architecture() == Some(Architecture::X86)
    }

    pub fn is_avx(&self) -> bool {
        matches!(self.target, Target::Avx2 | Target::Avx512)
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.machine.has(extension)
    }

    /// Those of one plain vector instruction. Three ports run vectors of up to 256 bits, and two run 512.
    pub fn slots(&self) -> u32 {
        if self.bits() == 512 { 6 } else { 4 }
    }

    pub fn plain(&self, latency: u32) -> Price {
        price(self.slots(), latency)
    }

    /// A plain one that needs a port only at 512 bits.
    pub fn widest_on(&self, port: Port, latency: u32) -> Price {
        if self.bits() == 512 { self.plain(latency).on(port) } else { self.plain(latency) }
    }

    /// AVX-512 does two of these in one ternary instruction.
    pub fn logic(&self) -> Price {
        if self.target == Target::Avx512 { price(self.slots() * 2 / 3, 1) } else { self.plain(1) }
    }

    /// A move of an integer to a vector register, or back.
    pub fn crossing(&self, integer: Type) -> Price {
        let words = integer.bits().div_ceil(64);
        let each = match self.target {
            Target::Neon => 9 * words,
            Target::Simd128 => 9,
            _ => 4 * words,
        };
        price(each * words, 3 + integer.bits() / 128)
    }

    /// A shift or a rotation of an integer. The upper half of a `u128` is a register of its own.
    pub fn integer_shift(&self, distance: u32) -> Price {
        match distance {
            64 => FREE,
            _ if self.has_several_words() && self.target != Target::Neon => price(4, 3).on(Port::One),
            _ => price(3, 1),
        }
    }
}
