/* A node's urn of rolls. Its counts are kept as a Fenwick tree over its
 * out-edges, so that a roll costs the logarithm of their number. */
#include <string.h>

#include "sources/urn.h"

typedef struct urns {
  const cf_graph *graph;
  int size;        /* of each of the next two */
  const int *full; /* by node: its rolls, then its tree */
  int *left;
  const int *first; /* by node: where those begin */
  cf_die more;      /* its `roll` is NULL if there is no simulator */
} urns;

static int outcomes(const cf_graph *g, int v) {
  return g->split[v] - g->start[v];
}

/* The rolls that showed no edge lie after all the others. */
static int roll_from_urn(void *data, int v, cf_rng *rng) {
  const urns *s = data;
  int *tree = s->left + s->first[v];
  if (tree[0] == 0) {
    return s->more.roll != NULL ? s->more.roll(s->more.data, v, rng)
                                : CF_ROLL_DRY;
  }
  const int count = outcomes(s->graph, v);
  int place = (int)cf_rng_below(rng, (uint32_t)tree[0]--);
  int passed = 0;
  for (int step = 1 << (31 - __builtin_clz((unsigned)count)); step > 0;
       step /= 2) {
    if (passed + step > count) {
      continue;
    }
    if (tree[passed + step] <= place) {
      passed += step;
      place -= tree[passed];
    } else {
      tree[passed + step]--; /* the roll is one of these */
    }
  }
  return passed < count ? passed + 1 : 0;
}

static void restore(void *data) {
  const urns *s = data;
  memcpy(s->left, s->full, sizeof(int) * (size_t)s->size);
}

static void *copy(const void *data, cf_arena *arena) {
  urns *own = CF_NEW(arena, urns, 1);
  *own = *(const urns *)data;
  own->left = CF_NEW(arena, int, own->size);
  own->more.roll = NULL;
  return own;
}

cf_die cf_urn_die(cf_arena *arena, const cf_graph *g, const int *heads,
                  const int *flips, const cf_die *more) {
  int *full = CF_NEW(arena, int, g->n + g->m);
  int *first = CF_NEW(arena, int, g->n + 1);
  for (int v = 0; v < g->n; v++) {
    const int count = outcomes(g, v);
    int *tree = full + first[v];
    first[v + 1] = first[v] + 1 + count;
    for (int i = 1; i <= count; i++) {
      const int e = g->incident[g->start[v] + i - 1];
      tree[0] = flips[e];
      tree[i] += heads[e];
      if (i + (i & -i) <= count) {
        tree[i + (i & -i)] += tree[i];
      }
    }
  }
  const urns shared = {
      .graph = g, .size = g->n + g->m, .full = full, .first = first};
  urns *s = copy(&shared, arena);
  if (more != NULL) {
    s->more = *more;
  }
  cf_reuse *reuse = CF_NEW(arena, cf_reuse, 1);
  *reuse = (cf_reuse){restore, copy, more != NULL};
  return (cf_die){roll_from_urn, s, reuse};
}
