/* The chances nearest to some weights, in relative entropy, that keep their
 * totals: each is its weight times a factor at either end, or else its cap. */
#ifndef CF_FIT_FIT_H
#define CF_FIT_FIT_H

#include "base/graph.h"

/* A two-sided graph. Its nodes count from 1, and their arrays from 0. */
typedef struct cf_weights {
  int n, m;
  const int *ends[2];
  const double *weight;
  const double *cap; /* by edge, if `cap_step` is 1; one for all, if it is 0 */
  size_t cap_step;
  const double *least, *most; /* by node: its total */
} cf_weights;

/* Sets `p`, and returns whether it had converged within so many sweeps. */
bool cf_fit(cf_arena *arena, const cf_weights *w, int sweeps, double *p);

/* carry.c. A maximum flow on edges of any capacity, with amounts below `slight`
 * counting as none. `need` is each node's supply, and becomes what is left of
 * it. Returns a mark on the nodes that what is left can still reach. */
const int *cf_carry(cf_arena *arena, const cf_graph *g, const double *cap,
                    double slight, double *need, double *flow);

#endif
