//! The tables of `bitdiag`'s table-driven sliders, whose module explains the method.
//!
//! A *band* is a rank or file whose bits all lie below those of the next, and a *column* is a line
//! of the other kind. Both are numbered in the order of their bits.

use super::Move;
use crate::bits::{ones, positions};
use bitdiag_tables::{Axis, Layout};
use std::collections::BTreeSet;

pub struct Fill {
    /// 64 or 128.
    pub word: u32,
    /// The bit of each square, at `[band][column]`.
    cells: Vec<Vec<u32>>,
    /// The lowest bit of the 64 that hold every inner band.
    pub window: u32,
}

/// One line through a square.
pub struct FillLine {
    /// Without the square itself.
    pub mask: u128,
    /// One bit for each inner position along the line. Where a diagonal has left the board, any
    /// bit of that band stands in: what it blocks is not on the line.
    pub pick: u128,
}

impl Fill {
    /// `None` unless the lines are short enough for small tables.
    pub fn new(layout: &Layout, word: u32) -> Option<Self> {
        let word = word.max(64);
        let cells = [Axis::Rank, Axis::File].into_iter().find_map(|axis| {
            let mut bands: Vec<Vec<u32>> =
                (0..layout.lines(axis)).map(|line| positions(layout.mask(axis, line)).collect()).collect();
            bands.sort_unstable();
            bands.concat().is_sorted().then_some(bands)
        })?;
        let window = cells.get(1).filter(|_| word == 128).map_or(0, |band| band[0]);
        let fill = Self { word, cells, window };
        let short = fill.bands().max(fill.columns()) <= fill.index_bits() as usize + 2;
        (short && (word == 64 || fill.suits_two_words())).then_some(fill)
    }

    /// In 128 bits a band is read with one shift of one half, and written with a multiply.
    fn suits_two_words(&self) -> bool {
        let inner_bands = self.cells.iter().take(self.bands() - 1).skip(1);
        let unbroken = |band: &Vec<u32>| {
            let (first, last) = (band[0], band[band.len() - 1]);
            last - first + 1 == band.len() as u32 && band.len() > 2 && (first + 1) / 64 == (last - 1) / 64
        };
        inner_bands.flatten().all(|bit| bit - self.window < 64) && self.cells.iter().all(unbroken)
    }

    pub fn index_bits(&self) -> u32 {
        if self.word == 64 { 6 } else { 7 }
    }

    pub fn bands(&self) -> usize {
        self.cells.len()
    }

    pub fn columns(&self) -> usize {
        self.cells[0].len()
    }

    /// The (band, column) of a bit.
    pub fn locate(&self, bit: u32) -> Option<(usize, usize)> {
        self.cells.iter().enumerate().find_map(|(band, cells)| Some((band, cells.binary_search(&bit).ok()?)))
    }

    /// The first bit of every band.
    pub fn first_column(&self) -> u128 {
        self.column(0)
    }

    fn column(&self, column: usize) -> u128 {
        self.cells.iter().fold(0, |mask, band| mask | 1 << band[column])
    }

    fn band(&self, band: usize) -> u128 {
        self.cells[band].iter().fold(0, |mask, bit| mask | 1 << bit)
    }

    /// The two diagonals, the column and the band through a square.
    pub fn lines(&self, band: usize, column: usize) -> [FillLine; 4] {
        let own = 1 << self.cells[band][column];
        let across = |slope: isize| {
            let (mut mask, mut pick) = (0, 0);
            for (other, cells) in self.cells.iter().enumerate() {
                let at = column as isize + slope * (other as isize - band as isize);
                let nearest = at.clamp(0, cells.len() as isize - 1);
                mask |= u128::from(at == nearest) << cells[nearest as usize];
                pick |= u128::from(other != 0 && other != self.bands() - 1) << cells[nearest as usize];
            }
            FillLine { mask: mask ^ own, pick }
        };
        let ends = 1 << self.cells[band][0] | 1 << self.cells[band][self.columns() - 1];
        [across(1), across(-1), across(0), FillLine { mask: self.band(band) ^ own, pick: self.band(band) & !ends }]
    }

