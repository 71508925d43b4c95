//! The rustdoc of emitted functions: the mapping as a picture, and the code chosen for each target.

use crate::describe::Description;
use crate::parse::Form;
use crate::plan::{Plan, Plans};
use crate::target::Machine;
use bitdiag_tables::Layout;
use proc_macro2::TokenStream;
use quote::quote;

pub fn attributes(text: &str) -> TokenStream {
    let lines = text.lines().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

/// The rows of a board, top rank first, with a label for each bit.
pub fn grid(layout: &Layout, label: impl Fn(u32) -> Option<String>) -> Vec<String> {
    let cell = |file, rank| {
        format!("{:>4}", layout.bit(file, rank).and_then(|bit| label(bit.into())).as_deref().unwrap_or("."))
    };
    (0..layout.ranks()).rev().map(|rank| (0..layout.files()).map(|file| cell(file, rank)).collect()).collect()
}

/// Which input bit ends up where.
fn picture(description: &Description) -> String {
    let Description { map, input, output } = description;
    let sources = map.sources();
    let source = |to: u32| sources.get(to as usize).copied().flatten().map(|from| from.to_string());
    let as_rows = |bits: u32| Layout::grid(8, bits.div_ceil(8).max(1)).unwrap_or(Layout::CHESS);
    let before = input.layout().cloned().unwrap_or_else(|| as_rows(input.span()));
    let after = output.layout().cloned().unwrap_or_else(|| as_rows(output.span()));
    let left = grid(&before, |from| map.moves.iter().any(|m| m.from == from).then(|| from.to_string()));
    let right = grid(&after, source);
    let (height, width) = (left.len().max(right.len()), left[0].len().max(8));
    // The two pictures stand on the same line, so that their lowest ranks match.
    let row = |rows: &[String], index: usize| {
        (index + rows.len()).checked_sub(height).map_or(String::new(), |own| rows[own].clone())
    };
    let rows: Vec<_> =
        (0..height).map(|index| format!("{:width$}  |{}", row(&left, index), row(&right, index))).collect();
    format!("The input's bits, and where they are in the result:\n\n```text\n{}\n```\n", rows.join("\n"))
}

fn method_table<'a>(plans: impl Iterator<Item = (Machine, &'a Plan)>) -> String {
    let rows = plans.map(|(machine, plan)| {
        let (name, method, cost) = (machine.name(), plan.method.name, plan.cost);
        format!("| `{name}` | `{method}` | {} | {} | {} |\n", plan.boards, cost.operations, cost.latency)
    });
    format!(
        "| Target | Method | Boards | Operations | Estimated latency |\n|---|---|---|---|---|\n{}",
        rows.collect::<String>()
    )
}

/// The docs of one of a board's `const` kernels.
pub fn board_kernel(summary: &str, description: &Description, plan: &Plan) -> TokenStream {
    let table = method_table([(Machine::PORTABLE, plan)].into_iter());
    attributes(&format!("{summary}\n\n{}\n{table}", picture(description)))
}

pub fn kernel(description: &Description, plans: &Plans, form: Form) -> TokenStream {
    let portable = (!plans.pinned).then_some((Machine::PORTABLE, &plans.portable));
    let table = method_table(plans.tuned.iter().map(|(machine, plan)| (*machine, plan)).chain(portable));
    let mut text = format!("\n{}\n{table}", picture(description));
    if form == Form::Batch {
        text += "\n# Panics\nIf the slices differ in length, before anything is written.\n";
    }
    let features = plans.tuned[0].0.features();
    if plans.pinned && !features.is_empty() {
        text += &format!("\n# Safety\nThe CPU must have `{}`.\n", features.join("`, `"));
    }
    attributes(&text)
}
