//! Everything that `board!` needs to know about a layout.

use super::interface::{bits_of, line_bits_of};
use super::{BitMap, Content, Description, Kind, LineProducts, Move, Pairs, Regular, Rule, Slider, Stride, geometry};
use crate::bits::is_wide;
use crate::layout::Layout;
use crate::list::{IntoList, mapped};
use crate::parse::{BoardRequest, Budget, Diagonal, PieceRequest, SYMMETRIES, Slide};
use bitdiag_tables::__private::Notation;
use bitdiag_tables::{Axis, Direction};

pub struct Board {
    pub layout: Layout,
    pub notation: Notation,
    pub faces_south: bool,
    /// The same board with a constant distance between neighbours; `layout` itself if possible.
    pub regular: Layout,
    /// Whether `regular` has the squares in the same order as `layout`.
    pub keeps_order: bool,
    /// `None` leaves it to the target.
    pub tables: Option<Budget>,
    pub kernels: Vec<Kernel>,
    pub rules: Vec<BoardRule>,
    /// For every axis, or for none: then each has kernels to pack and spread its lines.
    pub line_products: Vec<LineProducts>,
    /// A wide board has no tables of pairs.
    pub pairs: Option<Pairs>,
}

/// The attacks of one of a board's pieces.
pub struct BoardRule {
    pub piece: String,
    pub slider: Option<Slider>,
    pub rule: Rule,
}

/// One bit map of a board.
pub struct Kernel {
    pub role: Role,
    pub description: Description,
}

pub enum Role {
    Public {
        name: String,
        summary: String,
    },
    Step(Direction),
    ToRegular,
    FromRegular,
    /// Extracts the longest line of an axis from the regular layout, once it starts at bit 0.
    PackLine(Axis),
    /// The inverse of [`Role::PackLine`].
    SpreadLine(Axis),
}

impl Board {
    pub fn new(request: &BoardRequest) -> Self {
        let layout = request.layout.layout.clone();
        let Regular { layout: regular, keeps_order } = Regular::new(&layout);
        let mut rules = Vec::new();
        for kind in [Kind::Attacks, Kind::Setwise] {
            for slider in Slider::ALL {
                let rule = Rule::slider(kind, slider, &layout);
                rules.push(BoardRule { piece: slider.name().into(), slider: Some(slider), rule });
            }
            for PieceRequest { name, moves, sides } in &request.pieces {
                let rule = Rule::piece(kind, moves, &request.layout, *sides);
                rules.push(BoardRule { piece: name.clone(), slider: None, rule });
            }
        }
        let rule = Rule::slider(Kind::BishopAndRook, Slider::Queen, &layout);
        rules.push(BoardRule { piece: "bishop_and_rook".into(), slider: Some(Slider::Queen), rule });
        let notation = request.layout.notation;
        let faces_south = request.layout.faces_south;
        let tables = request.tables;
        let (kernels, line_products) = (Vec::new(), Vec::new());
        let pairs = (!is_wide(layout.span())).then(|| Pairs::new(&layout));
        let mut board =
            Self { layout, notation, faces_south, regular, keeps_order, tables, kernels, rules, line_products, pairs };
        board.add_public_kernels();
        board.add_private_kernels();
        board
    }

    /// The width of `Bits`.
    pub fn word(&self) -> u32 {
        bits_of(&self.layout)
    }

    /// The width of `LineBits`.
    pub fn line_word(&self) -> u32 {
        line_bits_of(&self.layout)
    }

    pub fn is_wide(&self) -> bool {
        is_wide(self.word())
    }

    pub fn is_regular(&self) -> bool {
        self.layout == self.regular
    }

    /// For each direction, the strides that make up a step, unless some step takes more than a few.
    pub fn step_strides(&self) -> Option<Vec<Vec<Stride>>> {
        const FEW: usize = 3;
        let strides =
            |&direction| Some(Stride::all(&geometry::step(&self.layout, direction))).filter(|all| all.len() <= FEW);
        Direction::ALL.iter().map(strides).list_all()
    }

