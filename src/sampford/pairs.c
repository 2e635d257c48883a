/* With d = p (1 - p), the chance of items i and j together is
 *
 *   p[i] p[j] - d[i] d[j] P(the others show k - 1 heads) / Z,
 *
 * where Z adds up d[i] P(all but i show k heads). Leaving a coin out divides
 * the spectrum by its factor, so each of these is a short dot product. */
#include <math.h>

#include "sampford/sampford.h"

typedef struct pair {
  double re, im;
} pair;

static pair times(pair a, pair b) {
  return (pair){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* d over the coin's factor at z. */
static pair left_out(double p, pair z) {
  const pair factor = {1 - p + p * z.re, p * z.im};
  const double scale =
      p * (1 - p) / (factor.re * factor.re + factor.im * factor.im);
  return (pair){scale * factor.re, -scale * factor.im};
}

/* Sets each point z and its `weight`, with Z divided out. */
static void weigh(const double *p, const cf_spectrum *s, pair *z,
                  pair *weight) {
  const int size = (int)round(s->mean);
  double total = 0;
  for (int j = 0; j < s->points; j++) {
    z[j] = (pair){cos(cf_angle(s, j)), sin(cf_angle(s, j))};
    const double back = -cf_angle(s, (int64_t)j * size);
    const double twice = j > 0 ? 2 : 1;
    const pair w = times((pair){twice * s->re[j], twice * s->im[j]},
                         (pair){cos(back), sin(back)});
    pair sum = {0, 0};
    for (int i = 0; i < s->count; i++) {
      const pair a = left_out(p[i], z[j]);
      sum = (pair){sum.re + a.re, sum.im + a.im};
    }
    total += times(w, sum).re;
    weight[j] = times(w, z[j]);
  }
  for (int j = 0; j < s->points; j++) {
    weight[j] = (pair){weight[j].re / total, weight[j].im / total};
  }
}

/* The real part of the sum of a b, where `a` has been conjugated. */
static double dot(const pair *a, const pair *b, int count) {
  pair even = {0, 0};
  pair odd = {0, 0};
  for (int j = 0; j < count; j += 2) {
    even = (pair){even.re + a[j].re * b[j].re, even.im + a[j].im * b[j].im};
    odd = (pair){odd.re + a[j + 1].re * b[j + 1].re,
                 odd.im + a[j + 1].im * b[j + 1].im};
  }
  return (even.re + odd.re) + (even.im + odd.im);
}

/* `rows` and `chance` are of the `wanted` items. */
static void stratum_pairs(cf_arena *arena, const double *p, int count,
                          const int *rows, const double *chance, int wanted,
                          size_t size, double *out) {
  cf_spectrum s;
  pair z[CF_MOST_POINTS];
  pair weight[CF_MOST_POINTS];
  cf_spectrum_of(p, count, &s);
  weigh(p, &s, z, weight);
  const size_t width = (size_t)s.points + (size_t)s.points % 2;
  pair *terms = CF_NEW(arena, pair, width * (size_t)wanted);
  for (int a = 0; a < wanted; a++) {
    pair *own = terms + width * (size_t)a;
    pair weighted[CF_MOST_POINTS] = {{0, 0}};
    for (int j = 0; j < s.points; j++) {
      own[j] = left_out(chance[a], z[j]);
      weighted[j] = times(weight[j], own[j]);
      weighted[j].im *= -1;
    }
    for (int b = 0; b < a; b++) {
      const double less = dot(weighted, terms + width * (size_t)b, s.points);
      const double both = chance[a] * chance[b] - less;
      out[(size_t)rows[a] * size + (size_t)rows[b]] =
          out[(size_t)rows[b] * size + (size_t)rows[a]] =
              s.mean > 1.5 && both > 0 ? both : 0;
    }
    arena->poll();
  }
}

void cf_sampford_pairs(cf_arena *arena, const cf_strata *strata,
                       const int *place, int size, double *out) {
  int *rows = CF_NEW(arena, int, size);
  double *chance = CF_NEW(arena, double, size);
  for (int s = 0; s < strata->count; s++) {
    const int first = strata->start[s];
    int wanted = 0;
    for (int i = first; i < strata->start[s + 1]; i++) {
      if (place[strata->item[i]] > 0 && wanted < size) {
        rows[wanted] = place[strata->item[i]] - 1;
        chance[wanted++] = strata->p[i];
      }
    }
    if (wanted > 1) {
      const void *mark = cf_arena_mark(arena);
      stratum_pairs(arena, strata->p + first, strata->start[s + 1] - first,
                    rows, chance, wanted, (size_t)size, out);
      cf_arena_rewind(arena, mark);
    }
  }
}
