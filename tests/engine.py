"""Tests of the example `engine`, given its path and that of `endgame`. python-chess is the client, and judges the moves."""

import subprocess
import sys
import tempfile
import time
import unittest

import chess
import chess.engine
import chess.variant
from chess.engine import Limit, Mate

PROGRAM, SOLVER = sys.argv.pop(1), sys.argv.pop(1)


class WithClient(unittest.TestCase):
    def setUp(self):
        self.engine = chess.engine.SimpleEngine.popen_uci(PROGRAM)
        self.addCleanup(self.engine.quit)

    def analyse(self, board, **limit):
        info = self.engine.analyse(board, Limit(**limit))
        return info["score"].relative, info.get("pv", [])

    def test_it_plays_legal_games_of_each_variant(self):
        for name in ["chess", "crazyhouse", "3check", "antichess", "horde", "atomic"]:
            board = chess.variant.find_variant(name)()
            while not board.is_game_over(claim_draw=True) and board.ply() < 60:
                move = self.engine.play(board, Limit(nodes=200), game=name).move
                self.assertIn(move, board.legal_moves, board.fen())
                board.push(move)

    def test_a_mate_has_its_distance_and_its_line(self):
        board = chess.Board("kbK5/pp6/1P6/8/8/8/8/R7 w - - 0 1")
        score, line = self.analyse(board, depth=5)
        self.assertEqual((score, line[0].uci()), (Mate(2), "a1a6"))
        board.push(line[0])
        self.assertEqual(self.analyse(board, depth=5)[0], Mate(-1))
        for move in line[1:]:
            board.push(move)
        self.assertTrue(board.is_checkmate())
        self.assertEqual(self.analyse(board, depth=5), (Mate(0), []))

    def test_each_variant_has_its_own_win(self):
        for board, move in [
            (chess.variant.ThreeCheckBoard("4k3/8/8/8/8/8/8/R2K4 w - - 2+3 0 1"), None),
            (chess.variant.AtomicBoard("3qk3/8/8/8/8/8/8/3RK3 w - - 0 1"), "d1d8"),
            (chess.variant.CrazyhouseBoard("6rk/6pp/8/8/8/8/8/K7[N] w - - 0 1"), "N@f7"),
            (chess.variant.AntichessBoard("8/8/8/8/8/1p6/8/R7 w - - 0 1"), None),
        ]:
            score, line = self.analyse(board, depth=6)
            self.assertGreater(score, Mate(4), board.fen())
            self.assertIn(move, [None, line[0].uci()])

    def test_it_sees_a_recapture_and_a_repetition(self):
        board = chess.Board("4k3/8/4p3/3p4/8/8/8/3QK3 w - - 0 1")
        self.assertNotEqual(self.analyse(board, depth=1)[1][0].uci(), "d1d5")
        board = chess.Board("6k1/8/8/8/2q5/8/8/K6N b - - 0 1")
        for move in ["g8h8", "h1f2", "h8g8"]:
            board.push_uci(move)
        score, line = self.analyse(board, depth=2)
        self.assertEqual((score.score(), line[0].uci()), (0, "f2h1"))

    def test_it_mates_by_the_tables_of_a_folder(self):
        with tempfile.TemporaryDirectory(suffix=" of tables") as folder:
            subprocess.run([SOLVER, "--tables", folder, "--stats", "KRvK"], check=True, capture_output=True)
            self.engine.configure({"TablebasePath": folder})
            board = chess.Board("8/8/8/8/8/5k2/6R1/7K w - - 0 1")
            self.assertEqual(self.analyse(board, depth=9)[0], Mate(16))
            while not board.is_game_over():
                board.push(self.engine.play(board, Limit(depth=9)).move)
            self.assertEqual((board.is_checkmate(), board.ply()), (True, 31))

    def test_it_keeps_to_the_clock_and_to_the_root_moves(self):
        start = time.monotonic()
        played = self.engine.play(chess.Board(), Limit(white_clock=3, black_clock=3000, white_inc=0, black_inc=0))
        self.assertIn(played.move, chess.Board().legal_moves)
        self.assertLess(time.monotonic() - start, 3)
        moves = [chess.Move.from_uci(text) for text in ["a2a3", "h2h3"]]
        self.assertIn(self.engine.play(chess.Board(), Limit(depth=2), root_moves=moves).move, moves)

    def test_an_endless_search_answers_when_it_is_stopped(self):
        self.engine.configure({"Hash": 2})
        with self.engine.analysis(chess.Board()) as analysis:
            next(info for info in analysis if info.get("depth") == 2)
            analysis.stop()
            self.assertIn(analysis.wait().move, chess.Board().legal_moves)


def answers(*commands):
    text = b"\r\n".join(command if isinstance(command, bytes) else command.encode() for command in commands)
    done = subprocess.run([PROGRAM], input=text, capture_output=True, timeout=120, check=True)
    return done.stdout.decode().splitlines()


class WithText(unittest.TestCase):
    def test_bad_input_is_reported_and_changes_nothing(self):
        bad = [
            "hello",
            b"\xff\xfe",
            "position",
            "position fen 8/8 w",
            "position startpos moves e2e4 e2e4",
            "setoption name Hash value -1",
            "setoption name Ponder value true",
            "setoption name UCI_Variant value go",
            "setoption name TablebasePath value no such folder",
            "go depth",
            "go depth 99999999999999999999",
            "go searchmoves e2e5",
        ]
        lines = answers("position fen 7k/8/6K1/8/8/8/8/R7 w", *bad, "go depth 2")
        self.assertEqual(sum(line.startswith("info string error") for line in lines), len(bad), lines)
        self.assertEqual(lines[-1], "bestmove a1a8")

    def test_any_limit_gets_one_move(self):
        largest = 2**63 - 1
        limits = ["depth 0", "nodes 0", "movetime 0", "wtime -5", f"wtime {largest} winc {largest} mate {largest} nodes 9", ""]
        lines = answers(*(f"go {limit}" for limit in limits))
        self.assertEqual(sum(line.startswith("bestmove") and "0000" not in line for line in lines), len(limits), lines)

    def test_it_plays_the_games_that_the_client_lacks(self):
        for name in ["capablanca", "makruk", "shogi", "xiangqi"]:
            lines = answers(f"setoption name UCI_Variant value {name}", "go depth 2")
            move = lines[-1].removeprefix("bestmove ")
            lines = answers(f"setoption name UCI_Variant value {name}", f"position startpos moves {move}", "go depth 1")
            self.assertEqual([line.split()[:2] for line in lines[:-1]], [["info", "depth"]], name)

    def test_a_perpetual_check_loses_in_xiangqi(self):
        game = "position fen 3k5/9/9/9/9/9/9/9/9/R3K4 w moves a1a10 d10d9 a10a9 d9d10"
        lines = answers("setoption name UCI_Variant value xiangqi", game, "go depth 1 searchmoves a9a10")
        self.assertIn("score cp -20000", lines[0])


unittest.main()
