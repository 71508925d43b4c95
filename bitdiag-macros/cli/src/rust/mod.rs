//! `--lang rust`: the user's text, with each declaration filled in where it stands.

mod edits;
mod imports;

use crate::diagnostics::Diagnostics;
use crate::input::Input;
use crate::outline::{Outline, span_of};
use crate::planned::{Planned, PlannedIndex, PlannedKernel};
use bitdiag_rust::source::{self, Completion, Support};
use edits::Edits;
use proc_macro2::TokenTree;

pub fn file(input: &Input, outline: &Outline, planned: &Planned, diagnostics: &mut Diagnostics) -> String {
    let mut support = Support::new(outline.vocabulary.names());
    let mut edits = Edits::of(&input.text);
    for scope in &outline.scopes {
        edits.remove(scope.byte_range());
    }
    for own in &planned.kernels {
        if let Err(cause) = kernel(own, &mut support, &mut edits) {
            let message = format!("a type in this declaration is malformed: {cause}");
            diagnostics.error(&syn::Error::new(own.declared.attribute, message), None);
        }
    }
    for own in &planned.indices {
        index(own, &mut edits);
    }
    imports::replace(outline, &mut support, &mut edits, diagnostics);
    if diagnostics.has_errors() {
        return String::new();
    }

    let paragraphs = [edits.applied(), support.finish(&planned.lenders)];
    paragraphs.iter().map(|text| format!("\n{}\n", text.trim_start_matches('\n').trim_end())).collect()
}

fn kernel(own: &PlannedKernel, support: &mut Support, edits: &mut Edits) -> syn::Result<()> {
    let PlannedKernel { declared, kernel, module } = own;
    let Completion { attributes, body } = support.kernel(kernel, module)?;

    let head: Vec<TokenTree> = kernel.signature.head.clone().into_iter().collect();
    let head = span_of(&head).byte_range();
    let semicolon =
        declared.function.clone().into_iter().last().map_or(head.end..head.end, |last| last.span().byte_range());
    let margin = edits.margin(head.start);
    edits.remove(declared.attribute.byte_range());
    edits.replace(head.start..head.start, &attributes, margin);
    edits.replace(semicolon, &format!(" {body}"), margin);
    Ok(())
}

/// Replaces a `flip_index!` by its items, each with the `cfg`s of the call.
fn index(own: &PlannedIndex, edits: &mut Edits) {
    let conditions: String =
        own.declared.conditions.iter().map(|cfg| format!("{}\n", edits.text(cfg.byte_range()))).collect();
    let items = source::index(&own.index, &own.module).join(&conditions);
    let call = own.declared.call.clone();
    edits.replace(call.clone(), items.trim_end(), edits.margin(call.start));
}
