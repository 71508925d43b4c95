//! Two small tables that all squares and all lines share.
//!
//! A column or a diagonal has one square in each band. Its inner occupancy is gathered into an
//! index, and the table gives all the *bands* that a slider reaches; masking those with the line
//! leaves the attacks. A second table does the same with the roles exchanged. For a rook the two
//! results overlap in a rectangle, and one mask cuts the cross out of it.

use super::bands::{Bands, Line};
use super::{Arrays, Draft, Part, Program, RuleMethod};
use bitdiag_core::bits::{carries_are_harmless, is_wide, ones, positions};
use bitdiag_core::ir::{Op, Pool, Type, Value};
use bitdiag_core::list::{IntoList, mapped};
use bitdiag_core::model::{Gait, Input};
use bitdiag_core::square_set::SquareSet;

pub static LINE_TABLE: RuleMethod = RuleMethod::portable("line_table", programs);

/// The places of the lines in [`Bands::lines`].
const DIAGONALS: [usize; 2] = [0, 1];
const COLUMN: usize = 2;
const BAND: usize = 3;

/// A part's origins on their bands.
struct Origins<'a> {
    part: &'a Part<'a>,
    bands: Bands,
    /// The (band, column) of each.
    places: Vec<(usize, usize)>,
    /// With only those squares in the masks that the piece can reach.
    lines: Vec<[Line; 4]>,
}

fn programs(part: &Part) -> Vec<Program> {
    let is_slider = matches!(part.reaches[0].family(), ((0 | 1, 1), Gait::Ride)) && part.is_one_family();
    let suits = part.may_use_tables() && part.is_blockable() && is_slider && !is_wide(part.rule.word);
    let Some(bands) = suits.then(|| Bands::new(&part.working.layout)).flatten() else { return Vec::new() };
    // A bit that is no square is never looked up.
    let places =
        part.origins().iter().map(|origin| origin.bit.and_then(|bit| bands.locate(bit)).unwrap_or((0, 0))).list();
    let lines = places.iter().zip(part.origins().iter()).map(|(&(band, column), origin)| {
        let reached = origin.all_squares().low();
        mapped(bands.lines(band, column), |line| Line { mask: line.mask & reached, ..line })
    });
    let origins = Origins { part, lines: lines.list(), places, bands };
    [false, true].into_iter().filter_map(|pext| Draft::program(part, "LINES", &|d| origins.attacks(d, pext))).list()
}

