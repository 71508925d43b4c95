//! The squares to which a piece could ever come.

use super::{Bits, State, Variant};
use bitdiag_rules::Role;
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// The `squares`, and all that a kind can reach from them by any number of its moves. The result may have a few more,
    /// since nothing blocks the piece here and it needs no screen.
    pub(crate) fn reach(kind: usize, side: Side, squares: V::Bits) -> V::Bits {
        let rules = &V::RULES.kinds[kind];
        let region = Self::region(rules.region, side);
        // A rider may pass over squares outside its region.
        let way = if rules.mobility.rides { Self::all_squares() } else { region };
        let (mut reached, mut newest) = (squares, squares);
        while newest.any() {
            let mut next = V::Bits::NONE;
            for (east, north) in rules.mobility.each_leap() {
                let needs_river = rules.role == Role::Soldier && north == 0;
                let origins =
                    if needs_river { newest & Self::region(V::RULES.janggi.across_river, side) } else { newest };
                next |= origins.leaped(V::GEOMETRY, east * Self::forward(side), north * Self::forward(side));
            }
            newest = next & way & !reached;
            reached |= newest;
        }
        squares | reached & region
    }

    /// The squares from which a kind could reach one of the `targets` in one move, if the other pieces stood as it needs.
    pub(crate) fn lines_to(kind: usize, side: Side, targets: V::Bits) -> V::Bits {
        let mobility = V::RULES.kinds[kind].mobility;
        let mut origins = V::Bits::NONE;
        for (east, north) in mobility.each_leap() {
            let back = |squares: &V::Bits| {
                squares.leaped(V::GEOMETRY, east * Self::forward(!side), north * Self::forward(!side))
            };
            let line = core::iter::successors(Some(back(&targets)), |squares| {
                (mobility.rides && squares.any()).then(|| back(squares))
            });
            origins = line.fold(origins, |origins, squares| origins | squares);
        }
        origins
    }
}
