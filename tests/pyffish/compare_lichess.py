"""Compares the output of `driver.rs` for chess or a variant of Lichess with python-chess: SAN, ends and material.

Usage: compare_lichess.py GAME < LINES
"""

import sys

import chess
import chess.variant

import lines
from lines import Difference

variant = sys.argv[1]
Board = chess.Board if variant == "fischerandom" else chess.variant.find_variant(variant)
COLOURS = {"w": chess.WHITE, "b": chess.BLACK}


def board_of(game):
    """The board after the game's moves, unless python-chess holds its first position to be impossible."""
    board = Board(game.first_fen, chess960=variant == "fischerandom")
    if board.status() & ~chess.STATUS_TOO_MANY_WHITE_PIECES & ~chess.STATUS_TOO_MANY_BLACK_PIECES:
        return None
    # The side to move cannot have reached the hill, since that would have ended the game a ply earlier.
    if variant == "kingofthehill" and board.is_variant_win():
        return None
    for move in game.moves:
        board.push_uci(move)
    return board


def differences(game):
    board, line = board_of(game), game.line
    if board is None:
        return
    ours, theirs = set(line.legal_moves.split()), {board.uci(move) for move in board.legal_moves}
    if ours != theirs:
        yield Difference("moves", sorted(ours - theirs), sorted(theirs - ours))
    if not theirs:
        their_result = board.result().replace("1/2-1/2", "1/2")
        if line.result != their_result:
            yield Difference("result", line.result, their_result)
        return

    their_claim = "1/2" if board.is_repetition(3) or board.is_fifty_moves() else "*"
    if line.claim != their_claim:
        yield Difference("claim", f"{line.claim} {line.reason}", their_claim)
    for move, our_san in (pair.split(":") for pair in line.sans.split()):
        their_san = board.san(board.parse_uci(move))
        if our_san != their_san:
            yield Difference("SAN", (move, our_san), their_san)
    for side, colour in COLOURS.items():
        if board.has_insufficient_material(colour) and side not in line.helpless:
            yield Difference("material", line.helpless, side)


def find_excuse(game, found):
    board = board_of(game)
    if found.what == "claim" and variant == "crazyhouse" and "move limit" in found.ours:
        return "python-chess has no fifty-move rule in crazyhouse"
    if found.what == "SAN":
        move, our_san = found.ours
        if "P" + found.theirs == our_san:
            return "python-chess leaves the letter out of a pawn's drop"
        board.push_uci(move)
        if not any(board.legal_moves) and our_san.rstrip("+#") == found.theirs.rstrip("+#"):
            return "python-chess marks a move that wins without a check as a mate"
    return None


lines.compare(differences, find_excuse)
