//! A *routing*: the bits that a method for bit maps has to move, and where to.

use bitdiag_core::ir::{Builder, BytePattern, Value};
use bitdiag_core::list::{IntoList, array, mapped, sort_by_key};
use bitdiag_core::model::{Move, destinations};
use bitdiag_core::square_set::SquareSet;

/// Bits to move within one integer or wide board, or within every 128 bits of one vector.
#[derive(Clone)]
pub struct Routing {
    /// Never empty, and sorted by destination.
    pub moves: Vec<Move>,
    /// The bits of the result that anyone looks at. Those that no move fills must be zero.
    pub care: u128,

    /// Whether a long search is worth it. It is not for each of the many variations of a routing.
    pub thorough: bool,
}

/// One instruction's share of a routing: for each result byte, a key and the bits that it supplies.
pub struct Layer<K> {
    pub keys: [Option<K>; 16],
    pub mask: u128,
}

impl<K: Copy> Layer<K> {
    /// A byte pattern made from the keys.
    pub fn pattern(&self, byte: impl Fn(K) -> u32) -> BytePattern {
        mapped(self.keys, |key| key.map(|key| byte(key) as u8))
    }

    /// A constant made from the keys and their places, with zero where there is no key.
    pub fn constant(&self, byte: impl Fn(usize, K) -> u8) -> u128 {
        u128::from_le_bytes(array(|at| self.keys[at].map_or(0, |key| byte(at, key))))
    }
}

impl Routing {
    /// Of a routing in one integer.
    pub fn sources(&self) -> u128 {
        self.moves.iter().fold(0, |mask, m| mask | 1 << m.from)
    }

    /// Likewise.
    pub fn destinations(&self) -> u128 {
        self.moves.iter().fold(0, |mask, m| mask | 1 << m.to)
    }

    /// The same routing with other moves.
    pub fn with(&self, mut moves: Vec<Move>) -> Self {
        sort_by_key(&mut moves, |m| m.to);
        Self { moves, ..*self }
    }

    /// The part of the routing whose moves are `wanted`.
    pub fn only(&self, wanted: impl Fn(&Move) -> bool) -> Self {
        Self { moves: self.moves.iter().copied().filter(wanted).list(), ..*self }
    }

    /// `x` with whatever else it holds cleared.
    pub fn clean(&self, b: &mut Builder, x: Value) -> Value {
        if b.ty(x).is_wide() {
            b.within(x, destinations(&self.moves))
        } else {
            b.clean(x, self.destinations(), self.care)
        }
    }

    /// `x` with only these bits, as far as anyone looks. On a wide board, all are looked at.
    pub fn keep(&self, b: &mut Builder, x: Value, bits: SquareSet) -> Value {
        if b.ty(x).is_wide() { b.within(x, bits) } else { b.clean(x, bits.low(), self.care) }
    }

    /// The value of `key`, if all moves agree on it.
    pub fn common<K: PartialEq>(&self, key: impl Fn(&Move) -> K) -> Option<K> {
        let first = key(self.moves.first()?);
        self.moves.iter().all(|m| key(m) == first).then_some(first)
    }

    /// A table in which each move has put an entry, unless two of them disagree.
    pub fn table<K: Copy + PartialEq, const N: usize>(
        &self,
        entry: impl Fn(&Move) -> (u32, K),
    ) -> Option<[Option<K>; N]> {
        let mut table = [None; N];
        for m in &self.moves {
            let (index, value) = entry(m);
            if *table[index as usize].get_or_insert(value) != value {
                return None;
            }
        }
        Some(table)
    }

    /// Splits the moves into the fewest layers in which each result byte has one key.
    pub fn layers<K: Copy + PartialEq>(&self, key: impl Fn(&Move) -> K) -> Vec<Layer<K>> {
        let mut layers: Vec<Layer<K>> = Vec::new();
        for m in &self.moves {
            let byte = m.to as usize / 8;
            let key = key(m);
            let fits = |layer: &Layer<K>| layer.keys[byte].is_none_or(|taken| taken == key);
            let index = layers.iter().position(fits).unwrap_or_else(|| {
                layers.push(Layer { keys: [None; 16], mask: 0 });
                layers.len() - 1
            });
            layers[index].keys[byte] = Some(key);
            layers[index].mask |= 1 << m.to;
        }
        layers
    }

    /// The routing's only layer, if one is enough.
    pub fn layer<K: Copy + PartialEq>(&self, key: impl Fn(&Move) -> K) -> Option<Layer<K>> {
        Some(Layer { keys: self.table(|m| (m.to / 8, key(m)))?, mask: self.destinations() })
    }
}
