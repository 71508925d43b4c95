//! A carry-less multiply spreads bits like an ordinary one, and copies may overlap wherever no
//! wanted bit lands.

use super::{Builder, MapMethod, Op, Routing, Value};
use crate::map::vectors::through_vector;
use bitdiag_core::bits::positions;
use bitdiag_core::target::{Extension, Machine, Target};

pub static CLMUL: MapMethod = MapMethod {
    word: Some(build),
    ..MapMethod::on("clmul", Machine::with(Target::Sse2, Extension::Clmul), &[Target::Avx2, Target::Avx512])
};

fn build(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    if b.bits(x) != 64 {
        return None;
    }
    let factor = routing.moves.iter().try_fold(0, |factor, m| Some(factor | 1 << m.to.checked_sub(m.from)?))?;
    let sources = routing.sources();
    let copies: u32 = positions(factor).map(|by| (sources << by & routing.destinations()).count_ones()).sum();
    if copies as usize != routing.moves.len() {
        return None;
    }
    let picked = b.keep(x, sources);
    through_vector(b, picked, |b, vector| Some(b.with_constant(Op::Clmul, vector, factor)))
}
