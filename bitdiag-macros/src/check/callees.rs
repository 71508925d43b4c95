//! What the functions that a rule's program calls stand for. Each has a check of its own.

use super::walk::Walker;
use crate::describe::{self, Slider};
use crate::ir::Callees;
use crate::list::IntoList;
use crate::parse::Leap;
use bitdiag_tables::Layout;

pub struct WalkedCallees<'a> {
    layout: &'a Layout,
    sliders: [Option<Walker>; 3],
    leaps: Vec<(Leap, LeapTable)>,
}

/// Where the squares in each value of each byte of a board land.
struct LeapTable(Vec<[u128; 256]>);

impl LeapTable {
    fn new(layout: &Layout, leap: Leap) -> Self {
        let mut bytes = vec![[0; 256]; 16];
        for moved in describe::leap(layout, leap) {
            bytes[moved.from as usize / 8][1 << (moved.from % 8)] = 1 << moved.to;
        }
        for landings in &mut bytes {
            for byte in 1..256 {
                let others = byte & (byte - 1);
                landings[byte] = landings[others] | landings[byte ^ others];
            }
        }
        Self(bytes)
    }

    fn of(&self, mut board: u128) -> u128 {
        let bytes = &self.0[..];
        let mut landed = 0;
        while board != 0 {
            let byte = board.trailing_zeros() / 8;
            landed |= bytes[byte as usize][(board >> (8 * byte)) as u8 as usize];
            board &= !(0xff << (8 * byte));
        }
        landed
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
        (0..squares.len()).map(|case| walker.attacks(0, squares[case] as u32, occupied[case])).list()
    }

    fn leap(&mut self, leap: Leap, boards: &[u128]) -> Vec<u128> {
        let at = self.leaps.iter().position(|(known, _)| *known == leap).unwrap_or_else(|| {
            self.leaps.push((leap, LeapTable::new(self.layout, leap)));
            self.leaps.len() - 1
        });
        let table = &self.leaps[at].1;
        let mut landed = boards.to_vec();
        for board in &mut landed {
            *board = table.of(*board);
        }
        landed
    }
}
