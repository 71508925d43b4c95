//! Copies programs into one, so that the instructions that they have in common are done once.

use super::{Builder, Instruction, Op, Place, Program, Table, Type, Value};
use crate::list::{IntoList, mapped};
use std::sync::Arc;

#[derive(Default)]
pub struct Inliner {
    pub tables: Vec<Arc<Table>>,
    /// For each value, the instructions whose first operand that is no constant it is.
    users: Vec<Vec<(Key, Value)>>,
}

/// An instruction, with its constant operands by their values.
#[derive(PartialEq)]
struct Key(Type, [Operand; 2], Op);

#[derive(Clone, Copy, PartialEq)]
enum Operand {
    Variable(Value),
    Constant([u128; 4]),
}

impl Inliner {
    /// The result of `program` on these inputs.
    pub fn inline(&mut self, b: &mut Builder, program: &Program, inputs: &[Value]) -> Value {
        self.inline_all(b, program, inputs)[0]
    }

    /// Likewise all its results.
    pub fn inline_all(&mut self, b: &mut Builder, program: &Program, inputs: &[Value]) -> Vec<Value> {
        let first_table = self.tables.len();
        self.tables.extend(program.tables.iter().cloned());
        let moved = |place: Place| Place { table: first_table + place.table, ..place };
        let mut values = Vec::<Value>::with_capacity(program.instructions.len());
        let mut inputs = inputs.iter();
        for &Instruction { op, ty, args, name } in &program.instructions {
            let op = match op {
                Op::Input => {
                    values.extend(inputs.next());
                    continue;
                }
                Op::Constant(_) => {
                    values.push(b.push(op, ty, [Value(0); 2]));
                    continue;
                }
                Op::Load(place) => Op::Load(self.earliest(moved(place))),
                Op::Fetch(place) => Op::Fetch(moved(place)),
                _ => op,
            };
            let sources = [args[0], args[op.operands() - 1]];
            let args = mapped(sources, |arg| values[arg.0]);
            let operands = mapped(sources, |arg| match program.instruction(arg).op {
                Op::Constant(parts) => Operand::Constant(parts),
                _ => Operand::Variable(values[arg.0]),
            });
            let value = self.once(b, Key(ty, operands, op), args);
            values.push(name.map_or(value, |name| b.name(value, name)));
        }
        program.outputs.iter().map(|output| values[output.0]).list()
    }

    /// The first column with the same cells. So a rook and a cannon, which have the same blockers, share one index.
    fn earliest(&self, place: Place) -> Place {
        let cells = &self.tables[place.table].columns[place.column].cells;
        for (table, earlier) in self.tables[..place.table].iter().enumerate() {
            if let Some(column) = earlier.columns.iter().position(|column| column.cells == *cells) {
                return Place { table, column, ..place };
            }
        }
        place
    }

    /// Two loops stay two, even if they start alike.
    fn once(&mut self, b: &mut Builder, key: Key, args: [Value; 2]) -> Value {
        let used = args[usize::from(matches!(key.1[0], Operand::Constant(_)))].0;
        if self.users.len() <= used {
            self.users.resize_with(used + 1, Vec::new);
        }
        if let Some((_, known)) = self.users[used].iter().find(|(earlier, _)| *earlier == key && key.2 != Op::Variable)
        {
            return *known;
        }
        let value = b.push(key.2, key.0, args);
        self.users[used].push((key, value));
        value
    }
}
