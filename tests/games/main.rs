//! `game!`, against recorded games, against other generators, and against its own promises.

#![forbid(unsafe_code)]

mod fens;
mod material;
mod notations;
mod peers;
mod pgn;
mod properties;
mod queries;
mod referee;
mod replay;
mod rules;
mod search;
mod setting_up;

/// Each game gets a module, with its `Position` and the tests that all games have. The letters after `royal` are those of
/// its kings and pseudo-royal pieces.
macro_rules! games {
    ($($module:ident = $name:literal $(in $file:literal)? $(royal $royal:literal)?,)*) => {$(
        mod $module {
            bitdiag::game!(variant = $name $(, file = $file)?);

            #[test]
            fn replays_and_keeps_its_promises() {
                crate::replay::all::<Position>($name, include_str!("playouts.tsv"));
                crate::properties::hold::<Position>();
                $(crate::properties::no_royal_can_be_captured::<Position>($royal);)?
            }
        }
    )*};
}

// Between them they have every option.
games! {
    chess = "chess" royal "k",
    fischerandom = "fischerandom" royal "k",
    capablanca = "capablanca" royal "k",
    three_check = "3check" royal "k",
    horde = "horde" royal "k",
    antichess = "antichess",
    shatranj = "shatranj" royal "k",
    racingkings = "racingkings" royal "k",
    crazyhouse = "crazyhouse" royal "k",
    placement = "placement" royal "k",
    seirawan = "seirawan" royal "k",
    atomic = "atomic" royal "k",
    atomar = "atomar",
    petrified = "petrified" royal "k",
    spartan = "spartan" royal "k",
    berolina = "berolina" royal "k",
    grand = "grand" royal "k",
    omicron = "omicron" royal "k",
    shako = "shako" royal "k",
    duck = "duck",
    shogi = "shogi" royal "k",
    kyotoshogi = "kyotoshogi" royal "k",
    micro = "micro" royal "k",
    torishogi = "torishogi" royal "k",
    dobutsu = "dobutsu",
    xiangqi = "xiangqi" royal "k",
    janggi = "janggi" royal "k",
    makpong = "makpong" royal "k",
    cambodian = "cambodian" royal "k",
    sittuyin = "sittuyin" royal "k",
    amazons = "amazons",
    snailtrail = "snailtrail",
    isolation7x7 = "isolation7x7",
    flipello = "flipello",
    ataxx = "ataxx",
    chessgi = "chessgi" royal "k",
    long_steps = "long-steps" in "mixtures.ini" royal "k",
    ladder = "ladder" in "mixtures.ini" royal "k",
    shapes = "shapes" in "mixtures.ini",
    stones = "stones" in "mixtures.ini",
    shrinking = "shrinking" in "mixtures.ini" royal "k",
    siege = "siege" in "mixtures.ini",
    quarrel = "quarrel" in "mixtures.ini",
}