    /// For a slider in each band and each inner occupancy, all the bands that it reaches.
    pub fn band_rows(&self) -> Vec<Vec<u128>> {
        self.rows(&(0..self.bands()).map(|band| self.band(band)).collect::<Vec<_>>())
    }

    /// Likewise for columns. In 128 bits, a column is one bit instead of all its squares.
    pub fn column_rows(&self) -> Vec<Vec<u128>> {
        let column = |column| if self.word == 64 { self.column(column) } else { 1 << column };
        self.rows(&(0..self.columns()).map(column).collect::<Vec<_>>())
    }

    fn rows(&self, lines: &[u128]) -> Vec<Vec<u128>> {
        let last = lines.len() - 1;
        let mut below = vec![0];
        below.extend(lines.iter().scan(0, |union, line| {
            *union |= line;
            Some(*union)
        }));
        let reach = |own: usize, inner: u128| {
            let blockers = (inner << 1 | 1 | 1 << last) & ones(last as u32 + 1);
            let low = (blockers & ones(own as u32)).checked_ilog2().unwrap_or(0) as usize;
            let high = ((blockers & !ones(own as u32 + 1)).trailing_zeros() as usize).min(last);
            below[high + 1] ^ below[low]
        };
        (0..=last).map(|own| (0..1 << self.index_bits()).map(|inner| reach(own, inner)).collect()).collect()
    }

    /// For a bishop: the squares on which it can be blocked, and for each subset of those the part
    /// of its diagonals that it attacks, packed.
    pub fn packed_bishop(&self, band: usize, column: usize) -> (u128, Vec<u16>) {
        let ray = |(up, right): (isize, isize)| -> Vec<u64> {
            let cell = |steps: isize| {
                self.cells.get(band.checked_add_signed(up * steps)?)?.get(column.checked_add_signed(right * steps)?)
            };
            (1..).map_while(cell).map(|bit| 1 << bit).collect()
        };
        let rays = [(1, 1), (1, -1), (-1, 1), (-1, -1)].map(ray);
        let diagonals: u64 = rays.iter().flatten().sum();
        let pick: u64 = rays.iter().flat_map(|ray| ray.iter().rev().skip(1)).sum();
        let place = |square: u64, among: u64| (among & (square - 1)).count_ones();
        let mut row = vec![0; 1 << pick.count_ones()];
        for ray in &rays {
            // A square is attacked in the subsets that have none of the squares before it.
            let mut before = 0;
            for &square in ray {
                let (attacked, slots, mut subset) = (1 << place(square, diagonals), &mut row[..], 0);
                while subset < slots.len() {
                    slots[subset] |= if subset & before == 0 { attacked } else { 0 };
                    subset += 1;
                }
                before |= 1 << place(square, pick);
            }
        }
        (pick.into(), row)
    }

    fn squares(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.bands()).flat_map(|band| (0..self.columns()).map(move |column| (band, column)))
    }

    /// The picks that are gathered by a factor of their own, within the window.
    pub fn gathered_picks(&self) -> BTreeSet<u64> {
        let gathered = if self.word == 64 { 2..3 } else { 0..3 };
        let picks = |(band, column)| {
            self.lines(band, column).map(|line| (line.pick >> self.window) as u64)[gathered.clone()].to_vec()
        };
        self.squares().flat_map(picks).collect()
    }

    /// The lines that one common factor gathers by their columns.
    pub fn stacked_lines(&self) -> BTreeSet<u64> {
        let whole = |(band, column): (usize, usize)| {
            let [diagonal, anti, _, along] = self.lines(band, column);
            [diagonal, anti, along].map(|line| (line.mask | 1 << self.cells[band][column]) as u64)
        };
        self.squares().filter(|_| self.word == 64).flat_map(whole).collect()
    }

    /// Takes each square of `mask` in an inner column to that column's bit of the index.
    pub fn by_column(&self, mask: u128) -> Vec<Move> {
        let inner = |from| self.locate(from).filter(|&(_, column)| column != 0 && column != self.columns() - 1);
        positions(mask).filter_map(|from| Some(Move { from, to: inner(from)?.1 as u32 - 1 })).collect()
    }
}
