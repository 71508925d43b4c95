//! The games that the examples know by name. Add a line to the list at the end for another.

use bitdiag::game::Game;

/// Some work that is generic over the game.
pub trait Job {
    type Output;

    fn run<G: Game>(self) -> Self::Output;
}

macro_rules! games {
    ($($module:ident = $name:literal,)*) => {
        $(mod $module {
            bitdiag::game!(variant = $name);
        })*

        pub const NAMES: &[&str] = &[$($name),*];

        /// Runs a job for the game that has a name.
        pub fn run<J: Job>(name: &str, job: J) -> Result<J::Output, String> {
            match name {
                $($name => Ok(job.run::<$module::Position>()),)*
                _ => Err(format!("there is no game {name:?}; the games are {}", NAMES.join(", "))),
            }
        }
    };
}

games! {
    chess = "chess",
    crazyhouse = "crazyhouse",
    three_check = "3check",
    antichess = "antichess",
    horde = "horde",
    atomic = "atomic",
    capablanca = "capablanca",
    makruk = "makruk",
    shogi = "shogi",
    xiangqi = "xiangqi",
}
