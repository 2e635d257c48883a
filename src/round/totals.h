/* Numbers to round so that their totals are rounded too. Each number is an edge
 * from a group of one nested family to a group of another. Each group's total
 * is an edge to the next larger group, and the families meet at the grand
 * total. */
#ifndef CF_ROUND_TOTALS_H
#define CF_ROUND_TOTALS_H

#include "round/values.h"

/* Groups count from 1. Each has a later one as its parent, but for the last. */
typedef struct cf_groups {
  int count;
  int first_family; /* how many of them are in it */
  const int *parent;
} cf_groups;

/* g has its cells, and room for an edge for every group but the last, whose
 * ends are written to `from` and `to`. Adds those edges so that g balances,
 * with none for a total within `tolerance` of a whole number. Returns how many
 * such totals had to be given up, or -1 if the rest could not be met. */
int cf_add_totals(cf_arena *arena, cf_valued *g, int *from, int *to,
                  const cf_groups *groups, double tolerance);

/* meet.c. Moves g's cells as little as can be, so that each group that is `met`
 * loses its `miss`. Returns as above. */
int cf_meet_totals(cf_arena *arena, const cf_valued *g, const cf_groups *groups,
                   const int64_t *miss, bool *met);

#endif
