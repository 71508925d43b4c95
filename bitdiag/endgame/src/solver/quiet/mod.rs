//! The quiet moves of one side, for a whole row of positions at once.
//!
//! The only question is which positions have a move into a set. The lane piece moves from bit to bit of each word, the word
//! piece from word to word of one row, and an outer piece from row to row.

mod lanes;
mod outer;
mod words;

use crate::material::Piece;
use crate::model::{Advance, MaterialRules, Model, Ray};
use crate::table::{Layout, ROWS_IN_CHUNK, Shape, SliceLayout, Slot, Word};
use bitdiag_rules::Gait;
use bitdiag_tables::Side;
use lanes::LaneMover;
use outer::RowLinks;
use rayon::prelude::*;
use words::WordMover;

/// Which of the other pieces a mover can hop. Only a janggi cannon minds, since it cannot hop another.
#[derive(Clone, Copy)]
struct Screens {
    outer: [bool; 3],
    word: bool,
    lane: bool,
}

impl Screens {
    fn of(model: &Model, shape: &Shape, mover: Piece) -> Self {
        let is_screen = |slot: Option<&Slot>| {
            !(mover.is_in(model.janggi_cannon) && slot.is_some_and(|slot| slot.piece.is_in(model.janggi_cannon)))
        };
        Self {
            outer: [0, 1, 2].map(|place| is_screen(shape.outer.get(place))),
            word: is_screen(shape.word.as_ref()),
            lane: is_screen(shape.lane.as_ref()),
        }
    }
}

/// What stands in the way in all the positions of a row: the holes and the outer pieces.
#[derive(Clone, Copy)]
struct Obstacles<W> {
    occupied: W,
    /// Those that the mover can hop.
    screens: W,
}

impl<W: Word> Obstacles<W> {
    #[inline(always)]
    fn new(model: &Model, outer_squares: &[u8], screens: Screens) -> Self {
        let mut obstacles = Self { occupied: W::of(model.holes), screens: W::of(model.holes) };
        for (&square, is_screen) in outer_squares.iter().zip(screens.outer) {
            obstacles.occupied |= W::at(square);
            obstacles.screens |= W::at(square).only_if(is_screen);
        }
        obstacles
    }
}

/// What a ray has found beyond a square, as it is followed back from its far end. Each bit is a position.
#[derive(Clone, Copy)]
struct Beyond<W> {
    /// The positions in which the piece reaches the set from here.
    reached: W,
    /// For a hopper: those in which it would, if it had just hopped a piece here.
    after_hop: W,
}

impl<W: Word> Beyond<W> {
    const NOTHING: Self = Self { reached: W::NONE, after_hop: W::NONE };

    /// Goes back over one square. In some positions that is `empty`, in some it has a `screen`, and in some the piece
    /// `lands` there and is then in the set.
    #[inline(always)]
    fn before(self, gait: Gait, empty: W, screen: W, lands: W) -> Self {
        let passing = empty & self.reached;
        match gait {
            Gait::Direct => Self { reached: passing | lands, after_hop: W::NONE },
            Gait::Cannon => {
                Self { reached: passing | screen & self.after_hop, after_hop: lands | empty & self.after_hop }
            }
            Gait::Grasshopper => Self { reached: passing | screen & self.after_hop, after_hop: lands },
        }
    }
}

/// The rays by which a piece stays in its slice, and stays what it is.
fn quiet_rays(model: &Model, rules: &MaterialRules, piece: Piece) -> Vec<Ray> {
    let (own, (origins, targets)) = (model.piece(piece), rules.promotions(piece).quiet_squares());
    let rays = own.quiet_rays.iter().filter(|ray| own.advance == Advance::Reversible || ray.forward == 0);
    rays.map(|ray| ray.restricted(origins, targets)).collect()
}

/// An outer piece of the side to move.
struct OuterMover {
    /// Its place among the outer pieces.
    place: usize,
    rays: Vec<Ray>,
    screens: Screens,
}

/// How the pieces of one side move. It is the same for all the slices of a table.
pub struct Movers<W> {
    lane: Option<LaneMover<W>>,
    word: Option<WordMover>,
    outer: Vec<OuterMover>,
}

impl<W: Word> Movers<W> {
    pub fn new(model: &Model, shape: &Shape, rules: &MaterialRules, side: Side) -> Self {
        let if_own = |slot: Slot| {
            (slot.piece.side() == side)
                .then(|| (quiet_rays(model, rules, slot.piece), Screens::of(model, shape, slot.piece)))
        };
        let outer = shape
            .outer
            .iter()
            .enumerate()
            .filter_map(|(place, &slot)| if_own(slot).map(|(rays, screens)| OuterMover { place, rays, screens }));
        Self {
            lane: shape.lane.and_then(if_own).map(|(rays, screens)| LaneMover::new(model.geometry, &rays, screens)),
            word: shape
                .word
                .and_then(if_own)
                .map(|(rays, screens)| WordMover::new::<W>(model.geometry, &rays, screens)),
            outer: outer.collect(),
        }
    }
}

/// The quiet moves of one side in one slice.
pub struct Quiet<'a, W> {
    model: &'a Model,
    slice: SliceLayout<'a>,
    outer_pieces: usize,
    movers: &'a Movers<W>,
    links: Vec<RowLinks>,
}

impl<'a, W: Word> Quiet<'a, W> {
    pub fn new(model: &'a Model, layout: &Layout, slice: SliceLayout<'a>, movers: &'a Movers<W>) -> Self {
        let rows = slice.rows.par_iter().with_min_len(4 * ROWS_IN_CHUNK);
        let links = rows.map(|row| RowLinks::new::<W>(model, layout, row.squares, &movers.outer)).collect();
        Self { model, slice, outer_pieces: layout.shape.outer.len(), movers, links }
    }

    pub fn rows(&self) -> usize {
        self.links.len()
    }

    #[inline(always)]
    pub fn row_length(&self) -> usize {
        W::row_length(self.model.geometry)
    }

    /// Whether a move from a row can end in one of the marked rows.
    #[inline]
    pub fn leads_to_any(&self, row: usize, marked: &[bool]) -> bool {
        marked[row] || self.links[row].rows().any(|row| marked[row])
    }

    /// Adds to `origins` the positions of a row that have a move into a set, which must hold only legal ones. It may also
    /// add positions that are not legal.
    #[inline(never)]
    pub fn add_origins(&self, set: &[u64], row: usize, origins: &mut [u64]) {
        let (model, length) = (self.model, self.row_length());
        let (own_row, origins) = (&set[row * length..][..length], &mut origins[..length]);
        let obstacles =
            |screens| Obstacles::<W>::new(model, &self.slice.rows[row].squares[..self.outer_pieces], screens);
        if let Some(mover) = &self.movers.lane {
            mover.add_origins(own_row, obstacles(mover.screens), origins);
        }
        if let Some(mover) = &self.movers.word {
            mover.add_origins(own_row, obstacles(mover.screens), origins);
        }
        self.links[row].add_origins::<W>(model, set, origins);
    }
}

#[inline(always)]
fn add(sum: &mut [u64], halves: &[u64]) {
    sum.iter_mut().zip(halves).for_each(|(sum, half)| *sum |= half);
}
