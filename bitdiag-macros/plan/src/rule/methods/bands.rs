//! A board as the shared line tables see it.
//!
//! A *band* is a rank or file whose bits all lie below those of the next (a rank in chess, a file
//! in shogi), and a *column* is a line of the other kind. Both are numbered in the order of their bits.

use bitdiag_core::bits::{is_wide, ones};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_tables::Axis;

#[derive(Clone)]
pub struct Bands {
    /// 64 or 128.
    pub word: u32,
    /// The bit of each square, at `[band][column]`.
    cells: Vec<Vec<u32>>,
    /// The lowest bit of the 64 that hold every inner band.
    pub window: u32,
}

/// One line through a square.
#[derive(Clone, Copy, Default)]
pub struct Line {
    /// Without the square itself.
    pub mask: u128,
    /// One bit for each inner position along the line. Where a diagonal has left the board, any
    /// bit of that band stands in: what it blocks is not on the line.
    pub pick: u128,
}

/// Whether the order of the bits is an order of the board, so that cells side by side are squares side by side.
fn keeps_neighbours(layout: &Layout, cells: &[Vec<u32>]) -> bool {
    let touch = |(a, b): (&u32, &u32)| {
        let places = layout.coordinates(*a).zip(layout.coordinates(*b));
        places.is_some_and(|(a, b)| a.0.abs_diff(b.0) + a.1.abs_diff(b.1) == 1)
    };
    cells.iter().all(|band| band.iter().zip(&band[1..]).all(touch))
        && cells.windows(2).all(|pair| pair[0].iter().zip(&pair[1]).all(touch))
}

impl Bands {
    /// `None` unless the lines are whole, and short enough for small tables.
    pub fn new(layout: &Layout) -> Option<Self> {
        if layout.has_holes() || is_wide(layout.span()) {
            return None;
        }
        let word = if layout.span() <= 64 { 64 } else { 128 };
        let cells = [Axis::Rank, Axis::File].into_iter().find_map(|axis| {
            let mut bands: Vec<Vec<u32>> =
                (0..layout.lines(axis)).map(|line| layout.mask(axis, line).bits().list()).list();
            sort_by_key(&mut bands, |band| band[0]);
            (bands.concat().is_sorted() && keeps_neighbours(layout, &bands)).then_some(bands)
        })?;
        let window = cells.get(1).filter(|_| word == 128).map_or(0, |band| band[0]);
        let bands = Self { word, cells, window };
        let short = bands.bands().max(bands.columns()) <= bands.index_bits() as usize + 2;
        (short && (word == 64 || bands.suits_two_words())).then_some(bands)
    }

    /// In 128 bits a band is read with one shift of one half, and written with a multiply.
    fn suits_two_words(&self) -> bool {
        let inner_bands = self.cells.iter().take(self.bands() - 1).skip(1);
        let unbroken = |band: &Vec<u32>| {
            let first = band[0];
            let last = band[band.len() - 1];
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
    pub fn lines(&self, band: usize, column: usize) -> [Line; 4] {
        let square = 1 << self.cells[band][column];
        let across = |slope: isize| {
            let (mut mask, mut pick) = (0, 0);
            for (other, cells) in self.cells.iter().enumerate() {
                let at = column as isize + slope * (other as isize - band as isize);
                let nearest = at.clamp(0, cells.len() as isize - 1);
                mask |= u128::from(at == nearest) << cells[nearest as usize];
                pick |= u128::from(other != 0 && other != self.bands() - 1) << cells[nearest as usize];
            }
            Line { mask: mask ^ square, pick }
        };
        let ends = 1 << self.cells[band][0] | 1 << self.cells[band][self.columns() - 1];
        [across(1), across(-1), across(0), Line { mask: self.band(band) ^ square, pick: self.band(band) & !ends }]
    }

    /// For a slider in each band and each inner occupancy, all the bands that it reaches.
    pub fn band_rows(&self) -> Vec<u128> {
        self.rows(&(0..self.bands()).map(|band| self.band(band)).list())
    }

    /// Likewise for columns. In 128 bits, a column is one bit instead of all its squares.
    pub fn column_rows(&self) -> Vec<u128> {
        let column = |column| if self.word == 64 { self.column(column) } else { 1 << column };
        self.rows(&(0..self.columns()).map(column).list())
    }

    fn rows(&self, lines: &[u128]) -> Vec<u128> {
        let last = lines.len() - 1;
        let mut below = vec![0];
        below.extend(lines.iter().scan(0, |union, line| {
            *union |= line;
            Some(*union)
        }));
        let reach = |slider: usize, inner: u128| {
            let blockers = (inner << 1 | 1 | 1 << last) & ones(last as u32 + 1);
            let low = (blockers & ones(slider as u32)).checked_ilog2().unwrap_or(0) as usize;
            let high = ((blockers & !ones(slider as u32 + 1)).trailing_zeros() as usize).min(last);
            below[high + 1] ^ below[low]
        };
        (0..(last + 1) << self.index_bits())
            .map(|at| reach(at >> self.index_bits(), at as u128 & ones(self.index_bits())))
            .list()
    }
}
