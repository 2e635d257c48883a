#include "starts.h"

/* The last edge of the chain that leaves node v by edge e. */
static int chain_end(const cf_graph *g, int v, int e) {
  v = cf_other_end(g, e, v);
  while (cf_degree(g, v) == 2) {
    e = g->incident[g->start[v]] ^ g->incident[g->start[v] + 1] ^ e;
    v = cf_other_end(g, e, v);
  }
  return e;
}

/* Marks one edge of each chain. A cycle holds whole chains, and at least two,
 * unless it is the whole block; then nothing is marked. */
static void mark_chains(const cf_graph *g, const cf_block *b,
                        uint8_t *is_start) {
  for (int v = b->v0; v < b->v1; v++) {
    for (int i = g->start[v]; cf_degree(g, v) > 2 && i < g->start[v + 1]; i++) {
      const int e = g->incident[i];
      is_start[e] = e <= chain_end(g, v, e);
    }
  }
}

const cf_starts *cf_choose_starts(cf_arena *arena, const cf_plan *plan,
                                  const int *girth) {
  const cf_graph *g = &plan->graph;
  cf_starts *all = CF_NEW(arena, cf_starts, plan->count);
  int *edges = CF_NEW(arena, int, g->m);
  uint8_t *is_start = CF_NEW(arena, uint8_t, g->m);
  for (int k = 0; k < plan->count; k++) {
    const cf_block *b = &plan->blocks[k];
    mark_chains(g, b, is_start);
    int64_t chains = 0;
    for (int e = b->e0; e < b->e1; e++) {
      chains += is_start[e];
    }
    const bool by_chain =
        chains > 0 && chains * girth[k] < 2 * (int64_t)(b->e1 - b->e0);
    all[k] = (cf_starts){0, by_chain ? 2 : girth[k], edges + b->e0, is_start};
    for (int e = b->e0; e < b->e1; e++) {
      is_start[e] = is_start[e] || !by_chain;
      if (is_start[e]) {
        edges[b->e0 + all[k].count++] = e;
      }
    }
  }
  return all;
}
