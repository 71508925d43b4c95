//! The code of single calls, with a `cfg` arm for each variant, and the tables and functions that it needs.

use super::statics::Statics;
use crate::gate;
use crate::instructions::{Body, LENT, Lender, Setting, leap_function};
use bitdiag_core::ir::Program;
use bitdiag_core::model::{Leap, Task};
use bitdiag_core::module::{Function, Variant};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use std::sync::Arc;

pub struct Calls<'a> {
    pub crate_path: &'a TokenStream,
    statics: &'a mut Statics,
    leaps: Vec<(Leap, Arc<Program>)>,
}

impl<'a> Calls<'a> {
    pub fn new(crate_path: &'a TokenStream, statics: &'a mut Statics) -> Self {
        Self { crate_path, statics, leaps: Vec::new() }
    }

    /// The tables and the functions that the code so far needs.
    pub fn items(&self) -> TokenStream {
        let statics = self.statics.local_items();
        let leaps = self.leaps.iter().map(|(leap, program)| leap_function(*leap, program));
        quote!(#statics #(#leaps)*)
    }

    /// For one of a function's programs, which the build has wherever `predicate` holds.
    pub fn setting(&mut self, function: &Function, program: &Program, predicate: Option<&TokenStream>) -> Setting<'a> {
        for called in &function.leaps {
            if !self.leaps.contains(called) {
                self.leaps.push(called.clone());
            }
        }
        Setting { tables: self.statics.names(program, predicate), ..Setting::default() }
    }

    /// Code for the inputs under their own names. The build has it only where `within` holds.
    pub fn code(&mut self, function: &Function, is_const: bool, within: Option<&TokenStream>) -> TokenStream {
        let mut arms = TokenStream::new();
        for Variant { machine, plan, condition } in function.variants(is_const) {
            let program = &plan.program;
            let setting = self.setting(function, program, gate::predicate(&condition, within).as_ref());
            let lender = self.lender(function, is_const);
            let body = Body::in_setting(program, machine, &Setting { lender, ..setting });
            let has_features = function.is_forced && gate::enable(machine).is_some();
            let code = match &function.task {
                _ if has_features => body.into_token_stream(),
                Task::Rule(rule) if rule.boards() > 1 => body.proven_in_place(machine),
                _ => body.proven(program, machine),
            };
            arms.extend(gate::only_if(&condition, code));
        }
        arms
    }

    fn lender(&self, function: &Function, is_const: bool) -> Option<Lender> {
        let (crate_path, board) = (self.crate_path, format_ident!("{}", function.lending_board()?));
        let lent = format_ident!("{LENT}");
        Some(Lender { sliders: quote!(#crate_path::#board::#lent), is_const })
    }
}
