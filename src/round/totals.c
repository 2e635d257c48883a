#include "round/totals.h"

#include <math.h>
#include <stdlib.h>

/* A miss this small, for each value behind it, is the doubles' own rounding. */
static const double NOISE = 4e-16;

/* By how much each group's total misses a whole number. */
static const int64_t *misses(cf_arena *arena, const cf_valued *g,
                             const cf_groups *groups) {
  int64_t *miss = cf_misses_by_node(arena, g);
  for (int v = 1; v < groups->count; v++) {
    const int parent = groups->parent[v - 1];
    miss[parent] = cf_miss((uint64_t)(miss[parent] + miss[v]));
  }
  return miss;
}

int cf_add_totals(cf_arena *arena, cf_valued *g, int *from, int *to,
                  const cf_groups *groups, double tolerance) {
  const int64_t *miss = misses(arena, g, groups);
  bool *met = CF_NEW(arena, bool, g->n + 1);
  double dropped = 0;
  for (int v = 1; v < groups->count; v++) {
    met[v] = llabs(miss[v]) <= cf_fixed(tolerance);
    dropped += met[v] ? fabs((double)miss[v] * 0x1p-56) : 0;
  }
  const bool moves = dropped > NOISE * g->m;
  const int given_up = moves ? cf_meet_totals(arena, g, groups, miss, met) : 0;
  miss = moves ? misses(arena, g, groups) : miss;
  for (int v = 1; v < groups->count; v++) {
    /* It points the way that the group's cells do, as a table's border does. */
    const bool outward = v <= groups->first_family;
    if (!met[v]) {
      from[g->m] = outward ? v : groups->parent[v - 1];
      to[g->m] = outward ? groups->parent[v - 1] : v;
      g->x[g->m++] =
          (int64_t)((uint64_t)(outward ? -miss[v] : miss[v]) & (CF_ONE - 1));
    }
  }
  return !moves && dropped > 0 && cf_balance(arena, g, NULL) > 0 ? -1
                                                                 : given_up;
}
