//! Where a table keeps each position. Placements of the outer pieces that are mirror images, or that differ only in the
//! order of twins, share a row.

use super::{ROWS_IN_CHUNK, Shape, Slot};
use crate::material::MAX_PIECES;
use crate::model::{Advance, Model, squares};
use crate::placement::{Placed, Placement};
use bitdiag_rules::Squares;
use bitdiag_tables::{Side, Symmetry};
use std::collections::HashMap;

/// The squares of the outer pieces, and zeros for those that are missing.
pub type OuterSquares = [u8; 3];

const NONE: u32 = u32::MAX;

/// A row, and the symmetry that takes a placement to the one that the row is for.
#[derive(Clone, Copy)]
pub struct Place {
    /// The index among all rows of the table, or `NONE`.
    row: u32,
    pub symmetry: Symmetry,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub squares: OuterSquares,
    /// The number of placements that share it.
    pub weight: u8,
}

#[derive(Clone, Copy)]
pub struct Location {
    pub slice: usize,
    /// The index in the slice.
    pub row: usize,
    pub word: u8,
    pub lane: u8,
    /// What takes the position to the one that is stored.
    pub symmetry: Symmetry,
}

#[derive(Clone, Copy)]
pub struct SliceLayout<'a> {
    pub rows: &'a [Row],
    /// The squares that the word piece has in it.
    pub words: Squares,
    pub lanes: Squares,
}

pub struct Layout {
    pub shape: Shape,
    /// By the outer squares, as digits of a number.
    places: Vec<Place>,
    /// For each row of the table, its group and its index in that.
    addresses: Vec<(u32, u32)>,
    /// The rows that belong to one slice, or to one for each part of the words and of the lanes.
    groups: Vec<Vec<Row>>,
    /// For each slice, the number of the chunks of both sides in the slices before it.
    earlier_chunks: Vec<usize>,
    word_parts: Vec<Squares>,
    lane_parts: Vec<Squares>,
}

impl Layout {
    pub fn new(model: &Model, shape: Shape) -> Self {
        let count = usize::from(model.geometry.squares()).pow(shape.outer.len() as u32);
        let mut layout = Self {
            places: vec![Place { row: NONE, symmetry: Symmetry::Identity }; count],
            addresses: Vec::new(),
            groups: Vec::new(),
            earlier_chunks: Vec::new(),
            word_parts: Shape::parts(model, shape.word),
            lane_parts: Shape::parts(model, shape.lane),
            shape,
        };
        let (twin_orders, mut group_numbers) = (layout.shape.twin_orders(), HashMap::new());
        // They come in ascending order, so the smallest image of a placement has its row by the time that it is needed.
        for squares in layout.outer_placements(model) {
            let images =
                twin_orders.iter().map(|order| layout.smallest_image(model, order.map(|place| squares[place])));
            let (smallest, symmetry) = images.min().expect("the pieces have at least their own order");
            let row = match smallest == squares {
                true => layout.add_row(model, squares, &mut group_numbers),
                false => layout.place(model, smallest).row,
            };
            let number = layout.number(model, squares);
            layout.places[number] = Place { row, symmetry };
            let (group, index) = layout.addresses[row as usize];
            layout.groups[group as usize][index as usize].weight += 1;
        }
        let mut chunks = 0;
        for slice in 0..layout.slice_count() {
            layout.earlier_chunks.push(chunks);
            chunks += 2 * layout.chunks_in(slice);
        }
        layout
    }

    /// Each way to put the outer pieces on different squares of their domains.
    fn outer_placements(&self, model: &Model) -> Vec<OuterSquares> {
        let mut placements = vec![[0; 3]];
        for (place, slot) in self.shape.outer.iter().enumerate() {
            let on_each_square = |placement: OuterSquares| {
                let free =
                    squares(model.piece(slot.piece).domain).filter(move |square| !placement[..place].contains(square));
                free.map(move |square| {
                    std::array::from_fn(|other| if other == place { square } else { placement[other] })
                })
            };
            placements = placements.into_iter().flat_map(on_each_square).collect();
        }
        placements
    }

    fn smallest_image(&self, model: &Model, squares: OuterSquares) -> (OuterSquares, Symmetry) {
        let count = self.shape.outer.len();
        if let Some(kernels) =
            model.kernels.filter(|_| count == 3 && self.shape.symmetries.len() == Symmetry::ALL.len())
        {
            return (kernels.smallest_image)(squares);
        }
        let image = |symmetry| {
            std::array::from_fn(
                |place| if place < count { model.images.of_square(symmetry, squares[place]) } else { 0 },
            )
        };
        self.shape
            .symmetries
            .iter()
            .map(|&symmetry| (image(symmetry), symmetry))
            .min()
            .expect("the identity is a symmetry")
    }

