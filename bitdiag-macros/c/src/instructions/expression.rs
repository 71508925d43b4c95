//! Expressions as text.
//!
//! C widens an integer of under 32 bits to `int` in every operation. So an expression of such a width may have that
//! type, but its value always fits the width.

use std::fmt::{self, Display};

#[derive(Clone, Default)]
pub struct Expression {
    text: String,
    /// The outermost operator, unless the expression never needs parentheses.
    operator: Option<&'static str>,
}

impl Expression {
    pub fn simple(text: impl Into<String>) -> Self {
        Self { text: text.into(), operator: None }
    }

    pub fn call(function: &str, arguments: &[&Self]) -> Self {
        let arguments: Vec<_> = arguments.iter().map(|argument| &argument.text[..]).collect();
        Self::simple(format!("{function}({})", arguments.join(", ")))
    }

    pub fn choice(condition: &Self, then: &Self, otherwise: &Self) -> Self {
        Self { text: format!("{condition} ? {} : {}", then.operand(), otherwise.operand()), operator: Some("?") }
    }

    /// The expression as the operand of an operator, in parentheses if it needs them.
    pub fn operand(&self) -> String {
        if self.operator.is_some() { format!("({})", self.text) } else { self.text.clone() }
    }

    pub fn prefix(&self, operator: &str) -> Self {
        Self::simple(format!("{operator}{}", self.operand()))
    }

    pub fn cast(&self, ty: &str) -> Self {
        let cast = format!("({ty})");
        if self.operator.is_none() && self.text.starts_with(&cast) { self.clone() } else { self.prefix(&cast) }
    }

    /// The expression without its cast, for where any type of integer will do and the value is known to fit.
    pub fn without_cast(&self, ty: &str) -> Self {
        let inner = self.text.strip_prefix(&format!("({ty})")).filter(|_| self.operator.is_none());
        inner.map_or_else(|| self.clone(), Self::simple)
    }

    /// A chain of one associative operator has no parentheses.
    pub fn infix(&self, operator: &'static str, right: &Self) -> Self {
        let continues = self.operator == Some(operator) && ["&", "|", "^", "+"].contains(&operator);
        let left = if continues { self.text.clone() } else { self.operand() };
        Self { text: format!("{left} {operator} {}", right.operand()), operator: Some(operator) }
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The suffix that gives a literal a type of up to 64 `bits`.
pub fn suffix(bits: u32) -> &'static str {
    match bits {
        64 => "ull",
        32 => "u",
        _ => "",
    }
}

/// A hexadecimal literal with all the digits of its type.
pub fn hex(value: u64, bits: u32) -> String {
    format!("0x{value:0width$x}{}", suffix(bits), width = bits as usize / 4)
}
