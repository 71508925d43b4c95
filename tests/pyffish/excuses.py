"""The differences from pyffish that are meant. In each, pyffish breaks the game's plain rules, and the manual lists it."""

import collections
import re

import pyffish

# `what` is "FEN", "moves" or "result". Of moves, `ours` and `theirs` have only those that the other lacks.
Difference = collections.namedtuple("Difference", "section first_fen moves fen what ours theirs")


def is_mover_in_check(game, fen):
    """Whether pyffish itself sees the side that has just moved in check."""
    fields = fen.split(" ")
    fields[1], fields[3] = "b" if fields[1] == "w" else "w", "-"
    return pyffish.gives_check(game, " ".join(fields), [])


def leaves_check(game, difference):
    """pyffish allows a move that leaves a royal piece in check"""
    after = (pyffish.get_fen(game, difference.first_fen, difference.moves + [move]) for move in difference.theirs)
    return difference.what == "moves" and not difference.ours and all(is_mover_in_check(game, fen) for fen in after)


def mates_by_pawn_drop(game, difference):
    """pyffish lists a shogi pawn's drop that mates, and then gives the game to the other side"""
    def loses(move):
        moves = difference.moves + [move]
        is_mate = pyffish.gives_check(game, difference.first_fen, moves) and not pyffish.legal_moves(game, difference.first_fen, moves)
        return "@" in move and is_mate and pyffish.game_result(game, difference.first_fen, moves) > 0

    return difference.what == "moves" and not difference.ours and all(map(loses, difference.theirs))


def ignores_second_commoner(game, difference):
    """pyffish takes a commoner that would turn to stone for harmless, though its side has another"""
    board, side = difference.fen.split(" ")[:2]
    has_two = board.partition("[")[0].count("k" if side == "w" else "K") > 1
    return difference.what == "moves" and not difference.ours and has_two and "petrif" in game + difference.section


def wins_with_unsafe_flags(game, difference):
    """pyffish lets two flag pieces win though both are attacked"""
    has_rule = re.search("flagPieceSafe|dobutsu", game + difference.section)
    return difference.what != "FEN" and has_rule and pyffish.is_immediate_game_end(game, difference.first_fen, difference.moves)[0]


def checks_outside_region(game, difference):
    """pyffish sees a check by a janggi guard in the enemy's palace, where it cannot move"""
    ranks = difference.fen.split(" ")[0].partition("[")[0].split("/")
    is_astray = "A" in "".join(ranks[:3]) or "a" in "".join(ranks[-3:])
    return difference.what == "moves" and "janggi" in game + difference.section.partition("\n")[0] and is_astray


def refuses_royal_rook(game, difference):
    """pyffish refuses to castle with a rook that is pseudo-royal"""
    has_rule = re.search(r"extinctionPieceTypes = .*[r*]|:extinction\]", difference.section) and "PseudoRoyal" in difference.section
    is_castling = lambda move: re.match(r"e1[a-cgh]1|e8[a-cgh]8", move)
    return difference.what == "moves" and has_rule and not difference.theirs and all(map(is_castling, difference.ours))


def castles_behind_new_wall(game, difference):
    """pyffish lets the wall of a castling shield the way of a pseudo-royal piece"""
    is_castling = lambda move: re.match(r"e1[a-cgh]1,|e8[a-cgh]8,", move)
    return difference.what == "moves" and not difference.ours and all(map(is_castling, difference.theirs))


def keeps_walled_en_passant(game, difference):
    """pyffish writes an en passant square on which a wall has been put"""
    if difference.what != "FEN" or not difference.moves or "," not in difference.moves[-1]:
        return False
    wall = re.findall(r"[a-l]\d+", difference.moves[-1])[-1]
    return wall in difference.theirs.split(" ")[3] and difference.ours.split(" ")[:3] == difference.theirs.split(" ")[:3]


def forgets_promotion(game, difference):
    """pyffish forgets that a piece was promoted when its square stands for a pass"""
    is_pass = difference.moves and re.fullmatch(r"([a-l]\d+)\1", difference.moves[-1])
    return difference.what == "FEN" and is_pass and difference.ours.count("+") == difference.theirs.count("+") + 1


def reads_other_rights(game, difference):
    """pyffish reads a file in the castling field as another right or gate"""
    if difference.what != "FEN" or difference.moves:
        return False
    ours, theirs = difference.ours.split(" "), difference.theirs.split(" ")
    return ours[2].strip("KQkq-") != "" and ours[2] != theirs[2] and ours[3:] == theirs[3:]


EXCUSES = [
    leaves_check,
    mates_by_pawn_drop,
    ignores_second_commoner,
    wins_with_unsafe_flags,
    checks_outside_region,
    refuses_royal_rook,
    castles_behind_new_wall,
    keeps_walled_en_passant,
    forgets_promotion,
    reads_other_rights,
]


def find(game, difference):
    return next((excuse.__doc__ for excuse in EXCUSES if excuse(game, difference)), None)
