//! What a function tests before its program runs. A test that fails aborts.

use crate::function::{Argument, Writer};
use crate::instructions::hex;
use crate::signature::Type;
use crate::text::indented;
use bitdiag_core::ir::{Op, Program, fresh_name};
use bitdiag_core::module::{Guard, Plan};
use bitdiag_core::square_set::SquareSet;

/// The tests of the squares and the sides.
pub fn on_values(writer: &mut Writer) -> String {
    let mut code = String::new();
    for (input, allowed) in writer.declaration.function.guards.iter().filter_map(Guard::allowed) {
        let Argument { value, ty } = &writer.arguments[input];
        // The compilers warn of a comparison that the type decides.
        let span = allowed.span().min(ty.greatest().saturating_add(1).try_into().unwrap_or(u32::MAX));
        let gaps = SquareSet::below(span) & !allowed;
        let mut faults = Vec::new();
        faults.extend(matches!(ty, Type::Signed(_)).then(|| format!("{value} < 0")));
        faults.extend((u128::from(span) <= ty.greatest()).then(|| format!("{value} >= {span}")));
        match gaps.count() {
            0 => {}
            1 => faults.push(format!("{value} == {}", gaps.span() - 1)),
            _ if span <= 64 => faults.push(format!("(({} >> {value}) & 1)", hex(gaps.word(0), 64))),
            _ => {
                let name = fresh_name("gaps", &mut writer.taken);
                let words: Vec<_> = (0..span.div_ceil(64)).map(|word| hex(gaps.word(word), 64)).collect();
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
fn entries_and_room(writer: &mut Writer, count: &Program) -> Option<(String, String)> {
    let board = writer.inputs(count).remove(0);
    let counter = writer.definitions.subroutine("count", count, writer.declaration.function)?;
    Some((format!("{counter}({board})"), writer.list.as_ref()?.1.clone()))
}

/// A plan's `statements` may write past the last entry, so they run only where there is room for that.
pub fn with_slack(writer: &mut Writer, count: &Program, plan: &Plan, statements: &str) -> Option<String> {
    let (entries, room) = entries_and_room(writer, count)?;
    let mut has_room = format!("{room} >= {entries} + {}", plan.slack);
    // A plan avoids counting where that is slow. Then a list with room for every square is not counted for.
    if !plan.program.uses(|op| *op == Op::CountOnes) {
        let most = writer.declaration.function.task.spans()[0] + plan.slack;
        has_room = format!("__builtin_expect({room} >= {most}, 1) || {has_room}");
    }
    Some(format!("if (__builtin_expect({has_room}, 1)) {{\n{}}}\n", indented(statements)))
}

/// The test before the program that writes the entries and nothing else.
pub fn on_room(writer: &mut Writer, count: &Program) -> Option<String> {
    let (entries, room) = entries_and_room(writer, count)?;
    Some(format!("if ({entries} > {room}) abort();\n"))
}
