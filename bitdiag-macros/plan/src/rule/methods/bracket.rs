//! Fills that run from a disc through the opponent's: in steps of one, one, and then of pairs.
//!
//! A disc on the edge can be in no run along that axis. One mask of the opponent's discs therefore
//! keeps a whole fill from wrapping, and a padded layout needs none.

use super::axes::{Axes, Spread};
use super::fill::{Extent, filled_through};
use super::{Draft, Machine, Part, Program, RuleMethod, Target};
use bitdiag_core::ir::{Builder, Value};
use bitdiag_core::list::{IntoList, mapped};
use bitdiag_core::model::{Input, Kind};

const KINDS: fn(Kind) -> bool = |kind| matches!(kind, Kind::Mobility | Kind::Flips);

pub static BRACKET: RuleMethod =
    RuleMethod { serves: KINDS, ..RuleMethod::portable("bracket", |part| programs(part, &[Spread::Integers])) };

pub static BRACKET_LANES: RuleMethod = RuleMethod {
    serves: KINDS,
    ..RuleMethod::on("bracket_lanes", Machine::new(Target::Avx2), &[Target::Avx512, Target::Neon], |part| {
        programs(part, &[Spread::Avx2, Spread::Neon])
    })
};

/// What a program may do differently.
#[derive(Clone, Copy)]
struct Style {
    /// It clears the bits that are no square, and then spares the masks of padded axes.
    cleans: bool,
    /// An addition's carry follows a run toward the next higher bit.
    carries: bool,
}

fn programs(part: &Part, spreads: &[Spread]) -> Vec<Program> {
    let mut programs = Vec::new();
    for bundles in spreads.iter().filter_map(|&spread| Axes::of(part, spread)) {
        let may_carry = bundles[0].is_scalar() && part.rule.kind == Kind::Mobility;
        for (cleans, carries) in [(false, true), (false, false), (true, true), (true, false)] {
            let is_new = (may_carry || !carries) && (!cleans || bundles[0].has_gaps(part.rule.word));
            programs.extend(
                is_new
                    .then(|| Draft::program(part, "", &|d| brackets(d, part, &bundles, Style { cleans, carries })))
                    .flatten(),
            );
        }
    }
    programs
}

fn brackets(d: &mut Draft, part: &Part, bundles: &[Axes], style: Style) -> Option<Value> {
    let start = if part.rule.kind == Kind::Flips { d.pieces(None)? } else { d.given(Input::Own)? };
    let boards = [start, d.given(Input::Own)?, d.given(Input::Other)?];
    let boards = mapped(boards, |board| if style.cleans { bundles[0].cleaned(d, board) } else { board });
    let is_clean = style.cleans || !bundles[0].has_gaps(part.rule.word);
    let mut found = Vec::new();
    for axes in bundles {
        let [start, own, other] = mapped(boards, |board| axes.spread(d, board));
        let needs_mask = !is_clean || !axes.is_padded() || axes.has_idle_lanes();
        let inner =
            if needs_mask { axes.within(d, other, &|stride| stride.arrivals & stride.departures()) } else { other };
        d.name(inner, "inner");
        let halves = [1, -1].into_iter().map(|sign| {
            if style.carries && sign == 1 && axes.strides[0].by == 1 {
                // What else the sum holds is the opponent's discs, where no move can be.
                let next = d.shift(start, 1);
                let first = d.and(next, inner);
                return d.add(first, inner);
            }
            let runs = runs(d, axes, start, inner, sign);
            let beyond = axes.shift(d, runs, sign);
            if part.rule.kind == Kind::Mobility {
                return beyond;
            }
            let end = d.and(beyond, own);
            let is_open = d.is_zero(end);
            d.without(runs, is_open)
        });
        let halves = halves.list();
        found.push(d.or(halves[0], halves[1]));
    }
    let union = bundles[0].gather(d, &found)?;
    Some(if style.cleans && part.rule.kind == Kind::Mobility { bundles[0].cleaned(d, union) } else { union })
}

/// The discs of `inner` that lie in a row next to `start`.
fn runs(b: &mut Builder, axes: &Axes, start: Value, inner: Value, sign: i32) -> Value {
    let next = axes.shift(b, start, sign);
    let first = b.and(next, inner);
    b.name(first, "first");
    filled_through(b, first, inner, Extent { squares: axes.range - 1, is_exact: false }, |b, x, leaps| {
        axes.shift(b, x, sign * leaps as i32)
    })
}
