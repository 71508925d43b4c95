//! The tests of a square and of a side.

use crate::literal::{hex, typed_hex};
use bitdiag_core::module::Guard;
use bitdiag_core::square_set::SquareSet;

/// For the unsigned integer with this name and so many `bits`. It is nothing if every value passes.
pub fn assertion(guard: &Guard, name: &str, bits: u32) -> String {
    let Some((_, allowed)) = guard.allowed() else { return String::new() };
    let span = allowed.span();
    let gaps = SquareSet::below(span) & !allowed;
    let mut tests = Vec::new();
    // The compiler warns of a comparison that the type decides.
    tests.extend((bits > 8 || span < 256).then(|| format!("{name} < {span}")));
    match gaps.count() {
        0 => {}
        1 => tests.push(format!("{name} != {}", gaps.span() - 1)),
        _ if span <= 128 => {
            tests.push(format!("({} >> {name}) & 1 == 0", typed_hex(gaps.low(), span.next_multiple_of(64))))
        }
        _ => {
            let word = |word| hex(gaps.word(word).into(), 64).to_string();
            let words: Vec<_> = (0..span.div_ceil(64)).map(word).collect();
            let gaps = format!("const {{ &[{}_u64] }}", words.join(", "));
            tests.push(format!("({gaps}[{name} as usize / 64] >> ({name} % 64)) & 1 == 0"));
        }
    }
    let message = match guard {
        Guard::Side { .. } => "the side must be 0 or 1",
        _ => "the square is not on the board",
    };
    if tests.is_empty() {
        String::new()
    } else {
        super::format::filled(&format!("assert!({}, \"{message}\");", tests.join(" && ")))
    }
}
