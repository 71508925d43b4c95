//! Reads a FEN or an SFEN, as far as that needs no knowledge of how the pieces move.

use crate::{
    Cause, KindSet, MAX_FILES, MAX_KINDS, MAX_RANKS, ParseFenError, PieceCode, Role, Rules, Squares, contains,
};

type Result<T> = core::result::Result<T, Cause>;

/// The fields of a FEN. An array of two is indexed by the side.
pub struct Setup<'a> {
    pub pieces: [PieceCode; MAX_FILES as usize * MAX_RANKS as usize],
    pub sides: [Squares; 2],
    pub walls: Squares,
    pub hands: [[u8; MAX_KINDS]; 2],
    pub side_to_move: usize,
    /// The castling field. It has only `K`, `Q` and files, in either case.
    pub rights: &'a str,
    pub en_passant: Squares,
    /// How many more checks each side has to give.
    pub checks_left: [u8; 2],
    /// The limit of makruk's counting, or 0. With a limit, the `clock` is the count.
    pub counting_limit: u8,
    pub clock: u16,
    pub move_number: u16,
}

fn is_number(field: &str) -> bool {
    field.bytes().all(|byte| byte.is_ascii_digit())
}

/// Takes the digits off the front of a text.
fn take_number(text: &mut &str) -> Option<usize> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    *text = rest;
    (!digits.is_empty()).then(|| digits.parse::<u16>().unwrap_or(u16::MAX).into())
}

/// Takes a mark off the front of a text, and tells whether it was there.
fn take(text: &mut &str, mark: char) -> bool {
    text.strip_prefix(mark).map(|rest| *text = rest).is_some()
}

/// Takes a letter off the front of a text, and gives its side and kind.
fn take_piece(text: &mut &str, rules: &Rules) -> Result<(usize, usize)> {
    let letter = text.chars().next().ok_or(Cause::Letter(' '))?;
    let kind = rules.kind_of_letter(letter).ok_or(Cause::Letter(letter))?;
    *text = &text[1..];
    Ok((usize::from(letter.is_ascii_lowercase()), kind))
}

impl<'a> Setup<'a> {
    pub fn empty(rules: &Rules) -> Self {
        Self {
            pieces: [PieceCode::NONE; _],
            sides: [0; 2],
            walls: 0,
            hands: [[0; _]; 2],
            side_to_move: 0,
            rights: "",
            en_passant: 0,
            checks_left: rules.checks.to_win.unwrap_or_default(),
            counting_limit: 0,
            clock: 0,
            move_number: 1,
        }
    }

    pub fn read(text: &'a str, rules: &Rules) -> core::result::Result<Self, ParseFenError> {
        let mut setup = Self::empty(rules);
        let mut fields = text.trim_start_matches('\u{feff}').split_whitespace();
        let has_hands = setup.read_placement(fields.next().ok_or(Cause::Empty)?, rules)?;
        if let Some(side) = fields.next() {
            setup.side_to_move = read_side(side, rules)?;
            let mut rest = [""; 6];
            let count = rest.iter_mut().zip(&mut fields).map(|(slot, field)| *slot = field).count();
            if fields.next().is_some() {
                return Err(Cause::Surplus.into());
            }
            let may_be_sfen = !has_hands && rules.is_like_shogi();
            match rest[..count] {
                [] if may_be_sfen => return Err(Cause::AmbiguousSide.into()),
                [hands, ref ply @ ..] if may_be_sfen && is_sfen(hands, ply) => setup.read_sfen(hands, ply, rules)?,
                ref fields => setup.read_fields(fields, rules)?,
            }
        }
        setup.check_kings(rules)?;
        Ok(setup)
    }

    /// Reads the first field, and tells whether it has the hands as well as the board.
    fn read_placement(&mut self, field: &str, rules: &Rules) -> Result<bool> {
        let wanted = rules.geometry.ranks;
        let found = field.split('/').count();
        let (board, hands) = match field.split_once('[') {
            Some((board, rest)) => (board, Some(rest.strip_suffix(']').ok_or(Cause::Unclosed)?)),
            None => match field.rsplit_once('/') {
                Some((board, hands)) if found == usize::from(wanted) + 1 && rules.has_hands() => (board, Some(hands)),
                _ => (field, None),
            },
        };
        let found = board.split('/').count();
        if found != usize::from(wanted) {
            return Err(Cause::Ranks { found, wanted });
        }
        for (rank, text) in (0..wanted).rev().zip(board.split('/')) {
            self.read_rank(rank, text, rules)?;
        }
        self.read_hands(hands.unwrap_or_default(), rules)?;
        Ok(hands.is_some())
    }

    fn read_rank(&mut self, rank: u8, mut text: &str, rules: &Rules) -> Result<()> {
        let wanted = rules.geometry.files;
        let mut file = 0_usize;
        while !text.is_empty() {
            if let Some(gap) = take_number(&mut text) {
                file = file.saturating_add(gap);
                continue;
            }
            // A rank that is too long is refused once its length is known.
            let bit = usize::from(rank * wanted) + file.min(usize::from(wanted) - 1);
            file = file.saturating_add(1);
            if take(&mut text, '*') {
                self.walls |= rules.walls.exist.then_some(1 << bit).ok_or(Cause::Wall)?;
                continue;
            }
            let has_plus = take(&mut text, '+');
            let (side, kind) = take_piece(&mut text, rules)?;
            let has_tilde = take(&mut text, '~');
            self.sides[side] |= 1 << bit;
            self.pieces[bit] = match rules.kinds[kind].promotes_to {
                None if has_plus => return Err(Cause::Promoted(rules.kinds[kind].letter)),
                _ if has_plus => PieceCode::promoted_piece(kind),
                _ if has_tilde && rules.promotion.captured_pawn.is_some() => PieceCode::promoted_pawn(kind),
                _ => PieceCode::plain(kind),
            };
        }
        if file == usize::from(wanted) { Ok(()) } else { Err(Cause::Files { rank: rank + 1, found: file, wanted }) }
    }

