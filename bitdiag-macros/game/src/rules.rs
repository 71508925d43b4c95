//! The typed rules that a description comes to. What cannot happen in the game is left out.

use crate::description::Description;
use crate::kinds::{self, Kind, matched, named};
use crate::pieces::Slots;
use crate::values::fitted;
use bitdiag_rules::*;

struct Source<'a> {
    d: &'a Description,
    kinds: &'a [Kind],
    /// The rules of each of those.
    of_kinds: Vec<KindRules>,
}

pub fn of(d: &Description, kinds: &[Kind]) -> Rules {
    let source = Source { d, kinds, of_kinds: kinds.iter().map(|kind| kind.rules(d, kinds)).collect() };
    let passing = |side: usize| match (d.pass[side], d.pass_on_stalemate[side]) {
        (_, true) => Passing::WhenStuck,
        (true, false) => Passing::Always,
        (false, false) => Passing::Never,
    };
    let gating = d.seirawan_gating.then_some(Gating::Seirawan).or(d.cambodian_moves.then_some(Gating::Cambodian));
    let mut rules = Rules {
        geometry: d.geometry(),
        kind_count: kinds.len(),
        kinds: std::array::from_fn(|at| source.of_kinds.get(at).copied().unwrap_or(KindRules::UNUSED)),
        irreversible: source.sets(d.n_move_rule_types),
        pawns: source.pawns(),
        promotion: source.promotion(),
        castling: source.castling(),
        drops: source.drops(),
        captures: source.captures(),
        checks: source.checks(),
        walls: source.walls(),
        gating: gating.filter(|_| d.gating),
        janggi: source.janggi(),
        passing: [0, 1].map(passing),
        ends: source.ends(),
    };
    rules.checks.are_plain = kinds::have_plain_captures(kinds, &rules);
    kinds::choose_methods(kinds, &mut rules);
    confine_kings(rules, &d.start_fen)
}

/// A king stays in his region, if he starts there and has no move that ignores it.
fn confine_kings(rules: Rules, start: &str) -> Rules {
    let Some(king) = rules.with_role(Role::King) else { return rules };
    let confined = Rules { checks: Checks { king_reach: rules.kinds[king].region, ..rules.checks }, ..rules };
    let may_leave = rules.castling.is_some() || rules.gating.is_some();
    if may_leave || Setup::read(start, &confined).is_err() { rules } else { confined }
}

