//! The header of a table's file. All its numbers have their lowest byte first.

use crate::material::{MAX_PIECES, Material, Piece, SIDES};
use crate::model::Model;
use crate::placement::{Placed, Placement};
use crate::summary::{Results, SideResults};
use crate::table::Shape;
use crate::{Error, FileFault};
use std::fs::File;
use std::io::Read;
use std::path::Path;

const MAGIC: [u8; 8] = *b"bitdiag\x1a";
const VERSION: u32 = 3;

/// The magic, the version, the length of the header's body and that body's checksum.
const PREFIX_BYTES: usize = 20;

/// What stands for the plies of a side that never wins.
const NO_WIN: u32 = u32::MAX;

pub struct BlockEntry {
    pub offset: u64,
    pub length: u32,
    pub checksum: u32,
}

pub struct Header {
    pub material: Material,
    pub results: Results,
    pub blocks: Vec<BlockEntry>,
}

/// The pieces in the order of their slots, how each is sliced, and the symmetries. They decide where each position is.
fn shape_bytes(model: &Model, shape: &Shape) -> Vec<u8> {
    let mut bytes = vec![shape.material.len() as u8];
    bytes.extend(shape.slots().map(|slot| slot.piece.letter(model.rules)));
    bytes.extend(shape.slots().map(|slot| model.piece(slot.piece).advance as u8));
    bytes.push(shape.symmetries.iter().map(|&symmetry| 1 << symmetry as u8).sum());
    bytes
}

/// Each of the `blocks` is a length and a checksum.
pub fn write(model: &Model, shape: &Shape, results: &Results, blocks: &[(u32, u32)]) -> Vec<u8> {
    let mut body = model.fingerprint().to_le_bytes().to_vec();
    body.extend(shape_bytes(model, shape));
    for SideResults { counts, longest_win } in results {
        body.extend(counts.iter().flat_map(|count| count.to_le_bytes()));
        body.extend(longest_win.map_or(NO_WIN, |(plies, _)| plies).to_le_bytes());
        body.extend(
            shape.slots().map(|slot| longest_win.map_or(0, |(_, placement)| placement.get(slot.index).square())),
        );
    }
    for &(length, checksum) in blocks {
        body.extend([length, checksum].into_iter().flat_map(u32::to_le_bytes));
    }
    let numbers = [VERSION, body.len() as u32, crc32fast::hash(&body)].map(u32::to_le_bytes);
    [&MAGIC, numbers.as_flattened(), &body].concat()
}

/// The bytes that are still to be read.
struct Bytes<'a>(&'a [u8]);

impl<'a> Bytes<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn u32(&mut self) -> Option<u32> {
        Some(u32::from_le_bytes(self.take(4)?.try_into().ok()?))
    }

    fn u64(&mut self) -> Option<u64> {
        Some(u64::from_le_bytes(self.take(8)?.try_into().ok()?))
    }
}

impl Header {
    pub fn read(model: &Model, path: &Path) -> Result<Self, Error> {
        let file = File::open(path).map_err(Error::io(path))?;
        let read_up_to = |count: u64| {
            let mut bytes = Vec::new();
            (&file).take(count).read_to_end(&mut bytes).map(|_| bytes).map_err(Error::io(path))
        };
        let (body_length, checksum) = read_prefix(&read_up_to(PREFIX_BYTES as u64)?).map_err(|fault| fault.at(path))?;
        let body = read_up_to(body_length.into())?;
        if body.len() < body_length as usize {
            return Err(FileFault::Cut.at(path));
        }
        if crc32fast::hash(&body) != checksum {
            return Err(FileFault::Damaged.at(path));
        }

        let mut bytes = Bytes(&body);
        if bytes.u64() != Some(model.fingerprint()) {
            return Err(FileFault::OtherGame.at(path));
        }
        let first_offset = (PREFIX_BYTES + body.len()) as u64;
        let header = Self::read_body(model, bytes, first_offset).ok_or_else(|| FileFault::Damaged.at(path))?;
        let end = header.blocks.last().map_or(first_offset, |block| block.offset + u64::from(block.length));
        match file.metadata().map_err(Error::io(path))?.len().cmp(&end) {
            std::cmp::Ordering::Less => Err(FileFault::Cut.at(path)),
            std::cmp::Ordering::Equal => Ok(header),
            std::cmp::Ordering::Greater => Err(FileFault::Damaged.at(path)),
        }
    }

    fn read_body(model: &Model, mut bytes: Bytes, mut offset: u64) -> Option<Self> {
        let count = usize::from(*bytes.0.first()?);
        let stored_shape = bytes.take(2 + 2 * count).filter(|_| (2..=MAX_PIECES).contains(&count))?;
        let piece = |&letter: &u8| {
            Some(Piece::new(
                SIDES[usize::from(letter.is_ascii_lowercase())],
                model.rules.kind_of_letter(letter.into())?,
            ))
        };
        let pieces: Vec<_> = stored_shape[1..=count].iter().map(piece).collect::<Option<_>>()?;
        let material = pieces.iter().copied().collect();
        if shape_bytes(model, &Shape::new(model, material)) != stored_shape {
            return None;
        }

        let mut results = Results::default();
        for results in &mut results {
            results.counts = [bytes.u64()?, bytes.u64()?, bytes.u64()?];
            let plies = bytes.u32()?;
            let squares =
                bytes.take(count).filter(|squares| squares.iter().all(|&square| square < model.geometry.squares()))?;
            let placement: Placement =
                pieces.iter().zip(squares).map(|(&piece, &square)| Placed::new(piece, square)).collect();
            results.longest_win = (plies != NO_WIN).then_some((plies, placement));
        }
        let mut blocks = Vec::new();
        while !bytes.0.is_empty() {
            let (length, checksum) = (bytes.u32()?, bytes.u32()?);
            blocks.push(BlockEntry { offset, length, checksum });
            offset += u64::from(length);
        }
        Some(Self { material, results, blocks })
    }
}

/// The length and the checksum of the header's body.
fn read_prefix(prefix: &[u8]) -> Result<(u32, u32), FileFault> {
    let mut bytes = Bytes(prefix);
    match bytes.take(MAGIC.len()) {
        Some(magic) if magic == MAGIC => {}
        None if MAGIC.starts_with(prefix) => return Err(FileFault::Cut),
        _ => return Err(FileFault::NoTable),
    }
    match bytes.u32().ok_or(FileFault::Cut)? {
        VERSION => bytes.u32().zip(bytes.u32()).ok_or(FileFault::Cut),
        version if version > VERSION => Err(FileFault::Version(version)),
        _ => Err(FileFault::Damaged),
    }
}
