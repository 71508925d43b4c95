//! The rustdoc of emitted functions: the mapping or the moves as a picture, and the code chosen for each target.

use crate::describe::{Description, Input, Kind, Listing, Row, Rule, path};
use crate::ir::table_bytes;
use crate::layout::Layout;
use crate::list::IntoList;
use crate::parse::{Gait, Mode, Ray};
use crate::plan::listing::ListPlans;
use crate::plan::map::{MapPlan, MapPlans};
use crate::plan::rule::{RulePlans, Tuning};
use crate::square_set::SquareSet;
use crate::target::Machine;
use proc_macro2::TokenStream;
use quote::quote;

pub fn attributes(text: &str) -> TokenStream {
    let lines = text.lines().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

/// The rows of a board, top rank first, with a label for each bit.
pub fn grid(layout: &Layout, label: impl Fn(u32) -> Option<String>) -> Vec<String> {
    let cell = |file, rank| {
        format!("{:>4}", layout.bit(file, rank).map_or(Some("_".into()), &label).as_deref().unwrap_or("."))
    };
    (0..layout.ranks()).rev().map(|rank| (0..layout.files()).map(|file| cell(file, rank)).collect()).list()
}

/// Which input bit ends up where.
fn picture(description: &Description) -> String {
    let Description { map, input, output } = description;
    let sources = map.sources();
    let source = |to: u32| sources.get(to as usize).copied().flatten().map(|from| from.to_string());
    let as_rows = |bits: u32| Layout::grid(8, bits.div_ceil(8).max(1)).unwrap_or_else(|_| Layout::chess());
    let before = input.layout().cloned().unwrap_or_else(|| as_rows(input.span()));
    let after = output.layout().cloned().unwrap_or_else(|| as_rows(output.span()));
    let left = grid(&before, |from| map.moves.iter().any(|m| m.from == from).then(|| from.to_string()));
    let right = grid(&after, source);
    let (height, width) = (left.len().max(right.len()), left[0].len().max(8));
    // The two pictures stand on the same line, so that their lowest ranks match.
    let row = |rows: &[String], index: usize| {
        (index + rows.len()).checked_sub(height).map_or(String::new(), |row| rows[row].clone())
    };
    let rows = (0..height).map(|index| format!("{:width$}  |{}", row(&left, index), row(&right, index))).list();
    format!("The input's bits, and where they are in the result:\n\n```text\n{}\n```\n", rows.join("\n"))
}

fn method_table<'a>(plans: impl Iterator<Item = (Machine, &'a MapPlan)>) -> String {
    let rows = plans.map(|(machine, plan)| {
        let name = machine.name();
        let method = plan.method.name;
        let cost = plan.cost;
        format!("| `{name}` | `{method}` | {} | {} | {} |\n", plan.boards, cost.operations, cost.latency)
    });
    format!(
        "| Target | Method | Boards | Operations | Estimated latency |\n|---|---|---|---|---|\n{}",
        rows.collect::<String>()
    )
}

/// The docs of one of a board's `const` kernels.
pub fn board_kernel(summary: &str, description: &Description, plan: &MapPlan) -> TokenStream {
    let table = method_table([(Machine::PORTABLE, plan)].into_iter());
    attributes(&format!("{summary}\n\n{}\n{table}", picture(description)))
}

pub fn kernel(description: &Description, plans: &MapPlans) -> String {
    let portable = (!plans.pinned).then_some((Machine::PORTABLE, &plans.portable));
    let table = method_table(plans.tuned.iter().map(|(machine, plan)| (*machine, plan)).chain(portable));
    let plans = plans.tuned.iter().map(|(_, plan)| plan).chain([&plans.portable]);
    let tables = match table_bytes(plans.flat_map(|plan| &plan.program.tables)) {
        0 => String::new(),
        bytes => format!("\nThe tables of `byte_table` take {bytes} bytes.\n"),
    };
    format!("{}\n{table}{tables}", picture(description))
}

