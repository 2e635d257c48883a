/* Meets the totals that are within tolerance of a whole number. Any other total
 * is free to follow, so its group is merged into the next larger one. A value
 * in no group that is met is then a loop, and does not move. */
#include <math.h>

#include "network/prepare.h"
#include "round/totals.h"

typedef struct meeting {
  const cf_valued *g;
  const cf_groups *groups;
  bool *met;
  int *size, *total; /* by group: its values, and the open ones' whole total */
  int *home;         /* by group: the one that it is merged into */
  int *from, *to;    /* by value: the homes of its ends */
} meeting;

static int above(const meeting *t, int v) {
  return t->home[t->groups->parent[v - 1]];
}

static void add_up(cf_arena *arena, const meeting *t) {
  const cf_valued *g = t->g;
  double *sum = CF_NEW(arena, double, g->n + 1);
  for (int e = 0; e < g->m; e++) {
    const double x = cf_is_open(g->x[e]) ? (double)g->x[e] * 0x1p-56 : 0;
    sum[g->from[e]] += x;
    sum[g->to[e]] -= x;
    t->size[g->from[e]]++;
    t->size[g->to[e]]++;
  }
  for (int v = 1; v < g->n; v++) {
    sum[t->groups->parent[v - 1]] += sum[v];
    t->size[t->groups->parent[v - 1]] += t->size[v];
    t->total[v] = (int)round(sum[v]);
  }
}

/* Sets each merged group's `gap`, and returns the sum of their sizes. */
static double merge(const meeting *t, const int64_t *miss, double *gap) {
  const cf_valued *g = t->g;
  t->home[g->n] = g->n;
  gap[g->n] = 0;
  for (int v = g->n - 1; v > 0; v--) {
    t->home[v] = t->met[v] ? v : above(t, v);
    gap[v] = t->met[v] ? (double)miss[v] * 0x1p-56 : 0;
    gap[above(t, v)] -= gap[v];
  }
  for (int e = 0; e < g->m; e++) {
    t->from[e] = t->home[g->from[e]];
    t->to[e] = t->home[g->to[e]];
  }
  double sum = 0;
  for (int v = 1; v <= g->n; v++) {
    sum += fabs(gap[v]);
  }
  return sum;
}

/* NULL, or groups whose totals ask more of the values than they can give. The
 * totals are whole, so fractions can meet them only if 0s and 1s can. */
static const int *conflict(cf_arena *arena, const meeting *t) {
  const cf_valued *g = t->g;
  int *supply = CF_NEW(arena, int, g->n + 1);
  for (int v = 1; v < g->n; v++) {
    supply[v] += t->met[v] * t->total[v];
    supply[above(t, v)] -= t->met[v] * t->total[v];
  }
  int *to = CF_NEW(arena, int, g->m);
  for (int e = 0; e < g->m; e++) {
    to[e] = cf_is_open(g->x[e]) ? t->to[e] : t->from[e];
  }
  const cf_graph graph = cf_graph_new(arena, g->n + 1, g->m, t->from, to);
  return cf_feasible_flow(arena, &graph, supply, CF_NEW(arena, int, g->m));
}

/* The totals that cross a cut pull one way or the other; the rest give 0. */
static int pull(const meeting *t, const int *cut, int v) {
  const int way = t->met[v] * (cut[v] - cut[above(t, v)]);
  return v <= t->groups->first_family ? way : -way;
}

/* Gives up the largest total in the conflict, with those of about its size that
 * pull its way, so that they share what is left over. */
static int give_up(const meeting *t, const int *cut) {
  int largest = 0;
  for (int v = 1; v < t->g->n; v++) {
    largest =
        pull(t, cut, v) != 0 && t->size[v] >= t->size[largest] ? v : largest;
  }
  const int way = largest > 0 ? pull(t, cut, largest) : 2;
  int count = 0;
  for (int v = 1; v < t->g->n; v++) {
    if (pull(t, cut, v) == way && t->size[v] >= t->size[largest] / 2 + 1) {
      t->met[v] = false;
      count++;
    }
  }
  return count;
}

int cf_meet_totals(cf_arena *arena, const cf_valued *g, const cf_groups *groups,
                   const int64_t *miss, bool *met) {
  const void *start = cf_arena_mark(arena);
  meeting t = {.g = g, .groups = groups};
  t.met = met;
  t.size = CF_NEW(arena, int, g->n + 1);
  t.total = CF_NEW(arena, int, g->n + 1);
  t.home = CF_NEW(arena, int, g->n + 1);
  t.from = CF_NEW(arena, int, g->m);
  t.to = CF_NEW(arena, int, g->m);
  double *gap = CF_NEW(arena, double, g->n + 1);
  add_up(arena, &t);
  int given_up = 0;
  /* A conflict is of a whole unit, which smaller gaps cannot make. */
  for (int count = 1; merge(&t, miss, gap) > 0.99 && count > 0;) {
    const void *mark = cf_arena_mark(arena);
    const int *cut = conflict(arena, &t);
    count = cut != NULL ? give_up(&t, cut) : 0;
    given_up += count;
    cf_arena_rewind(arena, mark);
  }
  double *given = CF_NEW(arena, double, g->m);
  for (int e = 0; e < g->m; e++) {
    given[e] = (double)g->x[e] * 0x1p-56;
  }
  const cf_valued merged = {g->n, g->m, t.from, t.to, g->x};
  const int stuck =
      cf_adjust(arena, &merged, given, gap, CF_NEW(arena, double, g->m));
  cf_arena_rewind(arena, start);
  return stuck > 0 ? -1 : given_up;
}
