"""The differences from pyffish that are meant. In each, pyffish breaks the game's plain rules, and the manual lists it."""

import collections
import re

import pyffish

# A difference as in lines.py, with the game in which it has come up.
Case = collections.namedtuple("Case", "section first_fen moves fen what ours theirs")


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
    moves = difference.moves + [difference.ours[0]] if difference.what == "SAN" else difference.moves
    return difference.what in ["moves", "result", "SAN"] and has_rule and pyffish.is_immediate_game_end(game, difference.first_fen, moves)[0]


def fears_cannon_against_cannon(game, difference):
    """pyffish takes a janggi cannon on a flag for unsafe if another aims at it"""
    board = difference.fen.split(" ")[0]
    has_rule = "flagPieceSafe" in difference.section and "janggi" in difference.section.partition("\n")[0]
    return difference.what == "moves" and has_rule and not difference.ours and "c" in board and "C" in board


def misses_perpetual_check(game, difference):
    """pyffish misses a perpetual check to a pseudo-royal piece"""
    has_pseudo_royals = re.search("shoshogi|PseudoRoyal", game + difference.section)
    if difference.what != "claim" or "perpetual check" not in difference.ours or not has_pseudo_royals:
        return False
    last_fens = (pyffish.get_fen(game, difference.first_fen, difference.moves[:plies]) for plies in [-1, None])
    return any(pyffish.gives_check(game, fen, []) for fen in last_fens)


def writes_two_promotions_alike(game, difference):
    """pyffish writes the same SAN for a pawn's two ways to become one kind"""
    return difference.what == "SAN" and difference.ours[0] == difference.ours[1] and difference.ours[0].endswith("+") and "=" in difference.theirs


def checks_outside_region(game, difference):
    """pyffish sees a check by a janggi guard in the enemy's palace, where it cannot move"""
    ranks = difference.fen.split(" ")[0].partition("[")[0].split("/")
    is_astray = "A" in "".join(ranks[:3]) or "a" in "".join(ranks[-3:])
    return difference.what in ["moves", "SAN"] and "janggi" in game + difference.section.partition("\n")[0] and is_astray


def refuses_royal_rook(game, difference):
    """pyffish refuses to castle with a rook that is pseudo-royal"""
    has_rule = re.search(r"extinctionPieceTypes = .*[r*]|:extinction\]", difference.section) and "PseudoRoyal" in difference.section
    is_castling = lambda move: re.match(r"[a-h]([18])[a-h]\1", move)
    return difference.what == "moves" and has_rule and not difference.theirs and all(map(is_castling, difference.ours))


def castles_behind_new_wall(game, difference):
    """pyffish lets the wall of a castling shield the way of a pseudo-royal piece"""
    is_castling = lambda move: re.match(r"e1[a-cgh]1,|e8[a-cgh]8,", move)
    return difference.what == "moves" and not difference.ours and all(map(is_castling, difference.theirs))


def keeps_taken_en_passant_square(game, difference):
    """pyffish writes an en passant square on which a wall or a piece stands"""
    if difference.what != "FEN":
        return False
    ours, theirs = difference.ours.split(" "), difference.theirs.split(" ")
    board = re.sub(r"\d+", lambda gap: "." * int(gap[0]), re.sub(r"[+~]", "", ours[0]))
    ranks = board.split("/")[::-1]
    taken = [ranks[int(rank) - 1][ord(file) - ord("a")] != "." for file, rank in re.findall(r"([a-l])(\d+)", theirs[3])]
    return ours[:3] == theirs[:3] and ours[3] == "-" and len(taken) > 0 and all(taken)


def petrifies_by_promoted_kind(game, difference):
    """pyffish decides by the new kind whether a pawn that captures and promotes leaves a stone"""
    has_promoted = difference.moves and re.search(r"\d[a-z]", difference.moves[-1][3:])
    return difference.what == "FEN" and has_promoted and "petrifyOnCaptureTypes" in difference.section


def misjudges_last_move(game, difference):
    """pyffish gives another result after the moves than for the FEN that they lead to"""
    return difference.what == "result" and pyffish.game_result(game, difference.fen, []) != pyffish.game_result(game, difference.first_fen, difference.moves)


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


