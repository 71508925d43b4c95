//! Kernels as source text for people to read, which builds with `core` alone.
//!
//! The programs and their spelling are the macros'. But nothing here defends against the user's names, since rustc's
//! errors now point at code that they can see.

mod boundary;
mod format;
mod function;
mod guards;
mod list;
mod selector;
mod sliders;
mod support;
mod tables;
mod variants;

pub use crate::docs::{index as index_summary, summary};
pub use function::Completion;
pub use support::STAND_INS;

use crate::items::index;
use bitdiag_core::ir::fresh_name;
use bitdiag_core::model::{Form, Index};
use bitdiag_core::module::{Lender, Module};
use quote::quote;

/// Keeps `cargo fmt` from changing what the command wrote, and clippy from judging it.
const GENERATED: &str = "#[allow(unexpected_cfgs, clippy::all, clippy::pedantic)]\n#[rustfmt::skip]\n";

/// What the rest of the user's file means for the printer.
pub struct Surroundings<'a> {
    /// Every name in it.
    pub names: &'a [String],
    /// Those of its type aliases.
    pub aliases: &'a [String],
}

/// The kernels of one file.
pub struct Printer<'a> {
    aliases: &'a [String],
    selector: selector::Selector,
    support: support::Support,
    tables: tables::Tables,
    sliders: sliders::Sliders<'a>,
}

impl<'a> Printer<'a> {
    /// The `lenders` have what the kernels borrow.
    pub fn new(surroundings: &Surroundings<'a>, lenders: &'a [Lender]) -> Self {
        let mut taken = surroundings.names.to_vec();
        Self {
            aliases: surroundings.aliases,
            selector: selector::Selector::new(fresh_name("by_target", &mut taken)),
            support: support::Support::new(fresh_name("generated", &mut taken)),
            tables: tables::Tables::default(),
            sliders: sliders::Sliders::new(lenders),
        }
    }

    /// The items of an index that need nothing of `bitdiag`.
    pub fn index(&self, index: &Index, module: &Module) -> Vec<String> {
        let singles = module.functions.iter().filter(|function| function.form == Form::Single);
        let functions = singles.map(|function| index::function(function, &quote!()));
        let (word, packing) = (index::index_type(index), index::packing(index, &quote!()));
        let marks = format!("#[allow(dead_code)]\n{GENERATED}");
        let marked = |item: String| {
            let (docs, code): (Vec<_>, Vec<_>) = item.lines().partition(|line| line.starts_with("///"));
            format!("{}\n{marks}{}\n", docs.join("\n"), code.join("\n"))
        };
        format::items(quote!(#word #packing #(#functions)*)).into_iter().map(marked).collect()
    }

    /// The path of one of the [`STAND_INS`], from so many `modules` into the file.
    pub fn stand_in(&mut self, name: &str, modules: usize) -> String {
        self.support.add_stand_in(name);
        format!("{}::{name}", self.support.path_in_use(modules))
    }

    /// What must stand before all the kernels, and what follows them.
    pub fn finish(mut self) -> (String, String) {
        let sliders = self.lent_sliders();
        (self.selector.definition(), self.support.module(&(sliders + &self.tables.text())))
    }
}
