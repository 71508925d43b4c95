//! Sliders from two small tables that all squares and all lines share.
//!
//! A *band* is a rank or file whose bits are next to each other (a rank in chess, a file in
//! shogi), and a *column* is a line of the other kind. A column or a diagonal has one square in
//! each band. Its inner occupancy is gathered into an index, and the table gives all the *bands*
//! that a slider reaches; masking those with the line leaves the attacks. A second table does the
//! same with the roles exchanged. For a rook the two results overlap in a rectangle, and one mask
//! cuts the cross out of it.

use bitdiag_macros::on_target;

/// One square of a board of up to 8x8. The arrays hold its two diagonals, its column and its band.
/// `STACK` is the factor that adds all the bands up at the top of the word.
#[repr(C, align(64))]
pub struct Entry64<const STACK: u64> {
    /// Without the square itself.
    pub lines: [u64; 4],
    pub bands: &'static [u64; 64],
    pub columns: &'static [u64; 64],
    /// The column and the band.
    pub cross: u64,
    /// The bits below the square's.
    pub below: u64,
    /// One bit for each inner position of the line: at most six.
    pub picks: [u64; 4],
    /// Gathers the column's pick at the top of the word.
    pub factor: u64,
}

/// One square of a board of up to 9x9, whose inner bands lie in the 64 bits from `WINDOW` up.
/// `FIRST_COLUMN` has the first bit of every band.
#[repr(C, align(64))]
pub struct Entry128<const WINDOW: u32, const FIRST_COLUMN: u128> {
    /// The two diagonals, without the square itself.
    pub lines: [u128; 2],
    /// For the diagonals and the column, within the window: at most seven bits each.
    pub picks: [u64; 3],
    pub bands: &'static [u128; 128],
    pub cross: u128,
    pub factors: [u64; 3],
    /// The columns as single bits, which a multiply copies into every band.
    pub columns: &'static [u16; 128],
    /// The first inner bit of the square's band.
    pub band_start: u8,
}

impl<const STACK: u64> Entry64<STACK> {
    /// For a line with at most one square in each column.
    #[inline(always)]
    const fn reached_columns(&self, line: usize, occupied: u64) -> u64 {
        self.columns[((occupied & self.lines[line]).wrapping_mul(STACK) >> 58) as usize]
    }

    #[inline(always)]
    pub const fn bishop(&self, occupied: u64) -> u64 {
        self.reached_columns(0, occupied) & self.lines[0] | self.reached_columns(1, occupied) & self.lines[1]
    }

    #[inline(always)]
    pub const fn rook(&self, occupied: u64) -> u64 {
        let bands = self.bands[((occupied & self.picks[2]).wrapping_mul(self.factor) >> 58) as usize];
        bands & self.reached_columns(3, occupied) & self.cross
    }

    /// # Safety
    /// As for [`bishop_pext`](Self::bishop_pext).
    #[on_target(bmi2)]
    #[inline]
    pub unsafe fn rook_pext(&self, occupied: u64) -> u64 {
        // SAFETY: the caller vouches for the picks.
        unsafe {
            look_up(self.bands, occupied, self.picks[2]) & look_up(self.columns, occupied, self.picks[3]) & self.cross
        }
    }

    #[on_target(bmi2)]
    #[inline]
    fn window(occupied: u64) -> u64 {
        occupied
    }
}

impl<const WINDOW: u32, const FIRST_COLUMN: u128> Entry128<WINDOW, FIRST_COLUMN> {
    #[inline(always)]
    const fn index(&self, line: usize, occupied: u128) -> usize {
        ((Self::window(occupied) & self.picks[line]).wrapping_mul(self.factors[line]) >> 57) as usize
    }

    #[inline(always)]
    pub const fn bishop(&self, occupied: u128) -> u128 {
        self.bands[self.index(0, occupied)] & self.lines[0] | self.bands[self.index(1, occupied)] & self.lines[1]
    }

    #[inline(always)]
    pub const fn rook(&self, occupied: u128) -> u128 {
        self.bands[self.index(2, occupied)] & self.reached_columns(occupied) & self.cross
    }

    /// # Safety
    /// As for [`bishop_pext`](Self::bishop_pext).
    #[on_target(bmi2)]
    #[inline]
    pub unsafe fn rook_pext(&self, occupied: u128) -> u128 {
        // SAFETY: the caller vouches for the picks.
        let bands = unsafe { look_up(self.bands, Self::window(occupied), self.picks[2]) };
        bands & self.reached_columns(occupied) & self.cross
    }

    #[inline(always)]
    const fn window(occupied: u128) -> u64 {
        (occupied >> WINDOW) as u64
    }

    #[inline(always)]
    const fn reached_columns(&self, occupied: u128) -> u128 {
        let half = if self.band_start < 64 { occupied as u64 } else { (occupied >> 64) as u64 };
        let columns = self.columns[(half.wrapping_shr(self.band_start as u32) & 127) as usize];
        FIRST_COLUMN.wrapping_mul(columns as u128)
    }
}

macro_rules! bishop_pext {
    ($word:ty) => {
        /// # Safety
        /// No pick may have more bits than its field's doc allows. That spares a bounds check.
        #[on_target(bmi2)]
        #[inline]
        pub unsafe fn bishop_pext(&self, occupied: $word) -> $word {
            // SAFETY: the caller vouches for the picks.
            let along = |line: usize| unsafe { look_up(self.bands, Self::window(occupied), self.picks[line]) } & self.lines[line];
            along(0) | along(1)
        }
    };
}

impl<const STACK: u64> Entry64<STACK> {
    bishop_pext!(u64);
}

impl<const WINDOW: u32, const FIRST_COLUMN: u128> Entry128<WINDOW, FIRST_COLUMN> {
    bishop_pext!(u128);
}

/// # Safety
/// `row` must have an entry for every subset of `pick`.
#[on_target(bmi2)]
#[inline]
unsafe fn look_up<T: Copy>(row: &[T], occupied: u64, pick: u64) -> T {
    // SAFETY: PEXT numbers the subsets of `pick` from 0.
    unsafe { *row.get_unchecked(core::arch::x86_64::_pext_u64(occupied, pick) as usize) }
}
