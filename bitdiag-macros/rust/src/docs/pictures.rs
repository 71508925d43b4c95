//! Pictures of boards, of maps and of moves.

use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Description, Gait, Input, Mode, Ray, Rule, path};
use bitdiag_core::square_set::SquareSet;

/// The rows of a board, top rank first, with a label for each bit.
pub fn grid(layout: &Layout, label: impl Fn(u32) -> Option<String>) -> Vec<String> {
    let cell = |file, rank| {
        format!("{:>4}", layout.bit(file, rank).map_or(Some("_".into()), &label).as_deref().unwrap_or("."))
    };
    (0..layout.ranks()).rev().map(|rank| (0..layout.files()).map(|file| cell(file, rank)).collect()).list()
}

/// Which input bit ends up where.
pub fn mapping(description: &Description) -> String {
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

/// A piece's moves from the middle of the board, as the first side sees them.
pub fn moves(rule: &Rule, faces_south: bool) -> String {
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
