//! A program as statements. A step gets a `let` if its method named it or it is used twice.

use super::bindings::Bindings;
use super::loops::Blocks;
use super::memory::{self, Lender};
use super::site::{Expression, Intrinsics, Site};
use super::{integer, neon, wasm, x86};
use crate::gate;
use crate::literal::{int_type, typed_hex};
use bitdiag_core::ir::{Op, Program, Step, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::target::{Architecture, Machine};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// What a body needs to know of the code around it.
#[derive(Default)]
pub struct Setting<'a> {
    /// The path of `bitdiag`, if the body is in a loop over a slice.
    pub in_loop: Option<&'a TokenStream>,
    /// The statics of the program's tables.
    pub tables: Vec<TokenStream>,
    pub lender: Option<Lender>,
    /// A pointer to the first entry of the list, if the program stores to one.
    pub list: Option<TokenStream>,
}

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
        let names = names(program);
        let mut values = Vec::<Expression>::new();
        let mut blocks = Blocks::of(program);
        let mut bindings = Bindings::new(names.iter().flatten().count());
        let mut leads = vec![false; program.steps.len()];
        for first in program.steps.iter().filter_map(|step| step.operands().first()) {
            leads[first.0] = true;
        }
        let nothing = Expression::simple(TokenStream::new());
        for (index, (step, name)) in program.steps.iter().zip(&names).enumerate() {
            let operand = |n: usize| step.operands().get(n).map_or(&nothing, |value| &values[value.0]);
            let site = Site {
                step,
                from: step.operands().first().map_or(step.ty, |&value| program.step(value).ty),
                a: operand(0),
                b: operand(1),
                bytes: program.constant(Value(index)).unwrap_or_default(),
                intrinsics: &intrinsics,
                in_loop: setting.in_loop,
            };
            let expression = match (step.op, step.ty) {
                (Op::Input, _) => None,
                (Op::Store, _) => {
                    blocks.add(index, memory::store(&site, setting));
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
                _ => Some(spell(&site, program, machine, setting)),
            };
            values.push(match (name, expression) {
                (None, Some(expression)) => expression,
                (name, expression) => {
                    if let Some(expression) = expression {
                        blocks.add(index, bindings.bind(name, step.ty, &expression, blocks.is_in_loop(index)));
                    }
                    Expression::simple(quote!(#name))
                }
            });
        }
        let mut statements = blocks.finish();
        statements.extend(one_or_tuple(program.outputs.iter().map(|output| values[output.0].to_token_stream()).list()));

        let inputs = program.steps.iter().zip(names).filter(|(step, _)| step.op == Op::Input);
        let input_type = match (program.steps[0].ty, machine.architecture()) {
            (Type::Vector(bits), Some(Architecture::X86)) => intrinsics.name(format!("__m{bits}i")).into_token_stream(),
            (Type::Vector(_), Some(Architecture::Arm)) => intrinsics.name("uint8x16_t").into_token_stream(),
            (Type::Vector(_), _) => intrinsics.name("v128").into_token_stream(),
            (Type::Int(bits), _) => int_type(bits),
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
        let output = program.outputs.iter().map(|&output| int_type(program.step(output).ty.bits()));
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

fn one_or_tuple(items: Vec<TokenStream>) -> TokenStream {
    if let [one] = &items[..] { one.clone() } else { quote!((#(#items),*)) }
}

/// A chain of [`Op::WithWord`]s, which begins with zeros, as one array.
fn array(program: &Program, mut last: Value, values: &[Expression]) -> Expression {
    let mut words = vec![quote!(0); program.step(last).ty.bits() as usize / 64];
    while let Step { op: Op::WithWord(index), args: [before, word], .. } = *program.step(last) {
        words[index as usize] = values[word.0].to_token_stream();
        last = before;
    }
    Expression::simple(quote!([#(#words),*]))
}

impl ToTokens for Body {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.imports.to_tokens(tokens);
        self.statements.to_tokens(tokens);
    }
}

/// A name for each step that needs one, numbered if several steps share it.
fn names(program: &Program) -> Vec<Option<Ident>> {
    let mut uses = vec![0; program.steps.len()];
    for step in &program.steps {
        // These mention their operand twice, or far from where it is worked out.
        let twice = matches!(step.op, Op::Pack | Op::Min { .. } | Op::Select(_) | Op::HalfFrom | Op::HighLane)
            || matches!(step.op, Op::Words { .. } | Op::AnyBit | Op::MoveLanes { .. } | Op::Assign | Op::Last)
            || is_split(step, program);
        for operand in step.operands() {
            uses[operand.0] += 1 + usize::from(twice);
        }
    }
    let stem = |(index, step): (usize, &Step)| match step.op {
        Op::Input => step.name.or(Some("x")),
        Op::Variable | Op::Last => step.name.or(Some("bits")),
        Op::Constant(_) => (uses[index] > 1).then_some("mask"),
        _ if program.outputs.contains(&Value(index)) && uses[index] == 0 => None,
        _ => step.name.or((uses[index] > 1).then_some("bits")),
    };
    let stems = program.steps.iter().enumerate().map(stem).list();
    let mut counts: Vec<(&str, usize, usize)> = Vec::new();
    for &stem in stems.iter().flatten() {
        match counts.iter_mut().find(|(counted, ..)| *counted == stem) {
            Some((_, total, _)) => *total += 1,
            None => counts.push((stem, 1, 0)),
        }
    }
    let mut name = |stem: &str| {
        let (_, total, used) = counts.iter_mut().find(|(counted, ..)| *counted == stem)?;
        *used += 1;
        Some(if *total == 1 { format_ident!("{stem}") } else { format_ident!("{stem}{used}") })
    };
    stems.iter().map(|stem| stem.and_then(&mut name)).list()
}

/// Whether the step moves a `u128` to or from a vector, in two halves.
fn is_split(step: &Step, program: &Program) -> bool {
    let types = [step.ty, program.step(step.args[0]).ty];
    step.op == Op::Cast && types.contains(&Type::Int(128)) && types.iter().any(|ty| ty.is_vector())
}

fn spell(site: &Site, program: &Program, machine: Machine, setting: &Setting) -> Expression {
    let is_vector = site.step.ty.is_vector() || site.from.is_vector();
    let spelled = match (site.step.op, machine.architecture().filter(|_| is_vector)) {
        (Op::Load(place) | Op::Fetch(place), architecture) => {
            let cell = memory::load(site, place, program, setting);
            Some(match architecture {
                Some(Architecture::X86) => x86::from_lanes(site, &cell),
                Some(Architecture::Arm) => neon::from_lanes(site, &cell),
                Some(Architecture::Wasm) => wasm::from_lanes(site, &cell),
                None => cell,
            })
        }
        (Op::Borrow(slider, budget), _) => setting.lender.as_ref().map(|lender| lender.call(slider, budget, site)),
        (_, Some(Architecture::X86)) => x86::spell(site, machine.target),
        (_, Some(Architecture::Arm)) => neon::spell(site),
        (_, Some(Architecture::Wasm)) => wasm::spell(site),
        (_, None) => integer::spell(site).filter(|_| !is_vector),
    };
    // The cost table admits only steps that have a spelling.
    spelled.unwrap_or_else(|| {
        Expression::simple(quote!(::core::compile_error!(
            "bitdiag cannot spell a step of its plan; please report this"
        )))
    })
}
