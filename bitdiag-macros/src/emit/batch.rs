//! Loops over slices, and the choice between them at run time. The loops themselves are in
//! `bitdiag`; what is emitted is the code for one board or one block.

use super::body::Body;
use super::gate;
use crate::plan::Program;
use crate::target::Machine;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The slices that a batch works on.
pub struct Slices<'a> {
    /// The element types.
    pub input: TokenStream,
    pub output: Option<TokenStream>,
    pub crate_path: &'a TokenStream,
}

/// Blocks up to this many steps are short enough for the loop's own instructions to matter.
const UNROLL_UP_TO: usize = 24;

impl Slices<'_> {
    fn parameters(&self) -> TokenStream {
        let input = &self.input;
        self.output
            .as_ref()
            .map_or_else(|| quote!(boards: &mut [#input]), |output| quote!(input: &[#input], output: &mut [#output]))
    }

    pub fn arguments(&self) -> TokenStream {
        if self.output.is_some() { quote!(input, output) } else { quote!(boards) }
    }

    fn pair(&self) -> TokenStream {
        if self.output.is_some() { quote!((input, output)) } else { quote!(boards) }
    }

    /// Applies the function `one` to each board.
    pub fn each(&self, one: &TokenStream) -> TokenStream {
        let (path, pair) = (self.crate_path, self.pair());
        quote!(#path::__private::each(#pair, #one))
    }

    /// Applies a block program, and a function called `one` if the slice is shorter than a block.
    pub fn blocks(&self, program: &Program, machine: Machine) -> TokenStream {
        let (path, pair) = (self.crate_path, self.pair());
        let Body { inputs, input_type, imports, statements } = Body::in_loop(program, machine, Some(path));
        let count = super::literal::decimal(inputs.len() as u32);
        let block =
            if let [x] = &inputs[..] { quote!(#x: #input_type) } else { quote!([#(#inputs),*]: [#input_type; #count]) };
        let driver = if program.steps.len() <= UNROLL_UP_TO { quote!(unrolled_blocks) } else { quote!(blocks) };
        quote! {
            #imports
            #path::__private::#driver(#pair, one, #[inline(always)] |#block| { #statements })
        }
    }

    /// A function with the machine's features around `body`, and a call of it.
    pub fn function(&self, machine: Machine, body: &TokenStream) -> (TokenStream, TokenStream) {
        let (name, features) = (format_ident!("{}", machine.name()), gate::enable_all(machine));
        let (parameters, arguments) = (self.parameters(), self.arguments());
        let definition = quote! {
            /// Safety: called only where the CPU is known to have these features.
            #features
            fn #name(#parameters) { #body }
        };
        (definition, gate::proven_call(machine, &quote!(#name(#arguments))))
    }

    /// Runs the body for the CPU's tier, or else the function `one` on each board.
    pub fn dispatch(&self, tiers: &[(Machine, TokenStream)]) -> TokenStream {
        let path = self.crate_path;
        let (mut functions, mut arms) = (TokenStream::new(), TokenStream::new());
        for (machine, body) in tiers {
            let (predicate, (definition, call)) = (gate::dispatchable(*machine), self.function(*machine, body));
            let tier = gate::tier_name(machine.target);
            let guard = machine.is_refinement().then(|| quote!(if #path::cpu::features().fast_pext));
            functions.extend(quote!(#[cfg(#predicate)] #definition));
            arms.extend(quote!(#[cfg(#predicate)] #path::cpu::Tier::#tier #guard => #call,));
        }
        let (parameters, arguments, each) = (self.parameters(), self.arguments(), self.each(&quote!(one)));
        quote! {
            #functions
            #[inline(never)]
            fn portable(#parameters) { #each }
            match #path::cpu::tier() {
                #arms
                _ => portable(#arguments),
            }
        }
    }
}
