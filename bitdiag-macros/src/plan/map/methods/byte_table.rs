//! Any map at all: each byte of the input looks up its share of the result. Where those tables would
//! not fit the budget, narrower windows have smaller ones.

use super::{BitMap, Builder, MapMethod, Op, Program};
use crate::bits::{ones, word_for};
use crate::describe::{destinations, sources};
use crate::ir::{Cells, Column, Place, Table, Type};
use crate::list::IntoList;
use crate::parse::Budget;
use crate::target::{Machine, Target};
use std::rc::Rc;

pub static BYTE_TABLE: MapMethod =
    MapMethod { single: Some(single), ..MapMethod::on("byte_table", Machine::PORTABLE, &[]) };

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
        parts.push(b.push(Op::Load(Place { table: 0, column: columns.len() }), Type::Int(bits), [row; 2]));
        columns.push(Column {
            name: format!("from_{start}"),
            cells: Cells::Integers { bits, numbers: images(map, start, width) },
        });
    }
    let merged = b.merge_disjoint(&parts)?;
    let result = b.cast(merged, Type::Int(map.output));
    Some(Program { tables: vec![Rc::new(Table { name: "BYTES", columns, reads: Vec::new() })], ..b.finish(&[result]) })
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
