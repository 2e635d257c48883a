/* The residual arcs of a 0/1 vector f, listed by tail, and walks along them. */
#ifndef CF_RESIDUAL_H
#define CF_RESIDUAL_H

#include "job.h"

/* A flip of `edge` disagrees with f if it differs from `face`. */
typedef struct cf_arc {
  uint32_t edge, face, head;
} cf_arc;

typedef struct cf_node {
  uint32_t first, count; /* its arcs are arcs[first .. first + count) */
  uint32_t exit;         /* the arc by which a walk last left it */
  int need; /* its supply less its net outflow; walks end where it is negative
             */
} cf_node;

typedef struct cf_residual {
  const cf_graph *graph;
  uint8_t *f;
  cf_node *nodes;
  cf_arc *arcs;
  uint32_t *place; /* where each edge's arc is */
} cf_residual;

cf_residual cf_residual_new(cf_arena *arena, const cf_graph *g, uint8_t *f);

/* Lists the block's arcs and needs, from f. */
void cf_residual_set(const cf_residual *r, const cf_block *block,
                     const int *supply);

/* Walks from v to the first node of negative need, and returns that node. The
 * exits then trace the walk with its loops erased. One move picks an arc
 * uniformly, flips it, and crosses it if it disagrees.
 *
 * A node's only arc is crossed unflipped. The disagreement chances conserve
 * flow, so a walk that can enter the node is sure to leave by that arc. */
uint32_t cf_wander(const cf_residual *r, uint32_t v, cf_coins *coins,
                   cf_rng *rng);

/* Toggles f along the exits from `start` to `end`: a cycle, if they are one. */
void cf_toggle(const cf_residual *r, uint32_t start, uint32_t end);

#endif
