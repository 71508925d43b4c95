//! Goals of shape: rows, blocks, and pieces on one line.

use super::bits::Bits;
use super::state::State;
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::Rows;

/// Each with its place among the `axes` of the rules.
const AXES: [(usize, i8, i8); 4] = [(0, 1, 0), (1, 0, 1), (2, 1, 1), (2, 1, -1)];

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(super) fn has_shape(&self, rows: &Rows, side: Side) -> bool {
        let pieces = self.of_side(side) & self.of_kinds(rows.kinds);
        let axes = || AXES.into_iter().filter(|&(axis, ..)| rows.axes[axis]).map(|(_, east, north)| (east, north));
        rows.length > 0 && axes().any(|axis| Self::runs(pieces, axis, rows.length).any())
            || rows.block > 0 && Self::runs(Self::runs(pieces, (1, 0), rows.block), (0, 1), rows.block).any()
            || rows.collinear > 0 && axes().any(|axis| Self::are_collinear(pieces, axis, rows.collinear))
    }

    /// The last pieces of the unbroken runs of a `length`.
    #[inline(always)]
    fn runs(pieces: V::Bits, (east, north): (i8, i8), length: u8) -> V::Bits {
        (1..length).fold(pieces, |ends, _| ends & ends.leaped(V::GEOMETRY, east, north))
    }

    fn are_collinear(pieces: V::Bits, (east, north): (i8, i8), count: u8) -> bool {
        // The pieces that have so many others behind them on their line.
        let mut later = pieces;
        for _ in 1..count {
            let mut beyond = later.leaped(V::GEOMETRY, east, north);
            for _ in 0..V::GEOMETRY.files.max(V::GEOMETRY.ranks) {
                beyond |= beyond.leaped(V::GEOMETRY, east, north);
            }
            later = pieces & beyond;
        }
        later.any()
    }
}
