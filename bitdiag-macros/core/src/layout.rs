//! Which bit holds which square, on a board of up to 512 bits. The geometry is that of `bitdiag-tables`.

use crate::bits::{is_wide, word_for};
use crate::list::IntoList;
use crate::square_set::SquareSet;
use bitdiag_tables::__private::Fault;
use bitdiag_tables::{Axis, Direction, Symmetry};
use std::sync::Arc;

type Grid = bitdiag_tables::__private::Grid<512, 1024>;

#[derive(Clone)]
pub struct Layout(Arc<Grid>);

impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        self.files() == other.files() && self.places() == other.places()
    }
}

impl Layout {
    fn new(grid: Result<Grid, Fault>) -> Result<Self, Fault> {
        Ok(Self(Arc::new(grid?)))
    }

    pub fn grid(files: u32, ranks: u32) -> Result<Self, Fault> {
        Self::grid_with_steps(files, ranks, 1, files)
    }

    pub fn grid_with_steps(files: u32, ranks: u32, file_step: u32, rank_step: u32) -> Result<Self, Fault> {
        Self::new(Grid::with_steps(files, ranks, file_step, rank_step))
    }

    /// From a picture: top rank first, with `None` for a hole.
    pub fn numbering(rows: &[Vec<Option<u32>>]) -> Result<Self, Fault> {
        Self::new(Grid::with_holes(&rows.iter().map(Vec::as_slice).list()))
    }

    /// A layout with as many files and ranks, and the bit that `bit` gives at each place.
    fn of_places(files: u8, ranks: u8, bit: &dyn Fn(u8, u8) -> Option<u32>) -> Self {
        let rows = (0..ranks).rev().map(|rank| (0..files).map(|file| bit(file, rank)).list()).list();
        Self::numbering(&rows).expect("its bits are those of a layout, or lower")
    }

    pub fn of(layout: &bitdiag_tables::Layout) -> Self {
        Self::of_places(layout.files(), layout.ranks(), &|file, rank| layout.bit(file, rank).map(u32::from))
    }

    pub fn chess() -> Self {
        Self::of(&bitdiag_tables::Layout::CHESS)
    }

    pub fn is(&self, layout: &bitdiag_tables::Layout) -> bool {
        self.all() == layout.all().into() && *self == Self::of(layout)
    }

    /// The same with its unused bits squeezed out.
    pub fn dense(&self) -> Self {
        let place = |bit| (self.all() & SquareSet::below(bit)).count();
        Self::of_places(self.files(), self.ranks(), &|file, rank| self.bit(file, rank).map(place))
    }

    /// The same squares numbered from 0, rank by rank.
    pub fn by_ranks(&self) -> Self {
        let place = |file, rank| usize::from(rank) * usize::from(self.files()) + usize::from(file);
        let before = |place| self.places()[..place].iter().filter(|&&bit| bit != u16::MAX).count() as u32;
        Self::of_places(self.files(), self.ranks(), &|file, rank| {
            self.bit(file, rank).map(|_| before(place(file, rank)))
        })
    }

    pub fn files(&self) -> u8 {
        self.0.files
    }

    pub fn ranks(&self) -> u8 {
        self.0.ranks
    }

    pub fn all(&self) -> SquareSet {
        SquareSet(self.0.all)
    }

    pub fn span(&self) -> u32 {
        self.all().span()
    }

    /// The width of its `Bits`.
    pub fn word(&self) -> u32 {
        word_for(self.span()).max(32)
    }

    /// The width of its `LineBits`.
    pub fn line_word(&self) -> u32 {
        word_for(self.files().max(self.ranks()).into())
    }

    pub fn is_wide(&self) -> bool {
        is_wide(self.span())
    }

    pub fn has_holes(&self) -> bool {
        self.0.has_holes()
    }

    /// The bit of each place, rank by rank. That of a hole is `u16::MAX`.
    pub fn places(&self) -> &[u16] {
        self.0.places()
    }

    pub fn bit(&self, file: u8, rank: u8) -> Option<u32> {
        Some(self.0.bit(file, rank)? as u32)
    }

    pub fn coordinates(&self, bit: u32) -> Option<(u8, u8)> {
        self.0.coordinates(bit as u16)
    }

    pub fn neighbor(&self, bit: u32, direction: Direction) -> Option<u32> {
        Some(self.0.neighbor(bit as u16, direction)? as u32)
    }

    pub fn image(&self, bit: u32, symmetry: Symmetry) -> Option<u32> {
        Some(self.0.image(bit as u16, symmetry)? as u32)
    }

    pub fn has_symmetry(&self, symmetry: Symmetry) -> bool {
        self.0.has_symmetry(symmetry)
    }

    pub fn lines(&self, axis: Axis) -> u8 {
        self.0.lines(axis)
    }

    pub fn mask(&self, axis: Axis, line: u8) -> SquareSet {
        SquareSet(self.0.mask(axis, line))
    }

    pub fn ray(&self, bit: u32, direction: Direction) -> SquareSet {
        SquareSet(self.0.ray(bit as u16, direction))
    }
}
