//! `--lang rust`: the user's text, with each declaration filled in where it stands.

mod edits;
mod imports;

use crate::diagnostics::Diagnostics;
use crate::input::Input;
use crate::outline::{Outline, span_of};
use crate::planned::{Planned, PlannedIndex, PlannedKernel};
use bitdiag_rust::source::{Completion, Printer, Surroundings};
use edits::Edits;
use proc_macro2::TokenTree;

pub fn file(input: &Input, outline: &Outline, planned: &Planned, diagnostics: &mut Diagnostics) -> String {
    let (names, aliases) = (outline.vocabulary.names(), outline.vocabulary.aliases());
    let mut printer = Printer::new(&Surroundings { names: &names, aliases: &aliases }, &planned.lenders);
    let mut edits = Edits::of(&input.text);
    for scope in &outline.scopes {
        edits.remove(scope.byte_range());
    }
    for own in &planned.kernels {
        kernel(own, &mut printer, &mut edits);
    }
    for own in &planned.indices {
        index(own, &printer, &mut edits);
    }
    imports::replace(outline, &mut printer, &mut edits, diagnostics);
    if diagnostics.has_errors() {
        return String::new();
    }

    let (preface, support) = printer.finish();
    let [top, rest] = edits.applied(outline.top);
    let paragraphs = [&top, &preface, &rest, &support].map(|text| text.trim_start_matches('\n').trim_end());
    paragraphs.iter().filter(|text| !text.is_empty()).map(|text| format!("\n{text}\n")).collect()
}

fn kernel(own: &PlannedKernel, printer: &mut Printer, edits: &mut Edits) {
    let PlannedKernel { declared, kernel, module } = own;
    let interface = kernel.interface().expect("`each` has been refused");
    let Completion { attributes, body } =
        printer.kernel(kernel, interface, &module.functions[0], declared.place.modules);

    let head: Vec<TokenTree> = kernel.signature.head.clone().into_iter().collect();
    let head = span_of(&head).byte_range();
    let semicolon =
        declared.function.clone().into_iter().last().map_or(head.end..head.end, |last| last.span().byte_range());
    let margin = edits.margin(head.start);
    edits.remove(declared.attribute.byte_range());
    edits.replace(head.start..head.start, &attributes, margin);
    let body: String =
        body.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") }).collect();
    edits.replace(semicolon, &format!(" {{\n{body}}}"), margin);
}

/// Each item gets the `cfg`s of the call.
fn index(own: &PlannedIndex, printer: &Printer, edits: &mut Edits) {
    let conditions: String =
        own.declared.conditions.iter().map(|cfg| format!("{}\n", edits.text(cfg.byte_range()))).collect();
    let items = printer.index(&own.index, &own.module).join(&format!("\n{conditions}"));
    let call = own.declared.call.clone();
    edits.replace(call.clone(), items.trim_end(), edits.margin(call.start));
}