def marks_check_wrongly(game, difference):
    """pyffish writes no + for a check to a pseudo-royal piece, or one for a check that a gated piece or a wall blocks"""
    if difference.what != "SAN" or difference.ours[1].rstrip("+#") != difference.theirs.rstrip("+#"):
        return False
    move, san = difference.ours
    return pyffish.gives_check(game, pyffish.get_fen(game, difference.fen, [move]), []) == (san[-1] in "+#") != (difference.theirs[-1] in "+#")


def counts_illegal_en_passant(game, difference):
    """pyffish misses a repetition of a position with an en passant square that cannot be used"""
    if difference.what != "claim" or "repetition" not in difference.ours or difference.theirs != "*":
        return False
    fens = (pyffish.get_fen(game, difference.first_fen, difference.moves[:ply]).split(" ") for ply in range(len(difference.moves)))
    return any(fields[:3] == difference.fen.split(" ")[:3] and fields[3] != "-" for fields in fens)


def writes_two_drops_alike(game, difference):
    """pyffish writes the same SAN for the drops of two promoted pieces"""
    if difference.what != "SAN" or not difference.ours[1].startswith("+"):
        return False
    drops = (move for move in pyffish.legal_moves(game, difference.fen, []) if "@" in move)
    return [pyffish.get_san(game, difference.fen, move, False, pyffish.NOTATION_SAN) for move in drops].count(difference.theirs) > 1


def invents_move_to_a1(game, difference):
    """pyffish takes the first position to follow a move to a1, and so forbids moving to and fro from there too soon"""
    is_too_soon = len(difference.moves) in [8, 10] and difference.moves[1].startswith("a1")
    return difference.what == "claim" and "janggimodern" in game + difference.section and is_too_soon and difference.ours == "* "


def overlooks_a_win(game, difference):
    """pyffish finds insufficient material where a win is possible"""
    if difference.what != "material":
        return False
    board, _, hands = difference.fen.split(" ")[0].partition("[")
    own_case = str.isupper if difference.theirs == "w" else str.islower
    letters = [letter for letter in board + hands if letter.isalpha()]
    own = "".join(letter.lower() for letter in letters if own_case(letter))
    other = "".join(letter.lower() for letter in letters if not own_case(letter))
    return any(re.fullmatch(games, game) and holds(own, other) for games, holds in OVERLOOKED_WINS)


# Games, and a test of the letters of the side's pieces and of its opponent's.
OVERLOOKED_WINS = [
    # The opponent could lose by perpetual check, or a draw could go to the side by points or by odds.
    ("xiangqi|manchu|minixiangqi|janggicasual|shoshogi", lambda own, other: other != "k"),
    ("janggi|janggitraditional|janggimodern|armageddon", lambda own, other: True),
    # The side wins by being mated.
    ("misere", lambda own, other: other != "k"),
    # A king that moves as a knight helps one piece to mate.
    ("knightmate", lambda own, other: own != "k"),
    # The ai-wok, also as a promoted pawn, and a knight that captures as a rook can each mate with their king alone.
    ("ai-wok", lambda own, other: "a" in own or "p" in own),
    ("newzealand", lambda own, other: "n" in own),
    # The side wins by stalemating, in which the opponent's pieces can help.
    ("chaturanga", lambda own, other: other != "k"),
    # A capture beside the king explodes him, and a second king may capture.
    ("atomic", lambda own, other: own != "k" and other != "k" or (own + other).count("k") > 2),
    # A piece from the opponent's hand may take a square from his king.
    ("sittuyin|placement|pocketknight|dragon|seirawan", lambda own, other: own != "k" and other != "k"),
]

EXCUSES = [
    writes_two_drops_alike,
    writes_two_promotions_alike,
    fears_cannon_against_cannon,
    misses_perpetual_check,
    invents_move_to_a1,
    overlooks_a_win,
    marks_check_wrongly,
    counts_illegal_en_passant,
    leaves_check,
    mates_by_pawn_drop,
    ignores_second_commoner,
    wins_with_unsafe_flags,
    checks_outside_region,
    refuses_royal_rook,
    castles_behind_new_wall,
    keeps_taken_en_passant_square,
    petrifies_by_promoted_kind,
    misjudges_last_move,
    forgets_promotion,
    reads_other_rights,
]


def find(game, difference):
    return next((excuse.__doc__ for excuse in EXCUSES if excuse(game, difference)), None)