    fn read_hands(&mut self, mut hands: &str, rules: &Rules) -> Result<()> {
        while !hands.is_empty() && hands != "-" {
            let count = take_number(&mut hands).unwrap_or(1);
            let (side, kind) = take_piece(&mut hands, rules)?;
            if !rules.has_hands() {
                return Err(Cause::Hands);
            }
            let held = &mut self.hands[side][kind];
            *held = u8::try_from(usize::from(*held) + count).map_err(|_| Cause::FullHand)?;
        }
        Ok(())
    }

    /// Reads the last fields of an SFEN. There `b` is the first side, and the number counts plies.
    fn read_sfen(&mut self, hands: &str, ply: &[&str], rules: &Rules) -> Result<()> {
        if !rules.has_hands() {
            return Err(Cause::Sfen);
        }
        self.side_to_move = 1 - self.side_to_move;
        let ply: u16 = ply.first().map_or(Ok(1), |ply| ply.parse()).map_err(|_| Cause::Clock)?;
        self.move_number = ply.div_ceil(2).max(1);
        self.read_hands(hands, rules)
    }

    /// Reads the fields of a FEN after the side to move. Any of them may be missing.
    fn read_fields(&mut self, fields: &[&'a str], rules: &Rules) -> Result<()> {
        // The count of checks stands before the clocks or after them, depending on who wrote the FEN.
        let mut checks = fields.iter().filter(|field| field.contains('+'));
        if let Some(field) = checks.next() {
            self.checks_left = read_checks(field, rules)?;
        }
        if checks.next().is_some() {
            return Err(Cause::Surplus);
        }

        let mut fields = fields.iter().copied().filter(|field| !field.contains('+')).peekable();
        let mut next_text = || fields.next_if(|field| !is_number(field)).filter(|&field| field != "-");
        self.rights = next_text().unwrap_or_default();
        let is_file = |letter: char| ('a'..char::from(b'a' + rules.geometry.files)).contains(&letter);
        let is_right = |letter: char| "KQkq".contains(letter) || is_file(letter.to_ascii_lowercase());
        if let Some(letter) = self.rights.chars().find(|&letter| !is_right(letter)) {
            return Err(Cause::Castling(letter));
        }
        let mut squares = next_text().unwrap_or_default();
        while !squares.is_empty() {
            self.en_passant |= 1 << rules.geometry.read_square(&mut squares).ok_or(Cause::EnPassant)?;
        }

        if rules.history.counting.is_some()
            && fields.clone().count() == 3
            && let Some(limit) = fields.next()
        {
            self.counting_limit = limit.parse().map_err(|_| Cause::CountingLimit)?;
        }
        if fields.clone().count() > 2 {
            return Err(Cause::Surplus);
        }
        for (slot, field) in [&mut self.clock, &mut self.move_number].into_iter().zip(fields) {
            *slot = field.parse().map_err(|_| Cause::Clock)?;
        }
        self.move_number = self.move_number.max(1);
        Ok(())
    }

    /// The squares of a side's pieces that move as one of the `kinds`.
    pub fn squares_of(&self, side: usize, kinds: KindSet, rules: &Rules) -> Squares {
        let own = (0..self.pieces.len()).filter(|bit| self.sides[side] >> bit & 1 == 1);
        own.filter(|&bit| contains(kinds, rules.kind_of(self.pieces[bit]))).map(|bit| 1 << bit).sum()
    }

    pub fn check_kings(&self, rules: &Rules) -> Result<()> {
        let Some(king) = rules.with_role(Role::King) else { return Ok(()) };
        for side in 0..2 {
            let kings = self.squares_of(side, 1 << king, rules);
            if kings.count_ones() + u32::from(self.hands[side][king]) > 1 {
                return Err(Cause::Kings);
            }
            if kings & !rules.checks.king_reach[side] != 0 {
                return Err(Cause::KingOutsideRegion);
            }
        }
        Ok(())
    }
}

fn read_side(field: &str, rules: &Rules) -> Result<usize> {
    match field {
        "w" => Ok(0),
        // Xiangqi's first side is red.
        "r" if rules.checks.flying_general => Ok(0),
        "b" => Ok(1),
        _ => Err(Cause::Side),
    }
}

/// After the side, an SFEN has one field for the hands and at most one number. A FEN has two of each.
fn is_sfen(hands: &str, rest: &[&str]) -> bool {
    let is_text = !is_number(hands) && !hands.contains('+');
    is_text && rest.len() <= 1 && rest.iter().all(|field| is_number(field))
}

/// The checks that each side has left. `3+3` counts those, and Lichess's `+0+0` counts the checks that were given.
fn read_checks(mut field: &str, rules: &Rules) -> Result<[u8; 2]> {
    let to_win = rules.checks.to_win.ok_or(Cause::Checks)?;
    let counts_given = take(&mut field, '+');
    let (first, second) = field.split_once('+').ok_or(Cause::Checks)?;
    let left = |text: &str, to_win: u8| {
        let count: u8 = text.parse().map_err(|_| Cause::Checks)?;
        Ok(if counts_given { to_win.saturating_sub(count) } else { count })
    };
    Ok([left(first, to_win[0])?, left(second, to_win[1])?])
}
