//! A *term*: a vector instruction as nested calls of intrinsics on its operands, in no language.

#[derive(Clone)]
pub enum Term {
    A,
    B,
    /// One word of the wide `a`.
    Word(u32),
    Decimal(u32),
    Hex {
        value: u64,
        bits: u32,
    },
    /// A constant with a bit for each of eight lanes. A compiler that sees it may pick slower instructions.
    LaneMask(u8),
    /// The `immediates` are generic arguments in Rust, and the last arguments in C.
    Call {
        name: String,
        immediates: Vec<u32>,
        arguments: Vec<Term>,
    },
    /// It cuts, or extends by the sign of its operand's type. A comparison gives 0 or 1.
    Cast(Box<Term>, Integer),
    Infix(Box<Term>, Operator, Box<Term>),
    /// A vector that the compiler must keep in a register and use as it is told, in a loop over a slice.
    Opaque(Box<Term>),
}

#[derive(Clone, Copy)]
pub enum Integer {
    Unsigned(u32),
    Signed(u32),
}

#[derive(Clone, Copy)]
pub enum Operator {
    And,
    Or,
    ShiftUp,
    ShiftDown,
    Equal,
    Unequal,
}

impl Operator {
    pub fn symbol(self) -> &'static str {
        ["&", "|", "<<", ">>", "==", "!="][self as usize]
    }
}

pub fn call(name: &str, arguments: &[Term]) -> Term {
    call_with(name, &[], arguments)
}

pub fn call_with(name: &str, immediates: &[u32], arguments: &[Term]) -> Term {
    Term::Call { name: name.into(), immediates: immediates.to_vec(), arguments: arguments.to_vec() }
}

pub fn hex_word(value: u64) -> Term {
    if value == 0 { Term::Decimal(0) } else { Term::Hex { value, bits: 64 } }
}

/// A 128-bit integer from two of 64 unsigned bits.
pub fn joined(low: Term, high: Term) -> Term {
    let high = high.unsigned(128).infix(Operator::ShiftUp, Term::Decimal(64));
    low.unsigned(128).infix(Operator::Or, high)
}

/// The upper half of a 128-bit `a`, still in that type.
pub fn upper_half() -> Term {
    Term::A.infix(Operator::ShiftDown, Term::Decimal(64))
}

impl Term {
    pub(super) fn unsigned(self, bits: u32) -> Self {
        Self::Cast(Box::new(self), Integer::Unsigned(bits))
    }

    /// A literal that fits needs no cast.
    pub(super) fn signed(self, bits: u32) -> Self {
        match self {
            Self::Decimal(0) => self,
            Self::Hex { value, .. } if value >> (bits - 1) == 0 => self,
            _ => Self::Cast(Box::new(self), Integer::Signed(bits)),
        }
    }

    pub(super) fn infix(self, operator: Operator, right: Self) -> Self {
        Self::Infix(Box::new(self), operator, Box::new(right))
    }

    pub(super) fn opaque(self) -> Self {
        Self::Opaque(Box::new(self))
    }
}
