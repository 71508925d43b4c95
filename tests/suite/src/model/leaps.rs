//! The leaps of every term that the suite uses, written out. Nothing here works out what a letter means.

use super::grid::Square;

/// The points of the compass that a term's direction letters name, with the piece facing north.
const DIRECTIONS: [(&str, &str); 28] = [
    ("", "N E S W  NE SE SW NW  NNE ENE ESE SSE SSW WSW WNW NNW"),
    ("f", "N  NE NW  NNE NNW"),
    ("b", "S  SE SW  SSE SSW"),
    ("l", "W  NW SW  WNW WSW"),
    ("r", "E  NE SE  ENE ESE"),
    ("v", "N S  NE SE SW NW  NNE NNW SSE SSW"),
    ("s", "E W  NE SE SW NW  ENE ESE WNW WSW"),
    ("ff", "N  NE NW  NNE NNW"),
    ("fb", "N S  NE SE SW NW  NNE NNW SSE SSW"),
    ("fl", "N W  NW  WNW"),
    ("fr", "N E  NE  ENE"),
    ("bl", "S W  SW  WSW"),
    ("br", "S E  SE  ESE"),
    ("lf", "N W  NW  NNW"),
    ("fs", "N E W  NE NW  ENE WNW"),
    ("bs", "S E W  SE SW  ESE WSW"),
    ("sf", "N E W  NE NW  NNE NNW"),
    ("rv", "N E S  NE SE  NNE SSE"),
    ("vr", "N E S  NE SE  ENE ESE"),
    ("fh", "N  NE NW  NNE NNW ENE WNW"),
    ("bh", "S  SE SW  SSE SSW ESE WSW"),
    ("lh", "W  NW SW  NNW SSW WNW WSW"),
    ("hr", "NNE ESE SSW WNW"),
    ("hl", "NNW ENE SSE WSW"),
    ("frbl", "N E S W  NE SW  ENE WSW"),
    ("frbr", "N E S  NE SE  ENE ESE"),
    ("flbl", "N S W  NW SW  WNW WSW"),
    ("ffs", "N E W  NE SE SW NW  NNE NNW ENE ESE WNW WSW"),
];

/// For each atom, the squares of its leaps from north to north-east. The last is where it lands, and a lame
/// leap needs the others empty.
const ATOMS: [(&str, &[Square]); 9] = [
    ("WKRQ", &[(0, 1)]),
    ("D", &[(0, 1), (0, 2)]),
    ("H", &[(0, 1), (0, 2), (0, 3)]),
    ("FKBQ", &[(1, 1)]),
    ("A", &[(1, 1), (2, 2)]),
    ("G", &[(1, 1), (2, 2), (3, 3)]),
    ("N", &[(0, 1), (1, 2)]),
    ("CL", &[(0, 1), (0, 2), (1, 3)]),
    ("ZJ", &[(0, 1), (1, 2), (2, 3)]),
];

/// Where a square of the leap toward N, NE or NNE lies in the leap toward `point`.
fn turned(point: &str, (across, ahead): Square) -> Square {
    match point {
        "N" | "NE" | "NNE" => (across, ahead),
        "NW" | "NNW" => (-across, ahead),
        "S" | "SE" | "SSE" => (across, -ahead),
        "SW" | "SSW" => (-across, -ahead),
        "E" | "ENE" => (ahead, across),
        "ESE" => (ahead, -across),
        "W" | "WNW" => (-ahead, across),
        "WSW" => (-ahead, -across),
        _ => panic!("no point of the compass: {point}"),
    }
}

/// Each leap as its squares.
pub fn leaps(directions: &str, atom: char) -> Vec<Vec<Square>> {
    let listed = DIRECTIONS.iter().find(|(letters, _)| *letters == directions);
    let (_, points) = listed.unwrap_or_else(|| panic!("write out the directions `{directions}`"));
    let mut leaps = Vec::new();
    for (_, squares) in ATOMS.iter().filter(|(names, _)| names.contains(atom)) {
        let letters_in_point = match squares[squares.len() - 1] {
            (0, _) => 1,
            (across, ahead) if across == ahead => 2,
            _ => 3,
        };
        for point in points.split_whitespace().filter(|point| point.len() == letters_in_point) {
            leaps.push(squares.iter().map(|&square| turned(point, square)).collect());
        }
    }
    leaps
}
