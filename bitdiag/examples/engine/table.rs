//! The hash table, in which a search remembers its results by the key of their positions.

/// How a stored score relates to the true one.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Bound {
    #[default]
    Exact,
    Lower,
    Upper,
}

#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub key: u64,
    /// The `move_bits` of the best move, or 0. Two positions can share a key, so the move need not be legal.
    pub move_bits: u32,
    pub score: i16,
    pub depth: u8,
    pub bound: Bound,
}

pub struct Table {
    entries: Vec<Entry>,
}

impl Table {
    pub fn new(megabytes: usize) -> Result<Self, String> {
        let length = megabytes.saturating_mul((1 << 20) / size_of::<Entry>());
        let mut entries = Vec::new();
        entries.try_reserve_exact(length).map_err(|_| format!("there is no memory for a table of {megabytes} MB"))?;
        entries.resize(length, Entry::default());
        Ok(Self { entries })
    }

    pub fn clear(&mut self) {
        self.entries.fill(Entry::default());
    }

    fn index(&self, key: u64) -> usize {
        ((u128::from(key) * self.entries.len() as u128) >> 64) as usize
    }

    pub fn get(&self, key: u64) -> Option<Entry> {
        Some(self.entries[self.index(key)]).filter(|entry| entry.key == key)
    }

    pub fn insert(&mut self, entry: Entry) {
        let index = self.index(entry.key);
        self.entries[index] = entry;
    }
}
