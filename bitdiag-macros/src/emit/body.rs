//! A program as statements. A step gets a `let` if its method named it or it is used twice.

use super::literal::{decimal, hex, int_type};
use super::{gate, neon, wasm, x86};
use crate::plan::{Op, Program, Step, Type};
use crate::target::{Architecture, Machine};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::cell::RefCell;
use std::collections::BTreeSet;

/// An expression, and whether it needs parentheses to be an operand.
#[derive(Clone)]
pub struct Expression {
    tokens: TokenStream,
    compound: bool,
}

impl Expression {
    pub fn simple(tokens: TokenStream) -> Self {
        Self { tokens, compound: false }
    }

    pub fn compound(tokens: TokenStream) -> Self {
        Self { tokens, compound: true }
    }

    /// As the operand of an operator, or the receiver of a method.
    pub fn operand(&self) -> TokenStream {
        if self.compound { quote!((#self)) } else { self.tokens.clone() }
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// The names from `core::arch` that a body uses.
#[derive(Default)]
pub struct Intrinsics(RefCell<BTreeSet<String>>);

impl Intrinsics {
    pub fn name(&self, name: impl Into<String>) -> Ident {
        let name = name.into();
        let ident = format_ident!("{name}");
        self.0.borrow_mut().insert(name);
        ident
    }

    pub fn call(&self, name: impl Into<String>, arguments: TokenStream) -> Expression {
        let name = self.name(name);
        Expression::simple(quote!(#name(#arguments)))
    }

    /// A call with a constant generic argument.
    pub fn call_with(&self, name: impl Into<String>, constant: u32, arguments: TokenStream) -> Expression {
        let (name, constant) = (self.name(name), decimal(constant));
        Expression::simple(quote!(#name::<#constant>(#arguments)))
    }
}

/// One step, with its operands spelled out.
pub struct Site<'a> {
    pub step: &'a Step,
    /// The type of `a`.
    pub from: Type,
    pub a: &'a Expression,
    pub b: &'a Expression,
    /// The value, if the step is a constant.
    pub bytes: Vec<u8>,
    pub intrinsics: &'a Intrinsics,
    /// The path of `bitdiag`, if the step is in a loop over a slice.
    pub in_loop: Option<&'a TokenStream>,
}

impl Site<'_> {
    /// In a loop, a constant that the compiler must keep in a register and use as it is told.
    pub fn opaque(&self, constant: &Expression) -> Expression {
        self.in_loop
            .map_or_else(|| constant.clone(), |path| Expression::simple(quote!(#path::__private::opaque(#constant))))
    }
}

pub struct Body {
    /// The inputs' names: `x`, or `x0`, `x1`, ...
    pub inputs: Vec<Ident>,
    pub input_type: Ident,
    /// The `use` of the intrinsics, if there are any.
    pub imports: Option<TokenStream>,
    pub statements: TokenStream,
}

impl Body {
    pub fn new(program: &Program, machine: Machine) -> Self {
        Self::in_loop(program, machine, None)
    }

    pub fn in_loop(program: &Program, machine: Machine, in_loop: Option<&TokenStream>) -> Self {
        let intrinsics = Intrinsics::default();
        let names = names(program);
        let (mut values, mut statements) = (Vec::<Expression>::new(), TokenStream::new());
        let nothing = Expression::simple(TokenStream::new());
        for (index, (step, name)) in program.steps.iter().zip(&names).enumerate() {
            let operand = |n: usize| step.operands().get(n).map_or(&nothing, |value| &values[value.0]);
            let site = Site {
                step,
                from: step.operands().first().map_or(step.ty, |&value| program.step(value).ty),
                a: operand(0),
                b: operand(1),
                bytes: program.constant(crate::plan::Value(index)).unwrap_or_default(),
                intrinsics: &intrinsics,
                in_loop,
            };
            let expression = (step.op != Op::Input).then(|| spell(&site, machine));
            values.push(match (name, expression) {
                (None, Some(expression)) => expression,
                (name, expression) => {
                    statements.extend(expression.map(|expression| quote!(let #name = #expression;)));
                    Expression::simple(quote!(#name))
                }
            });
        }
        values[program.outputs[0].0].to_tokens(&mut statements);

        let inputs = program.steps.iter().zip(names).filter(|(step, _)| step.op == Op::Input);
        let input_type = match (program.steps[0].ty, machine.architecture()) {
            (Type::Vector(bits), Some(Architecture::X86)) => intrinsics.name(format!("__m{bits}i")),
            (Type::Vector(_), Some(Architecture::Arm)) => intrinsics.name("uint8x16_t"),
            (Type::Vector(_), _) => intrinsics.name("v128"),
            (Type::Int(bits), _) => int_type(bits),
        };
        let used: Vec<_> = intrinsics.0.into_inner().iter().map(|name| format_ident!("{name}")).collect();
        let module = machine.architecture().filter(|_| !used.is_empty()).map(gate::module);
        Self {
            inputs: inputs.filter_map(|(_, name)| name).collect(),
            input_type,
            imports: module.map(|module| quote!(use ::core::arch::#module::{#(#used),*};)),
            statements,
        }
    }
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
        // These mention their operand twice.
        let twice = matches!(step.op, Op::Pack | Op::Min { .. } | Op::Select(_)) || is_split(step, program);
        for operand in step.operands() {
            uses[operand.0] += 1 + usize::from(twice);
        }
    }
    let stem = |(index, step): (usize, &Step)| match step.op {
        Op::Input => Some("x"),
        Op::Constant(_) => (uses[index] > 1).then_some("mask"),
        _ if program.outputs[0].0 == index => None,
        _ => step.name.or((uses[index] > 1).then_some("bits")),
    };
    let stems: Vec<_> = program.steps.iter().enumerate().map(stem).collect();
    let mut counts: Vec<(&str, usize, usize)> = Vec::new();
    for &stem in stems.iter().flatten() {
        match counts.iter_mut().find(|(own, ..)| *own == stem) {
            Some((_, total, _)) => *total += 1,
            None => counts.push((stem, 1, 0)),
        }
    }
    let mut name = |stem: &str| {
        let (_, total, used) = counts.iter_mut().find(|(own, ..)| *own == stem)?;
        *used += 1;
        Some(if *total == 1 { format_ident!("{stem}") } else { format_ident!("{stem}{used}") })
    };
    stems.iter().map(|stem| stem.and_then(&mut name)).collect()
}

/// Whether the step moves a `u128` to or from a vector, in two halves.
fn is_split(step: &Step, program: &Program) -> bool {
    let types = [step.ty, program.step(step.args[0]).ty];
    step.op == Op::Cast && types.contains(&Type::Int(128)) && types.iter().any(|ty| ty.is_vector())
}

fn spell(site: &Site, machine: Machine) -> Expression {
    let spelled = if site.step.ty.is_vector() || site.from.is_vector() {
        match machine.architecture() {
            Some(Architecture::X86) => x86::spell(site, machine.target),
            Some(Architecture::Arm) => neon::spell(site),
            Some(Architecture::Wasm) => wasm::spell(site),
            None => None,
        }
    } else {
        integer(site)
    };
    // The cost table admits only steps that have a spelling.
    spelled.unwrap_or_else(|| {
        Expression::simple(quote!(::core::compile_error!(
            "bitdiag cannot spell a step of its plan; please report this"
        )))
    })
}

fn integer(site: &Site) -> Option<Expression> {
    let (bits, a, b) = (site.step.ty.bits(), site.a.operand(), site.b);
    let infix = |operator: TokenStream, right: TokenStream| Expression::compound(quote!(#a #operator #right));
    let method = |call: TokenStream| Expression::simple(quote!(#a.#call));
    Some(match site.step.op {
        Op::Constant([value, ..]) => Expression::simple(hex(value, bits).into_token_stream()),
        Op::Cast => infix(quote!(as), int_type(bits).into_token_stream()),
        Op::And => infix(quote!(&), b.operand()),
        Op::Or => infix(quote!(|), b.operand()),
        Op::Xor => infix(quote!(^), b.operand()),
        Op::Shift { by, .. } => {
            infix(if by > 0 { quote!(<<) } else { quote!(>>) }, decimal(by.unsigned_abs()).into_token_stream())
        }
        Op::Rotate { by, .. } => {
            let (name, by) = if 2 * by <= bits {
                (quote!(rotate_left), decimal(by))
            } else {
                (quote!(rotate_right), decimal(bits - by))
            };
            method(quote!(#name(#by)))
        }
        Op::SwapBytes => method(quote!(swap_bytes())),
        Op::ReverseBits { lane } if lane == bits => method(quote!(reverse_bits())),
        Op::ReverseBits { .. } => method(quote!(reverse_bits().swap_bytes())),
        Op::Multiply { .. } => method(quote!(wrapping_mul(#b))),
        Op::Pext | Op::Pdep => {
            let (name, a) = (if site.step.op == Op::Pext { "pext" } else { "pdep" }, site.a);
            site.intrinsics.call(format!("_{name}_u{bits}"), quote!(#a, #b))
        }
        _ => return None,
    })
}
