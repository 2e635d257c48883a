/* The edges that a step may start from. A cycle is toggled with chance c over
 * the number of its edges that are starts, so any set will do that has c edges
 * on every cycle, and a pass takes (starts / c) steps. */
#ifndef CF_STARTS_H
#define CF_STARTS_H

#include <stdint.h>

#include "plan.h"

typedef struct cf_starts {
  int count, c;
  const int *edges;
  const uint8_t *is_start; /* by the plan's edges */
} cf_starts;

/* For each block: all its edges, with its girth for c; or, if that is quicker,
 * one edge from each chain of nodes of degree two, with c = 2. */
const cf_starts *cf_choose_starts(cf_arena *arena, const cf_plan *plan,
                                  const int *girth);

#endif