    /// Rows are in one group if they agree in the square of each pawn, and in the rank of each that also moves sideways.
    fn add_row(
        &mut self,
        model: &Model,
        squares: OuterSquares,
        group_numbers: &mut HashMap<OuterSquares, usize>,
    ) -> u32 {
        let mut key = [0; 3];
        for (place, slot) in self.shape.outer.iter().enumerate() {
            key[place] = match model.piece(slot.piece).advance {
                Advance::Always => squares[place],
                Advance::OrSideways => model.geometry.square(squares[place]).rank,
                Advance::Reversible => 0,
            };
        }
        let group = *group_numbers.entry(key).or_insert(self.groups.len());
        if group == self.groups.len() {
            self.groups.push(Vec::new());
        }
        self.addresses.push((group as u32, self.groups[group].len() as u32));
        self.groups[group].push(Row { squares, weight: 0 });
        self.addresses.len() as u32 - 1
    }

    #[inline]
    fn number(&self, model: &Model, squares: OuterSquares) -> usize {
        let base = usize::from(model.geometry.squares());
        squares[..self.shape.outer.len()].iter().fold(0, |number, &square| number * base + usize::from(square))
    }

    #[inline]
    fn place(&self, model: &Model, squares: OuterSquares) -> Place {
        self.places[self.number(model, squares)]
    }

    /// The row in its slice of some outer squares that have one, and the symmetry that leads there.
    #[inline]
    pub fn row(&self, model: &Model, squares: OuterSquares) -> (u32, Symmetry) {
        let place = self.place(model, squares);
        (self.addresses[place.row as usize].1, place.symmetry)
    }

    /// Where a position is, unless a piece is outside of its domain. If one is in the lanes, they must be a single part.
    #[inline]
    pub fn locate(&self, model: &Model, placement: &Placement) -> Option<Location> {
        let square = |slot: Option<&Slot>| slot.map_or(0, |slot| placement.get(slot.index).square());
        let place = self.place(model, [0, 1, 2].map(|place| square(self.shape.outer.get(place))));
        let &(group, row) = self.addresses.get(place.row as usize)?;
        let [word, lane] = [&self.shape.word, &self.shape.lane]
            .map(|slot| model.images.of_square(place.symmetry, square(slot.as_ref())));
        let part = |parts: &[Squares], square: u8| {
            parts.iter().position(|part| square == Placed::LANES || part >> square & 1 == 1)
        };
        let words = group as usize * self.word_parts.len() + part(&self.word_parts, word)?;
        let slice = words * self.lane_parts.len() + part(&self.lane_parts, lane)?;
        Some(Location { slice, row: row as usize, word, lane, symmetry: place.symmetry })
    }

    /// Whether one word has all the lanes of a placement.
    #[inline]
    pub fn has_whole_word_for(&self, lane_piece: Placed) -> bool {
        self.lane_parts.len() == 1 && self.shape.lane.is_some_and(|slot| slot.piece == lane_piece.piece())
    }

    /// The pieces of one word, with the lane piece in all the lanes.
    #[inline]
    pub fn placement(&self, row: &Row, word: u8) -> Placement {
        let mut pieces = [Placed::NONE; MAX_PIECES];
        for (slot, &square) in self.shape.outer.iter().zip(&row.squares) {
            pieces[slot.index] = Placed::new(slot.piece, square);
        }
        for (slot, square) in [(self.shape.word, word), (self.shape.lane, Placed::LANES)] {
            if let Some(slot) = slot {
                pieces[slot.index] = Placed::new(slot.piece, square);
            }
        }
        Placement::sorted(pieces)
    }

    pub fn slice_count(&self) -> usize {
        self.groups.len() * self.word_parts.len() * self.lane_parts.len()
    }

    /// The number of chunks that each side has in a slice.
    #[inline]
    pub fn chunks_in(&self, slice: usize) -> usize {
        self.slice(slice).rows.len().div_ceil(ROWS_IN_CHUNK)
    }

    /// The place of a chunk among all of the table, in the order of the slices and then of the sides.
    #[inline]
    pub fn chunk_number(&self, slice: usize, side: Side, chunk: usize) -> usize {
        self.earlier_chunks[slice] + side as usize * self.chunks_in(slice) + chunk
    }

    #[inline]
    pub fn slice(&self, index: usize) -> SliceLayout<'_> {
        let (words, lanes) = (index / self.lane_parts.len(), index % self.lane_parts.len());
        let (group, words) = (words / self.word_parts.len(), words % self.word_parts.len());
        SliceLayout { rows: &self.groups[group], words: self.word_parts[words], lanes: self.lane_parts[lanes] }
    }

    /// The ranks that the pieces which cannot move back have advanced in a slice. Their moves lead to a greater number.
    pub fn advancement(&self, model: &Model, index: usize) -> u32 {
        let slice = self.slice(index);
        let placement = self
            .placement(&slice.rows[0], slice.words.trailing_zeros() as u8)
            .in_lane(slice.lanes.trailing_zeros() as u8);
        let sliced = placement.iter().filter(|placed| model.piece(placed.piece()).advance != Advance::Reversible);
        sliced.map(|placed| u32::from(model.own_rank(placed.piece(), placed.square()))).sum()
    }

    pub fn bytes(&self) -> u64 {
        (size_of_val(&self.places[..]) + self.addresses.len() * (size_of::<(u32, u32)>() + size_of::<Row>())) as u64
    }
}
