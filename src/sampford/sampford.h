/* Sampford's design: a sample s has a chance in proportion to w(s) times the
 * sum of 1 - p over s, where w(s) is its chance when every coin is flipped
 * once. See "Sampford's design" in the methods vignette. */
#ifndef CF_SAMPFORD_SAMPFORD_H
#define CF_SAMPFORD_SAMPFORD_H

#include "flips/sampler.h"

/* The items with 0 < p < 1. Stratum s has those in [start[s], start[s + 1]). */
typedef struct cf_strata {
  int count;
  const int *start, *item;
  const double *p;
} cf_strata;

/* strata.c. `stratum` counts from 1. In each, the items of least variance come
 * first. */
cf_strata cf_strata_new(cf_arena *arena, int m, const int *stratum, int count,
                        const double *p);

typedef struct cf_moments {
  double mean, variance;
} cf_moments;

cf_moments cf_moments_of(const double *p, int count);

/* The law of the number of heads S, as E z^S at equally spaced points z on the
 * unit circle. Those left out are conjugates, or are below a double's digits.
 */
enum { CF_MOST_POINTS = 64 };
typedef struct cf_spectrum {
  int count, circle,
      points;         /* the coins; the spacing; those kept, from z = 1 */
  double mean, reach; /* S is never further than that from its mean */
  double re[CF_MOST_POINTS], im[CF_MOST_POINTS];
} cf_spectrum;

/* spectrum.c */
void cf_spectrum_of(const double *p, int count, cf_spectrum *s);
double cf_angle(const cf_spectrum *s, int64_t steps);
double cf_chance_of_heads(const cf_spectrum *s, int heads);

/* draw.c. Draws packed as sample/flow.h describes. It flips no user's coin. */
cf_sampler cf_sampford_sampler(cf_arena *arena, const cf_strata *strata, int m,
                               const double *p, uint8_t *out);

/* pairs.c. `out` is `size` by `size`, and holds p[i] p[j]. `place` gives each
 * item's row there from 1, or 0. */
void cf_sampford_pairs(cf_arena *arena, const cf_strata *strata,
                       const int *place, int size, double *out);

#endif
