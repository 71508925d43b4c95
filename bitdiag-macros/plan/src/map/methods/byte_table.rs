//! Any map at all: each byte of the input looks up its share of the result. Where those tables would
//! not fit the budget, narrower windows have smaller ones.

use super::{BitMap, Builder, MapMethod, Op, Program};
use bitdiag_core::bits::{ones, word_for};
use bitdiag_core::ir::{Column, Place, Table, Type};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Budget, destinations, sources};
use bitdiag_core::target::{Machine, Target};
use std::sync::Arc;

pub static BYTE_TABLE: MapMethod =
    MapMethod { single: Some(single), has_tables: true, ..MapMethod::on("byte_table", Machine::PORTABLE, &[]) };

fn single(map: &BitMap, _: Target, budget: Budget) -> Option<Program> {
    let read = sources(&map.moves).low();
    let bits = word_for(destinations(&map.moves).span());
    let starts = |width: u32| (0..128).step_by(width as usize).filter(|start| read >> start & ones(width) != 0).list();
    let width = (4..=8).rev().find(|&width| (starts(width).len() << width) * bits as usize / 8 <= budget.bytes())?;

    let (mut b, mut columns, mut parts) = (Builder::new(), Vec::new(), Vec::new());
    let x = b.input(Type::Int(map.input));
    for start in starts(width) {
        let lowered = b.shift(x, -(start as i32));
        let byte = b.cast(lowered, Type::Int(8));
        let row = b.keep(byte, ones(width));
        parts.push(b.push(Op::Load(Place::column(columns.len())), Type::Int(bits), [row; 2]));
        columns.push(Column::integers(format!("from_{start}"), bits, images(map, start, width)));
    }
    let merged = b.merge_disjoint(&parts)?;
    let result = b.cast(merged, Type::Int(map.output));
    Some(Program { tables: vec![Arc::new(Table::new("BYTES", columns))], ..b.finish(&[result]) })
}

/// What the map makes of each value of one window of its input.
fn images(map: &BitMap, start: u32, width: u32) -> Vec<u128> {
    let mut images = vec![0];
    for from in start..start + width {
        let image = map.moves.iter().filter(|m| m.from == from).fold(0, |image, m| image | 1 << m.to);
        for lower in 0..images.len() {
            images.push(images[lower] | image);
        }
    }
    images
}