    /// Whether each direction has a kernel. Else a step is a few shifts, or one in the regular layout.
    pub fn has_own_steps(&self) -> bool {
        self.is_wide() || self.keeps_order && self.step_strides().is_none()
    }

    /// Whether all lines of an axis are the same line, shifted and cut short.
    pub fn has_like_lines(&self) -> bool {
        self.keeps_order && !self.layout.has_holes()
    }

    /// Without holes, a layout whose bits rise or fall steadily along every line.
    pub fn ordered(&self) -> &Layout {
        if self.keeps_order { &self.layout } else { &self.regular }
    }

    fn add(&mut self, role: Role, moves: Vec<Move>, line: [Option<u32>; 2]) {
        let content = |line: Option<u32>| line.map_or_else(|| Content::board(&self.layout), Content::Bits);
        let [input, output] = mapped(line, |line| if line.is_some() { self.line_word() } else { self.word() });
        let description =
            Description { map: BitMap::new(input, output, moves), input: content(line[0]), output: content(line[1]) };
        self.kernels.push(Kernel { role, description });
    }

    fn add_public_kernels(&mut self) {
        let layout = self.layout.clone();
        let square = layout.files() == layout.ranks();
        let public = |name: String, request: String| Role::Public { name, summary: format!("The kernel `{request}`.") };
        for (name, symmetry) in SYMMETRIES.into_iter().filter(|&(_, symmetry)| layout.has_symmetry(symmetry)) {
            self.add(
                public(name.into(), format!("symmetry({name})")),
                geometry::symmetry(&layout, symmetry),
                [None; 2],
            );
        }
        if self.is_wide() {
            return;
        }
        for (along, diagonal) in [("main", Diagonal::Main), ("anti", Diagonal::Anti)] {
            for (toward, side) in [("left", Slide::Left), ("right", Slide::Right)] {
                let role = public(
                    format!("diag_shift_{toward}_{along}"),
                    format!("diag_shift(direction = {toward}, diagonal = {along})"),
                );
                self.add(role, geometry::diag_shift(&layout, side, diagonal), [None; 2]);
            }
            let role = |operation| public(format!("{operation}_{along}"), format!("{operation}(diagonal = {along})"));
            let rotation = square.then(|| geometry::rotate_45(&layout, diagonal));
            if let Some(moves) = rotation.filter(|moves| geometry::is_whole(&layout, moves)) {
                self.add(role("rotate_45"), moves, [None; 2]);
            }
            let mask = geometry::diagonal_mask(&layout, diagonal, 0);
            if !mask.is_empty() {
                self.add(role("extract"), geometry::extract(mask, false), [None, Some(mask.count())]);
                self.add(role("deposit"), geometry::deposit(mask, false), [Some(mask.count()), None]);
            }
        }
    }

    fn add_private_kernels(&mut self) {
        let (layout, regular) = (self.layout.clone(), self.regular.clone());
        if !self.is_regular() && !self.is_wide() {
            self.add(Role::ToRegular, geometry::convert(&layout, &regular), [None; 2]);
            self.add(Role::FromRegular, geometry::convert(&regular, &layout), [None; 2]);
        }
        if self.has_own_steps() {
            for direction in Direction::ALL {
                self.add(Role::Step(direction), geometry::step(&layout, direction), [None; 2]);
            }
        }
        if !self.has_like_lines() || self.is_wide() {
            return;
        }
        let masks = mapped(Axis::ALL, |axis| {
            let longest =
                regular.mask(axis, if matches!(axis, Axis::File | Axis::Rank) { 0 } else { regular.files() - 1 });
            longest.shifted(-(longest.bits().next().unwrap_or(0) as i32))
        });
        for mask in masks {
            self.line_products.extend(LineProducts::new(mask.low()));
        }
        if self.line_products.len() == masks.len() {
            return;
        }
        self.line_products.clear();
        for (&axis, &mask) in Axis::ALL.iter().zip(&masks) {
            self.add(Role::PackLine(axis), geometry::extract(mask, false), [None, Some(mask.count())]);
            self.add(Role::SpreadLine(axis), geometry::deposit(mask, false), [Some(mask.count()), None]);
        }
    }
}
