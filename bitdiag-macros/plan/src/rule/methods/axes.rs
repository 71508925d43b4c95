//! The lines of a line game: one axis in an integer, or one in each lane of a vector.

use super::Part;
use super::fill_lanes::broadcast;
use bitdiag_core::ir::{Builder, Op, ShiftKind, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Stride;
use bitdiag_core::square_set::SquareSet;

/// How many axes work at once.
#[derive(Clone, Copy, PartialEq)]
pub enum Spread {
    Integers,
    /// Up to four lanes, with a shift up and a shift down.
    Avx2,
    /// Two lanes, whose shift goes either way.
    Neon,
}

pub struct Axes {
    /// Each toward the higher bits.
    pub strides: Vec<Stride>,
    spread: Spread,
    all: SquareSet,
    /// The most leaps along any of them.
    pub range: u32,
}

impl Axes {
    /// All the part's axes, in bundles. Ranks and files come first.
    pub fn of(part: &Part, spread: Spread) -> Option<Vec<Self>> {
        let rays = |straight: bool| part.reaches.iter().filter(move |reach| (reach.family().0.0 == 0) == straight);
        let mut axes = rays(true)
            .chain(rays(false))
            .map(|reach| Some((part.working.stride(reach.ray.leap)?, reach.ray.range)))
            .list_all()?;
        axes.retain(|(stride, _)| stride.by > 0);
        let bundle = |axes: &[(Stride, u32)]| Self {
            strides: axes.iter().map(|&(stride, _)| stride).list(),
            spread,
            all: part.working.layout.all(),
            range: axes.iter().map(|&(_, range)| range).max().unwrap_or(0),
        };
        let fits = spread == Spread::Integers || part.working.layout.span() <= 64;
        fits.then(|| axes.chunks([1, 4, 2][spread as usize]).map(bundle).list())
    }

    /// Whether a step off the board always ends on a bit that is no square. Boards without such
    /// bits then need no masks.
    pub fn is_padded(&self) -> bool {
        self.strides.iter().all(|stride| self.all.shifted(stride.by) & self.all == stride.arrivals)
    }

    pub fn is_scalar(&self) -> bool {
        self.spread == Spread::Integers
    }

    /// A board for every axis.
    pub fn spread(&self, b: &mut Builder, x: Value) -> Value {
        if self.is_scalar() { x } else { broadcast(b, x, if self.strides.len() > 2 { 256 } else { 128 }) }
    }

    /// The union of what the bundles have found.
    pub fn gather(&self, b: &mut Builder, found: &[Value]) -> Option<Value> {
        let union = b.merge(found)?;
        Some(if self.is_scalar() { union } else { b.union_of_lanes(union) })
    }

    fn lanes(&self, b: &mut Builder, x: Value, lane: &dyn Fn(&Stride) -> u64) -> Value {
        b.lanes(&(0..b.bits(x) as usize / 64).map(|index| self.strides.get(index).map_or(0, lane)).list())
    }

    /// `x` within each axis's own mask.
    pub fn within(&self, b: &mut Builder, x: Value, mask: &dyn Fn(&Stride) -> SquareSet) -> Value {
        if self.is_scalar() {
            return b.within(x, mask(&self.strides[0]));
        }
        let masks = self.lanes(b, x, &|stride| mask(stride).word(0));
        b.and(x, masks)
    }

    /// Whether an idle lane would hold a copy of the boards unless it were masked.
    pub fn has_idle_lanes(&self) -> bool {
        !self.is_scalar() && self.strides.len() % 2 == 1
    }

    /// `x` moved some leaps up, or down if they are negative, with no regard for the edges.
    pub fn shift(&self, b: &mut Builder, x: Value, leaps: i32) -> Value {
        let by = |stride: &Stride| i64::from(stride.by * leaps).clamp(-64, 64);
        let (kind, counts) = match self.spread {
            Spread::Integers => return b.shift(x, self.strides[0].by * leaps),
            Spread::Avx2 => (
                if leaps > 0 { ShiftKind::Up } else { ShiftKind::Down },
                self.lanes(b, x, &|stride| by(stride).unsigned_abs()),
            ),
            Spread::Neon => (ShiftKind::Signed, self.lanes(b, x, &|stride| by(stride) as u64)),
        };
        b.binary(Op::ShiftBy(kind), x, counts)
    }

    /// Whether the word has bits that are no square.
    pub fn has_gaps(&self, word: u32) -> bool {
        self.all != SquareSet::below(word)
    }

    /// `x` without the bits that are no square.
    pub fn cleaned(&self, b: &mut Builder, x: Value) -> Value {
        b.within(x, self.all)
    }
}