impl Origins<'_> {
    fn masks(&self, line: usize) -> Vec<u128> {
        self.lines.iter().map(|lines| lines[line].mask).list()
    }

    fn picks(&self, line: usize) -> Vec<u128> {
        self.lines.iter().map(|lines| lines[line].pick).list()
    }

    fn is_used(&self, line: usize) -> bool {
        self.lines.iter().any(|lines| lines[line].mask != 0)
    }

    fn attacks(&self, d: &mut Draft, pext: bool) -> Option<Value> {
        let mut parts = Vec::new();
        for line in DIAGONALS.into_iter().filter(|&line| self.is_used(line)) {
            let seen =
                if pext || self.bands.word > 64 { self.reached_bands(d, line, pext)? } else { self.stacked(d, line)? };
            let mask = self.load_mask(d, line)?;
            parts.push(d.and(seen, mask));
        }
        if parts.is_empty() {
            let mut seen =
                d.load("cross", self.bands.word, self.lines.iter().map(|lines| lines[COLUMN].mask | lines[BAND].mask))?;
            if self.is_used(COLUMN) {
                let bands = self.reached_bands(d, COLUMN, pext)?;
                seen = d.and(seen, bands);
            }
            if self.is_used(BAND) {
                let columns = self.reached_columns(d, pext)?;
                seen = d.and(seen, columns);
            }
            parts.push(seen);
        }
        d.merge(&parts)
    }

    fn load_mask(&self, d: &mut Draft, line: usize) -> Option<Value> {
        d.load(format!("line{}", line + 1), self.bands.word, self.masks(line))
    }

    fn window(&self, d: &mut Draft) -> Option<Value> {
        let occupied = d.given(Input::Occupied)?;
        let lowered = d.shift(occupied, -(self.bands.window as i32));
        Some(d.cast(lowered, Type::Int(64)))
    }

    /// The lowest place of an index at the top of the word.
    fn top(&self) -> u32 {
        64 - self.bands.index_bits()
    }

    /// The line's inner squares, packed in the order of their bits.
    fn gathered(&self, d: &mut Draft, line: usize, pext: bool) -> Option<Value> {
        let picks = self.picks(line).into_iter().map(|pick| pick >> self.bands.window).list();
        let window = self.window(d)?;
        let pick = d.load(format!("pick{}", line + 1), 64, picks.clone())?;
        if pext {
            return Some(d.binary(Op::Pext, window, pick));
        }
        let factor = |&pick: &u128| {
            let factor = positions(pick)
                .zip(self.top()..)
                .try_fold(0, |all, (from, to)| Some(all | 1 << to.checked_sub(from)?))?;
            carries_are_harmless(pick, factor, ones(pick.count_ones()) << self.top()).then_some(factor)
        };
        let factor = d.load(format!("factor{}", line + 1), 64, picks.iter().map(factor).list_all()?)?;
        let picked = d.and(window, pick);
        let product = d.binary(Op::Multiply { lane: 64 }, picked, factor);
        Some(d.shift(product, -(self.top() as i32)))
    }

    fn fetch(&self, d: &mut Draft, by_band: bool, index: Value, reads: &[u128]) -> Option<Value> {
        let (bands, length) = (self.bands.clone(), 1 << self.bands.index_bits());
        let pool = if by_band {
            Pool::new("BANDS", bands.word, bands.bands() * length, move || bands.band_rows())
        } else {
            Pool::new("COLUMNS", if bands.word == 64 { 64 } else { 16 }, bands.columns() * length, move || {
                bands.column_rows()
            })
        };
        let starts = self.places.iter().map(|&(band, column)| length * if by_band { band } else { column }).list();
        let arrays = Arrays { pool: self.part.working.share(pool, &[]), starts, length };
        d.fetch(
            if by_band { "bands" } else { "columns" },
            arrays,
            index,
            &reads.iter().map(|&mask| SquareSet::from(mask)).list(),
        )
    }

    fn reached_bands(&self, d: &mut Draft, line: usize, pext: bool) -> Option<Value> {
        let index = self.gathered(d, line, pext)?;
        self.fetch(d, true, index, &self.picks(line))
    }

    /// The columns reached along a line that has one square in each. One factor adds all bands up.
    fn stacked(&self, d: &mut Draft, line: usize) -> Option<Value> {
        let place = |bit: u32| {
            let (_, column) = self.bands.locate(bit)?;
            (column != 0 && column != self.bands.columns() - 1).then(|| self.top() + column as u32 - 1)
        };
        let mut places = [None; 64];
        let mut factor = 0;
        for bit in self.part.working.layout.all().bits() {
            places[bit as usize] = place(bit);
            factor |= places[bit as usize].map_or(Some(0), |to| Some(1 << to.checked_sub(bit)?))?;
        }
        // The index must be right up to the last square of the line, also where the line has a gap.
        let inner = ones(self.bands.columns().saturating_sub(2) as u32) << self.top();
        let masks = self.masks(line);
        let is_sound = |&mask: &u128| {
            let wanted = positions(mask).filter_map(|bit| places[bit as usize]).fold(0, |all, to| all | 1 << to);
            let copies = positions(factor).fold(0, |all, by| all | mask << by);
            carries_are_harmless(mask, factor, wanted) && copies & inner == wanted
        };
        if !masks.iter().all(is_sound) {
            return None;
        }
        let (occupied, mask) = (self.window(d)?, self.load_mask(d, line)?);
        let picked = d.and(occupied, mask);
        let product = d.with_constant(Op::Multiply { lane: 64 }, picked, factor);
        let index = d.shift(product, -(self.top() as i32));
        self.fetch(d, false, index, &masks)
    }

    fn reached_columns(&self, d: &mut Draft, pext: bool) -> Option<Value> {
        let picks = self.picks(BAND);
        if self.bands.word == 64 {
            let index = if pext { self.gathered(d, BAND, true)? } else { return self.stacked(d, BAND) };
            return self.fetch(d, false, index, &picks);
        }
        let occupied = d.given(Input::Occupied)?;
        let start = d.load("start", 8, picks.iter().map(|pick| pick.trailing_zeros()))?;
        let band = d.push(Op::HalfFrom, Type::Int(64), [occupied, start]);
        let index = d.keep(band, ones(self.bands.index_bits()));
        let columns = self.fetch(d, false, index, &picks)?;
        // The table has each column as one bit, which a multiply copies into every band.
        let columns = d.cast(columns, Type::Int(128));
        Some(d.with_constant(Op::Multiply { lane: 128 }, columns, self.bands.first_column()))
    }
}
