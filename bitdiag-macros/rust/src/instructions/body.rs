//! A program as statements. An instruction gets a `let` if its method named it or it is used twice.

use super::bindings::Bindings;
use super::loops::Blocks;
use super::site::{Expression, Intrinsics, Site};
use super::{Setting, integer, memory, vector};
use crate::gate;
use crate::literal::{int_type, typed_hex};
use bitdiag_core::intrinsics::vector_type;
use bitdiag_core::ir::{Naming, Op, Program, Type, Value, names};
use bitdiag_core::list::IntoList;
use bitdiag_core::target::Machine;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub struct Body {
    /// The inputs' names: those of a rule, or `x`, or `x1`, `x2`, ...
    pub inputs: Vec<Ident>,
    /// That of the first.
    pub input_type: TokenStream,
    /// The `use` of the intrinsics, if there are any.
    pub imports: Option<TokenStream>,
    pub statements: TokenStream,
}

impl Body {
    pub fn new(program: &Program, machine: Machine) -> Self {
        Self::in_setting(program, machine, &Setting::default())
    }

    pub fn in_setting(program: &Program, machine: Machine, setting: &Setting) -> Self {
        let intrinsics = Intrinsics::default();
        let names = names(program, &Naming { taken: &[], needs_name: &|_| false });
        let names = names.iter().map(|name| name.as_ref().map(|name| format_ident!("{name}"))).list();
        let mut values = Vec::<Expression>::new();
        let mut blocks = Blocks::of(program);
        let mut bindings = Bindings::new(names.iter().flatten().count());
        let mut leads = vec![false; program.instructions.len()];
        for first in program.instructions.iter().filter_map(|instruction| instruction.operands().first()) {
            leads[first.0] = true;
        }
        let nothing = Expression::simple(TokenStream::new());
        for (index, (instruction, name)) in program.instructions.iter().zip(&names).enumerate() {
            let operand = |n: usize| instruction.operands().get(n).map_or(&nothing, |value| &values[value.0]);
            let from = program.operand_type(instruction);
            let site = Site { instruction, from, a: operand(0), b: operand(1), intrinsics: &intrinsics, setting };
            let expression = match (instruction.op, instruction.ty) {
                (Op::Input, _) => None,
                (Op::Store, _) => {
                    blocks.add(index, memory::store(&site));
                    None
                }
                (Op::Variable | Op::While | Op::Assign | Op::Last, _) => {
                    blocks.spell(index, &values, &names);
                    None
                }
                (Op::WithWord(_), _) => Some(array(program, Value(index), &values)),
                // Nothing else would tell the compiler its type.
                (Op::Constant([value, ..]), Type::Int(bits @ ..=128)) if leads[index] => {
                    Some(Expression::simple(typed_hex(value, bits).into_token_stream()))
                }
                _ => Some(spell(&site, program, Value(index), machine)),
            };
            values.push(match (name, expression) {
                (None, Some(expression)) => expression,
                (name, expression) => {
                    if let Some(expression) = expression {
                        blocks.add(index, bindings.bind(name, instruction.ty, &expression, blocks.is_in_loop(index)));
                    }
                    Expression::simple(quote!(#name))
                }
            });
        }
        let mut statements = blocks.finish();
        statements.extend(one_or_tuple(program.outputs.iter().map(|output| values[output.0].to_token_stream()).list()));

        let inputs = program.instructions.iter().zip(names).filter(|(instruction, _)| instruction.op == Op::Input);
        let input_type = match (program.instructions[0].ty, machine.architecture()) {
            (Type::Vector(bits), Some(architecture)) => {
                intrinsics.name(vector_type(bits, architecture)).into_token_stream()
            }
            (ty, _) => int_type(ty.bits()),
        };
        let used = intrinsics.into_names();
        let module = machine.architecture().filter(|_| !used.is_empty()).map(gate::module);
        Self {
            inputs: inputs.filter_map(|(_, name)| name).list(),
            input_type,
            imports: module.map(|module| quote!(use __core::arch::#module::{#(#used),*};)),
            statements: bindings.before(statements),
        }
    }

    /// The body of one call, whose intrinsics the surrounding `cfg` has proven.
    pub fn proven(&self, program: &Program, machine: Machine) -> TokenStream {
        if self.imports.is_none() {
            return self.into_token_stream();
        }
        let name = format_ident!("{}", machine.name());
        let features = gate::enable_all(machine);
        let inputs = &self.inputs;
        let types = program.inputs().map(|input| int_type(input.ty.bits()));
        let output = program.outputs.iter().map(|&output| int_type(program.instruction(output).ty.bits()));
        let output = one_or_tuple(output.list());
        let call = gate::proven_call(machine, &quote!(#name(#(#inputs),*)));
        quote!({
            /// Safety: the `cfg` around this proves the features.
            #features
            #[inline]
            fn #name(#(#inputs: #types),*) -> #output { #self }
            #call
        })
    }

    /// The same for a body that must be inlined, which no function with target features can be made to.
    pub fn proven_in_place(&self, machine: Machine) -> TokenStream {
        if self.imports.is_none() {
            self.into_token_stream()
        } else {
            gate::proven_call(machine, &self.into_token_stream())
        }
    }
}

pub fn one_or_tuple(items: Vec<TokenStream>) -> TokenStream {
    if let [one] = &items[..] { one.clone() } else { quote!((#(#items),*)) }
}

/// A chain of [`Op::WithWord`]s, which begins with zeros, as one array.
fn array(program: &Program, last: Value, values: &[Expression]) -> Expression {
    let word = |word: Option<Value>| word.map_or_else(|| quote!(0), |word| values[word.0].to_token_stream());
    let words = program.words_of(last).into_iter().map(word);
    Expression::simple(quote!([#(#words),*]))
}

impl ToTokens for Body {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.imports.to_tokens(tokens);
        self.statements.to_tokens(tokens);
    }
}

fn spell(site: &Site, program: &Program, value: Value, machine: Machine) -> Expression {
    let is_vector = site.instruction.ty.is_vector() || site.from.is_vector();
    let spelled = match site.instruction.op {
        Op::Load(place) | Op::Fetch(place) => {
            let cell = memory::load(site, place, program);
            if is_vector { vector::from_lanes(site, &cell, machine) } else { Some(cell) }
        }
        Op::Borrow(slider, budget) => site.setting.lender.as_ref().map(|lender| lender.call(slider, budget, site)),
        _ if is_vector => vector::spell(site, program, value, machine),
        _ => integer::spell(site),
    };
    // The cost table admits only instructions that have a spelling.
    spelled.unwrap_or_else(|| {
        Expression::simple(quote!(::core::compile_error!(
            "bitdiag cannot spell an instruction of its plan; please report this"
        )))
    })
}
