//! `--lang c`: the declarations under the names, the types and the comments that they have in C.

mod names;
mod types;

use crate::diagnostics::Diagnostics;
use crate::input::Input;
use crate::outline::{Outline, Place, plain};
use crate::planned::{Planned, PlannedIndex, PlannedKernel};
use bitdiag_c::{Declaration, Parameter, Passing, Type};
use bitdiag_core::model::Form;
use bitdiag_core::module::{Function, Guard, Role};
use bitdiag_core::target::Architecture;
use bitdiag_rust::source::{index_summary, summary};
use bitdiag_syntax::parse::Signature;
use names::Names;
use syn::parse::Parser;
use syn::{Attribute, Error, Expr, ExprLit, Lit, Result};

pub fn header(_: &Input, outline: &Outline, planned: &Planned, diagnostics: &mut Diagnostics) -> String {
    let packings: Vec<_> = planned.indices.iter().map(|own| bitdiag_plan::packing(&own.index)).collect();
    let mut names = Names::default();
    let mut declared = Vec::new();
    for own in &planned.kernels {
        declared.push((own.declared.attribute, kernel(own, outline, &mut names).map(|one| vec![one])));
    }
    for (own, packing) in planned.indices.iter().zip(&packings) {
        declared.push((own.declared.name.span(), index(own, packing, &mut names)));
    }
    declared.sort_by_key(|(span, _)| span.byte_range().start);

    let mut declarations = Vec::new();
    for (span, declared) in declared {
        declarations.extend(declared.map_err(|error| diagnostics.error(&error, Some(span))).unwrap_or_default());
    }
    let header = bitdiag_c::header(&declarations, &planned.lenders);
    header.map_err(|error| diagnostics.error_in_file(format!("failed: {}", error.message))).unwrap_or_default()
}

fn refuse_cfg(place: &Place) -> Result<()> {
    let message = "C has no `cfg`, so the command cannot tell which builds are to have this; remove it";
    place.cfg.map_or(Ok(()), |cfg| Err(Error::new(cfg, message)))
}

fn kernel<'a>(own: &'a PlannedKernel, outline: &Outline, names: &mut Names) -> Result<Declaration<'a>> {
    let PlannedKernel { declared, kernel, module } = own;
    let (signature, function) = (kernel.signature, &module.functions[0]);
    refuse_cfg(&declared.place)?;
    if function.forced_machine().is_some_and(|machine| machine.architecture() == Some(Architecture::Wasm)) {
        let message =
            "a header has code for x86, for NEON and for any CPU, but none for `simd128`; choose another `target`";
        return Err(kernel.request.located(bitdiag_core::Blame::Target.error(message)));
    }
    let (parameters, result) = types::signature(kernel, function, &outline.vocabulary)?;
    let name = names.function(&declared.place, &plain(&signature.name), signature.name.span())?;
    signature.parameters.iter().try_for_each(|parameter| names::parameter(&parameter.name))?;
    let paragraphs = [users_docs(signature), summary(kernel, function).replace("```text\n", "").replace("```\n", "")];
    Ok(Declaration { name, documentation: documentation(&paragraphs, function), parameters, result, function })
}

fn users_docs(signature: &Signature) -> String {
    let attributes = Attribute::parse_outer.parse2(signature.attributes.clone()).unwrap_or_default();
    let mut lines = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("doc")) {
        if let Ok(Expr::Lit(ExprLit { lit: Lit::Str(text), .. })) =
            attribute.meta.require_name_value().map(|pair| &pair.value)
        {
            let text = without_frame(&text.value());
            lines.extend(text.split('\n').map(|line| line.strip_prefix(' ').unwrap_or(line).to_owned()));
        }
    }
    lines.join("\n")
}

/// A block comment without the empty lines at its ends, and without the `*` that begins each further line.
fn without_frame(comment: &str) -> String {
    let Some((first, rest)) = comment.trim_end().split_once('\n') else { return comment.to_owned() };
    let unstarred: Option<Vec<_>> = rest.lines().map(|line| line.trim_start().strip_prefix('*')).collect();
    let rest = unstarred.map_or(rest.to_owned(), |lines| lines.join("\n"));
    if first.trim().is_empty() { rest } else { format!("{first}\n{rest}") }
}

/// A function's comment: the `paragraphs`, and then what a caller must see to.
fn documentation(paragraphs: &[String], function: &Function) -> String {
    let mut duties: Vec<_> = function.guards.iter().map(abort).map(str::to_owned).collect();
    duties.dedup();
    let features = function.forced_machine().map(|machine| machine.features()).unwrap_or_default();
    duties.extend((!features.is_empty()).then(|| format!("The CPU must have {}.", features.join(", "))));
    let duties = duties.join("\n");
    let paragraphs = paragraphs.iter().chain([&duties]).map(|text| text.trim_end()).filter(|text| !text.is_empty());
    paragraphs.collect::<Vec<_>>().join("\n\n")
}

fn abort(guard: &Guard) -> &'static str {
    match guard {
        Guard::OnBoard { .. } => "It aborts if a square is not on the board.",
        Guard::Side { .. } => "It aborts if the side is neither 0 nor 1.",
        Guard::Capacity { .. } => "It aborts if the list is too short for the entries, before anything is written.",
    }
}

fn index<'a>(
    own: &'a PlannedIndex,
    [pack, unpack]: &'a [Function; 2],
    names: &mut Names,
) -> Result<Vec<Declaration<'a>>> {
    let PlannedIndex { declared, index, module } = own;
    refuse_cfg(&declared.place)?;
    let (packed, squares) = (("index", Type::Unsigned(index.word())), ("squares", Type::Bytes(index.pieces)));
    let format = index_summary(index).replace("```text\n", "").replace("\n```", "");
    let mut signatures = vec![(pack, &squares, &packed, format), (unpack, &packed, &squares, String::new())];
    let singles = module.functions.iter().filter(|function| function.form == Form::Single);
    signatures.extend(singles.map(|function| (function, &packed, &packed, String::new())));

    let mut declarations = Vec::new();
    for (function, (parameter, ty), (_, result), more) in signatures {
        let Role::Named { name, summary } = &function.role else { unreachable!("an index names its functions") };
        declarations.push(Declaration {
            name: names.function(&declared.place, name, declared.name.span())?,
            documentation: documentation(&[summary.replace("Symmetry::", ""), more], function),
            parameters: vec![Parameter { name: (*parameter).into(), ty: ty.clone(), passing: Passing::Value }],
            result: result.clone(),
            function,
        });
    }
    Ok(declarations)
}
