//! What users store. Built with a release, `stored write` prints values, each with what it means there. Built with
//! today's crates, `stored read` works each meaning out again from its value, and fails if one differs.
//!
//! A line has a format's name, a stored value and its meaning, between tabs. The features are the later formats.

use std::collections::BTreeMap;

struct Format {
    /// A stored value from some random bits.
    write: fn(&mut u64) -> String,
    /// What a stored value means.
    read: fn(&str) -> String,
}

fn below(count: u64, seed: &mut u64) -> u64 {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
    (*seed >> 16) % count
}

macro_rules! packed {
    ($($options:tt)*) => {{
        mod index {
            bitdiag::flip_index!($($options)*);
        }
        Format {
            write: |seed| index::pack(std::array::from_fn(|_| below(64, seed) as u8)).to_string(),
            read: |value| {
                let value = value.parse().unwrap();
                format!("{:?} {:?}", index::unpack(index::to_standard(value)), index::canonical(value))
            },
        }
    }};
}

#[cfg(feature = "dense")]
macro_rules! dense {
    ($material:literal, $pieces:literal) => {{
        const INDEX: bitdiag::tables::DenseIndex<$pieces> = bitdiag::tables::DenseIndex::of($material);
        Format {
            write: |seed| below(INDEX.size(), seed).to_string(),
            read: |value| {
                let squares = INDEX.decode(value.parse().unwrap()).unwrap();
                format!("{squares:?} {:?} of {}", INDEX.encode(squares), INDEX.size())
            },
        }
    }};
}

#[cfg(feature = "fen")]
macro_rules! fen {
    ($name:literal) => {{
        use bitdiag::game::Game;
        mod game {
            bitdiag::game!(variant = $name);
        }
        Format {
            write: |seed| {
                let mut position = game::Position::start();
                for _ in 0..below(80, seed) {
                    let moves = position.legal_moves();
                    if moves.is_empty() {
                        break;
                    }
                    position.play(moves[below(moves.len() as u64, seed) as usize]);
                }
                position.to_string()
            },
            read: |value| {
                let position: game::Position = value.parse().unwrap_or_else(|cause| panic!("{value}: {cause}"));
                format!("{position} with {} moves", position.count_moves())
            },
        }
    }};
}

fn formats() -> BTreeMap<&'static str, Format> {
    let mut formats = BTreeMap::new();
    formats.extend([
        ("2 standard split", packed!(pieces = 2, scheme = standard)),
        ("6 alt split", packed!(pieces = 6, scheme = alt)),
        ("12 alt interleaved", packed!(pieces = 12, scheme = alt, packing = interleaved)),
    ]);
    #[cfg(feature = "dense")]
    formats.extend([
        ("KQvK", dense!("KQvK", 3)),
        ("KNNvKB", dense!("KNNvKB", 5)),
        ("KRPPvKRPP", dense!("KRPPvKRPP", 8)),
    ]);
    #[cfg(feature = "fen")]
    formats.extend([
        ("fischerandom", fen!("fischerandom")),
        ("3check", fen!("3check")),
        ("atomic", fen!("atomic")),
        ("berolina", fen!("berolina")),
        ("shouse", fen!("shouse")),
        ("placement", fen!("placement")),
        ("shogi", fen!("shogi")),
        ("xiangqi", fen!("xiangqi")),
        ("makruk", fen!("makruk")),
    ]);
    formats
}

fn main() {
    let formats = formats();
    if std::env::args().nth(1).unwrap() == "write" {
        let seed = &mut 1;
        for (name, format) in &formats {
            for value in (0..300).map(|_| (format.write)(seed)) {
                println!("{name}\t{value}\t{}", (format.read)(&value));
            }
        }
        return;
    }
    let lines: Vec<_> = std::io::stdin().lines().map(Result::unwrap).collect();
    assert!(!lines.is_empty(), "nothing was written");
    for line in &lines {
        let [name, value, meaning] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        assert_eq!((formats[name].read)(value), meaning, "{name}: {value}");
    }
    println!("{} values read the same", lines.len());
}
