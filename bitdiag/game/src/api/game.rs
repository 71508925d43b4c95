//! The trait of all games.

use crate::position::{State, Variant, Wrapper};
use crate::{InvalidPosition, Kind, Notation, Outcome, ParseFenError, ParseMoveError, Piece, Square, Wing};
use bitdiag_tables::Side;
use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::DerefMut;
use core::str::FromStr;

/// Lets code that is generic over a `Game` reach its rules. No other crate can name this trait.
pub trait Sealed {
    #[doc(hidden)]
    type Variant: Variant;

    #[doc(hidden)]
    fn state_of(position: &Self) -> &State<Self::Variant>;

    #[doc(hidden)]
    fn of_state(state: State<Self::Variant>) -> Self;
}

impl<V: Wrapper> Sealed for V {
    type Variant = V;

    #[inline(always)]
    fn state_of(position: &Self) -> &State<V> {
        position.state()
    }

    #[inline(always)]
    fn of_state(state: State<V>) -> Self {
        Self::wrap(state)
    }
}

/// The first lines of the examples below, which rustdoc hides.
macro_rules! example_of_chess {
    () => {
        "```\n# mod chess { bitdiag::game!(variant = \"chess\"); }\n# use bitdiag::{Side, game::{Game, Notation, Outcome, Piece, Square, Wing}};"
    };
}

