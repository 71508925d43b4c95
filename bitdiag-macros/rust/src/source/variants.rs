//! The code of a function's programs, each for the builds that get it.

use super::Printer;
use super::format::{self, block};
use super::selector::Arm;
use super::support::Part;
use crate::gate;
use crate::instructions::{Body, Lender, Setting, Source};
use bitdiag_core::ir::{Op, Program};
use bitdiag_core::module::{Function, Memory, Plan, Variant};
use bitdiag_core::target::{Architecture, Machine};
use proc_macro2::TokenStream;
use quote::quote;

/// The function that the code stands in.
pub struct Frame<'a> {
    pub function: &'a Function,
    pub is_const: bool,
    /// How many modules into the file it is.
    pub modules: usize,
    /// The value of each input of the programs.
    pub inputs: Vec<String>,
    pub taken: Vec<String>,
    /// The name of a pointer to its list.
    pub list: Option<String>,
}

fn tokens(text: &str) -> TokenStream {
    text.parse().expect("the printer writes valid Rust")
}

impl Printer<'_> {
    /// The code of each variant, after it has gone through `around`.
    pub(super) fn variants(&mut self, frame: &Frame, around: &dyn Fn(&Plan, String) -> String) -> String {
        let variants = frame.function.variants(frame.is_const);
        let mut by_memory = Vec::new();
        for memory in [Some(Memory::Scarce), Some(Memory::Ample), None] {
            let mut arms = Vec::new();
            for Variant { machine, plan, condition } in variants.iter().filter(|own| own.condition.memory == memory) {
                let code = around(plan, self.program(frame, &plan.program, *machine));
                arms.push((condition.built_for.map_or(Arm::Otherwise, Arm::For), methods(plan) + &code));
            }
            let arm = if memory == Some(Memory::Scarce) { Arm::LittleMemory } else { Arm::Otherwise };
            by_memory.extend((!arms.is_empty()).then(|| (arm, self.selector.choice(arms))));
        }
        self.selector.choice(by_memory)
    }

    /// Statements that end in the program's outputs.
    pub(super) fn program(&mut self, frame: &Frame, program: &Program, machine: Machine) -> String {
        let setting = self.setting(frame, program);
        let body = Body::in_setting(program, machine, &setting);
        if body.imports.is_some() {
            self.support.add(Part::Arch);
        }
        let has_features = frame.function.is_pinned && gate::enable(machine).is_some();
        let needs_features = !has_features && machine.architecture() != Some(Architecture::Wasm);
        let reasons = [
            (body.imports.is_some() && needs_features, "the build has these instructions"),
            (setting.source.as_ref().is_some_and(|source| source.has_pointers.get()), "every load stays in its array"),
            (program.uses(|op| *op == Op::Store), "the list has room for every store"),
        ];
        let reasons: Vec<_> = reasons.iter().filter(|(applies, _)| *applies).map(|(_, reason)| *reason).collect();
        let mut tables: Vec<_> = setting.tables.iter().map(ToString::to_string).collect();
        tables.sort();
        tables.dedup();
        let import = match (self.support.path_in_use(frame.modules), &tables[..]) {
            (_, []) => TokenStream::new(),
            (support, [table]) => tokens(&format!("use {support}::{table};")),
            (support, _) => tokens(&format!("use {support}::{{{}}};", tables.join(", "))),
        };
        let code = format::statements(&quote!(#import #body));
        if reasons.is_empty() {
            code
        } else {
            format!("// SAFETY: {}.\n{}\n", reasons.join(", and "), block("unsafe", &code))
        }
    }

    fn setting(&mut self, frame: &Frame, program: &Program) -> Setting<'static> {
        let support = self.support.path(frame.modules);
        if program.tables.iter().any(|table| table.pools().next().is_some()) {
            self.support.add(Part::Windows);
        }
        let board = frame.function.lending_board();
        self.sliders.note(board, program, frame.is_const);
        let source = Source {
            inputs: frame.inputs.iter().map(|input| tokens(input)).collect(),
            taken: frame.taken.clone(),
            arch: tokens(&format!("{}::arch", self.support.path_in_use(frame.modules))),
            has_pointers: false.into(),
        };
        Setting {
            in_loop: None,
            tables: program.tables.iter().map(|table| tokens(&self.tables.name(table))).collect(),
            lender: board
                .map(|board| Lender { sliders: tokens(&format!("{support}::{board}")), is_const: frame.is_const }),
            list: frame.list.as_deref().map(tokens),
            source: Some(source),
        }
    }
}

/// A borrowed slider names its own.
fn methods(plan: &Plan) -> String {
    if plan.methods.is_empty() || !plan.borrowed.is_empty() {
        String::new()
    } else {
        format!("// By {}.\n", crate::docs::methods(plan))
    }
}
