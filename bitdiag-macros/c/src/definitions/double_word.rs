//! Integers of 128 bits inside a kernel whose signature has none, such as the subtraction across two words of a wide
//! board. Such a kernel must build on 32-bit targets too, where `bitdiag_u128` is a struct and has no operators.

use super::{Definitions, Section};

/// An operation on 128 bits, as a function of `a` and perhaps `b`.
#[derive(Clone, Copy)]
pub enum DoubleWord {
    /// From the high and the low word.
    Join,
    Low,
    /// By a count below 128.
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    Add,
    Subtract,
    Less,
}

use DoubleWord::*;

const TWO: &str = "bitdiag_u128 a, bitdiag_u128 b";
const WITH_COUNT: &str = "bitdiag_u128 a, uint32_t b";

impl DoubleWord {
    /// The name, the parameters, the result with `__int128`, and the result without it. A struct is its low and high word.
    fn spelling(self) -> [&'static str; 4] {
        match self {
            Join => ["join", "uint64_t a, uint64_t b", "(bitdiag_u128)a << 64 | b", "{b, a}"],
            Low => ["low", "bitdiag_u128 a", "(uint64_t)a", "a.low"],
            ShiftLeft => [
                "shift_left",
                WITH_COUNT,
                "a << b",
                "{b < 64 ? a.low << b : 0, b < 64 ? a.high << b | a.low >> 1 >> (63 - b) : a.low << (b - 64)}",
            ],
            ShiftRight => [
                "shift_right",
                WITH_COUNT,
                "a >> b",
                "{b < 64 ? a.low >> b | a.high << 1 << (63 - b) : a.high >> (b - 64), b < 64 ? a.high >> b : 0}",
            ],
            And => ["and", TWO, "a & b", "{a.low & b.low, a.high & b.high}"],
            Or => ["or", TWO, "a | b", "{a.low | b.low, a.high | b.high}"],
            Xor => ["xor", TWO, "a ^ b", "{a.low ^ b.low, a.high ^ b.high}"],
            Add => ["add", TWO, "a + b", "{a.low + b.low, a.high + b.high + (a.low + b.low < a.low)}"],
            Subtract => ["subtract", TWO, "a - b", "{a.low - b.low, a.high - b.high - (a.low < b.low)}"],
            Less => ["less", TWO, "a < b", "{a.high < b.high || (a.high == b.high && a.low < b.low), 0}"],
        }
    }
}

impl Definitions<'_> {
    /// The name of the function for an operation.
    pub fn double_word(&mut self, operation: DoubleWord) -> String {
        let [name, parameters, native, by_words] = operation.spelling();
        let name = format!("bitdiag_u128_{name}");
        let ty = if matches!(operation, Low) { self.unsigned(64) } else { self.unsigned(128) };
        let text = format!(
            "static inline {ty} {name}({parameters}) {{\n#ifdef __SIZEOF_INT128__\n    return {native};\n#else\n    \
             const {ty} result = {by_words};\n    return result;\n#endif\n}}\n"
        );
        self.add(Section::Bits, &name, text);
        name
    }
}
