//! Which piece of a material has which job in its table.

use crate::material::{Material, Piece};
use crate::model::{Advance, Model, squares};
use bitdiag_rules::Squares;
use bitdiag_tables::{Side, Symmetry};

/// A piece with its index in the material, which is also its index in a placement.
#[derive(Clone, Copy)]
pub struct Slot {
    pub piece: Piece,
    pub index: usize,
}

pub struct Shape {
    pub material: Material,
    /// Up to three. Like pieces are neighbours here.
    pub outer: Vec<Slot>,
    /// A table of one piece has no word piece, and the empty table has no lane piece either.
    pub word: Option<Slot>,
    pub lane: Option<Slot>,
    pub symmetries: Vec<Symmetry>,
}

impl Shape {
    /// The lane piece is chosen by an order that no material changes, so it stays in the lanes as others are captured.
    /// The word piece has no twin if possible, since only outer twins can share rows. A king comes first among the outer
    /// pieces, since few of his moves then cross into a mirror image.
    pub fn new(model: &Model, material: Material) -> Self {
        let king_kinds = model.king | model.rules.checks.pseudo_royal.map_or(0, |royal| royal.kinds);
        let is_sliced = |slot: &Slot| model.piece(slot.piece).advance != Advance::Reversible;
        let is_king = |slot: &Slot| slot.piece.is_in(king_kinds);
        let is_white = |slot: &Slot| slot.piece.side() == Side::First;
        let letter = |slot: &Slot| slot.piece.letter(model.rules);

        // Of twins, the lane piece must be the last, which is where a placement has it.
        let mut rest: Vec<_> = material.iter().enumerate().rev().map(|(index, &piece)| Slot { piece, index }).collect();
        rest.sort_by_key(|slot| {
            (is_sliced(slot), !is_king(slot), !model.piece(slot.piece).is_leaper, is_white(slot), letter(slot))
        });
        let lane = (!rest.is_empty()).then(|| rest.remove(0));

        let others: Material = rest.iter().map(|slot| slot.piece).collect();
        let has_twin = |slot: &Slot| others.count(slot.piece) > 1;
        rest.sort_by_key(|slot| (is_sliced(slot), has_twin(slot), is_king(slot), is_white(slot), letter(slot)));
        let word = (!rest.is_empty()).then(|| rest.remove(0));

        rest.sort_by_key(|slot| (model.piece(slot.piece).advance, has_twin(slot), !is_king(slot), letter(slot)));
        let symmetries = if word.is_some() { model.symmetries(material) } else { vec![Symmetry::Identity] };
        Self { material, outer: rest, word, lane, symmetries }
    }

    /// All the slots: the outer ones, the word's and the lanes'.
    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.outer.iter().copied().chain(self.word).chain(self.lane)
    }

    /// The parts into which slices cut the squares of the word piece or the lane piece: its ranks, or else all at once.
    pub fn parts(model: &Model, slot: Option<Slot>) -> Vec<Squares> {
        let Some(piece) = slot.map(|slot| model.piece(slot.piece)) else { return vec![1] };
        if piece.advance == Advance::Reversible {
            return vec![piece.domain];
        }
        (0..model.geometry.ranks)
            .map(|rank| piece.domain & model.geometry.rank(rank))
            .filter(|&part| part != 0)
            .collect()
    }

    /// Each order of the outer pieces that only exchanges twins.
    pub fn twin_orders(&self) -> Vec<[usize; 3]> {
        let piece = |place: usize| self.outer.get(place).map(|slot| slot.piece);
        let keeps_pieces = |order: &[usize; 3]| {
            (0..3).all(|place| order[place] == place || piece(place).is_some() && piece(order[place]) == piece(place))
        };
        [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]].into_iter().filter(keeps_pieces).collect()
    }

    /// Upper bounds on the rows of the whole table, and on those of one slice. They take no time to find.
    pub fn most_rows(&self, model: &Model) -> (u64, u64) {
        let size = |slot: &Slot| squares(model.piece(slot.piece).domain).count() as u64;
        let size_in_slice = |slot: &Slot| match model.piece(slot.piece).advance {
            Advance::Always => 1,
            Advance::OrSideways => model.geometry.files.into(),
            Advance::Reversible => size(slot),
        };
        let placements: u64 = self.outer.iter().map(size).product();
        let images = (self.symmetries.len() * self.twin_orders().len()) as u64;
        // Placements that are their own images have fewer. They are under one in each file for each piece.
        let symmetric =
            placements / u64::from(model.geometry.files.min(model.geometry.ranks)).pow(self.outer.len() as u32);
        let rows = placements.div_ceil(images) + if images > 1 { symmetric + placements / images / 16 } else { 0 };
        let parts = Self::parts(model, self.word).len() * Self::parts(model, self.lane).len();
        (rows * parts as u64, self.outer.iter().map(size_in_slice).product::<u64>().min(rows))
    }
}
