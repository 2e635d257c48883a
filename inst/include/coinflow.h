/* Coins written in C, for coinflow::compiled_coins(). There is nothing to link
 * against: include this header and define a function such as
 *
 *   double my_coin(int edge, const void *data, size_t size,
 *                  const coinflow_rng *rng) {
 *     const double *p = data;
 *     if ((size_t)edge > size) return COINFLOW_FAILED;
 *     return coinflow_uniform(rng) < p[edge - 1];
 *   }
 *
 * In C++, declare it extern "C" and let no exception escape. */
#ifndef COINFLOW_H
#define COINFLOW_H

#include <stddef.h>
#include <stdint.h>

/* Return this to stop the run with a coinflow_error_coin. */
#define COINFLOW_FAILED (-1.0)

/* A generator lent for one flip. Take all randomness from it: set.seed() then
 * reproduces a run on any number of threads. */
typedef struct coinflow_rng {
  void *state;
  uint64_t (*bits)(void *state); /* 64 random bits */
} coinflow_rng;

/* Uniform on (0, 1), never 0 or 1. */
static inline double coinflow_uniform(const coinflow_rng *rng) {
  return ((double)(rng->bits(rng->state) >> 12) + 0.5) / 4503599627370496.0;
}

/* One flip of the coin on row `edge`, counted from 1. Returns 0, 1, or a number
 * between them for heads with that chance.
 *
 * `data` is compiled_coins()'s argument of that name: the `size` elements of a
 * double, integer or raw vector, or else an external pointer's address or NULL,
 * with size 0. A coin declared thread-safe must not call R, nor write to
 * anything shared. */
typedef double coinflow_coin(int edge, const void *data, size_t size,
                             const coinflow_rng *rng);

#endif
