/* Preparation, once a network: a feasible flow, the fixed edges, the blocks. */
#ifndef CF_NETWORK_PREPARE_H
#define CF_NETWORK_PREPARE_H

#include "base/graph.h"

/* Fills `flow` and returns NULL, or else returns a mark on each node of a set
 * whose supply exceeds the edges that leave it. Supplies must sum to 0. */
const int *cf_feasible_flow(cf_arena *arena, const cf_graph *g,
                            const int *supply, int *flow);

/* Marks the edges that are the same in every flow. */
const bool *cf_fixed_edges(cf_arena *arena, const cf_graph *g, const int *flow);

/* Numbers each edge's biconnected block from 1, in order of first edge, and
 * gives fixed edges 0. Returns the number of blocks. It needs only the graph's
 * ends, and not its lists. */
int cf_find_blocks(cf_arena *arena, const cf_graph *g, const bool *fixed,
                   int *block);

#endif
