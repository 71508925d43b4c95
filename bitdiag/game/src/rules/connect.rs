//! Games that end when pieces form a shape: a row, a block, a line with gaps, or a chain between two regions.

use crate::position::{Bits, State, Variant};
use bitdiag_rules::Connect;
use bitdiag_tables::Side;

/// A direction on the board, as files east and ranks north.
type Direction = (i8, i8);

/// One direction of each line, with its index in the `axes` of the rules.
const LINES: [(usize, Direction); 4] = [(0, (1, 0)), (1, (0, 1)), (2, (1, 1)), (2, (1, -1))];

#[inline(always)]
fn directions(rules: &Connect) -> impl Iterator<Item = Direction> {
    LINES.into_iter().filter(|&(axis, _)| rules.axes[axis]).map(|(_, direction)| direction)
}

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(crate) fn has_connected(&self, rules: &Connect, side: Side) -> bool {
        let pieces = self.of_side(side) & self.of_kinds(rules.kinds);
        let has_row = |direction| Self::row_ends(pieces, direction, rules.row).any();
        let has_block = || Self::row_ends(Self::row_ends(pieces, (1, 0), rules.block), (0, 1), rules.block).any();
        let has_line = |direction| Self::are_collinear(pieces, direction, rules.collinear);
        let [first_region, second_region] = rules.regions[side as usize];
        let has_chain = || Self::chains_from(Bits::of(first_region), pieces, rules).intersects(Bits::of(second_region));
        rules.row > 0 && directions(rules).any(has_row)
            || rules.block > 0 && has_block()
            || rules.collinear > 0 && directions(rules).any(has_line)
            || first_region != 0 && has_chain()
    }

    /// The last piece of each unbroken row of this `length`.
    #[inline(always)]
    fn row_ends(pieces: V::Bits, (east, north): Direction, length: u8) -> V::Bits {
        (1..length).fold(pieces, |ends, _| ends & ends.leaped(V::GEOMETRY, east, north))
    }

    fn are_collinear(pieces: V::Bits, (east, north): Direction, count: u8) -> bool {
        // After each round, these pieces have one more piece behind them on their line.
        let mut leaders = pieces;
        for _ in 1..count {
            let mut ahead = leaders.leaped(V::GEOMETRY, east, north);
            for _ in 0..V::GEOMETRY.files.max(V::GEOMETRY.ranks) {
                ahead |= ahead.leaped(V::GEOMETRY, east, north);
            }
            leaders = pieces & ahead;
        }
        leaders.any()
    }

    /// The pieces that are in a region, or joined to it by a chain of neighbours.
    fn chains_from(region: V::Bits, pieces: V::Bits, rules: &Connect) -> V::Bits {
        let mut joined = pieces & region;
        loop {
            let before = joined;
            for (east, north) in directions(rules) {
                joined |=
                    pieces & (joined.leaped(V::GEOMETRY, east, north) | joined.leaped(V::GEOMETRY, -east, -north));
            }
            if joined == before {
                return joined;
            }
        }
    }
}
