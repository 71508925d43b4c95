//! The `Position` that users see. It is defined in their crate, and wraps a [`State`].

#![allow(missing_docs, reason = "only emitted code names these")]

use super::{State, Variant};

pub trait Wrapper: Variant {
    fn wrap(state: State<Self>) -> Self;
    fn state(&self) -> &State<Self>;
    fn state_mut(&mut self) -> &mut State<Self>;
}

/// Defines a game's `Position`, with the traits that only the crate of a type can implement for it.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_position {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $name($crate::__private::State<$name>);

        const _: () = {
            use $crate::__private::libcore::{fmt, result::Result, str::FromStr};
            use $crate::__private::{State, Wrapper};

            impl Wrapper for $name {
                #[inline(always)]
                fn wrap(state: State<Self>) -> Self {
                    Self(state)
                }

                #[inline(always)]
                fn state(&self) -> &State<Self> {
                    &self.0
                }

                #[inline(always)]
                fn state_mut(&mut self) -> &mut State<Self> {
                    &mut self.0
                }
            }

            impl fmt::Display for $name {
                #[inline]
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    fmt::Display::fmt(&self.0, f)
                }
            }

            impl fmt::Debug for $name {
                #[inline]
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    $crate::__private::libcore::write!(f, "Position(\"{}\")", self.0)
                }
            }

            impl FromStr for $name {
                type Err = $crate::ParseFenError;

                #[inline]
                fn from_str(text: &str) -> Result<Self, Self::Err> {
                    State::parse(text).map(Self)
                }
            }
        };
    };
}
