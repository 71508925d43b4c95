//! The units in which the table of instructions states what each costs.
//!
//! An x86 instruction has a price on a core of Intel's and on one of AMD's, from their published tables and from the
//! `methods` and `batches` benchmarks. NEON and WebAssembly are priced by instruction counts.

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

/// What runs a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Core {
    /// Intel's. Integers and vectors share its ports.
    GoldenCove,
    /// AMD's without AVX-512. Vectors have four pipes of their own.
    Zen3,
    /// AMD's with AVX-512. It has three multipliers, and no vector instruction takes under two cycles.
    Zen5,
    /// No x86.
    Other,
}

impl Core {
    /// Those whose prices count for a machine, each as much as the other.
    pub fn of(machine: Machine) -> &'static [Self] {
        match machine.architecture() {
            Some(Architecture::X86) if machine.target == Target::Avx512 => &[Self::GoldenCove, Self::Zen5],
            Some(Architecture::X86) => &[Self::GoldenCove, Self::Zen3],
            _ => &[Self::Other],
        }
    }

    pub fn is_amd(self) -> bool {
        matches!(self, Self::Zen3 | Self::Zen5)
    }

    /// For how many slots an instruction holds a unit.
    pub fn holds(self, unit: Unit) -> u32 {
        match (self, unit) {
            (Self::Other, _) => 0,
            (Self::Zen5, Unit::Multiplier) => 4,
            (Self::Zen3 | Self::Zen5, Unit::Shuffler) => 6,
            _ => 12,
        }
    }
}

/// A part of an x86 core that some instructions cannot do without. On Intel's these are the ports 0, 1 and 5.
#[derive(Clone, Copy)]
pub enum Unit {
    /// Moves to integer registers, and on Intel's cores 512-bit shifts and multiplies.
    Exit,
    /// Integer multiplies, PEXT and PDEP, and shifts across two words.
    Multiplier,
    /// Broadcasts and wide shuffles.
    Shuffler,
}

#[derive(Clone, Copy)]
pub struct Price {
    pub cost: Cost,
    pub unit: Option<Unit>,
}

pub const FREE: Price = several(0, 0, 0);

pub const fn several(operations: u32, slots: u32, latency: u32) -> Price {
    Price { cost: Cost { operations, slots, latency }, unit: None }
}

pub const fn price(slots: u32, latency: u32) -> Price {
    several(1, slots, latency)
}

impl Price {
    pub fn on(self, unit: Unit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// The machine lacks the instruction otherwise.
    pub fn only_if(self, is_there: bool) -> Option<Self> {
        if is_there { Some(self) } else { None }
    }
}

/// Where an instruction runs, and on which types.
pub struct Setting {
    pub machine: Machine,
    pub target: Target,
    pub core: Core,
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

    /// The second on AMD's cores, and the first on all others.
    pub fn or_on_amd<T>(&self, usual: T, amd: T) -> T {
        if self.core.is_amd() { amd } else { usual }
    }

    /// Those of one plain vector instruction. Intel has three ports for vectors of up to 256 bits, and two for 512.
    pub fn slots(&self) -> u32 {
        self.or_on_amd(if self.bits() == 512 { 6 } else { 4 }, 3)
    }

    pub fn plain(&self, latency: u32) -> Price {
        price(self.slots(), if self.core == Core::Zen5 { latency.max(2) } else { latency })
    }

    /// A plain one that needs a unit only at 512 bits, and there only on Intel's cores.
    pub fn widest_on(&self, unit: Unit, latency: u32) -> Price {
        if self.bits() == 512 && !self.core.is_amd() { self.plain(latency).on(unit) } else { self.plain(latency) }
    }

    /// The latency of a vector's multiply.
    pub fn product(&self) -> u32 {
        self.or_on_amd(5, 3)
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
        price(each * words, self.or_on_amd(3, 4) + integer.bits() / 128)
    }

    /// A shift or a rotation of an integer. The upper half of a `u128` is a register of its own.
    pub fn integer_shift(&self, distance: u32) -> Price {
        match distance {
            64 => FREE,
            _ if self.has_several_words() && self.target != Target::Neon => {
                price(4, self.or_on_amd(3, 2)).on(Unit::Multiplier)
            }
            _ => price(3, 1),
        }
    }
}
