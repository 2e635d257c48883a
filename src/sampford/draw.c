/* A draw is one leading item and a flip of every coin, given their total. The
 * coins are flipped in stages. A stage is accepted in proportion to the chance
 * that the later coins make up the total, and is otherwise flipped again. */
#include <math.h>
#include <string.h>

#include "sampford/sampford.h"

/* A stage leaves this share of the variance. With LITTLE left, the last stage
 * simply waits for its total. */
static const double SHARE = 1.0 / 8, LITTLE = 16;
enum { WORTH_A_PAUSE = 1 << 16 };

typedef struct stage {
  int first, last; /* its items */
  cf_spectrum *later;
  double highest; /* the most that the later coins' chance can be */
  struct stage *next;
} stage;

typedef struct stratum {
  stage first;
  int size;
  double lead; /* the sum of its items' weights to lead */
} stratum;

typedef struct sampling {
  cf_strata items;
  const stratum *strata;
  const uint8_t *certain; /* a draw of the items with p = 1 alone */
  size_t bytes;
  uint8_t *out;
} sampling;

static double rarer(double p) { return p < 1 - p ? p : 1 - p; }

/* The mode of a number of heads is next to its mean. */
static void split(cf_arena *arena, const double *p, stage *s, double variance) {
  for (; variance > LITTLE; s = s->next) {
    int cut = s->last;
    double left = 0;
    while (left < SHARE * variance) {
      cut--;
      left += p[cut] * (1 - p[cut]);
    }
    variance = left;
    s->next = CF_NEW(arena, stage, 1);
    *s->next = (stage){cut, s->last, NULL, 0, NULL};
    s->later = CF_NEW(arena, cf_spectrum, 1);
    cf_spectrum_of(p + cut, s->last - cut, s->later);
    const int below = (int)s->later->mean;
    s->highest = fmax(cf_chance_of_heads(s->later, below),
                      cf_chance_of_heads(s->later, below + 1));
    s->last = cut;
    arena->poll();
  }
}

static int pick_leader(const double *p, const stratum *s, int last,
                       cf_rng *rng) {
  double u = cf_rng_uniform(rng) * s->lead;
  int i = s->first.first;
  while (i + 1 < last && (u -= rarer(p[i])) >= 0) {
    i++;
  }
  return i;
}

typedef struct drawing {
  const double *p;
  uint8_t *faces;
  cf_buffers *buffers;
  cf_rng *rng;
  int64_t work;
} drawing;

/* Flips a stage, and lowers `need` by its heads. Returns whether it stands. */
static bool try_stage(drawing *d, const stage *s, int *need) {
  const double *restrict p = d->p;
  uint8_t *restrict faces = d->faces;
  cf_rng rng = *d->rng;
  int heads = 0;
  for (int i = s->first, last = s->last; i < last; i++) {
    heads += faces[i] = cf_rng_uniform(&rng) < p[i];
  }
  *d->rng = rng;
  d->work += s->last - s->first;
  if (d->work > WORTH_A_PAUSE) {
    d->work = 0;
    cf_pause(d->buffers);
  }
  const bool stands = s->later == NULL
                          ? heads == *need
                          : cf_rng_uniform(d->rng) * s->highest <
                                cf_chance_of_heads(s->later, *need - heads);
  *need -= stands * heads;
  return stands;
}

/* The leader is picked by the chance of its rarer face, and must then show the
 * other. That gives it the weight p (1 - p), whichever face that is. */
static void draw_stratum(drawing *d, const stratum *s, int last) {
  int leader = 0;
  do {
    int need = 0;
    do {
      leader = pick_leader(d->p, s, last, d->rng);
      need = s->size - (d->p[leader] <= 0.5);
    } while (!try_stage(d, &s->first, &need));
    for (const stage *later = s->first.next; later != NULL;
         later = later->next) {
      while (!try_stage(d, later, &need)) {
      }
    }
  } while (d->faces[leader] != (d->p[leader] > 0.5));
  d->faces[leader] = 1;
}

static void *scratch_new(const void *setup, cf_arena *arena) {
  const cf_strata *items = &((const sampling *)setup)->items;
  return CF_NEW(arena, uint8_t, items->start[items->count]);
}

static void draw_sample(const void *setup, void *scratch, cf_buffers *buffers,
                        cf_rng *rng, int index) {
  const sampling *t = setup;
  const int *start = t->items.start;
  drawing d = {t->items.p, scratch, buffers, rng, 0};
  for (int s = 0; s < t->items.count; s++) {
    const int count = start[s + 1] - start[s];
    /* What rounding leaves open may have a size of none, or of all. */
    if (t->strata[s].size == 0 || t->strata[s].size == count) {
      memset(d.faces + start[s], t->strata[s].size > 0, (size_t)count);
    } else {
      draw_stratum(&d, &t->strata[s], start[s + 1]);
    }
  }
  if (t->bytes > 0) {
    uint8_t *draw = t->out + t->bytes * (size_t)index;
    memcpy(draw, t->certain, t->bytes);
    for (int i = 0; i < start[t->items.count]; i++) {
      if (d.faces[i]) {
        draw[t->items.item[i] / 8] |= (uint8_t)(1 << t->items.item[i] % 8);
      }
    }
  }
}

cf_sampler cf_sampford_sampler(cf_arena *arena, const cf_strata *strata, int m,
                               const double *p, uint8_t *out) {
  stratum *all = CF_NEW(arena, stratum, strata->count);
  for (int s = 0; s < strata->count; s++) {
    const int first = strata->start[s];
    const int last = strata->start[s + 1];
    const cf_moments moments = cf_moments_of(strata->p + first, last - first);
    double lead = 0;
    for (int i = first; i < last; i++) {
      lead += rarer(strata->p[i]);
    }
    all[s] =
        (stratum){{first, last, NULL, 0, NULL}, (int)round(moments.mean), lead};
    split(arena, strata->p, &all[s].first, moments.variance);
  }
  const size_t bytes = ((size_t)m + 7) / 8;
  uint8_t *certain = CF_NEW(arena, uint8_t, bytes);
  for (int e = 0; e < m; e++) {
    if (p[e] >= 1) {
      certain[e / 8] |= (uint8_t)(1 << e % 8);
    }
  }
  sampling *t = CF_NEW(arena, sampling, 1);
  *t = (sampling){*strata, all, certain, bytes, NULL};
  t->out = out;
  return (cf_sampler){t, scratch_new, draw_sample, 0, NULL, 4.0 * m};
}
