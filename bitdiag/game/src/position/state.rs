//! A position's bitboards and counts, and the smallest changes to them.

use super::{Array, Bits, Variant, key, unrolled};
use bitdiag_rules::{KindSet, PieceCode, Rules, Squares, contains};
use bitdiag_tables::Side;
use core::hash::{Hash, Hasher};

pub const SIDES: [Side; 2] = [Side::First, Side::Second];

/// A position of the game `V`. Its two arrays follow `V::LAYOUT`, so a rule that the game lacks takes no memory.
#[derive(Clone, Copy, Eq)]
#[repr(C)]
pub struct State<V: Variant> {
    alignment: V::Alignment,
    pub(crate) boards: V::Boards,
    /// The part of the hash that covers the `bytes`. It stays zero in a game without a mailbox.
    pub(crate) key_terms: u64,
    /// The halfmove clock.
    pub(crate) clock: u16,
    pub(crate) move_number: u16,
    /// The side to move.
    pub(crate) side: Side,
    pub(crate) bytes: V::Bytes,
}

/// During makruk's counting a FEN has no halfmove clock, so that is left out then.
impl<V: Variant> PartialEq for State<V> {
    fn eq(&self, other: &Self) -> bool {
        let has_same_clock = self.clock == other.clock || self.counting_limit() > 0;
        let has_same_turn = (self.side, self.move_number) == (other.side, other.move_number);
        self.boards == other.boards && self.bytes == other.bytes && has_same_turn && has_same_clock
    }
}

impl<V: Variant> Hash for State<V> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.key());
    }
}

#[inline(always)]
pub fn kinds_in(kinds: KindSet) -> impl Iterator<Item = usize> {
    u64::from(kinds).squares().map(usize::from)
}

/// The kind that each piece code moves as. A test for a promoted piece would be a branch that cannot be predicted.
const fn kinds_by_code(rules: &Rules) -> [u8; 64] {
    let mut kinds = [0; 64];
    let mut code = 0;
    while code < 64 {
        if PieceCode(code).written_kind() < rules.kind_count {
            kinds[code as usize] = rules.kind_of(PieceCode(code)) as u8;
        }
        code += 1;
    }
    kinds
}

impl<V: Variant> State<V> {
    /// The set with the king, which is empty in a game without one.
    pub(crate) const KING_SET: KindSet = if let Some(king) = V::KING { 1 << king } else { 0 };
    pub(crate) const HAS_MAILBOX: bool = V::RULES.has_mailbox();
    /// A position without a mailbox fits into registers, as long as no call takes it to memory and back. So all its
    /// methods are inlined, unless the build is unoptimized and would gain nothing.
    pub(crate) const STAYS_IN_REGISTERS: bool = !Self::HAS_MAILBOX && !cfg!(debug_assertions);

    pub(crate) fn empty() -> Self {
        let mut bytes = V::Bytes::filled(0);
        bytes.as_mut()[..V::LAYOUT.hands].fill(PieceCode::NONE.0);
        let (alignment, boards) = (Default::default(), Array::filled(Bits::NONE));
        Self { alignment, boards, bytes, key_terms: 0, clock: 0, move_number: 1, side: Side::First }
    }

    /// A copy that is made field by field, so the compiler can leave out those that are overwritten at once.
    #[inline(always)]
    pub(crate) fn copy_by_fields(&self) -> Self {
        let Self { alignment, boards, key_terms, clock, move_number, side, bytes } = *self;
        Self { alignment, boards, key_terms, clock, move_number, side, bytes }
    }

    /// One side's part of a pair of regions from the rules.
    #[inline(always)]
    pub(crate) fn region(regions: [Squares; 2], side: Side) -> V::Bits {
        Bits::of(regions[side as usize])
    }

    #[inline(always)]
    pub(crate) fn all_squares() -> V::Bits {
        Bits::of(const { V::GEOMETRY.all() })
    }

    #[inline(always)]
    pub(crate) fn dark_squares() -> V::Bits {
        Bits::of(const { V::GEOMETRY.dark_squares() })
    }

