//! The user's function around a kernel's code: its attributes, its docs and its slices.

use super::{Boundary, hygiene, scope};
use crate::items::Completion;
use crate::{docs, gate};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Form;
use bitdiag_core::module::Function;
use bitdiag_core::target::Machine;
use bitdiag_syntax::describe::{Interface, Kernel, KernelKind};
use bitdiag_syntax::parse::{Passing, Signature};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub struct Declaration<'a> {
    pub signature: &'a Signature,
    pub interface: Boundary<'a>,
    forced: Option<Machine>,
    docs: String,
    /// Sentences on when it panics.
    panics: Vec<&'static str>,
    /// Such a function is too long for the compiler to inline by itself, and loses much by a call.
    fills_list: bool,
}

/// For a `const fn`, since one call that is left keeps a loop from being vectorized.
pub fn inline_when_optimized() -> TokenStream {
    template!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
}

/// For a function that panics at a slice of the wrong length.
pub fn track_caller(signature: &Signature) -> Option<TokenStream> {
    (!signature.has_attribute("track_caller") && !signature.is_extern).then(|| quote!(#[track_caller]))
}

/// Panics unless each of the `inputs` is as long as the `results`.
pub fn same_lengths(inputs: &[&Ident], results: &Ident, crate_path: &TokenStream) -> TokenStream {
    quote!(#(#crate_path::__private::assert_same_length(<[_]>::len(#inputs), <[_]>::len(#results));)*)
}

impl<'a> Declaration<'a> {
    /// Its docs tell of this one of the kernel's functions.
    pub fn new(kernel: &'a Kernel, interface: &'a Interface, function: &Function) -> Self {
        Self {
            signature: kernel.signature,
            interface: Boundary(interface),
            forced: function.forced_machine(),
            docs: docs::kernel(kernel, function),
            panics: function.guards.iter().map(docs::panic).list(),
            fills_list: matches!(kernel.kind, KernelKind::List(_)),
        }
    }

    /// Those that follow the user's.
    fn attributes(&self) -> TokenStream {
        let form = self.interface.form;
        let has = |name| self.signature.has_attribute(name);
        // `#[inline(always)]` is an error beside target features, which a `cfg_attr` may hold.
        let has_features = self.forced.is_some_and(|machine| gate::enable(machine).is_some());
        let may_force = !has_features && !["target_feature", "cfg_attr", "cold"].into_iter().any(has);
        // A call would pass its boards through memory, and hide a constant side.
        let has_army = self.interface.inputs.iter().any(|slot| slot.passing == Passing::Element(0));
        let is_forced = may_force && (self.signature.constness.is_some() || self.fills_list || has_army);
        let inline = (!has("inline")).then(|| if is_forced { inline_when_optimized() } else { quote!(#[inline]) });
        let must_use = (form == Form::Single && !has("must_use")).then(|| quote!(#[must_use]));
        let takes_slices = form == Form::Batch || self.fills_list;
        let track_caller = track_caller(self.signature).filter(|_| takes_slices && self.forced.is_none());
        let forced = self.forced.filter(|&machine| machine != Machine::PORTABLE).map(|machine| {
            let (predicate, features) = (gate::compiles(machine), gate::enable(machine));
            quote!(#[cfg(#predicate)] #features)
        });
        quote!(#forced #inline #must_use #track_caller)
    }

    /// What follows the user's docs.
    fn documentation(&self) -> String {
        let mut text = format!("\n{}", self.docs);
        let mut panics = self.panics.clone();
        let is_batch = self.interface.form == Form::Batch;
        panics.extend(is_batch.then_some("If the slices differ in length, before anything is written."));
        if !panics.is_empty() {
            text += &format!("\n# Panics\n{}\n", panics.join("\n"));
        }
        let features = self.forced.map(Machine::features).unwrap_or_default();
        if !features.is_empty() {
            text += &format!("\n# Safety\nThe CPU must have `{}`.\n", features.join("`, `"));
        }
        text
    }

    /// The kernel's `body` with the checks and the defences that it needs, and the attributes that go with it.
    pub fn complete(&self, body: &TokenStream) -> Completion {
        let (docs, added) = (docs::attributes(&self.documentation()), self.attributes());
        let checks = self.interface.type_checks();
        let body = quote!(#checks #body);
        let core = hygiene::core();
        let free_bindings = hygiene::free_bindings(&body, &self.signature.head);
        let question = self.interface.unset.iter().filter(|unset| !unset.options.is_empty()).map(scope::question);
        Completion { attributes: quote!(#docs #added), body: quote!(#core #free_bindings #(#question)* #body) }
    }
}

/// Binds a batch's slices as `boards`, or as `input` and `output` of equal lengths. Several inputs
/// are an array, and a slice of sides is `sides`.
pub fn bind_slices(interface: Boundary) -> TokenStream {
    let Some(results) = &interface.results else {
        let boards = interface.slice(&interface.inputs[0].name, &interface.output, true);
        return quote!(let boards = #boards;);
    };
    let output = interface.slice(results, &interface.output, true);
    let lengths = same_lengths(&interface.inputs.iter().map(|slot| &slot.name).list(), results, &interface.crate_path);
    let boards =
        interface.inputs.iter().filter_map(|slot| Some(interface.slice(&slot.name, slot.word.as_ref()?, false)));
    match &interface.inputs[..] {
        [_] => quote!(#lengths let (input, output) = (#(#boards)*, #output);),
        [first, ..] if first.word.is_none() => {
            let sides = &first.name;
            quote!(#lengths let (sides, input, output) = (#sides, [#(#boards),*], #output);)
        }
        _ => quote!(#lengths let (input, output) = ([#(#boards),*], #output);),
    }
}
