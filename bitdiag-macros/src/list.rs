//! Lists that are cheap to compile.
//!
//! Every user builds this crate, unoptimized. There, each `collect` into a `Vec` and each sort
//! instantiates dozens of functions, which together were a quarter of the build.

pub trait IntoList: Iterator + Sized {
    /// `collect` into a `Vec`.
    fn list(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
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