    /// The number of ranks by which a side advances: 1 for White and -1 for Black.
    #[inline(always)]
    pub(crate) fn forward(side: Side) -> i8 {
        if side == Side::First { 1 } else { -1 }
    }

    #[inline(always)]
    pub(crate) fn board(&self, index: usize) -> V::Bits {
        self.boards.as_ref()[index]
    }

    #[inline(always)]
    pub(crate) fn board_mut(&mut self, index: usize) -> &mut V::Bits {
        &mut self.boards.as_mut()[index]
    }

    /// Without a mailbox, the bitboard of the only kind stands between those of the sides. As neighbours, the sides
    /// would be written one by one and then read as one vector, and such a load waits until both stores are done.
    #[inline(always)]
    pub(crate) fn side_index(side: Side) -> usize {
        side as usize * if const { Self::HAS_MAILBOX } { 1 } else { 2 }
    }

    /// A number that is no kind, such as that of an empty square, is taken for the last kind.
    ///
    /// So playing a move cannot panic. The compiler then sees that it touches nothing else, and spares callers a copy.
    #[inline(always)]
    fn clamped(kind: usize) -> usize {
        kind.min(V::RULES.kind_count - 1)
    }

    #[inline(always)]
    pub(crate) fn kind_index(kind: usize) -> usize {
        if const { Self::HAS_MAILBOX } { 2 + Self::clamped(kind) } else { 1 }
    }

    #[inline(always)]
    pub(crate) fn of_side(&self, side: Side) -> V::Bits {
        self.board(Self::side_index(side))
    }

    #[inline(always)]
    pub(crate) fn of_kind(&self, kind: usize) -> V::Bits {
        self.board(Self::kind_index(kind))
    }

    #[inline(always)]
    pub(crate) fn of_kinds(&self, kinds: KindSet) -> V::Bits {
        let mut pieces = V::Bits::NONE;
        unrolled!(KIND < V::RULES.kind_count => pieces |= self.of_kind(KIND).only_if(contains(kinds, KIND)));
        pieces
    }

    #[inline(always)]
    pub(crate) fn pieces(&self, side: Side, kind: usize) -> V::Bits {
        self.of_side(side) & self.of_kind(kind)
    }

    /// A side's pieces of a kind that the game may lack.
    #[inline(always)]
    pub(crate) fn pieces_if(&self, side: Side, kind: Option<usize>) -> V::Bits {
        if let Some(kind) = kind { self.pieces(side, kind) } else { Bits::NONE }
    }

    #[inline(always)]
    pub(crate) fn king(&self, side: Side) -> Option<u8> {
        self.pieces_if(side, V::KING).lowest()
    }

    #[inline(always)]
    pub(crate) fn walls(&self) -> V::Bits {
        if V::RULES.walls.exist { self.board(V::LAYOUT.walls) } else { Bits::NONE }
    }

    /// The squares with a piece or a wall.
    #[inline(always)]
    pub(crate) fn occupied(&self) -> V::Bits {
        self.of_side(Side::First) | self.of_side(Side::Second) | self.walls()
    }

    #[inline(always)]
    pub(crate) fn vacant(&self) -> V::Bits {
        Self::all_squares() & !self.occupied()
    }

    #[inline(always)]
    pub(crate) fn piece_on(&self, square: u8) -> PieceCode {
        if const { !Self::HAS_MAILBOX } {
            return if self.of_kind(0).has(square) { PieceCode::plain(0) } else { PieceCode::NONE };
        }
        PieceCode(self.bytes.as_ref()[Self::mailbox_index(square)])
    }

    /// On 64 squares the remainder is free, and spares the mailbox its bounds check.
    #[inline(always)]
    pub(crate) fn mailbox_index(square: u8) -> usize {
        usize::from(if const { V::GEOMETRY.squares() == 64 } { square % 64 } else { square })
    }

