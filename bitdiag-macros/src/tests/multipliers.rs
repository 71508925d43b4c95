//! The tool that finds the stored multipliers:
//!
//! `BITDIAG_BLESS=1 cargo test --release -p bitdiag-macros -- --ignored multipliers`

use super::assert_snapshot;
use crate::describe::{Kind, Rule, Slider};
use crate::plan::rule::stored_multipliers;
use bitdiag_tables::Layout;

#[test]
#[ignore = "it searches for minutes"]
fn multipliers_are_those_that_the_search_finds() {
    let wanted = [
        (Slider::Rook, Layout::CHESS),
        (Slider::Bishop, Layout::CHESS),
        (Slider::Bishop, Layout::SHOGI),
        (Slider::Bishop, Layout::SHOGI_SPLIT),
    ];
    let rules = wanted.map(|(slider, layout)| Rule::slider(Kind::Attacks, slider, &crate::layout::Layout::of(&layout)));
    let header = "// Written by the tool in `src/tests/multipliers.rs`.";
    let text = format!("{header}\n[\n{}]\n", stored_multipliers(&rules, 100_000_000));
    assert_snapshot("src/plan/rule/methods/multipliers.in", &text);
}
