//! What a function tests before its program runs. A test that fails aborts.

use crate::function::{Argument, Writer};
use crate::instructions::hex;
use crate::signature::Type;
use crate::text::indented;
use bitdiag_core::ir::{Program, fresh_name};
use bitdiag_core::module::{Gaps, Guard, Plan, RangeTest};

/// The statements that test the squares and the sides.
pub fn on_values(writer: &mut Writer) -> String {
    let mut code = String::new();
    for (input, RangeTest { end, gaps }) in writer.declaration.function.guards.iter().filter_map(Guard::range_test) {
        let Argument { value, ty } = &writer.arguments[input];
        let mut faults = Vec::new();
        // The compilers warn of a comparison that the type decides.
        let can_be = |number: u32| u128::from(number) <= ty.greatest();
        faults.extend(matches!(ty, Type::Signed(_)).then(|| format!("{value} < 0")));
        faults.extend(can_be(end).then(|| format!("{value} >= {end}")));
        match gaps {
            Gaps::None => {}
            Gaps::One(gap) => faults.extend(can_be(gap).then(|| format!("{value} == {gap}"))),
            Gaps::Bits(words) if words.len() == 1 => faults.push(format!("(({} >> {value}) & 1)", hex(words[0], 64))),
            Gaps::Bits(words) => {
                let name = fresh_name("gaps", &mut writer.taken);
                let words: Vec<_> = words.iter().map(|&word| hex(word, 64)).collect();
                code += &format!("static const uint64_t {name}[] = {{{}}};\n", words.join(", "));
                faults.push(format!("(({name}[{value} / 64] >> ({value} % 64)) & 1)"));
            }
        }
        if !faults.is_empty() {
            code += &format!("if ({}) abort();\n", faults.join(" || "));
        }
    }
    code
}

/// The call that gives the number of a list's entries, and the length of the list.
fn entries_and_capacity(writer: &mut Writer, count: &Program) -> Option<(String, String)> {
    let board = writer.inputs(count).remove(0);
    let counter = writer.definitions.subroutine("count", count, writer.declaration.function)?;
    Some((format!("{counter}({board})"), writer.list.as_ref()?.1.clone()))
}

/// A plan's `statements` may write past the last entry, so they run only where the list is long enough for that.
pub fn with_slack(writer: &mut Writer, count: &Program, plan: &Plan, statements: &str) -> Option<String> {
    let (entries, capacity) = entries_and_capacity(writer, count)?;
    let mut fits = format!("{capacity} >= {entries} + {}", plan.slack);
    if let Some(ample_length) = plan.ample_length {
        fits = format!("__builtin_expect({capacity} >= {ample_length}, 1) || {fits}");
    }
    Some(format!("if (__builtin_expect({fits}, 1)) {{\n{}}}\n", indented(statements)))
}

/// The test before the program that writes the entries and nothing else.
pub fn on_capacity(writer: &mut Writer, count: &Program) -> Option<String> {
    let (entries, capacity) = entries_and_capacity(writer, count)?;
    Some(format!("if ({entries} > {capacity}) abort();\n"))
}
