//! Lists that are cheap to compile.
//!
//! Every user builds the compiler, unoptimized. There, each `collect` into a `Vec`, each sort and
//! each `map` of an array instantiates dozens of functions, which would be a third of the build.

pub trait IntoList: Iterator + Sized {
    /// `collect` into a `Vec`.
    #[allow(clippy::while_let_on_iterator, reason = "`for` instantiates one function more")]
    fn list(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }

    /// `collect` into an `Option<Vec<_>>`.
    fn list_all<T>(self) -> Option<Vec<T>>
    where
        Self: Iterator<Item = Option<T>>,
    {
        let mut items = Vec::new();
        for item in self {
            items.push(item?);
        }
        Some(items)
    }
}

impl<I: Iterator> IntoList for I {}

/// A stable insertion sort. No list here has more than a few hundred items.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    for sorted in 1..items.len() {
        let mut at = sorted;
        while at > 0 && key(&items[at - 1]) > key(&items[at]) {
            items.swap(at - 1, at);
            at -= 1;
        }
    }
}

/// `array::from_fn`.
pub fn array<T: Copy, const N: usize>(mut item: impl FnMut(usize) -> T) -> [T; N] {
    let mut items = [item(0); N];
    let mut at = 1;
    while at < N {
        items[at] = item(at);
        at += 1;
    }
    items
}

/// `array::map`.
pub fn mapped<T: Copy, U: Copy, const N: usize>(items: [T; N], mut map: impl FnMut(T) -> U) -> [U; N] {
    array(|at| map(items[at]))
}
