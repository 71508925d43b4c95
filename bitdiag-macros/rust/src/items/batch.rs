//! Loops over slices, and the choice between them at run time. The loops themselves are in
//! `bitdiag`; what is emitted is the code for one board or one block.

use crate::gate;
use crate::instructions::{Body, Setting};
use crate::literal::decimal;
use bitdiag_core::ir::Program;
use bitdiag_core::list::IntoList;
use bitdiag_core::module::{Function, Plan, Tuning};
use bitdiag_core::target::Machine;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// The slices that a batch works on.
pub struct Slices<'a> {
    /// The element types.
    pub input: TokenStream,
    pub output: Option<TokenStream>,
    /// How many input slices there are. Several come as an array.
    pub inputs: usize,
    /// Whether each output tells if a result has any bit.
    pub gives_truths: bool,
    pub crate_path: &'a TokenStream,
}

impl Slices<'_> {
    /// The types of a loop's two parameters, whose references have the `lifetime`.
    fn parameter_types(&self, lifetime: &TokenStream) -> [TokenStream; 2] {
        let input = &self.input;
        let count = decimal(self.inputs as u32);
        match &self.output {
            None => [quote!(()), quote!(&#lifetime mut [#input])],
            Some(output) if self.inputs == 1 => [quote!(&#lifetime [#input]), quote!(&#lifetime mut [#output])],
            Some(output) => [quote!([&#lifetime [#input]; #count]), quote!(&#lifetime mut [#output])],
        }
    }

    /// There are always two, as `dispatch` in `bitdiag` wants.
    fn parameters(&self) -> TokenStream {
        let [input, output] = self.parameter_types(&TokenStream::new());
        if self.output.is_some() { quote!(input: #input, output: #output) } else { quote!(_: #input, boards: #output) }
    }

    /// The parameter of a function of one element from each input.
    pub fn elements(names: &[Ident], ty: &impl ToTokens) -> TokenStream {
        let count = decimal(names.len() as u32);
        if let [name] = names { quote!(#name: #ty) } else { quote!([#(#names),*]: [#ty; #count]) }
    }

    fn arguments(&self) -> TokenStream {
        if self.output.is_some() { quote!(input, output) } else { quote!((), boards) }
    }

    fn pair(&self) -> TokenStream {
        if self.output.is_some() { quote!((input, output)) } else { quote!(boards) }
    }

    /// Applies the function `one` to each board.
    fn each(&self, one: &TokenStream) -> TokenStream {
        let path = self.crate_path;
        let pair = self.pair();
        let driver = if self.inputs == 1 { quote!(each) } else { quote!(zipped) };
        quote!(#path::__private::#driver(#pair, #one))
    }

    /// Applies a block program, and a function called `one` if the slice is shorter than a block.
    fn blocks(&self, program: &Program, is_unrolled: bool, machine: Machine) -> TokenStream {
        let path = self.crate_path;
        let pair = self.pair();
        let setting = Setting { in_loop: Some(path), ..Setting::default() };
        let Body { inputs, input_type, imports, statements } = Body::in_setting(program, machine, &setting);
        let block = Self::elements(&inputs, &input_type);
        let driver = match (self.inputs, is_unrolled) {
            _ if self.gives_truths => quote!(truth_blocks),
            (1, true) => quote!(unrolled_blocks),
            (1, false) => quote!(blocks),
            _ => quote!(zipped_blocks),
        };
        template! {
            #imports
            #path::__private::#driver(#pair, one, #[inline(always)] |#block| { #statements })
        }
    }

    /// A function with the machine's features around `body`, and its name.
    fn function(&self, machine: Machine, body: &TokenStream) -> (TokenStream, Ident) {
        let name = format_ident!("{}", machine.name());
        let features = gate::enable_all(machine);
        let parameters = self.parameters();
        let definition = quote! {
            /// Safety: called only where the CPU is known to have these features.
            #features
            fn #name(#parameters) { #body }
        };
        (definition, name)
    }

    /// The whole of a batch. `code` spells a program for one call, whose inputs are `parameter`.
    pub fn run(
        &self,
        function: &Function,
        parameter: &TokenStream,
        code: &mut dyn FnMut(&Program, Machine) -> TokenStream,
    ) -> TokenStream {
        let Tuning { tuned, portable } = &function.tunings[0];
        let is_forced = function.is_forced;
        let one = (!is_forced || tuned[0].1.block.is_some()).then(|| {
            let code = code(&portable.program, Machine::PORTABLE);
            let output = self.output.as_ref().unwrap_or(&self.input);
            template!(#[inline(always)] fn one(#parameter) -> #output { #code })
        });
        let mut looped = |(machine, plan): &(Machine, Plan)| match plan.block {
            Some(block) => self.blocks(&plan.program, block.is_unrolled, *machine),
            None if !is_forced && plan.program == portable.program => self.each(&quote!(one)),
            None => {
                let code = code(&plan.program, *machine);
                self.each(&quote!(#[inline(always)] |#parameter| { #code }))
            }
        };
        let run = match function.forced_machine() {
            Some(machine) if machine == Machine::PORTABLE || gate::enable(machine).is_some() => looped(&tuned[0]),
            Some(machine) => {
                let (definition, name) = self.function(machine, &looped(&tuned[0]));
                let arguments = self.arguments();
                let call = gate::proven_call(machine, &quote!(#name(#arguments)));
                quote!(#definition #call)
            }
            None => self.dispatch(&function.tiers().into_iter().map(|tier| (tier.0, looped(tier))).list()),
        };
        quote!(#one #run)
    }

    /// Runs the body for the CPU's tier, or else the function `one` on each board.
    ///
    /// The user names the path of `bitdiag`, so nothing there may be trusted. The functions go there as
    /// `unsafe fn` pointers, which no safe code can call, and `dispatch` itself is called as safe code.
    fn dispatch(&self, tiers: &[(Machine, TokenStream)]) -> TokenStream {
        let [input, output] = self.parameter_types(&quote!('a));
        let (mut definitions, mut entries) = (TokenStream::new(), TokenStream::new());
        for (machine, body) in tiers {
            let predicate = gate::dispatchable(*machine);
            let (definition, name) = self.function(*machine, body);
            let entry = format_ident!("{}", machine.name().to_uppercase());
            definitions.extend(quote!(#[cfg(#predicate)] #definition));
            entries.extend(template! {
                #[cfg(#predicate)]
                const #entry: __core::option::Option<unsafe fn(#input, #output)> = __core::option::Option::Some(#name as _);
            });
        }
        let path = self.crate_path;
        let each = self.each(&quote!(one));
        let (parameters, arguments) = (self.parameters(), self.arguments());
        template! {
            #definitions
            #[inline(never)]
            fn portable(#parameters) { #each }
            struct __Loops;
            /// Safety: each function needs only the features of the machine that it is named after.
            unsafe impl<'a> #path::__private::Tuned<#input, #output> for __Loops { #entries }
            #path::__private::dispatch::<__Loops, _, _>(#arguments, portable)
        }
    }
}
