//! What the functions that a rule's program calls stand for. Each has a check of its own.

use super::walk::Walker;
use bitdiag_core::bits::word_for;
use bitdiag_core::ir::Callees;
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model;
use bitdiag_core::model::{Leap, Slider};
use bitdiag_core::square_set::{SquareSet, parts};

pub struct WalkedCallees<'a> {
    layout: &'a Layout,
    sliders: [Option<Walker>; 3],
    leaps: Vec<(Leap, LeapTable)>,
}

/// Where the squares in each value of each byte of a board land.
struct LeapTable(Vec<[SquareSet; 256]>);

impl LeapTable {
    fn new(layout: &Layout, leap: Leap) -> Self {
        let mut bytes = vec![[SquareSet::EMPTY; 256]; layout.span().div_ceil(8) as usize];
        for moved in model::leap(layout, leap) {
            bytes[moved.from as usize / 8][1 << (moved.from % 8)] = SquareSet::of(moved.to);
        }
        for landings in &mut bytes {
            for byte in 1..256 {
                let others = byte & (byte - 1);
                landings[byte] = landings[others] | landings[byte ^ others];
            }
        }
        Self(bytes)
    }

    fn apply(&self, board: &mut [u128]) {
        let bytes = &self.0[..];
        let mut landed = [0; 4];
        for (part, &(mut rest)) in board.iter().enumerate() {
            while rest != 0 {
                let byte = rest.trailing_zeros() as usize / 8;
                if let Some(landings) = bytes.get(16 * part + byte) {
                    let [a, b, c, d] = landings[(rest >> (8 * byte)) as u8 as usize].0;
                    landed = [landed[0] | a, landed[1] | b, landed[2] | c, landed[3] | d];
                }
                rest &= !(0xff << (8 * byte));
            }
        }
        board.copy_from_slice(&landed[..board.len()]);
    }
}

impl<'a> WalkedCallees<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        Self { layout, sliders: [None, None, None], leaps: Vec::new() }
    }
}

impl Callees for WalkedCallees<'_> {
    fn slider(&mut self, slider: Slider, squares: &[u128], occupied: &[u128]) -> Vec<u128> {
        let layout = self.layout;
        let walker = self.sliders[slider as usize].get_or_insert_with(|| Walker::new(layout, &slider.reaches(layout)));
        (0..squares.len()).map(|case| walker.attacks(0, squares[case] as u32, &occupied[case].into()).low()).list()
    }

    fn leap(&mut self, leap: Leap, boards: &[u128]) -> Vec<u128> {
        let at = self.leaps.iter().position(|(known, _)| *known == leap).unwrap_or_else(|| {
            self.leaps.push((leap, LeapTable::new(self.layout, leap)));
            self.leaps.len() - 1
        });
        let table = &self.leaps[at].1;
        let mut landed = boards.to_vec();
        for board in landed.chunks_mut(parts(word_for(self.layout.span()))) {
            table.apply(board);
        }
        landed
    }
}
