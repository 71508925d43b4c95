//! The functions on an integer's bits that C has no operator for. Each is defined for all that it may be given.

use super::{Definitions, Section};
use crate::text::indented;
use bitdiag_core::target::Architecture;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BitFunction {
    CountOnes,
    /// The result for zero is unspecified.
    LowestBit,
    /// The board with only that bit. The argument is never zero.
    HighestBit,
    RotateLeft,
    SwapBytes,
    ReverseBits,
    /// Reverses the bits within each byte, and keeps the order of the bytes.
    ReverseInBytes,
}

use BitFunction::*;

/// Clang knows the best way on every machine. GCC has to be told.
const REVERSE_IN_BYTES: &str = r#"#if defined(__clang__)
return __builtin_bswap64(__builtin_bitreverse64(x));
#elif defined(__aarch64__)
__asm__("rbit %0, %1" : "=r"(x) : "r"(x));
return __builtin_bswap64(x);
#elif defined(__x86_64__) && defined(__SSE2__) && defined(__GFNI__)
const __m128i mirror = _mm_set1_epi64x((int64_t)0x8040201008040201ull);
return (uint64_t)_mm_cvtsi128_si64(_mm_gf2p8affine_epi64_epi8(_mm_cvtsi64_si128((int64_t)x), mirror, 0));
#else
x = ((x >> 1) & 0x5555555555555555ull) | ((x & 0x5555555555555555ull) << 1);
x = ((x >> 2) & 0x3333333333333333ull) | ((x & 0x3333333333333333ull) << 2);
return ((x >> 4) & 0x0f0f0f0f0f0f0f0full) | ((x & 0x0f0f0f0f0f0f0f0full) << 4);
#endif"#;

const LOWEST_BIT: &str = "#if defined(__x86_64__) && defined(__BMI__)
return (uint32_t)__builtin_ia32_tzcnt_u64(x);
#else
return x == 0 ? 64 : (uint32_t)__builtin_ctzll(x);
#endif";

const HALVES: &str = "const uint64_t low = (uint64_t)x, high = (uint64_t)(x >> 64);";

/// Without POPCNT, GCC's builtin is a call into its library.
const COUNT_ONES: &str = "#if defined(__clang__) || defined(__POPCNT__) || defined(__ARM_NEON)
return (uint32_t)__builtin_popcountll(x);
#else
x -= (x >> 1) & 0x5555555555555555ull;
x = (x & 0x3333333333333333ull) + ((x >> 2) & 0x3333333333333333ull);
x = (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0full;
return (uint32_t)((x * 0x0101010101010101ull) >> 56);
#endif";

impl BitFunction {
    fn name(self) -> &'static str {
        match self {
            CountOnes => "count_ones",
            LowestBit => "lowest_bit",
            HighestBit => "highest_bit",
            RotateLeft => "rotate_left",
            SwapBytes => "swap_bytes",
            ReverseBits => "reverse_bits",
            ReverseInBytes => "reverse_in_bytes",
        }
    }
}

impl Definitions<'_> {
    /// The name of such a function for integers of so many `bits`.
    pub fn bit_function(&mut self, function: BitFunction, bits: u32) -> String {
        let gives_number = matches!(function, CountOnes | LowestBit);
        let bits = if gives_number { bits.max(64) } else { bits };
        if function == SwapBytes && (16..=64).contains(&bits) {
            return format!("__builtin_bswap{bits}");
        }
        let name = format!("bitdiag_{}{bits}", function.name());
        if !self.knows(&name) {
            let ty = self.unsigned(bits);
            let body = indented(&self.bit_body(function, bits, &ty));
            let result = if gives_number { "uint32_t" } else { &ty };
            let count = if function == RotateLeft { ", uint32_t by" } else { "" };
            self.add(Section::Bits, &name, format!("static inline {result} {name}({ty} x{count}) {{\n{body}}}\n"));
        }
        name
    }

    fn bit_body(&mut self, function: BitFunction, bits: u32, ty: &str) -> String {
        match (function, bits) {
            (RotateLeft, _) => format!("return ({ty})((x << (by & {top})) | (x >> (-by & {top})));", top = bits - 1),
            (_, 128) => format!("{HALVES}\n{}", self.on_halves(function)),
            (CountOnes, _) => COUNT_ONES.into(),
            (LowestBit, _) => LOWEST_BIT.into(),
            (HighestBit, _) => format!("return ({ty})(1ull << (__builtin_clzll(x) ^ 63));"),
            (SwapBytes, _) => "return x;".into(),
            (ReverseBits, _) => {
                let (swap, reverse) = (self.bit_function(SwapBytes, bits), self.bit_function(ReverseInBytes, bits));
                format!("return {swap}({reverse}(x));")
            }
            (ReverseInBytes, 64) => {
                self.use_intrinsics(Architecture::X86);
                REVERSE_IN_BYTES.into()
            }
            (ReverseInBytes, _) => format!("return ({ty}){}(x);", self.bit_function(ReverseInBytes, 64)),
        }
    }

    /// The body for 128 bits, which works on the `low` and the `high` word.
    fn on_halves(&mut self, function: BitFunction) -> String {
        let on_word = self.bit_function(function, 64);
        match function {
            CountOnes => format!("return {on_word}(low) + {on_word}(high);"),
            LowestBit => format!("return low != 0 ? {on_word}(low) : 64 + {on_word}(high);"),
            // Masks choose the word, since a branch could not be predicted.
            HighestBit => format!(
                "const uint64_t is_low = (uint64_t)-(high == 0);\n\
                 const uint64_t bit = {on_word}(high | (low & is_low));\n\
                 return BITDIAG_U128(bit & ~is_low, bit & is_low);"
            ),
            ReverseInBytes => format!("return BITDIAG_U128({on_word}(high), {on_word}(low));"),
            _ => format!("return BITDIAG_U128({on_word}(low), {on_word}(high));"),
        }
    }

    /// The name of the function that gives its mask back, and hides the value from the compiler.
    pub fn hidden_mask(&mut self) -> &'static str {
        const NAME: &str = "bitdiag_hidden";
        let why = "// Knowing it, Clang 14 makes two slow shuffles of one.";
        let body = indented(&format!("{why}\n__asm__(\"\" : \"+r\"(mask));\nreturn (uint8_t)mask;"));
        self.add(Section::Bits, NAME, format!("static inline uint8_t {NAME}(uint32_t mask) {{\n{body}}}\n"));
        NAME
    }

    /// The name of the function that aborts unless an index is under a length.
    pub fn checked_index(&mut self) -> &'static str {
        const NAME: &str = "bitdiag_within";
        let body = "    if (index >= length) abort();\n    return (size_t)index;\n";
        self.add(
            Section::Bits,
            NAME,
            format!("static inline size_t {NAME}(uint64_t index, size_t length) {{\n{body}}}\n"),
        );
        NAME
    }
}
