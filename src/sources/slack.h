/* The coins of a working network, made from the user's: those of the parallel
 * edges that stand for a capacity, and of the slack under limits. */
#ifndef CF_SOURCES_SLACK_H
#define CF_SOURCES_SLACK_H

#include "base/graph.h"
#include "sources/source.h"

/* An edge of the working network either copies an edge of `graph`, or is a
 * slack edge of one of its nodes. A node with the limit k has k of those, each
 * of bias 1 - total / k. Each flip goes to one use only. */
typedef struct cf_slack {
  cf_graph graph; /* the user's, with an edge for each unit of capacity */
  int coin_count;
  const int *owner;       /* by its edges: the user's coin, from 1 */
  const double *thinning; /* NULL, or by coin: the chance that heads stands */
  const int *origin;    /* by working edge: an edge from 1, or a node from -1 */
  const int *limit;     /* by node; its sign does not count */
  const double *margin; /* by node */
  double *flips, *heads; /* by its edges: those taken */
  double *given;         /* those flips, by coin */
  double *last; /* the edge, from 1, that last asked a coin for flips */
} cf_slack;

cf_source cf_slack_source(cf_arena *arena, const cf_slack *slack,
                          cf_source coins);

#endif
