/* The residual arcs of a 0/1 vector f, listed by tail. */
#ifndef CF_RESIDUAL_H
#define CF_RESIDUAL_H

#include "job.h"
#include "pair.h"

/* A node's arcs are arcs[first .. first + count). */
typedef struct cf_span {
  uint32_t first, count;
} cf_span;

/* An arc has the same place as its coin's word of flips, and moves with it. */
typedef struct cf_arc {
  uint32_t code; /* 2 e + f[e]: a flip disagrees if it is not the low bit */
  uint32_t head;
  cf_span onward; /* a copy of the head's span */
} cf_arc;

typedef struct cf_node {
  cf_span span;
  uint32_t exit; /* the place of the arc by which a walk last left it */
  int need;      /* its supply less its net outflow */
} cf_node;

typedef struct cf_residual {
  const cf_graph *graph;
  cf_coins *coins;
  uint8_t *f;
  bool sparse; /* the nodes of the block in hand have few arcs */
  const cf_pair_table *pairs;
  cf_node *nodes;
  cf_arc *arcs;
  uint64_t *words; /* by edge: where flips wait while the arcs are listed */
} cf_residual;

cf_residual cf_residual_new(cf_arena *arena, const cf_graph *g, uint8_t *f);

/* Lists the block's arcs and needs, from f. */
void cf_residual_set(const cf_residual *r, const cf_block *block,
                     const int *supply);

/* Sets each arc's `onward`. Toggling a cycle keeps it true; a path does not. */
void cf_residual_link(const cf_residual *r, const cf_block *block);

/* Toggles f along the exits from `start` to `end`: a cycle, if they are one. */
void cf_toggle(const cf_residual *r, uint32_t start, uint32_t end);

/* For walking backward, an arc may also be listed at its head, pointing to its
 * tail. That copy's code has the arc's own place where the edge would be. */
static inline uint32_t cf_arc_home(const cf_residual *r, uint32_t place,
                                   bool backward) {
  return backward ? r->arcs[place].code >> 1 : place;
}

static inline int cf_arc_edge(const cf_arc *arc) {
  return (int)(arc->code >> 1);
}

#endif