    /// The kind that a piece moves as.
    #[inline(always)]
    pub(crate) fn kind_of(piece: PieceCode) -> usize {
        if const { !V::RULES.promotion.has_piece_promotion } {
            return piece.written_kind();
        }
        let kinds: &[u8; 64] = const { &kinds_by_code(V::RULES) };
        kinds[usize::from(piece.0 & 63)].into()
    }

    /// The kind that the piece on a square moves as.
    #[inline(always)]
    pub(crate) fn kind_on(&self, square: u8) -> usize {
        Self::kind_of(self.piece_on(square))
    }

    /// The owner of the piece on a square.
    #[inline(always)]
    pub(crate) fn side_on(&self, square: u8) -> Side {
        if self.of_side(Side::First).has(square) { Side::First } else { Side::Second }
    }

    /// Adds a piece to the bitboards and the hash, or removes it. The mailbox then has the `content` on that square.
    #[inline(always)]
    fn toggle(&mut self, side: Side, piece: PieceCode, square: u8, content: PieceCode) {
        *self.board_mut(Self::side_index(side)) ^= Bits::at(square);
        *self.board_mut(Self::kind_index(Self::kind_of(piece))) ^= Bits::at(square);
        if const { Self::HAS_MAILBOX } {
            self.bytes.as_mut()[Self::mailbox_index(square)] = content.0;
            self.key_terms ^= key::of_piece(piece, square);
        }
    }

    /// Puts a piece on an empty square.
    #[inline(always)]
    pub(crate) fn put(&mut self, side: Side, piece: PieceCode, square: u8) {
        self.toggle(side, piece, square, piece);
    }

    /// Takes a side's piece off its square.
    #[inline(always)]
    pub(crate) fn remove(&mut self, side: Side, square: u8) -> PieceCode {
        let piece = self.piece_on(square);
        self.toggle(side, piece, square, PieceCode::NONE);
        piece
    }

    /// Takes the pieces on some squares off the board, whichever side they belong to.
    #[inline(always)]
    pub(crate) fn remove_all(&mut self, squares: V::Bits) {
        self.boards.as_mut()[..V::LAYOUT.walls].iter_mut().for_each(|board| *board &= !squares);
        if const { Self::HAS_MAILBOX } {
            squares.for_each(|square| {
                self.key_terms ^= key::of_piece(self.piece_on(square), square);
                self.bytes.as_mut()[Self::mailbox_index(square)] = PieceCode::NONE.0;
            });
        }
    }

    /// One of the bytes after the mailbox.
    #[inline(always)]
    pub(crate) fn count(&self, index: usize) -> u8 {
        self.bytes.as_ref()[index]
    }

    #[inline(always)]
    pub(crate) fn set_count(&mut self, index: usize, count: u8) {
        let place = index - V::LAYOUT.hands;
        if const { Self::HAS_MAILBOX } {
            self.key_terms ^= key::of_count(place, self.count(index)) ^ key::of_count(place, count);
        }
        self.bytes.as_mut()[index] = count;
    }

    #[inline(always)]
    pub(crate) fn add_to_count(&mut self, index: usize, change: i8) {
        self.set_count(index, self.count(index).saturating_add_signed(change));
    }

    #[inline(always)]
    pub(crate) fn hand_index(side: Side, kind: usize) -> usize {
        V::LAYOUT.hands + side as usize * V::RULES.kind_count + Self::clamped(kind)
    }

    /// How many pieces of each kind a side holds. The slice is empty in a game without hands.
    #[inline(always)]
    pub(crate) fn hand(&self, side: Side) -> &[u8] {
        match const { V::RULES.has_hands() } {
            true => &self.bytes.as_ref()[Self::hand_index(side, 0)..][..V::RULES.kind_count],
            false => &[],
        }
    }

    #[inline(always)]
    pub(crate) fn in_hand(&self, side: Side, kind: usize) -> u32 {
        self.hand(side).get(kind).map_or(0, |&count| count.into())
    }

    #[inline(always)]
    pub(crate) fn has_any_in_hand(&self, side: Side) -> bool {
        self.hand(side).iter().fold(0, |any, count| any | count) != 0
    }
}
