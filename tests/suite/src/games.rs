//! A whole game, on the kernels of this build. The counts are Fairy-Stockfish's.

use crate::harness::Cases;
use bitdiag::game::Game;

bitdiag::game!(variant = "capahouse");

const MOVES: &str = "h1g3 i7i5 g3h3 h8g6 h3h6 g6f6 h2h3 j7j6 g1h2 f6f4 h6h5 f4d5 h5j6 b8c6 j6j8 d5f5 j8j7 a7a5 P@j5 \
    f5g3 f1g1 c8a7 e1f1 g3g6 j7h7 g8h7 c1d3 a7c8 h2c7 a8b8 d3a6 h7j5 a6b4 c8d6 c7b6 c6d4 b6a5 f8g8 \
    f1e1 d8a5 b4d6 C@j4 j2j3 e8c8 R@e3 g6g2 g1f1 b7b5 i1g2 c8b7 e3e6 f7e6 d6f7 g8h7 f7e8 h7h8 e8h5 \
    b7f3 h5f3 b8d8 f3d5 j4e4 j1g1 a5c7 g1h1 c7h2 h1i1 d8a8 d5e7 B@f3 i2i4 d7d5 i4j5 f3h5 e7a3 i8j6 \
    i1g1 d4b3 B@c8 e4f4";
const COUNTS: &str = "28 28 42 27 40 38 42 37 42 36 49 44 49 41 86 41 121 41 122 42 3 46 73 49 80 1 111 88 121 87 126 \
    85 124 124 119 132 119 139 117 142 117 188 174 148 173 150 4 152 130 141 185 142 181 3 173 190 \
    172 191 177 186 228 183 230 189 228 193 229 194 227 202 228 151 229 149 287 154 272 155 270 155";

pub fn cases(cases: &mut Cases) {
    cases.add("a game of capahouse", || {
        let mut position = Position::start();
        for (text, count) in MOVES.split(' ').zip(COUNTS.split(' ')) {
            assert_eq!(
                [position.legal_moves().len(), position.count_moves()],
                [count.parse().unwrap(); 2],
                "{position}"
            );
            position.play(position.parse_move(text).unwrap());
            assert_eq!(position.to_string().parse(), Ok(position));
        }
    });
}
