//! The rustdoc of emitted functions: the mapping or the moves as a picture, and the code chosen for each target.

mod pictures;

pub use pictures::grid;

use bitdiag_core::ir::table_bytes;
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Description, Index, Kind, Listing, Row, Rule, Task};
use bitdiag_core::module::{Function, Guard, Plan, Tuning};
use bitdiag_core::target::Machine;
use bitdiag_syntax::describe::Kernel;
use pictures::{mapping, moves};
use proc_macro2::TokenStream;
use quote::quote;

pub fn attributes(text: &str) -> TokenStream {
    let lines = text.lines().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

/// When a guard makes its function panic.
pub fn panic(guard: &Guard) -> &'static str {
    match guard {
        Guard::OnBoard { .. } => "If the square is not on the board.",
        Guard::Side { .. } => "If a side is neither 0 nor 1.",
        Guard::Capacity { .. } => "If the list is too short for the entries, before anything is written.",
    }
}

/// Each plan that a build may get, with the name of its machine.
fn choices<'a>(function: &Function, tuning: &'a Tuning, is_tuned: bool) -> Vec<(String, &'a Plan)> {
    let mut plans = tuning.tuned.iter().filter(|_| is_tuned).map(|(machine, plan)| (machine.name(), plan)).list();
    plans.extend((!function.is_forced).then(|| (Machine::PORTABLE.name(), &tuning.portable)));
    plans
}

pub fn methods(plan: &Plan) -> String {
    let mut methods = plan.methods.iter().map(|method| format!("`{}`", method.name)).list();
    methods.dedup();
    methods.join(", ")
}

/// What a kernel does, and how on each target.
pub fn kernel(kernel: &Kernel, function: &Function) -> String {
    let choices = match &function.task {
        Task::List(listing) => choices_of_list(listing, function),
        Task::Rule(_) => choices_of_rule(function, true),
        _ => choices_of_map(function),
    };
    summary(kernel, function) + &choices
}

/// What a kernel does, in any language.
pub fn summary(kernel: &Kernel, function: &Function) -> String {
    match &function.task {
        Task::Map(description) => mapping(description),
        Task::Rule(rule) => meaning(rule, kernel.request.layout.as_ref().is_some_and(|board| board.faces_south)),
        Task::List(listing) => format!(
            "Writes `base + {} * bit` for each square, lowest first, and returns their number. It may overwrite the rest \
             of the list.\n",
            listing.step as i64
        ),
        Task::Line(..) | Task::Index(..) => unreachable!("no kernel has the task of a board or of an index"),
    }
}

pub fn map(description: &Description, function: &Function) -> String {
    mapping(description) + &choices_of_map(function)
}

fn choices_of_map(function: &Function) -> String {
    let mut text =
        "\n| Target | Method | Boards | Operations | Estimated latency |\n|---|---|---|---|---|\n".to_owned();
    for (name, plan) in choices(function, &function.tunings[0], true) {
        let (method, boards, cost) = (methods(plan), plan.calls(), plan.cost);
        text += &format!("| `{name}` | {method} | {boards} | {} | {} |\n", cost.operations, cost.latency);
    }
    match table_bytes(function.plans().flat_map(Plan::tables)) {
        0 => text,
        bytes => format!("{text}\nThe tables of `byte_table` take {bytes} bytes.\n"),
    }
}

fn choices_of_list(listing: &Listing, function: &Function) -> String {
    let bits = listing.entry_bits;
    let mut text = format!("\n| Target | Method for `u{bits}` | Table bytes | Operations |\n|---|---|---|---|\n");
    for (name, plan) in choices(function, &function.tunings[0], true) {
        text += &format!("| `{name}` | {} | {} | {} |\n", methods(plan), plan.table_bytes(), plan.cost.operations);
    }
    text
}

/// `is_tuned` is whether the function has more than its portable code.
pub fn rule(rule: &Rule, faces_south: bool, function: &Function, is_tuned: bool) -> String {
    meaning(rule, faces_south) + &choices_of_rule(function, is_tuned)
}

fn meaning(rule: &Rule, faces_south: bool) -> String {
    let stones = |row: Row| format!("{}{}", if row.is_exact { "exactly " } else { "" }, row.length);
    match rule.kind {
        Kind::Attacks | Kind::Setwise | Kind::Moves | Kind::MovesSetwise => moves(rule, faces_south),
        Kind::Attackers => format!("Those of the pieces that attack the square.\n\n{}", moves(rule, faces_south)),
        Kind::Parries => format!(
            "The squares on which a piece of ours would leave none of the pieces attacking the square.\n\n{}",
            moves(rule, faces_south)
        ),
        Kind::Screens => format!(
            "The occupied squares whose emptying changes what parries one of the pieces.\n\n{}",
            moves(rule, faces_south)
        ),
        Kind::ParriesAndScreens => format!(
            "The squares on which a piece of ours would leave none of the pieces attacking the square, and the occupied \
             squares whose emptying changes what parries one.\n\n{}",
            moves(rule, faces_south)
        ),
        Kind::Attacked => format!("Those of the squares that the pieces attack.\n\n{}", moves(rule, faces_south)),
        Kind::BishopAndRook => "The attacks of a bishop and of a rook, in that order.\n".into(),
        Kind::Mobility => "The squares `*` of each `* O .. O X`, where `X` is own and `O` the other's.\n".into(),
        Kind::Flips => {
            "The discs `O` of each `* O .. O X`, where `*` is the square, `X` own and `O` the other's.\n".into()
        }
        Kind::HasRow(row) => format!("Whether {} stones are in a row, on a rank, a file or a diagonal.\n", stones(row)),
        Kind::RowThreats(row) => {
            format!("The empty squares on which a stone would be one of {} in a row.\n", stones(row))
        }
        Kind::Flood => format!(
            "The squares of `within` that are seeds, or that those reach through it by these leaps.\n\n{}",
            moves(rule, faces_south)
        ),
    }
}

fn choices_of_rule(function: &Function, is_tuned: bool) -> String {
    let head =
        "\n| Target | Method | Table bytes | Calls | Operations | Estimated latency |\n|---|---|---|---|---|---|\n";
    let mut text = head.to_owned();
    for (index, tuning) in function.tunings.iter().enumerate() {
        for (name, plan) in choices(function, tuning, is_tuned) {
            let place = if index == 0 { "" } else { " on WebAssembly or bare metal" };
            let shared = if plan.borrowed.is_empty() { "" } else { ", shared" };
            let (methods, bytes, calls, cost) = (methods(plan), plan.table_bytes(), plan.calls(), plan.cost);
            let (operations, latency) = (cost.operations, cost.latency);
            text +=
                &format!("| `{name}`{place} | {methods} | {bytes}{shared} | {calls} | {operations} | {latency} |\n");
        }
    }
    text
}

/// The format of an index.
pub fn index(index: &Index) -> String {
    let Index { pieces, stride, gap, .. } = index;
    let picture = grid(&Layout::of(&index.scheme), |number| Some(format!("{number:02o}"))).join("\n");
    format!(
        "The squares of {pieces} piece(s), two octal digits each.\n\n\
         Piece p has its low digit at bit {stride}p and its high digit at bit {stride}p + {gap}. Every function leaves\n\
         the bits from {} up as they are. The squares, in octal with a1 at the bottom left:\n\n```text\n{picture}\n```",
        6 * pieces
    )
}