/// A position of a game that `game!` has compiled. Nothing else can implement this trait.
///
/// A position prints as FEN and parses from it.
///
#[doc = example_of_chess!()]
/// let position: chess::Position = "4k3/8/8/8/8/8/8/R3K3 w Q".parse().unwrap();
/// assert_eq!(position.to_string(), "4k3/8/8/8/8/8/8/R3K3 w Q - 0 1");
/// ```
///
/// A *bitboard* here is a `u128` with the bit `rank * FILES + file` for each square. `is_legal`, `play` and `after` test
/// their move. Any other method that is given an illegal move, or a kind of another game, has an unspecified result or
/// panics, and is safe.
pub trait Game:
    Sealed + Copy + Eq + Hash + Debug + Display + FromStr<Err = ParseFenError> + Send + Sync + 'static
{
    /// A move of this game, packed in 32 bits. An `Option` of it takes no more.
    type Move: Copy + Eq + Hash + Debug + Into<crate::moves::Move> + Send + Sync + 'static;

    /// A list of moves, which can be used as a slice and holds those of any position.
    type MoveList: DerefMut<Target = [Self::Move]> + IntoIterator<Item = Self::Move> + Clone + Debug + Send + Sync;

    /// The name of the game's section.
    const NAME: &'static str;
    /// The number of files on the board.
    const FILES: u8;
    /// The number of ranks on the board.
    const RANKS: u8;
    /// The number of move indices. Every [`move_index`](Self::move_index) is less than this.
    const MOVE_INDICES: usize;

    /// The position in which the game begins.
    ///
    #[doc = example_of_chess!()]
    /// let start = chess::Position::start();
    /// assert_eq!(start.to_string(), "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1");
    /// ```
    fn start() -> Self;

    /// The position with these pieces on the board and in the hands, if it passes the tests that a FEN has to.
    ///
    /// It has the holes and the counters of checks of the first position, and no castling rights or gates.
    ///
    #[doc = example_of_chess!()]
    /// let king = chess::Position::kind('k').unwrap();
    /// let kings = [("e1", Side::First), ("e8", Side::Second)];
    /// let pieces = kings.map(|(square, side)| (square.parse().unwrap(), Piece::new(side, king)));
    /// let position = chess::Position::from_pieces(pieces, [], Side::First).unwrap();
    /// assert_eq!(position.to_string(), "4k3/8/8/8/8/8/8/4K3 w - - 0 1");
    /// ```
    fn from_pieces(
        pieces: impl IntoIterator<Item = (Square, Piece)>,
        hands: impl IntoIterator<Item = (Side, Kind)>,
        side_to_move: Side,
    ) -> Result<Self, ParseFenError>;

    /// An error if the position can be played, but no game from the start can reach it.
    ///
    /// This finds a missing or an extra king, too many pieces of a kind, a piece where its kind can never come, and
    /// doubled pawns in shogi. It does not search for a game, so it lets some other impossible positions pass.
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "4k3/8/8/8/8/8/8/P3K3 w".parse().unwrap();
    /// assert_eq!(position.validate().unwrap_err().to_string(), "the piece on a1 can never come there");
    /// ```
    fn validate(&self) -> Result<(), InvalidPosition>;

    /// The legal moves, in an unspecified order. There are none once the game is over.
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "k7/8/8/8/8/8/1r6/7K w".parse().unwrap();
    /// let moves = position.legal_moves();
    /// assert_eq!((moves.len(), position.move_text(moves[0]).to_string()), (1, "h1g1".into()));
    /// ```
    fn legal_moves(&self) -> Self::MoveList;

    /// The number of legal moves. This is faster than listing them.
    ///
    #[doc = example_of_chess!()]
    /// assert_eq!(chess::Position::start().count_moves(), 20);
    /// ```
    fn count_moves(&self) -> usize;

    /// The legal moves that capture, and so have a [`victim`](Self::victim).
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "4k3/8/8/3p4/4P3/8/8/4K3 w".parse().unwrap();
    /// assert_eq!(position.captures()[..], [position.parse_move("e4d5").unwrap()]);
    /// ```
    fn captures(&self) -> Self::MoveList;

    /// The legal moves that [`captures`](Self::captures) leaves: quiet moves, drops and passes.
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "4k3/8/8/3p4/4P3/8/8/4K3 w".parse().unwrap();
    /// assert_eq!((position.quiets().len(), position.count_moves()), (6, 7));
    /// ```
    fn quiets(&self) -> Self::MoveList;

    /// A legal move that is chosen by a `random` number, each with the same chance. This lists no moves.
    ///
    /// There is none once the game is over. The move that a number gives may change between releases.
    ///
    #[doc = example_of_chess!()]
    /// let start = chess::Position::start();
    /// assert!(start.legal_moves().contains(&start.pick_move(12345).unwrap()));
    /// ```
    fn pick_move(&self, random: u64) -> Option<Self::Move>;

    /// Whether a move is legal here. It may be from any position, as a killer move is. This lists no moves.
    ///
    #[doc = example_of_chess!()]
    /// let start = chess::Position::start();
    /// let e4 = start.parse_move("e2e4").unwrap();
    /// assert!(start.is_legal(e4) && !start.after(e4).is_legal(e4));
    /// ```
    fn is_legal(&self, mv: Self::Move) -> bool;

    /// Plays a move.
    ///
    #[doc = example_of_chess!()]
    /// let mut position = chess::Position::start();
    /// position.play(position.parse_move("e2e4").unwrap());
    /// assert_eq!(position.side_to_move(), Side::Second);
    /// ```
    ///
    /// # Panics
    ///
    /// If the move is not legal. The position is then unchanged.
    #[track_caller]
    fn play(&mut self, mv: Self::Move);

    /// The position after a move.
    ///
    #[doc = example_of_chess!()]
    /// let start = chess::Position::start();
    /// let replies: usize = start.legal_moves().iter().map(|&mv| start.after(mv).count_moves()).sum();
    /// assert_eq!(replies, 400);
    /// ```
    ///
    /// # Panics
    ///
    /// If the move is not legal.
    #[must_use]
    #[track_caller]
    fn after(&self, mv: Self::Move) -> Self;

    /// Plays a move that is known to be legal, as those of the position's own lists are.
    fn play_unchecked(&mut self, mv: Self::Move);

    /// The position after a move that is known to be legal. A search calls this in place of making and unmaking moves.
    #[must_use]
    fn after_unchecked(&self, mv: Self::Move) -> Self;

    /// The same position with the other side to move, for null-move pruning. The rules do not see that as a pass.
    ///
    /// There is none in check, or if the game has ended by anything but the lack of a move.
    fn after_null_move(&self) -> Option<Self>;

    /// The legal move that a text in UCI names. Castling may be the king's move, or the king taking his rook.
    ///
    #[doc = example_of_chess!()]
    /// let start = chess::Position::start();
    /// assert!(start.parse_move("g1f3").is_ok());
    /// assert!(start.parse_move("g1g3").is_err());
    /// ```
    fn parse_move(&self, text: &str) -> Result<Self::Move, ParseMoveError>;

    /// The text of a move in UCI, such as `e7e8q`, `P@e4`, `b2h8+` or `d1d7,d7g7`.
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "4k3/8/8/8/8/8/8/4K2R w K".parse().unwrap();
    /// let castling = position.parse_move("e1h1").unwrap();
    /// assert_eq!(position.move_text(castling).to_string(), "e1g1");
    /// ```
    fn move_text(&self, mv: Self::Move) -> impl Display + use<Self>;

    /// The legal move that a text in a notation names. A notation that cannot spell the game's moves is an error.
    ///
    /// SAN may be as people type it, such as `0-0`, `e8Q`, `exd6 e.p.` or `Nf3!?`, with or without `x`, `+` and the origin.
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "4k3/8/8/8/8/8/8/1N2KN2 w".parse().unwrap();
    /// assert_eq!(position.parse_move_in(Notation::San, "Nc3!"), position.parse_move("b1c3"));
    /// let error = position.parse_move_in(Notation::San, "Nd2").unwrap_err();
    /// assert_eq!(error.to_string(), "the move is ambiguous, and could be Nbd2 or Nfd2");
    /// ```
    fn parse_move_in(&self, notation: Notation, text: &str) -> Result<Self::Move, ParseMoveError>;

    /// The text of a move in a notation, or in UCI if that notation cannot spell the game's moves.
    ///
    #[doc = example_of_chess!()]
    /// let start = chess::Position::start();
    /// assert_eq!(start.move_text_in(Notation::San, start.parse_move("g1f3").unwrap()).to_string(), "Nf3");
    /// ```
    fn move_text_in(&self, notation: Notation, mv: Self::Move) -> impl Display + use<Self>;

    /// The position as SFEN, in a game that reads that: one with hands, and with neither castling nor gates.
    fn sfen(&self) -> Option<impl Display + use<Self>>;

    /// The side whose turn it is. White is [`Side::First`].
    fn side_to_move(&self) -> Side;

    /// Whether the side to move has its king or a pseudo-royal piece in check.
    ///
    #[doc = example_of_chess!()]
    /// assert!("4k3/8/8/8/8/8/8/r3K3 w".parse::<chess::Position>().unwrap().in_check());
    /// ```
    fn in_check(&self) -> bool;

    /// The result of the game, if this position ends it. That is so exactly when there is no legal move.
    ///
    #[doc = example_of_chess!()]
    /// let mate: chess::Position = "R3k3/8/4K3/8/8/8/8/8 b".parse().unwrap();
    /// assert_eq!(mate.outcome(), Some(Outcome::Win(Side::First)));
    /// assert_eq!(chess::Position::start().outcome(), None);
    /// ```
    fn outcome(&self) -> Option<Outcome>;

    /// The result of the game, if it has ended whatever moves there are, as by a third check or a captured flag.
    ///
    /// This generates no moves, so a search can ask it at every node. It does not see a mate or a stalemate.
    ///
    /// ```
    /// # mod hill { bitdiag::game!(variant = "kingofthehill"); }
    /// # use bitdiag::{Side, game::{Game, Outcome}};
    /// let position: hill::Position = "k7/8/8/8/4K3/8/8/8 b".parse().unwrap();
    /// assert_eq!(position.sudden_outcome(), Some(Outcome::Win(Side::First)));
    /// ```
    fn sudden_outcome(&self) -> Option<Outcome>;

    /// Whether a side cannot win any more, by any sequence of moves. Where that is in doubt, this is false.
    ///
    /// This takes nanoseconds in chess, and in any game with ample material. Other endings are searched for a mate, which
    /// may take milliseconds.
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "4k3/4p3/8/8/8/8/8/1N2K3 w".parse().unwrap();
    /// assert!(!position.has_insufficient_material(Side::First)); // The pawn could take a square from its king.
    /// assert!("4k3/8/8/8/8/8/8/1N2K3 w".parse::<chess::Position>().unwrap().has_insufficient_material(Side::First));
    /// ```
    fn has_insufficient_material(&self, side: Side) -> bool;

    /// The Zobrist-style hash of the position, without the move clocks or an en passant square that cannot be used.
    ///
    /// It may change between releases, so store the FEN.
    fn key(&self) -> u64;

    /// The halfmove clock: the number of plies since a capture or another move that cannot be undone.
    fn reversible_plies(&self) -> u32;

    /// The number of the move, which is 1 at the start and rises after each move of the second side.
    fn move_number(&self) -> u32;

    /// The square of the rook with which a side has the right to castle on a wing.
    ///
    #[doc = example_of_chess!()]
    /// assert_eq!(chess::Position::start().castling_rook(Side::Second, Wing::Kingside), "h8".parse().ok());
    fn castling_rook(&self, side: Side, wing: Wing) -> Option<Square>;

    /// The bitboard of the squares on which the side to move has a legal capture en passant.
    fn en_passant_board(&self) -> u128;

    /// The number of checks that a side has yet to give, in a game that they win.
    fn checks_left(&self, side: Side) -> Option<u32>;

    /// The plies that have been counted and their limit, once the counting of makruk or a relative has begun.
    fn counting(&self) -> Option<(u32, u32)>;

    /// A diagram of the board and the hands, to print.
    ///
    #[doc = example_of_chess!()]
    /// let picture = chess::Position::start().picture().to_string();
    /// assert_eq!(picture.lines().next(), Some(" 8  r  n  b  q  k  b  n  r"));
    /// ```
    fn picture(&self) -> impl Display + use<Self>;

    /// All the kinds of piece that the game has.
    fn kinds() -> impl ExactSizeIterator<Item = Kind>;

    /// The kind that has a letter, in either case.
    fn kind(letter: char) -> Option<Kind>;

    /// The squares of a bitboard, from a1 up.
    ///
    #[doc = example_of_chess!()]
    /// let kings = chess::Position::start().kind_board(chess::Position::kind('k').unwrap());
    /// let names: Vec<_> = chess::Position::squares(kings).map(|square| square.to_string()).collect();
    /// assert_eq!(names, ["e1", "e8"]);
    /// ```
    fn squares(board: u128) -> impl Iterator<Item = Square>;

    /// The piece on a square. There is none on a wall, or off the board.
    ///
    #[doc = example_of_chess!()]
    /// let piece = chess::Position::start().piece_on(Square { file: 3, rank: 7 }).unwrap();
    /// assert_eq!((piece.side, piece.kind.letter()), (Side::Second, 'q'));
    /// ```
    fn piece_on(&self, square: Square) -> Option<Piece>;

    /// The bitboard of a side's pieces.
    fn side_board(&self, side: Side) -> u128;

    /// The bitboard of both sides' pieces that move as a kind.
    fn kind_board(&self, kind: Kind) -> u128;

    /// The bitboard of the walls and holes.
    fn wall_board(&self) -> u128;

    /// The number of pieces of a kind in a side's hand.
    fn in_hand(&self, side: Side, kind: Kind) -> u32;

    /// The bitboard of a side's pieces that could capture on a square, whether or not they are pinned.
    fn attackers(&self, square: Square, side: Side) -> u128;

    /// The [`attackers`](Self::attackers) of a square if only the `occupied` squares held pieces, for an exchange.
    ///
    /// The result is within `occupied`. Walls block in any case.
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "3k4/3p4/8/8/8/8/3R4/3QK3 w".parse().unwrap();
    /// let (d7, d2, d1) = ("d7".parse().unwrap(), 1 << 11, 1 << 3);
    /// let occupied = position.side_board(Side::First) | position.side_board(Side::Second);
    /// assert_eq!(position.attackers_given(d7, Side::First, occupied), d2);
    /// assert_eq!(position.attackers_given(d7, Side::First, occupied ^ d2), d1);
    /// ```
    fn attackers_given(&self, square: Square, side: Side, occupied: u128) -> u128;

    /// The bitboard of the squares on which a side's piece of a kind could capture from a square, for its mobility.
    ///
    /// The pieces on the `occupied` squares block it, and so do walls. The result has blockers of either side.
    ///
    #[doc = example_of_chess!()]
    /// let (start, rook) = (chess::Position::start(), chess::Position::kind('r').unwrap());
    /// let occupied = start.side_board(Side::First) | start.side_board(Side::Second);
    /// assert_eq!(start.attacks(Side::First, rook, "d4".parse().unwrap(), occupied).count_ones(), 12);
    /// ```
    fn attacks(&self, side: Side, kind: Kind, square: Square, occupied: u128) -> u128;

    /// The bitboard of a side's pieces that must be kept out of check: its king, and those that are pseudo-royal now.
    fn royals(&self, side: Side) -> u128;

    /// The bitboard of the pieces that give check to the side to move. It is empty unless [`in_check`](Self::in_check).
    fn checkers(&self) -> u128;

    /// The bitboard of the pieces of either side whose leaving uncovers an attack on one of a side's [`royals`](Self::royals).
    ///
    /// That side's own are its pinned pieces, and the others can give a discovered check.
    ///
    #[doc = example_of_chess!()]
    /// let position: chess::Position = "4k3/4n3/8/1B6/8/8/8/K3R3 b".parse().unwrap();
    /// assert_eq!((position.blockers(Side::Second), position.checkers()), (1 << 52, 1 << 33)); // e7 and b5
    /// ```
    fn blockers(&self, side: Side) -> u128;

    /// The square that a move leaves. A drop and a pass have none.
    fn origin(&self, mv: Self::Move) -> Option<Square>;

    /// The square on which a move lands. In castling that is the king's new square, and a pass has none.
    fn target(&self, mv: Self::Move) -> Option<Square>;

    /// The piece that moves or is dropped, before any promotion. A pass has none.
    fn mover(&self, mv: Self::Move) -> Option<Piece>;

    /// The piece that a move captures, also en passant. Pieces that a blast removes or a move flips do not count.
    fn victim(&self, mv: Self::Move) -> Option<Piece>;

    /// The kind that the piece moves as afterwards, if a move promotes or demotes it.
    fn promotion(&self, mv: Self::Move) -> Option<Kind>;

    /// Whether a move castles.
    fn is_castling(&self, mv: Self::Move) -> bool;

    /// The kind of the piece that enters from the hand with a move, as in Seirawan chess, and its square.
    fn gated_piece(&self, mv: Self::Move) -> Option<(Kind, Square)>;

    /// The square of the wall, the arrow or the duck that a move places.
    fn wall(&self, mv: Self::Move) -> Option<Square>;

    /// Whether the other side is in check after a move.
    fn gives_check(&self, mv: Self::Move) -> bool;

    /// The 32 bits of a move, for a hash table. They are never 0, and may change between releases, so do not store them.
    fn move_bits(mv: Self::Move) -> u32;

    /// The legal move that has these [`move_bits`](Self::move_bits). Any number may be given.
    ///
    #[doc = example_of_chess!()]
    /// let start = chess::Position::start();
    /// let e4 = start.parse_move("e2e4").unwrap();
    /// let bits = chess::Position::move_bits(e4);
    /// assert_eq!((start.move_from_bits(bits), start.after(e4).move_from_bits(bits)), (Some(e4), None));
    /// ```
    fn move_from_bits(&self, bits: u32) -> Option<Self::Move>;

    /// The index of a move, as for the output of a policy network. No other legal move of the position has the same.
    ///
    /// It follows from the move's squares and choices alone. It may change between releases, so do not store it.
    fn move_index(mv: Self::Move) -> usize;

    /// The legal move that has a [`move_index`](Self::move_index).
    fn move_at(&self, index: usize) -> Option<Self::Move>;
}
