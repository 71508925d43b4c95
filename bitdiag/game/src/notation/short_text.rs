//! A text of a few letters that needs no heap.

use core::fmt;

/// Up to `N` letters of ASCII. What does not fit is left out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ShortText<const N: usize> {
    bytes: [u8; N],
    len: u8,
}

/// The text of a move. The longest are like `Qa10xb10=Q,c10+`.
pub type MoveText = ShortText<15>;

impl<const N: usize> ShortText<N> {
    pub const EMPTY: Self = Self { bytes: [0; N], len: 0 };

    pub fn of(value: impl fmt::Display) -> Self {
        let mut text = Self::EMPTY;
        // Writing to it cannot fail.
        _ = fmt::write(&mut text, format_args!("{value}"));
        text
    }

    #[inline(always)]
    pub fn push(&mut self, letter: u8) {
        if let Some(place) = self.bytes.get_mut(usize::from(self.len)) {
            *place = letter & 0x7f;
            self.len += 1;
        }
    }

    #[inline(always)]
    pub fn push_str(&mut self, text: &str) {
        text.bytes().for_each(|letter| self.push(letter));
    }

    #[inline(always)]
    pub fn as_str(&self) -> &str {
        // SAFETY: `push` stores only ASCII, and nothing else writes to the bytes. A test would take as long as writing a move.
        unsafe { str::from_utf8_unchecked(&self.bytes[..self.len.into()]) }
    }
}

impl<const N: usize> fmt::Write for ShortText<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

impl<const N: usize> fmt::Display for ShortText<N> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl<const N: usize> fmt::Debug for ShortText<N> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
