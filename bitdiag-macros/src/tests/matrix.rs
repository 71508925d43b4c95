//! Lists the kernels that `tests/suite` compiles and runs, so that a new method is tested there
//! without anyone having to remember it.

use super::maps::{any_map, shuffled};
use super::{HEADER, assert_snapshot, requests, seeded};
use bitdiag_core::ir::Program;
use bitdiag_core::model::{BitMap, Task};
use bitdiag_core::target::{Machine, TARGETS};
use bitdiag_plan::map::{MapPlanner, map_methods};
use proptest::strategy::{Strategy, ValueTree};
use std::fmt::Write;

fn map(operation: &str, input: u32, output: u32) -> BitMap {
    let task = requests(operation, &format!("fn f(x: u{input}) -> u{output};")).unwrap().remove(0).task;
    let Task::Map(description) = task else { panic!("{operation} is no map") };
    description.map
}

fn shifts() -> Vec<String> {
    let both = |side| ["main", "anti"].map(|diagonal| format!("diag_shift(direction = {side}, diagonal = {diagonal})"));
    [both("left"), both("right")].concat()
}

#[test]
fn methods_serve_what_they_promise() {
    let mut lines: Vec<_> = (0..8).flat_map(|n| [format!("file = {n}"), format!("rank = {n}")]).collect();
    lines.extend((-7..8).flat_map(|k| ["main", "anti"].map(|diagonal| format!("diagonal = {diagonal}, offset = {k}"))));
    let each = |operation: &str, wanted: &str| -> Vec<String> {
        let lines = lines.iter().filter(|line| line.contains(wanted));
        lines.flat_map(|line| [format!("{operation}({line})"), format!("{operation}({line}, reversed)")]).collect()
    };
    let rotations = vec!["rotate_45(diagonal = main)".to_owned(), "rotate_45(diagonal = anti)".to_owned()];
    let promises = [
        (shifts(), (64, 64), "linear binary lane_multiply"),
        (rotations, (64, 64), "rotate_xor rotate_select"),
        (each("extract", ""), (64, 8), "movemask sad rotate_xor rotate_select multiply pext"),
        (each("deposit", ""), (8, 64), "lane_multiply multiply pdep"),
        (each("deposit", "file"), (8, 64), "binary clmul"),
        (each("deposit", "main"), (8, 64), "broadcast"),
    ];
    let mut broken = Vec::new();
    for (operations, (input, output), names) in promises {
        for (operation, name) in
            operations.iter().flat_map(|operation| names.split(' ').map(move |name| (operation, name)))
        {
            let map = map(operation, input, output);
            let method = map_methods().into_iter().find(|method| method.name == name).unwrap();
            let plan = MapPlanner::new(&map, Some(method)).single(method.home);
            if plan.is_none_or(|plan| bitdiag_plan::check::bit_map(&plan.program, &map).is_err()) {
                broken.push(format!("{name}: {operation}"));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}

/// Each method on each target in each form, but for those that repeat a listed program.
fn forced(operation: &str, input: u32, output: u32) -> String {
    let map = map(operation, input, output);
    let mut text = format!("    forced!(cases, (u{input} => u{output}, {operation}),\n");
    let mut listed: Vec<(&str, &str, Option<_>, Program)> = Vec::new();
    for row in &TARGETS {
        for form in ["single", "batch", "in_place"].into_iter().filter(|&form| form != "in_place" || input == output) {
            let mut names = Vec::new();
            for method in map_methods().into_iter().filter(|method| method.suits(row.target)) {
                let mut planner = MapPlanner::new(&map, Some(method));
                let machine = Machine { target: row.target, ..method.home };
                let Some(plan) = (if form == "single" { planner.single(machine) } else { planner.batch(machine) })
                else {
                    continue;
                };
                let vectors = plan.program.instructions.iter().any(|step| step.ty.is_vector());
                let case = (method.name, form, row.architecture.filter(|_| vectors), plan.program);
                if !listed.contains(&case) {
                    names.push(method.name);
                    listed.push(case);
                }
            }
            if !names.is_empty() {
                writeln!(text, "        {} {form}: {};", row.name, names.join(" ")).unwrap();
            }
        }
    }
    text + "    );\n"
}

#[test]
fn forced_methods_are_listed() {
    let lines = ["diagonal = main", "diagonal = anti, offset = 2, reversed", "file = 7", "rank = 5, reversed"];
    let mut text = String::new();
    let others = ["rotate_45(diagonal = anti)", "symmetry(flip_files)", "symmetry(rotate_90)"].map(String::from);
    for operation in shifts().iter().chain(&others) {
        text += &forced(operation, 64, 64);
    }
    for line in lines {
        text += &forced(&format!("extract({line})"), 64, 8);
        text += &forced(&format!("deposit({line})"), 8, 64);
    }
    text += &forced("extract(diagonal = anti), layout = shogi", 128, 16);
    text += &forced("deposit(rank = 4), layout = shogi_split", 16, 128);
    assert_snapshot("../tests/suite/src/kernels/forced.in", &format!("{HEADER}{{\n{text}}}\n"));
}

#[test]
fn random_samples_are_listed() {
    let mut runner = seeded(1);
    let mut text = String::new();
    for round in 0..60 {
        let map = any_map().new_tree(&mut runner).unwrap().current();
        let entries: Vec<_> =
            map.sources().iter().map(|from| from.map_or("_".into(), |from| from.to_string())).collect();
        let kernel = format!("u{} => u{}, permute([{}])", map.input, map.output, entries.join(", "));
        for options in ["", ", tables = small"].into_iter().take(1 + usize::from(round % 4 == 0)) {
            writeln!(text, "    unforced!(cases, ({kernel}{options}));").unwrap();
        }
    }
    assert_snapshot("../tests/suite/src/kernels/random.in", &format!("{HEADER}{{\n{text}}}\n"));

    let mut text = String::new();
    for (pieces, packing) in [(1, "split"), (2, "interleaved"), (3, "split"), (11, "interleaved")] {
        let numbers = shuffled(64).new_tree(&mut runner).unwrap().current();
        writeln!(
            text,
            "    index!(cases, {pieces}, {packing}, numbering({:?}));",
            numbers.chunks(8).collect::<Vec<_>>()
        )
        .unwrap();
    }
    assert_snapshot("../tests/suite/src/indices/random.in", &format!("{HEADER}{{\n{text}}}\n"));
}
