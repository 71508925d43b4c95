//! The static tables that a program loads from.

use crate::list::IntoList;
use crate::square_set::{SquareSet, by_parts, parts};
use std::fmt;
use std::sync::{Arc, LazyLock};

/// It is stored by columns, so that every cell is one scaled load from the same base.
pub struct Table {
    pub name: &'static str,
    pub columns: Vec<Column>,
    /// For each lookup in a pool, the bits of `occupied` that it reads in each row.
    pub reads: Vec<Vec<SquareSet>>,
    /// Whether every caller must see its cells, so that the load of a constant row is a constant.
    pub is_folded: bool,
}

#[derive(PartialEq)]
pub struct Column {
    pub name: String,
    pub cells: Cells,
}

pub enum Cells {
    /// Wide ones have the first part of each, then the second, and so on. So has a pool.
    Integers { bits: u32, numbers: Vec<u128> },
    /// `lanes` numbers for each row.
    Vectors { lanes: usize, numbers: Vec<u64> },
    /// References to `length` entries of a pool. They may overlap.
    Arrays { pool: Arc<Pool>, starts: Vec<usize>, length: usize },
}

/// A long array of integers, which is filled only if a plan that wins has it.
pub struct Pool {
    pub name: &'static str,
    pub bits: u32,
    pub length: usize,
    pub entries: LazyLock<Vec<u128>, Box<dyn FnOnce() -> Vec<u128> + Send>>,
}

impl Column {
    pub fn integers(name: impl Into<String>, bits: u32, numbers: Vec<u128>) -> Self {
        Self { name: name.into(), cells: Cells::Integers { bits, numbers } }
    }

    pub fn boards(name: impl Into<String>, bits: u32, boards: &[SquareSet]) -> Self {
        Self::integers(name, bits, by_parts(boards, bits))
    }
}

impl Pool {
    pub fn new(
        name: &'static str,
        bits: u32,
        length: usize,
        fill: impl FnOnce() -> Vec<u128> + Send + 'static,
    ) -> Arc<Self> {
        Arc::new(Self { name, bits, length, entries: LazyLock::new(Box::new(fill)) })
    }

    pub fn has_entries_of(&self, other: &Self) -> bool {
        (self.bits, self.length) == (other.bits, other.length) && *self.entries == *other.entries
    }
}

impl Cells {
    /// The bytes of one cell on a 64-bit CPU.
    pub fn size(&self) -> usize {
        match self {
            Self::Integers { bits, .. } => *bits as usize / 8,
            Self::Vectors { lanes, .. } => 8 * lanes,
            Self::Arrays { .. } => 8,
        }
    }

    pub fn rows(&self) -> usize {
        match self {
            Self::Integers { bits, numbers } => numbers.len() / parts(*bits),
            Self::Vectors { lanes, numbers } => numbers.len() / lanes,
            Self::Arrays { starts, .. } => starts.len(),
        }
    }
}

impl PartialEq for Cells {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integers { bits, numbers }, Self::Integers { bits: other_bits, numbers: others }) => {
                bits == other_bits && numbers == others
            }
            (Self::Vectors { lanes, numbers }, Self::Vectors { lanes: other_lanes, numbers: others }) => {
                lanes == other_lanes && numbers == others
            }
            (
                Self::Arrays { pool, starts, length },
                Self::Arrays { pool: other_pool, starts: others, length: other_length },
            ) => Arc::ptr_eq(pool, other_pool) && starts == others && length == other_length,
            _ => false,
        }
    }
}

impl Table {
    pub fn new(name: &'static str, columns: Vec<Column>) -> Self {
        Self { name, columns, reads: Vec::new(), is_folded: false }
    }

    pub fn pools(&self) -> impl Iterator<Item = &Arc<Pool>> {
        self.columns
            .iter()
            .filter_map(|column| if let Cells::Arrays { pool, .. } = &column.cells { Some(pool) } else { None })
    }

    pub fn alignment(&self) -> usize {
        self.columns.iter().map(|column| 1 << column.cells.size().trailing_zeros()).max().unwrap_or(1)
    }
}

/// One of the integers of a column or of a pool, lowest word first.
pub fn words_of_entry(numbers: &[u128], bits: u32, entry: usize) -> Vec<u64> {
    let count = numbers.len() / parts(bits);
    (0..bits.div_ceil(64) as usize).map(|word| (numbers[word / 2 * count + entry] >> (word % 2 * 64)) as u64).list()
}

/// The memory that these tables take, with whatever they share counted once.
pub fn table_bytes<'a>(tables: impl IntoIterator<Item = &'a Arc<Table>>) -> usize {
    let mut seen = Vec::new();
    let mut pools = Vec::new();
    let mut bytes = 0;
    for table in tables {
        if seen.contains(&table) {
            continue;
        }
        seen.push(table);
        let cells: usize = table.columns.iter().map(|column| column.cells.size() * column.cells.rows()).sum();
        bytes += cells.next_multiple_of(table.alignment());
        for pool in table.pools() {
            if !pools.contains(&Arc::as_ptr(pool)) {
                pools.push(Arc::as_ptr(pool));
                bytes += pool.length * pool.bits as usize / 8;
            }
        }
    }
    bytes
}

/// Each table is planned and checked by itself, so none is equal to another.
impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Table {}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
