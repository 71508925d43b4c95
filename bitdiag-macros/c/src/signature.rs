//! A function as its callers see it.

use bitdiag_core::module::Function;

pub struct Declaration<'a> {
    pub name: String,
    /// The text of the function's comment, which may be anything.
    pub documentation: String,
    /// The parameters, whose values are the inputs of the programs, in order.
    pub parameters: Vec<Parameter>,
    /// The type of the result, which holds all the outputs.
    pub result: Type,
    pub function: &'a Function,
}

pub struct Parameter {
    pub name: String,
    /// The parameter's type, or that of an element if it is a pointer.
    pub ty: Type,
    pub passing: Passing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    Value,
    /// A pointer to so many values.
    Elements(u32),
    /// A pointer to the list that the programs store to, and then its length.
    List,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    /// An integer, or over 128 bits a struct of words.
    Unsigned(u32),
    Signed(u32),
    /// `size_t`, which must have at least so many bits.
    Size(u32),
    Bool,
    /// A struct of so many bytes, each of which is a value.
    Bytes(u32),
    Pair(Box<Type>),
}

impl Declaration<'_> {
    /// Whether callers see an integer of 128 bits.
    pub(crate) fn has_128_bits(&self) -> bool {
        self.parameters.iter().map(|parameter| &parameter.ty).chain([&self.result]).any(Type::has_128_bits)
    }
}

impl Type {
    fn has_128_bits(&self) -> bool {
        match self {
            Self::Pair(half) => half.has_128_bits(),
            _ => matches!(self, Self::Unsigned(128) | Self::Signed(128)),
        }
    }

    /// The greatest value of an integer type, on the target where it is widest.
    pub(crate) fn greatest(&self) -> u128 {
        match *self {
            Self::Bool => 1,
            Self::Unsigned(bits) => u128::MAX >> (128 - bits.min(128)),
            Self::Signed(bits) => u128::MAX >> (129 - bits),
            _ => u64::MAX.into(),
        }
    }
}
