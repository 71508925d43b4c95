//! Races the methods that pick or test one move.

use crate::{chess, compare, roots};
use bitdiag::game::Game;
use bitdiag_kit::{Random, perft};
use cozy_chess::util::parse_uci_move;
use cozy_chess::{BitBoard, Board, Piece, PieceMoves, Square};
use std::hint::black_box;

/// The plies of 100 games, of up to 200 each. `play` makes a random move, if there is one.
fn plies<P: Clone>(start: &P, play: impl Fn(&mut P, &mut Random) -> bool) -> u64 {
    let mut random = Random(1);
    let mut game = |mut position: P| (0..200).take_while(|_| play(&mut position, &mut random)).count() as u64;
    (0..100).map(|_| game(start.clone())).sum()
}

/// cozy-chess gives its moves in sets, and is fastest if only the chosen set is taken apart.
fn play_from_sets((board, sets): &mut (Board, [(usize, PieceMoves); 32]), random: &mut Random) -> bool {
    let (mut length, mut count) = (0, 0);
    board.generate_moves(|set| {
        sets[length % 32] = (count, set);
        (length, count) = (length + 1, count + set.len());
        false
    });
    if count == 0 {
        return false;
    }
    let index = random.below(count);
    let (first, set) = sets[sets[1..length].iter().filter(|(first, _)| *first <= index).count()];
    let mv = match set.len() == set.to.len() as usize {
        true => {
            let to = bitdiag::bits64::nth_set_bit(set.to.0, (index - first) as u32).unwrap();
            cozy_chess::Move { from: set.from, to: Square::index(to as usize), promotion: None }
        }
        false => set.into_iter().nth(index - first).unwrap(),
    };
    board.play_unchecked(mv);
    true
}

pub fn playouts() {
    let play = |position: &mut chess::Position, random: &mut Random| {
        position.pick_move(random.bits()).map(|mv| position.play_unchecked(mv)).is_some()
    };
    let unused = PieceMoves { piece: Piece::Pawn, from: Square::A1, to: BitBoard::EMPTY };
    let (own_start, their_start) = (chess::Position::start(), (Board::default(), [(0, unused); 32]));
    compare("Chess playouts", "cozy-chess", &|| plies(&own_start, play), &|| plies(&their_start, play_from_sets));
}

/// Each position of random games is asked about four moves of the position two plies before it, as about killers.
pub fn legality() {
    let (mut own, mut theirs, mut random) = (Vec::new(), Vec::new(), Random(1));
    while own.len() < 5000 {
        let game: Vec<_> = random.playout(chess::Position::start()).take(80).collect();
        for plies in game.windows(3) {
            let [earlier, later] = [0, 2].map(|ply| plies[ply].to_string().parse::<Board>().unwrap());
            let moves = [(); 4].map(|()| *random.pick(&plies[0].legal_moves()));
            own.push((plies[2], moves));
            theirs
                .push((later, moves.map(|mv| parse_uci_move(&earlier, &plies[0].move_text(mv).to_string()).unwrap())));
        }
    }
    fn legal<P, M: Copy>(cases: &[(P, [M; 4])], is_legal: impl Fn(&P, M) -> bool) -> u64 {
        let of_case = |(position, moves): &(P, [M; 4])| moves.iter().filter(|&&mv| is_legal(position, mv)).count();
        black_box(cases).iter().map(of_case).sum::<usize>() as u64
    }
    let (own, theirs, count) =
        (|| legal(&own, Game::is_legal), || legal(&theirs, Board::is_legal), 4 * own.len() as u64);
    // Only cozy-chess takes a pawn's move for the same as another piece's, where it would promote or capture en passant.
    assert!(own().abs_diff(theirs()) < count / 1000, "the verdicts differ");
    let counted = |verdicts: &dyn Fn() -> u64| black_box(verdicts()).max(count);
    compare("`is_legal` in chess", "cozy-chess", &|| counted(&own), &|| counted(&theirs));
}

pub fn checked_perft<G: Game>() {
    fn checked<G: Game>(position: &G, depth: u32) -> u64 {
        if depth == 1 {
            return position.count_moves() as u64;
        }
        position.legal_moves().iter().map(|&mv| checked(&position.after(mv), depth - 1)).sum()
    }
    let roots = roots::<G>();
    let leaves = |count: fn(&G, u32) -> u64| roots.iter().map(|root| count(black_box(root), 3)).sum();
    assert_eq!(leaves(checked), leaves(perft));
    compare(&format!("Perft of {} with `after`", G::NAME), "`after_unchecked`", &|| leaves(checked), &|| leaves(perft));
}
