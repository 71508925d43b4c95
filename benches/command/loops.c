// The loops of the benchmark `in_c`, which has the same ones in Rust. Each adds up the results of its calls.

#include "kernels.h"

typedef struct {
    uint64_t own, other;
    uint8_t square;
} Narrow;

typedef struct {
    bitdiag_u128 own, other;
    uint8_t square;
} Broad;

typedef struct {
    uint64_t pieces[6], occupied, steps;
    uint8_t side, king;
} Army;

typedef struct {
    bitdiag_wide6 seeds, within;
} Stones;

static inline uint64_t of_halves(bitdiag_u128 board) { return (uint64_t)board ^ (uint64_t)(board >> 64); }

static inline uint64_t of_pair(bitdiag_pair_u64 pair) { return pair.first ^ pair.second; }

static inline uint64_t of_words(bitdiag_wide6 board) {
    return board.words[0] ^ board.words[1] ^ board.words[2] ^ board.words[3] ^ board.words[4] ^ board.words[5];
}

static uint16_t entries[256];

static inline uint64_t listed(const Narrow *at) {
    const size_t count = push(at->own, at->square, entries, 256);
    __asm__ volatile("" : : "r"(entries) : "memory");
    return count;
}

// The sum is hidden after each call, so that no loop is vectorized.
#define LOOP(name, Sample, call) \
    uint64_t name(const Sample *samples, size_t count) { \
        uint64_t sum = 0; \
        for (size_t first = 0; first + 8 <= count; first += 8) { \
            _Pragma("GCC unroll 8") for (size_t next = 0; next < 8; next++) { \
                const Sample *at = &samples[first + next]; \
                sum += call; \
                __asm__ volatile("" : "+r"(sum)); \
            } \
        } \
        return sum; \
    }

LOOP(loop_skew, Narrow, skew(at->own))
LOOP(loop_transpose, Broad, of_halves(transpose(at->own)))
LOOP(loop_rook, Narrow, rook(at->square, at->other))
LOOP(loop_queen, Narrow, queen(at->square, at->other))
LOOP(loop_cannon, Broad, of_halves(cannon(at->square, at->own, at->other)))
LOOP(loop_pins, Army, of_pair(pins(at->side, at->king, at->pieces, at->occupied)))
LOOP(loop_attacked, Army, attacked(at->side, at->steps, at->pieces, at->occupied))
LOOP(loop_push, Narrow, listed(at))
LOOP(loop_mobility, Narrow, mobility(at->own, at->other))
LOOP(loop_flips, Narrow, flips(at->square, at->own, at->other))
LOOP(loop_group, Stones, of_words(group(at->seeds, at->within)))
LOOP(loop_index, Narrow, six_flip_diagonal(at->own))
