//! The best exit of each position of a word: its captures, its promotions, and the advances of its pawns.

use super::Solver;
use super::checks::Board;
use crate::material::Piece;
use crate::model::{Advance, kinds};
use crate::placement::{Placed, Placement};
use crate::table::{Scores, Word};
use crate::{Error, Value};
use bitdiag_rules::{KindSet, Squares};
use bitdiag_tables::Side;

/// The best exits so far.
pub struct Exits<W> {
    pub scores: Scores<W>,
    /// The lanes that have a legal one.
    found: W,
}

impl<W: Word> Exits<W> {
    /// Takes in a move that is possible in some `lanes`, with the scores of the positions that it leads to.
    #[inline]
    fn add(&mut self, lanes: W, mut next: Scores<W>) {
        let lanes = lanes & next.legal();
        if lanes.any() {
            next.back_up();
            self.scores.raise(lanes, &next);
            self.found |= lanes;
        }
    }
}

impl<W: Word> Solver<'_, W> {
    /// Raises the `scores` of some `lanes` to their best exits. The result also has the lanes in which a capture is forced.
    pub fn best_exits(
        &self,
        board: &Board<W>,
        side: Side,
        lanes: W,
        scores: Scores<W>,
    ) -> Result<(Scores<W>, W), Error> {
        let mut exits = Exits { scores, found: W::NONE };
        for mover in board.placement.of_side(side) {
            // Whether it promotes depends on its square, so the lane piece then takes its lanes one by one.
            if mover.is_in_lanes() && self.rules.promotions(mover.piece()).exist() {
                lanes.for_each(|lane| {
                    self.add_captures(
                        &self.board(board.placement.in_lane(lane)),
                        mover.on(lane),
                        W::at(lane),
                        &mut exits,
                    )
                });
            } else {
                self.add_captures(board, mover, lanes, &mut exits);
            }
        }

        let forced = exits.found.only_if(self.model.rules.captures.are_forced);
        let lanes = lanes & !forced;
        for mover in board.placement.of_side(side).filter(|mover| self.has_quiet_exits(mover.piece())) {
            if !mover.is_in_lanes() {
                self.add_quiet_exits(board, mover, lanes, &mut exits)?;
                continue;
            }
            for lane in lanes.squares() {
                self.add_quiet_exits(
                    &self.board(board.placement.in_lane(lane)),
                    mover.on(lane),
                    W::at(lane),
                    &mut exits,
                )?;
            }
        }
        Ok((exits.scores, forced))
    }

    #[inline]
    fn has_quiet_exits(&self, piece: Piece) -> bool {
        self.model.piece(piece).advance != Advance::Reversible || self.rules.promotions(piece).exist()
    }

    /// Whether a piece's captures have the same effect on every square.
    #[inline]
    fn just_lands(&self, piece: Piece) -> bool {
        !self.model.rules.captures.blast && self.rules.promotions(piece).always_stays()
    }

    #[inline]
    fn add_captures(&self, board: &Board<W>, mover: Placed, lanes: W, exits: &mut Exits<W>) {
        let is_prey = |victim: &Placed| {
            !self.rules.is_royal(victim.piece()) && self.model.may_capture(mover.piece(), victim.piece())
        };
        for victim in board.placement.of_side(!mover.side()).filter(is_prey) {
            let lanes = lanes & self.attack_lanes(board, mover, victim);
            if victim.is_in_lanes() && self.just_lands(mover.piece()) && lanes.any() {
                // Each lane is another square for the capturer, which thus takes over the lanes.
                self.add_capture(&board.placement, [mover, victim], Placed::LANES, lanes, exits);
            } else if victim.is_in_lanes() {
                lanes.for_each(|to| self.add_capture(&board.placement, [mover, victim], to, W::at(to), exits));
            } else if lanes.any() {
                self.add_capture(&board.placement, [mover, victim], victim.square(), lanes, exits);
            }
        }
    }

    #[inline]
    fn add_capture(&self, placement: &Placement, [mover, victim]: [Placed; 2], to: u8, lanes: W, exits: &mut Exits<W>) {
        let (piece, side) = (mover.piece(), mover.side());
        for kind in kinds(self.rules.promotions(piece).kinds_after(piece.kind(), mover.square(), to, true)) {
            let landed = Placed::new(Piece::new(side, kind), to);
            let next = placement.map(|placed| match placed {
                _ if placed == mover => landed,
                _ if placed == victim => Placed::NONE,
                _ => placed,
            });
            match self.model.rules.captures.blast {
                true => self.add_blast(&next, landed, lanes, exits),
                false => exits.add(lanes, self.successors.scores(&next, !side, lanes)),
            }
        }
    }

    /// The capturer has landed. A blast that takes a royal piece of its own side is illegal.
    fn add_blast(&self, placement: &Placement, capturer: Placed, lanes: W, exits: &mut Exits<W>) {
        let (model, side) = (self.model, capturer.side());
        let blast_lanes = |placed: Placed| match placed == capturer {
            true => W::FULL.only_if(!placed.piece().is_in(model.rules.captures.blast_immune)),
            false => self.neighbour_lanes(capturer, placed).only_if(model.explodes_nearby(placed.piece())),
        };
        let own_royals = placement.of_side(side).filter(|placed| self.rules.is_royal(placed.piece()));
        let lanes = own_royals.fold(lanes, |lanes, royal| lanes & !blast_lanes(royal));

        // The lane piece explodes in some lanes, and survives in the others.
        let near = placement.lane_piece().map_or(W::NONE, blast_lanes);
        for lanes in [lanes & near, lanes & !near].into_iter().filter(|lanes| lanes.any()) {
            let next =
                placement.map(|placed| if blast_lanes(placed).intersects(lanes) { Placed::NONE } else { placed });
            exits.add(lanes, self.successors.scores(&next, !side, lanes));
        }
    }

    /// Adds the exits of a piece that is not in the lanes, to empty squares.
    fn add_quiet_exits(&self, board: &Board<W>, mover: Placed, lanes: W, exits: &mut Exits<W>) -> Result<(), Error> {
        let (model, piece, from) = (self.model, mover.piece(), mover.square());
        let (ways, is_sliced) = (&model.piece(piece).quiets, model.piece(piece).advance != Advance::Reversible);
        for to in (W::of(ways.targets(from)) & !board.occupied).squares() {
            let stays_in_slice = !is_sliced || model.geometry.square(from).rank == model.geometry.square(to).rank;
            let quiet_kinds = KindSet::from(stays_in_slice) << piece.kind();
            let new_kinds = self.rules.promotions(piece).kinds_after(piece.kind(), from, to, false) & !quiet_kinds;
            if new_kinds == 0 {
                continue;
            }
            let lanes = lanes & !W::at(to) & ways.open_lanes(from, to, self.blockers(board, piece));
            for kind in kinds(new_kinds).filter(|_| lanes.any()) {
                let landed = Placed::new(Piece::new(mover.side(), kind), to);
                let scores = match kind == piece.kind() && self.may_allow_en_passant(&board.placement, mover, to) {
                    true => self.scores_by_referee(&board.placement, mover, to, lanes)?,
                    false => {
                        let next = board.placement.map(|placed| if placed == mover { landed } else { placed });
                        self.successors.scores(&next, !mover.side(), lanes)
                    }
                };
                exits.add(lanes, scores);
            }
        }
        Ok(())
    }

    /// Whether a move is an initial one, and an opponent might be able to capture on a square that it passes.
    fn may_allow_en_passant(&self, placement: &Placement, mover: Placed, to: u8) -> bool {
        let (model, them, from) = (self.model, !mover.side(), mover.square());
        if !model.piece(mover.piece()).quiets.between(from, to).iter().any(|way| way.is_initial) {
            return false;
        }
        // The squares that it passes have numbers between those of its ends.
        let passed: Squares = (1 << from.max(to)) - (2 << from.min(to));
        let passed = passed & model.rules.pawns.en_passant[them as usize];
        let straight_ahead = model.geometry.file(model.geometry.square(to).file);
        let passed = if mover.piece().is_in(model.pawn) { passed & straight_ahead } else { passed };
        let aims_there = |capturer: Placed| {
            capturer.is_in_lanes() || model.piece(capturer.piece()).captures.targets(capturer.square()) & passed != 0
        };
        let mut capturers = placement
            .of_side(them)
            .filter(|placed| placed.piece().is_in(model.rules.pawns.en_passant_kinds[them as usize]));
        passed != 0 && capturers.any(aims_there)
    }

    /// The scores after such a move. No table has them, since none has an en passant square.
    fn scores_by_referee(&self, placement: &Placement, mover: Placed, to: u8, lanes: W) -> Result<Scores<W>, Error> {
        let lookup = |placement: &Placement, side| self.successors.value(placement, side);
        let mut scores = Scores::worst(W::NONE);
        for lane in lanes.squares() {
            let value: Option<Value> = self.model.referee.value_after(&placement.in_lane(lane), mover, to, &lookup)?;
            if let Some(value) = value {
                scores.set(W::at(lane), &Scores::splat(value));
            }
        }
        Ok(scores)
    }
}
