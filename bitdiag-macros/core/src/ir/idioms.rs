//! Short runs of instructions that stand in for a branch, or that fold a vector.

use super::{Builder, Op, Type, Value};

impl Builder {
    pub fn negate(&mut self, x: Value) -> Value {
        let zero = self.like(x, 0);
        self.subtract(zero, x)
    }

    /// All ones in an integer or in each lane, where `x` is zero.
    pub fn is_zero(&mut self, x: Value) -> Value {
        let zero = self.like(x, 0);
        self.binary(Op::Equal, x, zero)
    }

    /// `x` if `condition` has any bit, and otherwise zero.
    pub fn if_any(&mut self, condition: Value, x: Value) -> Value {
        let is_none = self.is_zero(condition);
        self.without(x, is_none)
    }

    /// `x` if `condition` has no bit, and otherwise zero.
    pub fn if_none(&mut self, condition: Value, x: Value) -> Value {
        let is_none = self.is_zero(condition);
        self.and(x, is_none)
    }

    /// All but the lowest set bit.
    pub fn without_lowest(&mut self, x: Value) -> Value {
        let one = self.like(x, 1);
        let borrowed = self.subtract(x, one);
        self.and(x, borrowed)
    }

    /// The union of a vector's parts of 128 bits.
    pub fn union_of_halves(&mut self, x: Value) -> Value {
        if self.bits(x) == 128 {
            return x;
        }
        let low = self.cast(x, Type::Vector(128));
        let high = self.push(Op::HighHalf, Type::Vector(128), [x; 2]);
        let union = self.or(low, high);
        self.name(union, "halves")
    }

    /// The union of a vector's 64-bit lanes.
    pub fn union_of_lanes(&mut self, x: Value) -> Value {
        let x = self.union_of_halves(x);
        let high = self.unary(Op::HighLane, x);
        let union = self.or(x, high);
        self.cast(union, Type::Int(64))
    }
}
