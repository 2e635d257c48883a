/* Independent flips of a node's out-edges, from rolls of one die. */
#ifndef CF_SOURCES_DICE_H
#define CF_SOURCES_DICE_H

#include "base/graph.h"
#include "sources/source.h"

enum { CF_ROLL_FAILED = -1, CF_ROLL_DRY = -2 };

typedef struct cf_die {
  /* One outcome of a node's die: the position of an edge among the node's
   * out-edges, from 1; or 0 for none; or one of the two above. */
  int (*roll)(void *data, int node, cf_rng *rng);
  void *data;
  const cf_reuse *reuse; /* NULL unless the rolls come from urns */
} cf_die;

cf_source cf_dice_source(cf_arena *arena, const cf_graph *g, cf_die die);

#endif
