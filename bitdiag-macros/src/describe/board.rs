//! Everything that `board!` needs to know about a layout.

use super::{BitMap, Content, Description, Fill, Move, geometry};
use crate::bits::{positions, word_for};
use crate::parse::{Diagonal, LayoutRequest, Notation, SYMMETRIES, Side};
use bitdiag_tables::{Axis, Direction, Layout};

pub struct Board {
    pub layout: Layout,
    pub notation: Notation,
    /// The same board with a constant distance between neighbours; `layout` itself if possible.
    pub regular: Layout,
    /// Whether `regular` has the squares in the same order as `layout`.
    pub keeps_order: bool,
    pub fill: Option<Fill>,
    pub kernels: Vec<Kernel>,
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

/// The distance to the next square in a direction, if it is the same everywhere. It is zero where
/// no square has such a neighbour.
pub fn stride(layout: &Layout, direction: Direction) -> Option<i32> {
    let steps = geometry::step(layout, direction);
    let first = steps.first().map_or(0, Move::distance);
    steps.iter().all(|m| m.distance() == first).then_some(first)
}

fn is_regular(layout: &Layout) -> bool {
    [Direction::North, Direction::East].iter().all(|&direction| stride(layout, direction).is_some())
}

/// The layout with its unused bits squeezed out.
fn dense(layout: &Layout) -> Option<Layout> {
    let place = |file, rank| layout.bit(file, rank).map_or(0, |bit| (layout.all() & ((1 << bit) - 1)).count_ones());
    let rows: Vec<Vec<u32>> =
        (0..layout.ranks()).rev().map(|rank| (0..layout.files()).map(|file| place(file, rank)).collect()).collect();
    Layout::numbering(&rows.iter().map(Vec::as_slice).collect::<Vec<_>>()).ok()
}

impl Board {
    pub fn new(request: &LayoutRequest) -> Self {
        let layout = request.layout.clone();
        let same_order = [Some(layout.clone()), dense(&layout)].into_iter().flatten().find(is_regular);
        let keeps_order = same_order.is_some();
        let regular = same_order.or_else(|| Layout::grid(layout.files().into(), layout.ranks().into()).ok());
        let regular = regular.unwrap_or_else(|| layout.clone());
        let mut board =
            Self { layout, notation: request.notation, regular, keeps_order, fill: None, kernels: Vec::new() };
        board.fill = Fill::new(board.ordered(), board.word());
        board.add_public_kernels();
        board.add_private_kernels();
        board
    }

    /// The width of `Bits`.
    pub fn word(&self) -> u32 {
        word_for(self.layout.span()).max(32)
    }

    /// The width of `LineBits`.
    pub fn line_word(&self) -> u32 {
        word_for(self.layout.files().max(self.layout.ranks()).into())
    }

    pub fn is_regular(&self) -> bool {
        self.layout == self.regular
    }

    /// The layout that sliders work in: one whose bits rise or fall steadily along every line.
    pub fn ordered(&self) -> &Layout {
        if self.keeps_order { &self.layout } else { &self.regular }
    }

    fn add(&mut self, role: Role, moves: Vec<Move>, line: [Option<u32>; 2]) {
        let content = |line: Option<u32>| line.map_or_else(|| Content::board(&self.layout), Content::Bits);
        let [input, output] = line.map(|line| if line.is_some() { self.line_word() } else { self.word() });
        let description =
            Description { map: BitMap::new(input, output, moves), input: content(line[0]), output: content(line[1]) };
        self.kernels.push(Kernel { role, description });
    }

    fn add_public_kernels(&mut self) {
        let layout = self.layout.clone();
        let square = layout.files() == layout.ranks();
        let public = |name: String, request: String| Role::Public { name, summary: format!("The kernel `{request}`.") };
        for (name, symmetry) in SYMMETRIES.into_iter().filter(|(_, symmetry)| square || !symmetry.transposes()) {
            self.add(
                public(name.into(), format!("symmetry({name})")),
                geometry::symmetry(&layout, symmetry),
                [None; 2],
            );
        }
        for (along, diagonal) in [("main", Diagonal::Main), ("anti", Diagonal::Anti)] {
            for (toward, side) in [("left", Side::Left), ("right", Side::Right)] {
                let role = public(
                    format!("diag_shift_{toward}_{along}"),
                    format!("diag_shift(direction = {toward}, diagonal = {along})"),
                );
                self.add(role, geometry::diag_shift(&layout, side, diagonal), [None; 2]);
            }
            let role = |operation| public(format!("{operation}_{along}"), format!("{operation}(diagonal = {along})"));
            if square {
                self.add(role("rotate_45"), geometry::rotate_45(&layout, diagonal), [None; 2]);
            }
            let mask = geometry::diagonal_mask(&layout, diagonal, 0);
            self.add(role("extract"), geometry::extract(mask, false), [None, Some(mask.count_ones())]);
            self.add(role("deposit"), geometry::deposit(mask, false), [Some(mask.count_ones()), None]);
        }
    }

    fn add_private_kernels(&mut self) {
        let (layout, regular) = (self.layout.clone(), self.regular.clone());
        if !self.is_regular() {
            self.add(Role::ToRegular, geometry::convert(&layout, &regular), [None; 2]);
            self.add(Role::FromRegular, geometry::convert(&regular, &layout), [None; 2]);
        }
        if !self.keeps_order {
            return;
        }
        if !self.is_regular() {
            for direction in Direction::ALL {
                self.add(Role::Step(direction), geometry::step(&layout, direction), [None; 2]);
            }
        }
        for axis in Axis::ALL {
            let longest =
                regular.mask(axis, if matches!(axis, Axis::File | Axis::Rank) { 0 } else { regular.files() - 1 });
            let mask = positions(longest).next().map_or(0, |first| longest >> first);
            self.add(Role::PackLine(axis), geometry::extract(mask, false), [None, Some(mask.count_ones())]);
            self.add(Role::SpreadLine(axis), geometry::deposit(mask, false), [Some(mask.count_ones()), None]);
        }
    }
}
