//! From a game's options to its typed `Rules`. A rule that can never apply in the game is left out.

mod conflicts;
mod history;
pub mod kinds;
mod lookups;
mod start;

use crate::description::{Description, PieceTypes, fitted};
use crate::error::DescriptionError;
use bitdiag_core::model::{Gait, Mode};
use bitdiag_rules::*;
use kinds::{Kind, matched, named};

pub fn of(options: &Description, kinds: &[Kind]) -> Result<Rules, DescriptionError> {
    let kind_rules = kinds.iter().map(|kind| kind.rules(options, kinds)).collect();
    let mut rules = Translator { options, kinds, kind_rules }.rules();
    conflicts::check(options, &rules)?;
    start::apply(options, &mut rules)?;
    lookups::choose(kinds, &mut rules);
    Ok(rules)
}

struct Translator<'a> {
    options: &'a Description,
    kinds: &'a [Kind],
    kind_rules: Vec<KindRules>,
}

impl Translator<'_> {
    fn regions(&self, regions: [Squares; 2]) -> [Squares; 2] {
        regions.map(|region| fitted(region, self.options.geometry()))
    }

    fn set(&self, piece_types: PieceTypes) -> KindSet {
        matched(self.kinds, piece_types)
    }

    fn sets(&self, piece_types: [PieceTypes; 2]) -> [KindSet; 2] {
        piece_types.map(|piece_types| self.set(piece_types))
    }

    /// The kind of an option that takes one letter.
    fn single(&self, piece_types: PieceTypes) -> Option<usize> {
        Some(named(self.kinds, piece_types)).filter(|&set| set != 0).map(|set| set.trailing_zeros() as usize)
    }

    fn with_role(&self, role: Role) -> KindSet {
        self.kind_rules.iter().position(|kind| kind.role == role).map_or(0, |kind| 1 << kind)
    }

    fn rules(&self) -> Rules {
        let options = self.options;
        let passing = |side: usize| match (options.pass[side], options.pass_on_stalemate[side]) {
            (_, true) => Passing::WhenStalemated,
            (true, false) => Passing::Always,
            (false, false) => Passing::Never,
        };
        let cambodian = options.cambodian_moves.then_some(Gating::Cambodian);
        let gating = options.seirawan_gating.then_some(Gating::Seirawan).or(cambodian);
        Rules {
            geometry: options.geometry(),
            kind_count: self.kinds.len(),
            kinds: std::array::from_fn(|kind| self.kind_rules.get(kind).copied().unwrap_or(KindRules::UNUSED)),
            clock_kinds: self.sets(options.n_move_rule_types),
            pawns: self.pawns(),
            promotion: self.promotion(),
            castling: self.castling(),
            drops: self.drops(),
            captures: self.captures(),
            checks: self.checks(),
            walls: self.walls(),
            gating: gating.filter(|_| options.gating),
            janggi: self.janggi(),
            passing: [0, 1].map(passing),
            ends: self.ends(),
            history: history::of(options, self.kinds.len()),
        }
    }

    fn pawns(&self) -> Pawns {
        let options = self.options;
        let double_step = self.regions(options.double_step_region);
        let triple_step = self.regions(options.triple_step_region);
        let pawn = self.with_role(Role::Pawn);
        let en_passant_kinds = self.sets(options.en_passant_types).map(|kinds| kinds | pawn);
        let has_initial_moves = self.kind_rules.iter().any(|kind| kind.has_initial_moves);
        let en_passant = |side: usize| {
            let has_victim = (pawn != 0 || has_initial_moves) && double_step[1 - side] | triple_step[1 - side] != 0;
            if has_victim && en_passant_kinds[side] != 0 { self.regions(options.en_passant_region)[side] } else { 0 }
        };
        Pawns { double_step, triple_step, en_passant: [0, 1].map(en_passant), en_passant_kinds, has_initial_moves }
    }

    fn promotion(&self) -> Promotion {
        let options = self.options;
        let [white_pawn, black_pawn] = options.main_pawn.map(|pawn| kinds::index_of(self.kinds, pawn));
        let choices = self.sets(options.promotion_piece_types);
        let tracks_promoted_pawns = options.captures_to_hand && !options.drop_loop && choices != [0; 2];
        Promotion {
            zone: self.regions(options.promotion_region),
            pawns: self.sets(options.promotion_pawn_types).map(|pawns| pawns | self.with_role(Role::Pawn)),
            choices,
            captured_pawn: white_pawn.zip(black_pawn).map(<[usize; 2]>::from).filter(|_| tracks_promoted_pawns),
            is_mandatory_for_pawns: options.mandatory_pawn_promotion,
            is_mandatory_for_pieces: options.mandatory_piece_promotion,
            needs_capture: options.piece_promotion_on_capture,
            has_piece_promotion: self.kind_rules.iter().any(|kind| kind.promotes_to.is_some()),
            has_demotion: options.piece_demotion,
            is_sittuyin: options.sittuyin_promotion,
            has_limits: self.kind_rules.iter().any(|kind| kind.limit.is_some()),
        }
    }

    /// The homes are left to `start.rs`.
    fn castling(&self) -> Option<Castling> {
        let options = self.options;
        let kings = options.castling_king_piece.map(|king| self.single(king));
        // A side without a castling king gets the other's kind, and no rooks.
        let any_king = kings[0].or(kings[1])?;
        let rooks = [0, 1].map(|side| kings[side].map_or(0, |_| self.set(options.castling_rook_pieces[side])));
        let castling = Castling {
            king: kings.map(|king| king.unwrap_or(any_king)),
            rooks,
            rank: options.castling_rank,
            king_file: options.castling_king_file,
            rook_files: options.castling_rook_files.map(|file| file.min(options.max_file)),
            landing_files: options.castling_files,
            king_homes: [0; 2],
            rook_homes: [0; 2],
            is_chess960: options.chess960,
            with_dropped_pieces: options.castling_dropped_piece,
            is_opposite: options.opposite_castling,
            wins: options.castling_wins,
        };
        (options.castling && rooks != [0; 2] && options.castling_rank <= options.max_rank).then_some(castling)
    }

    fn drops(&self) -> Drops {
        let options = self.options;
        Drops {
            are_allowed: options.piece_drops,
            are_free: options.free_drops,
            captures_go_to_hand: options.captures_to_hand,
            keep_promotion: options.drop_loop,
            may_be_promoted: options.drop_promoted,
            forced: if options.must_drop && options.piece_drops { self.set(options.must_drop_type) } else { 0 },
            limit_per_file: self.single(options.drop_no_doubled).map(|kind| (kind, options.drop_no_doubled_count)),
            needs_opposite_bishops: options.drop_opposite_colored_bishop && self.with_role(Role::Bishop) != 0,
            may_check: options.drop_checks || self.with_role(Role::King) == 0,
            pawn_may_mate: !options.shogi_pawn_drop_mate_illegal,
            enclosing: options.enclosing_drop,
            opening_squares: fitted(options.enclosing_drop_start, options.geometry()),
        }
    }

    fn captures(&self) -> Captures {
        let options = self.options;
        Captures {
            are_forced: options.must_capture,
            blast: options.blast_on_capture,
            blast_immune: self.set(options.blast_immune_types),
            mutually_immune: self.set(options.mutually_immune_types),
            petrified: self.set(options.petrify_on_capture_types),
            blast_petrifies: options.petrify_blast_pieces,
            flips: options.flip_enclosed_pieces,
        }
    }

    fn checks(&self) -> Checks {
        let options = self.options;
        let has_king = self.with_role(Role::King) != 0;
        let pseudo_royal = PseudoRoyal {
            kinds: named(self.kinds, options.extinction_piece_types),
            counts_all: options.extinction_piece_types.has_star(),
            count: options.extinction_piece_count + 1,
            has_duple_check: options.duple_check,
        };
        let has_pseudo_royals = options.extinction_pseudo_royal && (pseudo_royal.kinds != 0 || pseudo_royal.counts_all);
        let is_chess_king = |(kind, own): (&Kind, &KindRules)| {
            own.role == Role::King && kind.has_moves_of_chess_king() && own.region == [options.geometry().all(); 2]
        };
        Checks {
            are_allowed: options.checking || !has_king,
            // One check wins, unless `startFen` has other counts.
            to_win: options.check_counting.then_some([1; 2]),
            forbid_king_flight: options.makpong_rule,
            flying_general: options.flying_general && has_king,
            has_chess_king: self.kinds.iter().zip(&self.kind_rules).any(is_chess_king),
            king_reach: [options.geometry().all(); 2],
            pseudo_royal: has_pseudo_royals.then_some(pseudo_royal),
            are_plain: self.kinds.iter().zip(&self.kind_rules).all(|(kind, own)| self.captures_plainly(kind, own)),
        }
    }

    fn captures_plainly(&self, kind: &Kind, own: &KindRules) -> bool {
        let is_confined = own.region != [self.options.geometry().all(); 2];
        let depends_on_square = is_confined || own.has_diagonal_moves || own.role == Role::Soldier;
        !depends_on_square && kind.rays(Mode::Capture).iter().all(|ray| ray.gait == Gait::Ride)
    }

    fn walls(&self) -> Walls {
        let options = self.options;
        let has_stones =
            self.set(options.petrify_on_capture_types) != 0 || options.blast_on_capture && options.petrify_blast_pieces;
        // Ataxx is played on many boards with gaps.
        let has_holes = options.start_fen.contains('*') || options.enclosing_drop == Some(Enclosing::Ataxx);
        let exist = has_holes || has_stones || options.walling_rule.is_some();
        Walls {
            exist,
            walling: options.walling_rule,
            region: self.regions(options.walling_region),
            replace_move: options.wall_or_move,
            can_immobilize: exist && options.immobility_illegal,
        }
    }

    fn janggi(&self) -> Janggi {
        let (options, geometry) = (self.options, self.options.geometry());
        let far_ranks = || options.soldier_promotion_rank..=options.max_rank;
        Janggi {
            diagonals: fitted(options.diagonal_lines, geometry),
            bikjang: options.bikjang_rule && self.with_role(Role::King) != 0,
            across_river: [0, 1].map(|side| far_ranks().map(|rank| geometry.rank(geometry.own_rank(side, rank))).sum()),
        }
    }

    fn ends(&self) -> Ends {
        let options = self.options;
        Ends {
            mate: options.checkmate_value.unwrap_or(Value::Loss),
            stalemate: options.stalemate_value.unwrap_or(Value::Draw),
            stalemate_counts_pieces: options.stalemate_piece_count,
            extinction: self.extinction(),
            flag: self.flag(),
            connect: self.connect(),
            material: options.material_counting,
            on_full_board: options.adjudicate_full_board,
        }
    }

    fn extinction(&self) -> Option<Extinction> {
        let options = self.options;
        // A pseudo-royal piece is mated and never captured, so only a blast can make it extinct.
        let can_happen = !options.extinction_pseudo_royal || options.blast_on_capture;
        Some(Extinction {
            value: options.extinction_value.filter(|_| can_happen)?,
            kinds: named(self.kinds, options.extinction_piece_types),
            counts_all: options.extinction_piece_types.has_star(),
            count: options.extinction_piece_count,
            opponent_count: options.extinction_opponent_piece_count,
            allows_reply: options.extinction_claim,
        })
    }

    fn flag(&self) -> Option<Flag> {
        let options = self.options;
        let flag = Flag {
            kinds: self.sets(options.flag_piece),
            region: self.regions(options.flag_region),
            count: options.flag_piece_count,
            wins_if_blocked: options.flag_piece_blocked_win,
            allows_reply: options.flag_move,
            must_be_safe: options.flag_piece_safe,
        };
        (flag.region != [0; 2]).then_some(flag)
    }

    fn connect(&self) -> Option<Connect> {
        let options = self.options;
        let connect = Connect {
            value: options.connect_value.unwrap_or(Value::Win),
            kinds: self.set(options.connect_piece_types),
            axes: options.connect_axes,
            row: options.connect_n,
            block: options.connect_nxn,
            collinear: options.collinear_n,
            regions: options.connect_regions.map(|regions| self.regions(regions)),
        };
        let has_shape = [connect.row, connect.block, connect.collinear] != [0; 3] || connect.regions != [[0; 2]; 2];
        has_shape.then_some(connect)
    }
}
