/* Questions that R asks about a graph. */
#include <limits.h>

#include "base/sum.h"
#include "bridge/routines.h"
#include "network/prepare.h"

static void copy_ints(SEXP to, const int *from) {
  int *x = INTEGER(to);
  for (R_xlen_t i = 0; i < XLENGTH(to); i++) {
    x[i] = from[i];
  }
}

static SEXP prepare(cf_arena *arena, SEXP args) {
  const cf_graph g = cf_read_graph(arena, args);
  const int *supply = cf_ints(args, "supply", g.n, -g.m, g.m);
  const char *names[] = {"cut",      "flow",  "block", "girth",
                         "walkable", "order", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int *flow = INTEGER(cf_put(out, 1, INTSXP, g.m));
  const int *cut = cf_feasible_flow(arena, &g, supply, flow);
  if (cut != NULL) {
    copy_ints(cf_put(out, 0, INTSXP, g.n), cut);
    UNPROTECT(1);
    return out;
  }
  int *block = INTEGER(cf_put(out, 2, INTSXP, g.m));
  const int blocks =
      cf_find_blocks(arena, &g, cf_fixed_edges(arena, &g, flow), block);
  arena->poll();
  const cf_network network = {g.n,
                              g.m,
                              blocks,
                              cf_ints(args, "from", g.m, 1, g.n),
                              cf_ints(args, "to", g.m, 1, g.n),
                              flow,
                              block};
  const cf_plan plan = cf_plan_new(arena, &network);
  cf_block_girths(arena, &plan, INTEGER(cf_put(out, 3, INTSXP, blocks)));
  cf_blocks_walkable(arena, &plan, LOGICAL(cf_put(out, 4, LGLSXP, blocks)));
  int *order = INTEGER(cf_put(out, 5, INTSXP, blocks));
  for (int b = 0; b < blocks; b++) {
    order[b] = plan.blocks[b].v1 - plan.blocks[b].v0;
  }
  UNPROTECT(1);
  return out;
}

SEXP cf_call_prepare(SEXP args) { return cf_with_arena(prepare, args); }

static SEXP depths(cf_arena *arena, SEXP args) {
  const cf_graph g = cf_read_graph(arena, args);
  const int *depth = cf_graph_depths(arena, &g);
  SEXP out = Rf_allocVector(INTSXP, g.n);
  copy_ints(out, depth);
  return out;
}

SEXP cf_call_depths(SEXP args) { return cf_with_arena(depths, args); }

/* Out minus in at each node, less its `supply` if there is one. */
static SEXP net_outflow(cf_arena *arena, SEXP args) {
  const cf_network net = cf_read_ends(cf_field(args, "graph"));
  const double *x = REAL_RO(cf_vector(args, "x", REALSXP, net.m));
  const int *supply = Rf_isNull(cf_field(args, "supply"))
                          ? CF_NEW(arena, int, net.n)
                          : cf_ints(args, "supply", net.n, -INT_MAX, INT_MAX);
  cf_sum *sums = CF_NEW(arena, cf_sum, net.n);
  for (int e = 0; e < net.m;) {
    const int from = net.from[e];
    const int to = net.to[e];
    cf_sum run = {x[e++], 0}; /* of edges with the same ends, as items have */
    while (e < net.m && net.from[e] == from && net.to[e] == to) {
      cf_add(&run, x[e++]);
    }
    cf_add(&sums[from - 1], run.high);
    sums[from - 1].low += run.low;
    cf_add(&sums[to - 1], -run.high);
    sums[to - 1].low -= run.low;
  }
  SEXP out = Rf_allocVector(REALSXP, net.n);
  double *gap = REAL(out);
  for (int v = 0; v < net.n; v++) {
    gap[v] = cf_excess(sums[v], supply[v]);
  }
  return out;
}

SEXP cf_call_net_outflow(SEXP args) { return cf_with_arena(net_outflow, args); }
