//! A whole board, and the bit maps and rules that it has.

use super::{
    BitMap, Budget, Content, Description, Diagonal, Kind, Move, Prefer, Rule, SYMMETRIES, Sides, Slide, Slider,
    geometry,
};
use crate::betza::Betza;
use crate::layout::Layout;
use bitdiag_tables::__private::Notation;

pub struct Board {
    pub layout: Layout,
    pub notation: Notation,
    /// Whether the first side moves toward rank 0, as in shogi.
    pub faces_south: bool,
    /// `None` leaves it to the target.
    pub tables: Option<Budget>,
    pub prefer: Prefer,
    /// Those besides the bishop, the rook and the queen.
    pub pieces: Vec<Piece>,
    /// A ready-made board lends its sliders to kernels and to other boards.
    pub lends: bool,
}

pub struct Piece {
    pub name: String,
    pub moves: Betza,
    pub sides: Sides,
}

pub struct BoardMap {
    pub name: String,
    /// As a user would write it in `#[kernel(..)]`.
    pub operation: String,
    pub description: Description,
}

/// The attacks of one of a board's pieces.
pub struct BoardRule {
    pub piece: String,
    pub slider: Option<Slider>,
    pub rule: Rule,
}

impl Board {
    pub fn rules(&self) -> Vec<BoardRule> {
        let layout = &self.layout;
        let mut rules = Vec::new();
        for kind in [Kind::Attacks, Kind::Setwise] {
            for slider in Slider::ALL {
                let rule = Rule::slider(kind, slider, layout);
                rules.push(BoardRule { piece: slider.name().into(), slider: Some(slider), rule });
            }
            for Piece { name, moves, sides } in &self.pieces {
                let rule = Rule::piece(kind, &[moves], layout, self.faces_south, *sides);
                rules.push(BoardRule { piece: name.clone(), slider: None, rule });
            }
        }
        let rule = Rule::slider(Kind::BishopAndRook, Slider::Queen, layout);
        rules.push(BoardRule { piece: "bishop_and_rook".into(), slider: Some(Slider::Queen), rule });
        rules
    }

    pub fn maps(&self) -> Vec<BoardMap> {
        let layout = &self.layout;
        let mut maps = Vec::new();
        let mut add =
            |name: String, operation: String, description| maps.push(BoardMap { name, operation, description });
        for (name, symmetry) in SYMMETRIES.into_iter().filter(|&(_, symmetry)| layout.has_symmetry(symmetry)) {
            add(name.into(), format!("symmetry({name})"), self.map(geometry::symmetry(layout, symmetry)));
        }
        for (along, diagonal) in [("main", Diagonal::Main), ("anti", Diagonal::Anti)] {
            for (toward, side) in [("left", Slide::Left), ("right", Slide::Right)] {
                let operation = format!("diag_shift(direction = {toward}, diagonal = {along})");
                let shift = self.map(geometry::diag_shift(layout, side, diagonal));
                add(format!("diag_shift_{toward}_{along}"), operation, shift);
            }
            let mut add = |name, map| add(format!("{name}_{along}"), format!("{name}(diagonal = {along})"), map);
            let rotation = (layout.files() == layout.ranks()).then(|| geometry::rotate_45(layout, diagonal));
            if let Some(moves) = rotation.filter(|moves| geometry::is_whole(layout, moves)) {
                add("rotate_45", self.map(moves));
            }
            let mask = geometry::diagonal_mask(layout, diagonal, 0);
            if !mask.is_empty() {
                let (whole, packed) = (Content::board(layout), Content::Bits(mask.count()));
                add("extract", self.description(geometry::extract(mask, false), whole.clone(), packed.clone()));
                add("deposit", self.description(geometry::deposit(mask, false), packed, whole));
            }
        }
        maps
    }

    /// From `Bits` to `Bits`.
    pub fn map(&self, moves: Vec<Move>) -> Description {
        self.description(moves, Content::board(&self.layout), Content::board(&self.layout))
    }

    fn description(&self, moves: Vec<Move>, input: Content, output: Content) -> Description {
        let width = |content: &Content| content.layout().map_or(self.layout.line_word(), Layout::word);
        Description { map: BitMap::new(width(&input), width(&output), moves), input, output }
    }
}
