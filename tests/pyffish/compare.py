"""Compares the output of `driver.rs` for one game with pyffish.

Usage: compare.py GAME [SECTION] < LINES
"""

import sys

import pyffish

import excuses
import lines
from lines import Difference

variant = sys.argv[1]
section = "".join(sys.argv[2:])
pyffish.load_variant_config(section)


def normalized(fen):
    """The fields of a FEN, with the hands in order."""
    fields = fen.split(" ")
    board, _, hands = fields[0].partition("[")
    fields[0] = board + "".join(sorted(hands.strip("]-")))
    return fields


def result(value, fen):
    """The result for a value that is the side to move's."""
    white_value = value if fen.split(" ")[1] == "w" else -value
    return "1/2" if value == 0 else "1-0" if white_value > 0 else "0-1"


def differences(game):
    position, line = (variant, game.first_fen, game.moves), game.line
    try:
        their_fen = pyffish.get_fen(*position)
    except UnicodeDecodeError as error:
        # A right that it has misread can be any byte.
        their_fen = error.object.decode(errors="replace")
    if normalized(line.fen) != normalized(their_fen):
        yield Difference("FEN", line.fen, their_fen)

    our_moves = line.legal_moves.split()
    ours, theirs = set(our_moves), set(pyffish.legal_moves(*position))
    if ours != theirs or len(ours) != len(our_moves):
        yield Difference("moves", sorted(ours - theirs), sorted(theirs - ours))
    if not theirs:
        their_result = result(pyffish.game_result(*position), line.fen)
        if line.result != their_result:
            yield Difference("result", line.result, their_result)
        return

    may_claim, value = pyffish.is_optional_game_end(*position)
    their_claim = result(value, line.fen) if may_claim else "*"
    if line.claim != their_claim:
        yield Difference("claim", f"{line.claim} {line.reason}", their_claim)

    for move, our_san in (pair.split(":") for pair in line.sans.split()):
        their_san = pyffish.get_san(variant, line.fen, move, False, pyffish.NOTATION_SAN)
        if our_san != their_san:
            yield Difference("SAN", (move, our_san), their_san)

    # It has no rule of material for the options of most mixtures.
    if not section:
        for side, is_helpless in zip("wb", pyffish.has_insufficient_material(*position)):
            if is_helpless and side not in line.helpless:
                yield Difference("material", line.helpless, side)


def find_excuse(game, found):
    case = excuses.Case(section, game.first_fen, game.moves, game.line.fen, *found)
    return excuses.find(variant, case)


lines.compare(differences, find_excuse)
