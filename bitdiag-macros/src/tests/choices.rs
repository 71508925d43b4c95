//! What the planners choose, where benchmarks on both families of x86 leave no doubt.

use super::requests;
use bitdiag_core::ir::Op;
use bitdiag_core::module::Plan;

/// The plan of a kernel for the machine with this name.
fn plan(arguments: &str, function: &str, machine: &str) -> Plan {
    let module = bitdiag_plan::kernel(&requests(arguments, function).unwrap()).unwrap();
    let tuned = &module.functions[0].tunings[0].tuned;
    tuned.iter().find(|(own, _)| own.name() == machine).unwrap().1.clone()
}

/// Its first method by default, and with `prefer = latency`.
fn methods(arguments: &str, function: &str, machine: &str) -> [&'static str; 2] {
    ["", ", prefer = latency"].map(|option| plan(&format!("{arguments}{option}"), function, machine).methods[0].name)
}

#[test]
fn a_chain_stays_out_of_vectors() {
    let (shift, map) = ("diag_shift(direction = left, diagonal = main)", "fn f(board: u64) -> u64;");
    assert_eq!(methods(shift, map, "avx2"), ["lane_multiply", "binary"]);
    assert_eq!(methods(shift, map, "avx512"), ["multishift", "pext_pdep"]);
    let slider = "fn f(square: u8, occupied: u64) -> u64;";
    assert_eq!(methods(r#"attacks("R"), tables = small"#, slider, "avx512"), ["obstruction_lanes", "line_table"]);
}

#[test]
fn a_reversed_rank_is_deposited_in_a_vector() {
    let methods = methods("deposit(rank = 5, reversed)", "fn f(line: u8) -> u64;", "avx2");
    assert_eq!(methods, ["whole_vector", "multiply"]);
}

#[test]
fn a_cannons_moves_and_captures_share_their_indices() {
    let arguments = r#"moves("mRcpR"), layout = xiangqi, tables = large"#;
    let plan = plan(arguments, "fn f(square: u8, own: u128, other: u128) -> u128;", "avx2");
    let count =
        |is_wanted: fn(&Op) -> bool| plan.program.instructions.iter().filter(|step| is_wanted(&step.op)).count();
    assert_eq!(count(|op| matches!(op, Op::Fetch(_))), 4);
    assert_eq!(count(|op| matches!(op, Op::Multiply { .. })), 2);
}
