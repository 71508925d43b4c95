//! The instructions that reach outside a program: loads, stores and calls.

use super::{Expression, Site, vector};
use crate::reserved::unreserved;
use bitdiag_core::ir::{Cells, Instruction, Op, Place, Program};
use bitdiag_core::module::Guard;

/// An index is tested unless the module has proved it or guards it. The compiler drops the tests that it can decide.
pub fn load(site: &mut Site, place: Place) -> Option<Expression> {
    let table = &site.program.tables[place.table];
    let column = &table.columns[place.column];
    let name = site.definitions.table(table, site.setting.builds);
    let rows = column.cells.rows();
    let is_guarded = guarded_span(site).is_some_and(|span| span as usize <= rows);
    let row = &if is_guarded { site.a.without_cast("uint32_t") } else { site.a.clone() };
    let mut index = |index: &Expression, length: usize, is_proved: bool| match is_proved {
        true => format!("[{index}]"),
        false => format!("[{}({index}, {length})]", site.definitions.checked_index()),
    };
    let array = format!("{name}.{}", unreserved(&column.name));
    let entry = match column.cells {
        Cells::Arrays { length, .. } => array + &index(row, rows, is_guarded) + &index(site.b, length, place.is_proved),
        _ => array + &index(row, rows, is_guarded || place.is_proved),
    };
    match column.cells {
        _ if !site.instruction.ty.is_vector() => Some(Expression::simple(entry)),
        Cells::Vectors { .. } => vector::load(site, &entry),
        _ => vector::load(site, &format!("{entry}.words")),
    }
}

/// What a guard keeps the instruction's `a` under, if that is an input with one.
fn guarded_span(site: &Site) -> Option<u32> {
    let row = site.instruction.args[0];
    let input = site.program.instructions[..row.0].iter().filter(|instruction| instruction.op == Op::Input).count();
    let mut guards = site.setting.function.guards.iter().filter_map(Guard::range_test);
    let (_, test) = guards.find(|(guarded, _)| *guarded == input && site.program.instruction(row).op == Op::Input)?;
    Some(test.end)
}

/// Whether a store writes more than one entry, and so copies the bytes of a variable. The second input of a program with
/// a list is an entry.
pub fn is_copied(program: &Program, store: &Instruction) -> bool {
    program.inputs().nth(1).is_none_or(|entry| entry.ty != program.operand_type(store))
}

/// The statement of a store, which must stand behind the guard of the list's capacity.
pub fn store(site: &Site) -> Option<String> {
    let (list, entries, at) = (site.setting.list?, site.a, site.b);
    Some(match is_copied(site.program, site.instruction) {
        true => format!("memcpy(&{list}[{at}], &{entries}, sizeof {entries});\n"),
        false => format!("{list}[{at}] = {entries};\n"),
    })
}

pub fn call(site: &mut Site) -> Option<Expression> {
    let function = site.setting.function;
    match site.instruction.op {
        Op::Borrow(slider, budget) => {
            Some(Expression::call(&site.definitions.lent(function, slider, budget)?, &[site.a, site.b]))
        }
        Op::Leap(leap) => {
            let (_, program) = function.leaps.iter().find(|(known, _)| *known == leap)?;
            Some(Expression::call(&site.definitions.subroutine("leap", program, function)?, &[site.a]))
        }
        _ => None,
    }
}
