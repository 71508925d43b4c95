//! The blocks that probes have inflated lately.

use super::block::Block;
use crate::Error;
use std::sync::{PoisonError, RwLock};

/// On 8x8 a block has 64 or 128 KiB, so a full cache takes up to 256 MiB.
const SLOTS: usize = 2048;

/// The blocks of all files are numbered in a row, and each number has one slot. So threads seldom wait for each other.
#[derive(Default)]
pub struct BlockCache {
    slots: Vec<RwLock<Option<(u64, Block)>>>,
    next_number: u64,
}

impl BlockCache {
    /// The first of so many numbers for the blocks of a file.
    pub fn reserve_numbers(&mut self, count: usize) -> u64 {
        self.slots.resize_with(SLOTS, RwLock::default);
        self.next_number += count as u64;
        self.next_number - count as u64
    }

    /// Calls a function on the block with a number, which is `read` if its slot has another.
    #[inline]
    pub fn with_block<T>(
        &self,
        number: u64,
        read: impl FnOnce() -> Result<Block, Error>,
        visit: impl FnOnce(&Block) -> T,
    ) -> Result<T, Error> {
        let slot = &self.slots[number as usize % SLOTS];
        if let Some((_, block)) =
            slot.read().unwrap_or_else(PoisonError::into_inner).as_ref().filter(|(held, _)| *held == number)
        {
            return Ok(visit(block));
        }
        let block = read()?;
        let result = visit(&block);
        *slot.write().unwrap_or_else(PoisonError::into_inner) = Some((number, block));
        Ok(result)
    }
}
