//! The file of one table: a header, and then a compressed block for each chunk. `docs/tablebase-format.md` specifies it.

mod block;
mod cache;
mod header;

pub use cache::BlockCache;

use crate::material::{Material, SIDES};
use crate::model::Model;
use crate::placement::Placement;
use crate::summary::Results;
use crate::table::{Layout, Location, ROWS_IN_CHUNK, Table};
use crate::{Error, FileFault, Value};
use bitdiag_tables::Side;
use header::{BlockEntry, Header};
use rayon::prelude::*;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

const EXTENSION: &str = "bdtb";

/// So many blocks are compressed side by side, and then written.
const BLOCKS_AT_ONCE: usize = 256;

/// The files of a folder that are named as tables, in the order of their names.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = fs::read_dir(folder).map_err(Error::io(folder))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>().map_err(Error::io(folder))?;
    // macOS puts a hidden `._KQvK.bdtb` beside each file that it copies to some drives.
    let is_hidden = |path: &PathBuf| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    paths.retain(|path| {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION)) && !is_hidden(path)
    });
    paths.sort();
    Ok(paths)
}

/// A file whose header has been read. It is opened anew for each block, so a tablebase holds no handles.
pub struct TableFile {
    path: PathBuf,
    blocks: Vec<BlockEntry>,
    /// The number that its first block has in the cache.
    first_number: u64,
}

impl TableFile {
    pub fn path(model: &Model, folder: &Path, material: Material) -> PathBuf {
        folder.join(material.name(model.rules)).with_extension(EXTENSION)
    }

    pub fn open(model: &Model, path: &Path, cache: &mut BlockCache) -> Result<(Self, Material, Results), Error> {
        let Header { material, results, blocks } = Header::read(model, path)?;
        let path = path.canonicalize().map_err(Error::io(path))?;
        Ok((Self { path, first_number: cache.reserve_numbers(blocks.len()), blocks }, material, results))
    }

    pub fn is_at(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| path == self.path)
    }

    /// Tests the checksums of a whole file.
    pub fn verify(model: &Model, path: &Path) -> Result<(), Error> {
        let file = Self { path: path.into(), blocks: Header::read(model, path)?.blocks, first_number: 0 };
        (0..file.blocks.len()).try_for_each(|index| file.compressed_block(index).map(drop))
    }

    pub fn write(model: &Model, table: &Table, results: &Results, path: &Path) -> Result<(), Error> {
        let chunks: Vec<_> =
            (0..table.slices.len()).flat_map(|slice| SIDES.map(|side| table.chunks(slice, side))).flatten().collect();
        let header = |entries: &[(u32, u32)]| header::write(model, &table.layout.shape, results, entries);
        write_at_once(path, |file| {
            // The header keeps the place of its entries, until the blocks are known.
            file.write_all(&header(&vec![(0, 0); chunks.len()]))?;
            let mut entries = Vec::new();
            for batch in chunks.chunks(BLOCKS_AT_ONCE) {
                let blocks: Vec<_> = batch.par_iter().map(|chunk| block::compress(model.geometry, chunk)).collect();
                entries.extend(blocks.iter().map(|block| (block.len() as u32, crc32fast::hash(block))));
                file.write_all(&blocks.concat())?;
            }
            file.rewind()?;
            file.write_all(&header(&entries))
        })
    }

    pub fn copy_to(&self, model: &Model, path: &Path) -> Result<(), Error> {
        Self::verify(model, &self.path)?;
        write_at_once(path, |file| std::io::copy(&mut File::open(&self.path)?, file).map(drop))
    }

    fn compressed_block(&self, index: usize) -> Result<Vec<u8>, Error> {
        let entry = self.blocks.get(index).ok_or_else(|| FileFault::Damaged.at(&self.path))?;
        let mut bytes = vec![0; entry.length as usize];
        let mut file = File::open(&self.path).map_err(Error::io(&self.path))?;
        match file.seek(SeekFrom::Start(entry.offset)).and_then(|_| file.read_exact(&mut bytes)) {
            Err(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => Err(FileFault::Cut.at(&self.path)),
            Err(error) => Err(Error::io(&self.path)(error)),
            Ok(()) if crc32fast::hash(&bytes) != entry.checksum => Err(FileFault::Damaged.at(&self.path)),
            Ok(()) => Ok(bytes),
        }
    }

    /// The codes of a chunk of a slice.
    fn block(
        &self,
        model: &Model,
        layout: &Layout,
        slice: usize,
        side: Side,
        chunk: usize,
    ) -> Result<block::Block, Error> {
        let rows = layout.slice(slice).rows[chunk * ROWS_IN_CHUNK..].len().min(ROWS_IN_CHUNK);
        let bytes = self.compressed_block(layout.chunk_number(slice, side, chunk))?;
        block::Block::inflate(model.geometry, rows, &bytes).ok_or_else(|| FileFault::Damaged.at(&self.path))
    }

    #[inline]
    pub fn value(
        &self,
        model: &Model,
        layout: &Layout,
        cache: &BlockCache,
        placement: &Placement,
        side: Side,
    ) -> Result<Option<Value>, Error> {
        let Some(Location { slice, row, word, lane, .. }) = layout.locate(model, placement) else { return Ok(None) };
        let chunk = row / ROWS_IN_CHUNK;
        let number = self.first_number + layout.chunk_number(slice, side, chunk) as u64;
        let read = || self.block(model, layout, slice, side, chunk);
        cache.with_block(number, read, |block| block.value(row % ROWS_IN_CHUNK, word, lane))
    }

    /// Reads the whole table into memory.
    pub fn load(&self, model: &Model, layout: Arc<Layout>) -> Result<Table, Error> {
        let table = Table::unsolved(layout);
        table.slices.par_iter().enumerate().try_for_each(|(slice, solved)| {
            let chunks = |side| {
                let numbers = (0..table.layout.chunks_in(slice)).into_par_iter();
                numbers
                    .map(|chunk| Ok(self.block(model, &table.layout, slice, side, chunk)?.to_chunk(model.geometry)))
                    .collect::<Result<_, Error>>()
            };
            let chunks = [chunks(Side::First)?, chunks(Side::Second)?];
            solved.get_or_init(|| chunks);
            Ok::<_, Error>(())
        })?;
        Ok(table)
    }
}

/// Writes a hidden file, and gives that its name only once it is whole and on the disk.
fn write_at_once(path: &Path, write: impl FnOnce(&mut File) -> std::io::Result<()>) -> Result<(), Error> {
    let attempt = || {
        // This gives the file the usual permissions, and not the private ones of a temporary file.
        let mut draft =
            tempfile::Builder::new().make_in(path.parent().unwrap_or(path), |path| File::create_new(path))?;
        write(draft.as_file_mut())?;
        draft.as_file().sync_all()?;
        draft.persist(path).map(drop).map_err(std::io::Error::from)
    };
    attempt().map_err(Error::io(path))
}
