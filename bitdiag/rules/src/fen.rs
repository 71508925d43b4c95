//! Reads a FEN or an SFEN as far as that needs no piece's moves.

use crate::{Cause, MOST_FILES, MOST_KINDS, MOST_RANKS, Man, ParseFenError, Role, Rules, Squares};

type Result<T> = core::result::Result<T, Cause>;

/// What a FEN says. An array of two is indexed by the side.
pub struct Setup<'a> {
    pub men: [Man; MOST_FILES as usize * MOST_RANKS as usize],
    pub sides: [Squares; 2],
    pub walls: Squares,
    pub hands: [[u8; MOST_KINDS]; 2],
    pub side: usize,
    /// Only `K`, `Q` and files, in either case.
    pub rights: &'a str,
    pub en_passant: Squares,
    /// How many more each side has to give.
    pub checks: [u8; 2],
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
    pub fn read(text: &'a str, rules: &Rules) -> core::result::Result<Self, ParseFenError> {
        let mut setup = Self {
            men: [Man::NONE; _],
            sides: [0; 2],
            walls: 0,
            hands: [[0; _]; 2],
            side: 0,
            rights: "",
            en_passant: 0,
            checks: [1; 2],
            clock: 0,
            move_number: 1,
        };
        let mut fields = text.trim_start_matches('\u{feff}').split_whitespace();
        let has_hands = setup.read_men(fields.next().ok_or(Cause::Empty)?, rules)?;
        setup.side = match fields.next() {
            None | Some("w") => 0,
            // Xiangqi's first side is red.
            Some("r") if rules.checks.flying_general => 0,
            Some("b") => 1,
            Some(_) => return Err(Cause::Side.into()),
        };
        let mut rest = [""; 6];
        let count = rest.iter_mut().zip(&mut fields).map(|(slot, field)| *slot = field).count();
        if fields.next().is_some() {
            return Err(Cause::Surplus.into());
        }
        let may_be_sfen = !has_hands && rules.castling.is_none();
        match rest[..count] {
            [hands, ref number @ ..] if may_be_sfen && is_sfen(hands, number, rules) => {
                setup.read_sfen(hands, number, rules)?
            }
            ref fields => setup.read_fields(fields, rules)?,
        }
        setup.check_kings(rules)?;
        Ok(setup)
    }

    /// Whether the hands are there too.
    fn read_men(&mut self, field: &str, rules: &Rules) -> Result<bool> {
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
        for (rank, row) in (0..wanted).rev().zip(board.split('/')) {
            self.read_rank(rank, row, rules)?;
        }
        self.read_hands(hands.unwrap_or_default(), rules)?;
        Ok(hands.is_some())
    }

    fn read_rank(&mut self, rank: u8, mut row: &str, rules: &Rules) -> Result<()> {
        let wanted = rules.geometry.files;
        let mut file = 0_usize;
        while !row.is_empty() {
            if let Some(gap) = take_number(&mut row) {
                file = file.saturating_add(gap);
                continue;
            }
            // A rank that is too long is refused once its length is known.
            let bit = usize::from(rank * wanted) + file.min(usize::from(wanted) - 1);
            file = file.saturating_add(1);
            if take(&mut row, '*') {
                self.walls |= rules.walls.exist.then_some(1 << bit).ok_or(Cause::Wall)?;
                continue;
            }
            let is_turned = take(&mut row, '+');
            let (side, kind) = take_piece(&mut row, rules)?;
            let is_crowned = take(&mut row, '~') && rules.promotion.uncrowned.is_some();
            self.sides[side] |= 1 << bit;
            self.men[bit] = match rules.kinds[kind].turns_into {
                None if is_turned => return Err(Cause::Promoted(rules.kinds[kind].letter)),
                _ if is_turned => Man::turned(kind),
                _ if is_crowned => Man::crowned(kind),
                _ => Man::plain(kind),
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

    /// There `b` is the first side, and the number counts the plies of both.
    fn read_sfen(&mut self, hands: &str, number: &[&str], rules: &Rules) -> Result<()> {
        if !rules.has_hands() {
            return Err(Cause::Sfen);
        }
        self.side = 1 - self.side;
        let ply: u16 = number.first().map_or(Ok(1), |number| number.parse()).map_err(|_| Cause::Clock)?;
        self.move_number = ply.div_ceil(2).max(1);
        self.read_hands(hands, rules)
    }

    /// Any of them may be missing.
    fn read_fields(&mut self, mut fields: &[&'a str], rules: &Rules) -> Result<()> {
        let mut next_if = |is_wanted: fn(&str) -> bool| {
            let (first, rest) = fields.split_first().filter(|(first, _)| is_wanted(first))?;
            fields = rest;
            Some(*first)
        };
        let is_text = |field: &str| !is_number(field) && !field.contains('+');
        if let Some(rights) = next_if(is_text).filter(|&rights| rights != "-") {
            let is_file = |letter: char| ('a'..char::from(b'a' + rules.geometry.files)).contains(&letter);
            let is_right = |letter: char| "KQkq".contains(letter) || is_file(letter.to_ascii_lowercase());
            rights.chars().find(|&letter| !is_right(letter)).map_or(Ok(()), |letter| Err(Cause::Castling(letter)))?;
            self.rights = rights;
        }
        let mut squares = next_if(is_text).filter(|&squares| squares != "-").unwrap_or_default();
        while !squares.is_empty() {
            self.en_passant |= 1 << rules.geometry.read_square(&mut squares).ok_or(Cause::EnPassant)?;
        }
        if let Some(checks) = next_if(|field| field.contains('+')) {
            self.checks = read_checks(checks, rules)?;
        }
        // Lichess has the checks that were given, and puts them last.
        if let [others @ .., last] = fields
            && let Some(given) = last.strip_prefix('+')
        {
            self.checks = read_checks(given, rules)?.map(|given| 3_u8.saturating_sub(given));
            fields = others;
        }
        let clocks = match fields {
            [limit, clocks @ ..] if rules.ends.has_counting && clocks.len() == 2 && is_number(limit) => clocks,
            [_, _, _, ..] => return Err(Cause::Surplus),
            clocks => clocks,
        };
        for (slot, field) in [&mut self.clock, &mut self.move_number].into_iter().zip(clocks) {
            *slot = field.parse().map_err(|_| Cause::Clock)?;
        }
        self.move_number = self.move_number.max(1);
        Ok(())
    }

    fn check_kings(&self, rules: &Rules) -> Result<()> {
        let Some(king) = rules.with_role(Role::King) else { return Ok(()) };
        for ((side, hand), reach) in self.sides.iter().zip(&self.hands).zip(rules.checks.king_reach) {
            let is_king = |&bit: &usize| side >> bit & 1 == 1 && rules.kind_of(self.men[bit]) == king;
            if (0..self.men.len()).filter(is_king).count() + usize::from(hand[king]) > 1 {
                return Err(Cause::Kings);
            }
            if (0..self.men.len()).filter(is_king).any(|bit| reach >> bit & 1 == 0) {
                return Err(Cause::Astray);
            }
        }
        Ok(())
    }
}

/// An SFEN has one field for the hands and at most one number, where a FEN has two of each.
fn is_sfen(hands: &str, rest: &[&str], rules: &Rules) -> bool {
    let is_for_hands = !is_number(hands) && !hands.contains('+') && rules.gating.is_none();
    is_for_hands && rest.len() <= 1 && rest.iter().all(|field| is_number(field))
}

fn read_checks(field: &str, rules: &Rules) -> Result<[u8; 2]> {
    let (first, second) = field.split_once('+').filter(|_| rules.checks.are_counted).ok_or(Cause::Checks)?;
    let count = |text: &str| text.parse().map_err(|_| Cause::Checks);
    Ok([count(first)?, count(second)?])
}