pub fn listing(listing: &Listing, plans: &ListPlans) -> String {
    let mut text = format!(
        "Writes `base + {} * bit` for each square, lowest first, and returns their number. It may overwrite the rest \
         of the list.\n\n| Target | Method for `u{}` | Table bytes | Operations |\n|---|---|---|---|\n",
        listing.step as i32, listing.entry_bits
    );
    let portable = (!plans.pinned).then_some((Machine::PORTABLE, &plans.portable));
    for (machine, plan) in plans.tuned.iter().map(|(machine, plan)| (*machine, plan)).chain(portable) {
        let name = machine.name();
        text += &format!("| `{name}` | `{}` | {} | {} |\n", plan.method.name, plan.table_bytes(), plan.cost.operations);
    }
    text
}

/// A piece's moves from the middle of the board, as the first side sees them.
fn moves(rule: &Rule, faces_south: bool) -> String {
    let layout = &rule.layout;
    let off_middle =
        |(file, rank): (u8, u8)| file.abs_diff((layout.files() - 1) / 2) + rank.abs_diff((layout.ranks() - 1) / 2);
    let origin = layout.all().bits().min_by_key(|&bit| layout.coordinates(bit).map(off_middle)).unwrap_or(0);
    let reached = |wanted: &dyn Fn(Ray) -> bool| {
        let rays = rule.reaches.iter().filter(|reach| reach.serves(0) && wanted(reach.ray));
        let landings =
            rays.flat_map(|reach| path(layout, origin, reach).into_iter().skip(reach.ray.gait.hops().into()));
        SquareSet::of_bits(&mut landings.map(|landing| landing.bit))
    };
    let only = |mode| reached(&|ray| ray.mode == mode) & !reached(&|ray| ray.mode != mode);
    let captured = |wanted: fn(Gait) -> bool| reached(&|ray| ray.mode != Mode::Move && wanted(ray.gait));
    let marks = [
        (SquareSet::of(origin), "o", "the piece"),
        (only(Mode::Move), "m", "reached only if it is empty"),
        (only(Mode::Capture), "c", "reached only by a capture"),
        (captured(|gait| gait == Gait::Ride), "X", "attacked"),
        (captured(|gait| gait == Gait::Lame), "n", "attacked unless the way is blocked"),
        (captured(Gait::hops), "p", "attacked only over another piece"),
    ];
    let mark = |file, rank| {
        let Some(square) = layout.bit(file, rank) else { return "_" };
        marks.iter().find(|(squares, ..)| squares.has(square)).map_or(".", |&(_, mark, _)| mark)
    };
    let turn = |index: u8, count: u8| if faces_south { count - 1 - index } else { index };
    let row = |rank| {
        (0..layout.files()).map(|file| mark(turn(file, layout.files()), turn(rank, layout.ranks()))).list().join(" ")
    };
    let rows = (0..layout.ranks()).rev().map(row).list();
    let key = marks
        .iter()
        .filter(|mark| !mark.0.is_empty())
        .map(|(_, mark, meaning)| format!("`{mark}` is {meaning}"))
        .list();
    let whose = if rule.has(Input::Side) { " of side 0" } else { "" };
    format!("The moves{whose}, where {}:\n\n```text\n{}\n```\n", key.join(", "), rows.join("\n"))
}

/// `tuned` is whether the function has more than its portable code.
pub fn rule(rule: &Rule, faces_south: bool, plans: &RulePlans, tuned: bool) -> String {
    let stones = |row: Row| format!("{}{}", if row.is_exact { "exactly " } else { "" }, row.length);
    let mut text = match rule.kind {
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
    };
    text += "\n| Target | Method | Table bytes | Calls | Operations | Estimated latency |\n|---|---|---|---|---|---|\n";
    for (index, Tuning { tuned: machines, portable, .. }) in plans.tunings.iter().enumerate() {
        let portable = (!plans.pinned).then_some((Machine::PORTABLE, portable));
        for (machine, plan) in machines.iter().filter(|_| tuned).map(|(machine, plan)| (*machine, plan)).chain(portable)
        {
            let mut methods = plan.methods.iter().map(|method| format!("`{}`", method.name)).list();
            methods.dedup();
            let place = if index == 0 { "" } else { " on WebAssembly or bare metal" };
            let shared = if plan.borrowed.is_empty() { "" } else { ", shared" };
            let name = machine.name();
            let bytes = plan.table_bytes();
            let cost = plan.cost;
            text += &format!(
                "| `{name}`{place} | {} | {bytes}{shared} | {} | {} | {} |\n",
                methods.join(", "),
                plan.lanes,
                cost.operations,
                cost.latency
            );
        }
    }
    text
}
