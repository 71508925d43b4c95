//! The line through each two squares, and the part of it between them.

use crate::bits::positions;
use crate::layout::Layout;
use crate::list::{IntoList, sort_by_key};
use bitdiag_tables::Axis;

/// For a board of up to 128 bits. The tables have an entry at `span * a + b` for the bits `a` and `b`.
pub struct Pairs {
    /// No line, and then each that has two squares or more.
    pub masks: Vec<u128>,
    /// Places in `masks`.
    pub lines: Vec<usize>,
    pub between: Vec<u128>,
}

impl Pairs {
    pub fn new(layout: &Layout) -> Self {
        let span = layout.span() as usize;
        let mut pairs = Self { masks: vec![0], lines: vec![0; span * span], between: vec![0; span * span] };
        for axis in Axis::ALL {
            for line in 0..layout.lines(axis) {
                pairs.add_line(layout, layout.mask(axis, line).low());
            }
        }
        pairs
    }

    fn add_line(&mut self, layout: &Layout, mask: u128) {
        if mask.count_ones() < 2 {
            return;
        }
        let span = layout.span();
        let mut squares = positions(mask).list();
        sort_by_key(&mut squares, |&bit| layout.coordinates(bit));
        for (at, &first) in squares.iter().enumerate() {
            let mut passed = 0;
            for &second in &squares[at + 1..] {
                for pair in [span * first + second, span * second + first] {
                    self.lines[pair as usize] = self.masks.len();
                    self.between[pair as usize] = passed;
                }
                passed |= 1 << second;
            }
        }
        self.masks.push(mask);
    }
}
