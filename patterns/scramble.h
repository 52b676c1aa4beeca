/* Random numbers and hash keys for inner loops, where a step takes less time than a draw from
 * GRand. */
#pragma once

#include <stdint.h>

/* Marsaglia's xorshift. The state must not be 0. */
static inline uint64_t scramble_draw(uint64_t *state) {
  *state ^= *state << 13;
  *state ^= *state >> 7;
  return *state ^= *state << 17;
}

/* From 0 to n - 1. */
static inline int scramble_pick(uint64_t *state, int n) {
  return (int)((scramble_draw(state) >> 32) * (uint64_t)n >> 32);
}

/* A key with one more figure in it. */
static inline uint64_t scramble_mix(uint64_t key, int64_t figure) {
  key = (key + (uint64_t)figure + 1) * UINT64_C(0x9E3779B97F4A7C15);
  return key ^ key >> 29;
}
