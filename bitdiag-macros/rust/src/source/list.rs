//! The body of a `list`. A plan runs only where the list has room for its slack, and elsewhere the exact program does.

use super::Printer;
use super::boundary::literal;
use super::format::{block, phrase};
use super::function::binding;
use super::support::Part;
use super::variants::Frame;
use crate::boundary::conversions::field;
use crate::literal::int_type;
use bitdiag_core::ir::{Op, Program, fresh_name};
use bitdiag_core::model::Task;
use bitdiag_core::module::{Guard, Plan};
use bitdiag_core::target::Machine;
use bitdiag_syntax::describe::{ListKernel, width};
use bitdiag_syntax::parse::Passing;

impl Printer<'_> {
    /// The frame has the board as its first input.
    pub(super) fn list(&mut self, frame: &mut Frame, list: &ListKernel) -> String {
        let (Task::List(listing), [Guard::Room { count, exact }]) = (&frame.function.task, &frame.function.guards[..])
        else {
            unreachable!("a list guards its room")
        };
        self.support.add(Part::Slots);
        let support = self.support.path(frame.modules);
        let [first, room, counter, written] =
            ["first", "room", "count", "written"].map(|stem| fresh_name(stem, &mut frame.taken));
        let mut code = self.counter(frame, &counter, count) + &self.base(frame, list, listing.entry_bits);
        let (board, base) = (&frame.inputs[0], &frame.inputs[1]);
        let entry = list.entry.map_or(base.clone(), |entry| literal(entry, base));
        code += &format!("let ({first}, {room}) = {support}::slots(&{entry}, {base}, {});\n", list.out.name);
        let count = format!("{counter}({board})");
        frame.list = Some(first);

        let with_slack = |plan: &Plan, stores: String| {
            let mut has_room = format!("{room} >= {count} + {}", plan.slack);
            // A plan avoids counting where that is slow. Then a list with room for every square is not counted for.
            if !plan.program.uses(|op| *op == Op::CountOnes) {
                let most = listing.squares.count() + plan.slack;
                has_room = format!("{room} >= {most} || {{ {support}::is_rare(); {has_room} }}");
            }
            block(&format!("if {has_room}"), &format!("{}\nreturn {written} as usize;", binding(&written, &stores)))
                + "\n"
        };
        code += &self.variants(frame, &with_slack);
        code += &format!("{support}::is_rare();\n");
        code += &format!("assert!({count} <= {room}, \"the list is too short for the board's squares\");\n");
        code + &format!("{}\n{written} as usize\n", binding(&written, &self.program(frame, exact, Machine::PORTABLE)))
    }

    /// It is a function, since counting is slow on some CPUs and must not be done ahead.
    fn counter(&mut self, frame: &Frame, name: &str, count: &Program) -> String {
        let inputs = vec!["board".to_owned()];
        let inner = Frame { inputs: inputs.clone(), taken: inputs, list: None, ..*frame };
        let code = binding("count", &self.program(&inner, count, Machine::PORTABLE));
        let head =
            format!("#[inline(always)]\nconst fn {name}(board: {}) -> usize", phrase(&int_type(count.input_bits())));
        block(&head, &format!("{code}\ncount as usize")) + "\n\n"
    }

    /// Adds the base as the frame's second input, an integer of so many `bits`.
    fn base(&self, frame: &mut Frame, list: &ListKernel, bits: u32) -> String {
        let given = list.base.name.to_string();
        let name = if given == "self" { fresh_name("base", &mut frame.taken) } else { given.clone() };
        frame.inputs.push(name.clone());
        let ty = &list.base.ty.last;
        let value = match list.entry {
            Some(entry) if *ty == entry.path.last || ty == "Self" => format!("{given}.{}", phrase(&field(entry))),
            _ if list.base.passing == Passing::Reference => format!("*{given}"),
            _ if width(ty).is_some() && name == given => return String::new(),
            _ => given,
        };
        format!("let {name}: u{bits} = {value};\n")
    }
}
