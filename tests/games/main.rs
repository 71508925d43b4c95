//! `game!`, against recorded games, against other generators, and against its own promises.

#![forbid(unsafe_code)]

mod example;
mod fens;
mod peers;
mod properties;
mod queries;
mod replay;
#[path = "../../bitdiag/examples/variant/walk.rs"]
mod walk;

/// Each game gets a module, with its `Position` and the tests that all games have.
macro_rules! games {
    ($($module:ident = $name:literal $(in $file:literal)?,)*) => {$(
        mod $module {
            bitdiag::game!(variant = $name $(, file = $file)?);

            #[test]
            fn replays_and_keeps_its_promises() {
                crate::replay::all::<Position>($name, include_str!("playouts.tsv"));
                crate::properties::hold::<Position>();
            }
        }
    )*};
}

// Between them they have every option.
games! {
    chess = "chess",
    fischerandom = "fischerandom",
    capablanca = "capablanca",
    three_check = "3check",
    horde = "horde",
    antichess = "antichess",
    shatranj = "shatranj",
    racingkings = "racingkings",
    crazyhouse = "crazyhouse",
    placement = "placement",
    seirawan = "seirawan",
    atomic = "atomic",
    atomar = "atomar",
    petrified = "petrified",
    spartan = "spartan",
    berolina = "berolina",
    grand = "grand",
    omicron = "omicron",
    shako = "shako",
    duck = "duck",
    shogi = "shogi",
    kyotoshogi = "kyotoshogi",
    micro = "micro",
    torishogi = "torishogi",
    dobutsu = "dobutsu",
    xiangqi = "xiangqi",
    janggi = "janggi",
    makpong = "makpong",
    cambodian = "cambodian",
    sittuyin = "sittuyin",
    amazons = "amazons",
    snailtrail = "snailtrail",
    isolation7x7 = "isolation7x7",
    flipello = "flipello",
    ataxx = "ataxx",
    chessgi = "chessgi",
    long_steps = "long-steps" in "mixtures.ini",
    ladder = "ladder" in "mixtures.ini",
    shapes = "shapes" in "mixtures.ini",
    stones = "stones" in "mixtures.ini",
    shrinking = "shrinking" in "mixtures.ini",
    siege = "siege" in "mixtures.ini",
    quarrel = "quarrel" in "mixtures.ini",
}