impl Source<'_> {
    fn regions(&self, regions: [Squares; 2]) -> [Squares; 2] {
        regions.map(|region| fitted(region, self.d.geometry()))
    }

    fn set(&self, slots: Slots) -> KindSet {
        matched(self.kinds, slots)
    }

    fn sets(&self, slots: [Slots; 2]) -> [KindSet; 2] {
        slots.map(|slots| self.set(slots))
    }

    fn one(&self, slots: Slots) -> Option<usize> {
        Some(named(self.kinds, slots)).filter(|&set| set != 0).map(|set| set.trailing_zeros() as usize)
    }

    fn with_role(&self, role: Role) -> KindSet {
        self.kinds.iter().position(|kind| kind.slot.role() == role).map_or(0, |kind| 1 << kind)
    }

    fn pawns(&self) -> Pawns {
        let d = self.d;
        let (double_step, triple_step) = (self.regions(d.double_step_region), self.regions(d.triple_step_region));
        let pawn = self.with_role(Role::Pawn);
        let en_passant_kinds = self.sets(d.en_passant_types).map(|kinds| kinds | pawn);
        let has_stepper = pawn != 0 || self.kinds.iter().any(|kind| !kind.piece.moves.first.is_empty());
        let en_passant = |side: usize| {
            let has_victim = has_stepper && double_step[1 - side] | triple_step[1 - side] != 0;
            if has_victim && en_passant_kinds[side] != 0 { self.regions(d.en_passant_region)[side] } else { 0 }
        };
        let has_first_moves = self.of_kinds.iter().any(|kind| kind.has_first_moves);
        Pawns { double_step, triple_step, en_passant: [0, 1].map(en_passant), en_passant_kinds, has_first_moves }
    }

    fn promotion(&self) -> Promotion {
        let d = self.d;
        let main_pawns = d.main_pawn.map(|pawn| kinds::place(self.kinds, pawn));
        let choices = self.sets(d.promotion_piece_types);
        let keeps_track = d.captures_to_hand && !d.drop_loop && choices != [0; 2];
        Promotion {
            zone: self.regions(d.promotion_region),
            pawns: self.sets(d.promotion_pawn_types).map(|pawns| pawns | self.with_role(Role::Pawn)),
            choices,
            uncrowned: main_pawns[0].zip(main_pawns[1]).map(<[usize; 2]>::from).filter(|_| keeps_track),
            pawns_must: d.mandatory_pawn_promotion,
            pieces_must: d.mandatory_piece_promotion,
            needs_capture: d.piece_promotion_on_capture,
            demotes: d.piece_demotion,
            is_sittuyin: d.sittuyin_promotion,
            has_turning: self.of_kinds.iter().any(|kind| kind.turns_into.is_some()),
            has_limits: self.of_kinds.iter().any(|kind| kind.limit.is_some()),
        }
    }

    fn castling(&self) -> Option<Castling> {
        let d = self.d;
        let rooks = self.set(d.castling_rook_pieces);
        let castling = Castling {
            king: self.one(d.castling_king_piece)?,
            rooks,
            rank: d.castling_rank,
            king_file: d.castling_king_file,
            rook_files: d.castling_rook_files.map(|file| file.min(d.max_file)),
            landing_files: d.castling_files,
            is_chess960: d.chess960,
            with_dropped: d.castling_dropped_piece,
            is_opposite: d.opposite_castling,
            wins: d.castling_wins,
        };
        (d.castling && rooks != 0 && d.castling_rank <= d.max_rank).then_some(castling)
    }

    fn drops(&self) -> Drops {
        let d = self.d;
        Drops {
            are_allowed: d.piece_drops,
            are_free: d.free_drops,
            of_captured: d.captures_to_hand,
            keep_promotion: d.drop_loop,
            may_be_turned: d.drop_promoted,
            forced: if d.must_drop && d.piece_drops { self.set(d.must_drop_type) } else { 0 },
            undoubled: self.one(d.drop_no_doubled).map(|kind| (kind, d.drop_no_doubled_count)),
            parts_bishops: d.drop_opposite_colored_bishop && self.with_role(Role::Bishop) != 0,
            may_check: d.drop_checks || self.with_role(Role::King) == 0,
            pawn_may_mate: !d.shogi_pawn_drop_mate_illegal,
            enclosing: d.enclosing_drop,
            opening: fitted(d.enclosing_drop_start, d.geometry()),
        }
    }

    fn captures(&self) -> Captures {
        let d = self.d;
        Captures {
            are_forced: d.must_capture,
            blast: d.blast_on_capture,
            blast_immune: self.set(d.blast_immune_types),
            mutually_immune: self.set(d.mutually_immune_types),
            petrified: self.set(d.petrify_on_capture_types),
            blast_petrifies: d.petrify_blast_pieces,
            flips: d.flip_enclosed_pieces,
        }
    }

    fn checks(&self) -> Checks {
        let d = self.d;
        let has_king = self.with_role(Role::King) != 0;
        Checks {
            are_allowed: d.checking || !has_king,
            are_counted: d.check_counting,
            hold_the_king: d.makpong_rule,
            flying_general: d.flying_general && has_king,
            king_reach: [d.geometry().all(); 2],
            pseudo_royal: if d.extinction_pseudo_royal { named(self.kinds, d.extinction_piece_types) } else { 0 },
            most_royals: d.extinction_piece_count + 1,
            duple: d.duple_check,
            are_plain: false,
        }
    }

    fn walls(&self) -> Walls {
        let d = self.d;
        let petrifies = self.set(d.petrify_on_capture_types) != 0 || d.blast_on_capture && d.petrify_blast_pieces;
        Walls {
            exist: d.start_fen.contains('*') || d.walling_rule.is_some() || petrifies,
            walling: d.walling_rule,
            region: self.regions(d.walling_region),
            replace_move: d.wall_or_move,
        }
    }

    fn janggi(&self) -> Janggi {
        let (d, geometry) = (self.d, self.d.geometry());
        let river = |side| {
            (d.soldier_promotion_rank..=d.max_rank).map(|rank| geometry.rank(geometry.own_rank(side, rank))).sum()
        };
        Janggi {
            diagonals: fitted(d.diagonal_lines, geometry),
            bikjang: d.bikjang_rule && self.with_role(Role::King) != 0,
            river: [0, 1].map(river),
        }
    }

    fn ends(&self) -> Ends {
        let d = self.d;
        let extinction = |value| Extinction {
            value,
            kinds: named(self.kinds, d.extinction_piece_types),
            of_all: d.extinction_piece_types.has_star(),
            most: d.extinction_piece_count,
            opponent_least: d.extinction_opponent_piece_count,
            is_claimed: d.extinction_claim,
        };
        let flag = Flag {
            kinds: self.sets(d.flag_piece),
            region: self.regions(d.flag_region),
            count: d.flag_piece_count,
            wins_if_blocked: d.flag_piece_blocked_win,
            allows_reply: d.flag_move,
            must_be_safe: d.flag_piece_safe,
        };
        let rows = Rows {
            value: d.connect_value.unwrap_or(Value::Win),
            kinds: self.set(d.connect_piece_types),
            axes: d.connect_axes,
            length: d.connect_n,
            block: d.connect_nxn,
            collinear: d.collinear_n,
        };
        let has_rows = [rows.length, rows.block, rows.collinear] != [0; 3];
        Ends {
            mate: d.checkmate_value.unwrap_or(Value::Loss),
            stalemate: d.stalemate_value.unwrap_or(Value::Draw),
            stalemate_counts_pieces: d.stalemate_piece_count,
            // A royal piece is mated and never taken, unless a blast takes it.
            extinction: d.extinction_value.filter(|_| !d.extinction_pseudo_royal || d.blast_on_capture).map(extinction),
            flag: (flag.region != [0; 2]).then_some(flag),
            rows: has_rows.then_some(rows),
            material: d.material_counting,
            on_full_board: d.adjudicate_full_board,
            has_counting: d.counting_rule,
        }
    }
}
