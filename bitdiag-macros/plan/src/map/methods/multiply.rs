//! A multiply is a sum of shifted copies, so one can gather or spread many bits. Bits whose copies
//! would collide with a wanted one, or carry into it, go to another multiply or move by shifts.

use super::{Builder, MapMethod, Op, Routing, Value, linear};
use bitdiag_core::bits::{carries_are_harmless, ones, span};
use bitdiag_core::model::Move;
use bitdiag_core::target::Machine;

pub static MULTIPLY: MapMethod = MapMethod { word: Some(build), ..MapMethod::on("multiply", Machine::PORTABLE, &[]) };

#[derive(Clone, Copy, Default)]
struct Product {
    sources: u128,
    factor: u128,
    /// Where the wanted bits are in the product.
    wanted: u128,
}

fn build(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    // A multiply only moves bits up, so the result forms higher up and is shifted down. At the
    // very top, that shift also clears what lies below.
    let spare_bits = b.bits(x) - span(routing.destinations());
    let needed = routing.moves.iter().map(|m| m.from.saturating_sub(m.to)).max()?.min(spare_bits);
    let mut variants = vec![(needed, false), (needed, true)];
    if spare_bits != needed {
        variants.extend([(spare_bits, false), (spare_bits, true)]);
    }
    b.cheapest(&variants, |b, &(raise, downward)| {
        let products = pack(routing, raise, downward, |count| b.affords(x, 3 * count))?;
        let mut terms = Vec::new();
        let mut done = 0;
        for product in products.iter().filter(|product| product.factor.count_ones() > 1) {
            let needs_mask = !carries_are_harmless(b.possible(x) | product.sources, product.factor, product.wanted);
            let picked = if needs_mask { b.keep(x, product.sources) } else { x };
            let copies = b.with_constant(Op::Multiply { lane: b.bits(x) }, picked, product.factor);
            b.assume(copies, !ones(b.possible(picked).trailing_zeros() + product.factor.trailing_zeros()));
            b.name(copies, "product");
            let lowered = b.shift(copies, -(raise as i32));
            terms.push(b.clean(lowered, product.wanted >> raise, routing.care));
            done |= product.wanted >> raise;
        }
        terms.extend(linear::terms(b, x, &routing.only(|m| done >> m.to & 1 == 0))?);
        b.merge(&terms)
    })
}

/// Puts each move into the first product that can take it.
fn pack(routing: &Routing, raise: u32, downward: bool, affords: impl Fn(usize) -> bool) -> Option<Vec<Product>> {
    let mut products: Vec<Product> = Vec::new();
    'moves: for index in 0..routing.moves.len() {
        let Move { from, to } = routing.moves[if downward { routing.moves.len() - 1 - index } else { index }];
        let Some(by) = (to + raise).checked_sub(from) else { continue };
        let alone = Product { sources: 1 << from, factor: 1 << by, wanted: 1 << (to + raise) };
        for product in &mut products {
            let sources = product.sources | alone.sources;
            let factor = product.factor | alone.factor;
            let wanted = product.wanted | alone.wanted;
            if carries_are_harmless(sources, factor, wanted) {
                *product = Product { sources, factor, wanted };
                continue 'moves;
            }
        }
        if !affords(products.len()) {
            return None;
        }
        products.push(alone);
    }
    Some(products)
}
