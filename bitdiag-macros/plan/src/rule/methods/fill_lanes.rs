//! Fills with one direction in each lane of a vector.

use super::fill::{Extent, filled_through};
use super::{Draft, Machine, Part, Program, RuleMethod, Target};
use bitdiag_core::ir::{Builder, Op, ShiftKind, Type, Value};
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Gait, Input, Stride};

pub static FILL_LANES: RuleMethod =
    RuleMethod::on("fill_lanes", Machine::new(Target::Avx2), &[Target::Avx512, Target::Neon], programs);

/// The directions that share a vector, and the shift that moves them all.
pub struct Bundle {
    kind: ShiftKind,
    strides: Vec<Stride>,
}

impl Bundle {
    pub fn new(kind: ShiftKind, strides: Vec<Stride>) -> Self {
        Self { kind, strides }
    }

    /// Each way of sharing out the directions: by shifts up and down, by rotations, and by NEON's
    /// shifts that go either way.
    pub fn plans(strides: &[Stride]) -> [Vec<Self>; 3] {
        let bundles = |kind, lanes, wanted: fn(&Stride) -> bool| {
            // Opposite directions get like lanes, and so share their counts.
            let mut strides = strides.iter().copied().filter(wanted).list();
            sort_by_key(&mut strides, |stride| stride.by.abs());
            strides.chunks(lanes).map(|strides| Self { kind, strides: strides.to_vec() }).list()
        };
        let mut both = bundles(ShiftKind::Up, 4, |stride| stride.by > 0);
        both.extend(bundles(ShiftKind::Down, 4, |stride| stride.by < 0));
        [both, bundles(ShiftKind::Around, 4, |_| true), bundles(ShiftKind::Signed, 2, |_| true)]
    }

    /// The width that all these bundles get.
    pub fn bits(bundles: &[Self]) -> u32 {
        if bundles.iter().any(|bundle| bundle.strides.len() > 2) { 256 } else { 128 }
    }

    /// A constant like `x`, with zero in its idle lanes.
    fn constant(&self, b: &mut Builder, x: Value, lane: impl Fn(&Stride) -> u64) -> Value {
        let lanes = (0..b.bits(x) as usize / 64).map(|index| self.strides.get(index).map_or(0, &lane)).list();
        b.lanes(&lanes)
    }

    /// `x` on the squares that each lane's leap can end on.
    pub fn arrived(&self, b: &mut Builder, x: Value) -> Value {
        let arrivals = self.constant(b, x, |stride| stride.arrivals.word(0));
        b.and(x, arrivals)
    }

    pub fn advance(&self, b: &mut Builder, x: Value, leaps: u32) -> Value {
        let counts = self.constant(b, x, |stride| {
            let by = i64::from(stride.by) * i64::from(leaps);
            match self.kind {
                ShiftKind::Up | ShiftKind::Down => by.unsigned_abs().min(64),
                ShiftKind::Around => by.rem_euclid(64) as u64,
                ShiftKind::Signed => by.clamp(-64, 64) as u64,
            }
        });
        b.binary(Op::ShiftBy(self.kind), x, counts)
    }
}

/// A board in every lane.
pub fn broadcast(b: &mut Builder, x: Value, bits: u32) -> Value {
    let x = b.cast(x, Type::Int(64));
    let lanes = b.splat(x, bits);
    b.name(lanes, "lanes")
}

fn programs(part: &Part) -> Vec<Program> {
    let reaches = part.reaches;
    let layout = &part.working.layout;
    let is_exact = !reaches.iter().all(|reach| reach.is_unlimited(layout));
    let squares = reaches.iter().map(|reach| reach.ray.range).max().unwrap_or(1);
    let alike = reaches
        .iter()
        .all(|reach| reach.ray.gait == Gait::Ride && reach.side.is_none() && (!is_exact || reach.ray.range == squares));
    let strides: Option<Vec<_>> = reaches.iter().map(|reach| part.working.stride(reach.ray.leap)).collect();
    let Some(strides) = strides.filter(|_| alike && squares > 1 && layout.span() <= 64) else { return Vec::new() };
    let program = |bundles: Vec<Bundle>| {
        Draft::program(part, "", &|d| {
            let pieces = d.pieces(None)?;
            let occupied = d.given(Input::Occupied)?;
            let bits = Bundle::bits(&bundles);
            let (pieces, occupied) = (broadcast(d, pieces, bits), broadcast(d, occupied, bits));
            let empty = d.not(occupied);
            let mut attacks = Vec::new();
            for bundle in &bundles {
                let open = bundle.arrived(d, empty);
                let filled = filled_through(d, pieces, open, Extent { squares, is_exact }, |b, x, leaps| {
                    bundle.advance(b, x, leaps)
                });
                let moved = bundle.advance(d, filled, 1);
                attacks.push(bundle.arrived(d, moved));
            }
            let union = d.merge(&attacks)?;
            Some(d.union_of_lanes(union))
        })
    };
    Bundle::plans(&strides).into_iter().filter_map(program).list()
}
