//! The tables that lead from an axis and a square to a line. Their row for those two is `axis * span + square`.

use bitdiag_core::bits::word_for;
use bitdiag_core::ir::{Column, Table};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::square_set::SquareSet;
use bitdiag_tables::{Axis, Direction};
use std::sync::Arc;

/// Some sets of squares, of which each square is in one for each axis.
pub struct LineSets {
    /// The first is empty.
    pub masks: Vec<SquareSet>,
    /// For each row, a place in `masks`.
    pub numbers: Vec<usize>,
}

impl LineSets {
    /// Whole lines, which go on after a hole.
    pub fn lines(layout: &Layout) -> Self {
        let mut sets = Self::empty(layout);
        for axis in Axis::ALL {
            for line in 0..layout.lines(axis) {
                sets.add(layout, axis, layout.mask(axis, line));
            }
        }
        sets
    }

    /// The parts of lines between their holes.
    pub fn segments(layout: &Layout) -> Self {
        let mut sets = Self::empty(layout);
        for direction in &Direction::ALL[..4] {
            let starts = layout.all().bits().filter(|&bit| layout.neighbor(bit, direction.opposite()).is_none());
            for bit in starts {
                sets.add(layout, direction.axis(), SquareSet::of(bit) | layout.ray(bit, *direction));
            }
        }
        sets
    }

    fn empty(layout: &Layout) -> Self {
        Self { masks: vec![SquareSet::EMPTY], numbers: vec![0; 4 * layout.span() as usize] }
    }

    fn add(&mut self, layout: &Layout, axis: Axis, mask: SquareSet) {
        for bit in mask.bits() {
            self.numbers[axis as usize * layout.span() as usize + bit as usize] = self.masks.len();
        }
        self.masks.extend((!mask.is_empty()).then_some(mask));
    }

    pub fn number_bits(&self) -> u32 {
        word_for(self.masks.len().ilog2() + 1)
    }
}

/// What is known of each set, and how a row finds that.
pub struct LineTables {
    pub span: u32,
    /// `None` if `facts` has the rows itself.
    pub numbers: Option<Arc<Table>>,
    /// The first column has the masks.
    pub facts: Arc<Table>,
}

impl LineTables {
    /// `columns` tells of some masks.
    pub fn new(sets: &LineSets, is_by_square: bool, columns: &dyn Fn(&[SquareSet]) -> Vec<Column>) -> Self {
        let span = sets.numbers.len() as u32 / 4;
        if is_by_square {
            let masks = sets.numbers.iter().map(|&number| sets.masks[number]).list();
            return Self { span, numbers: None, facts: folded("LINES", columns(&masks)) };
        }
        let numbers = sets.numbers.iter().map(|&number| number as u128).list();
        let numbers = folded("LINE_NUMBERS", vec![Column::integers("number", sets.number_bits(), numbers)]);
        Self { span, numbers: Some(numbers), facts: folded("LINES", columns(&sets.masks)) }
    }
}

/// An axis or a direction is often a constant, and so is a square now and then.
pub fn folded(name: &'static str, columns: Vec<Column>) -> Arc<Table> {
    Arc::new(Table { is_folded: true, ..Table::new(name, columns) })
}
