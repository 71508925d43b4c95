//! The names of types, and the definitions of those that C lacks.

use super::{Definitions, Section};
use crate::instructions::{Expression, hex, suffix};
use crate::signature::Type;
use bitdiag_core::bits::is_wide;

const INTEGERS_OF_128_BITS: &str = "\
#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 bitdiag_u128;
__extension__ typedef __int128 bitdiag_i128;
#define BITDIAG_U128(high, low) ((bitdiag_u128)(high) << 64 | (low))
#else
typedef struct bitdiag_u128 { uint64_t low, high; } bitdiag_u128;
#endif
";

impl Definitions<'_> {
    pub fn unsigned(&mut self, bits: u32) -> String {
        self.type_name(&Type::Unsigned(bits))
    }

    /// Makes the header refuse a target that has no integers of 128 bits.
    pub fn require_int128(&mut self) {
        self.requirements.insert((
            "defined(__SIZEOF_INT128__)".into(),
            "a kernel needs unsigned __int128, which only 64-bit targets have".into(),
        ));
    }

    pub fn type_name(&mut self, ty: &Type) -> String {
        match *ty {
            Type::Unsigned(bits) if is_wide(bits) => self.structure(ty, &format!("uint64_t words[{}]", bits / 64)),
            Type::Unsigned(128) | Type::Signed(128) => {
                self.add(Section::Types, "bitdiag_u128", INTEGERS_OF_128_BITS.into());
                format!("bitdiag_{}", short_name(ty))
            }
            Type::Unsigned(bits) => format!("uint{bits}_t"),
            Type::Signed(bits) => format!("int{bits}_t"),
            Type::Size(bits) => {
                if bits > 16 {
                    let error = format!("a kernel needs {bits} bits, which size_t lacks on this target");
                    self.requirements.insert((format!("__SIZE_MAX__ >> {} != 0", bits - 1), error));
                }
                "size_t".into()
            }
            Type::Bool => "bool".into(),
            Type::Bytes(count) => self.structure(ty, &format!("uint8_t bytes[{count}]")),
            Type::Pair(ref half) => {
                let half = self.type_name(half);
                self.structure(ty, &format!("{half} first, second"))
            }
        }
    }

    fn structure(&mut self, ty: &Type, members: &str) -> String {
        let name = format!("bitdiag_{}", short_name(ty));
        self.add(Section::Types, &name, format!("typedef struct {name} {{ {members}; }} {name};\n"));
        name
    }

    /// A constant of up to 128 bits.
    pub fn literal(&mut self, value: u128, bits: u32) -> String {
        let ty = self.unsigned(bits);
        match (bits, value >> 64) {
            (128, 0) => format!("({ty}){}", self.literal(value, 64)),
            (128, high) => format!("BITDIAG_U128({}, {})", hex(high as u64, 64), hex(value as u64, 64)),
            _ if value < 10 => format!("{value}{}", suffix(bits)),
            _ => hex(value as u64, bits),
        }
    }

    /// A wide board whose lowest word is the `integer`.
    pub fn widened(&mut self, integer: &Expression, bits: u32) -> String {
        let ty = self.unsigned(bits);
        let name = format!("{ty}_of");
        let body = format!("    const {ty} board = {{{{word}}}};\n    return board;\n");
        self.add(Section::Bits, &name, format!("static inline {ty} {name}(uint64_t word) {{\n{body}}}\n"));
        format!("{name}({})", integer.cast("uint64_t"))
    }
}

/// A type's part of a name such as `bitdiag_pair_u64`.
fn short_name(ty: &Type) -> String {
    match ty {
        Type::Unsigned(bits) if is_wide(*bits) => format!("wide{}", bits / 64),
        Type::Unsigned(bits) => format!("u{bits}"),
        Type::Signed(bits) => format!("i{bits}"),
        Type::Size(_) => "usize".into(),
        Type::Bool => "bool".into(),
        Type::Bytes(count) => format!("bytes{count}"),
        Type::Pair(half) => format!("pair_{}", short_name(half)),
    }
}
