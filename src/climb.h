/* The climbing step: a cheaper way, on a large block, to find the cycle that a
 * step toggles. Its proof is in the methods vignette.
 *
 * Picture a walk without beginning or end, and a rule that splits it into
 * cycles and does not care where time 0 is. Every arc of a cycle is then
 * equally likely to be the one at time 0, which is all that a step needs. The
 * rule:
 *
 *  1. Cut the walk at each visit to a post, and at other visits by chance.
 *  2. Erase the loops of each segment between two cuts.
 *  3. Remove the cuts in order of their nodes' ranks, lowest first. Each
 * removal joins two simple paths; erase the longest loop.
 *
 * Only the stretch around time 0 is walked, until its arc is erased. */
#ifndef CF_CLIMB_H
#define CF_CLIMB_H

#include "residual.h"
#include "trail.h"

/* A path that is waiting to be joined: it starts at `node` and pool[begin]. */
typedef struct cf_piece {
  uint32_t node, begin;
} cf_piece;

typedef struct cf_climb {
  const cf_residual *residual;
  cf_rng *rng;
  uint32_t *rank;     /* by node */
  uint8_t *halt;      /* by node: a segment that comes here ends */
  double cut_chance;  /* at a node that is no post */
  uint64_t until_cut; /* visits until the next such cut */
  uint32_t *in_place; /* by edge: where its arc is listed at its head */

  uint32_t *position;
  cf_link *own; /* the path that holds the arc at time 0 */
  cf_piece *pieces;
  cf_link *pool; /* the pieces' links */
  size_t capacity;
  cf_arena *spare; /* for a larger pool */
} cf_climb;

cf_climb *cf_climb_new(cf_arena *arena, const cf_residual *residual);

/* Ranks the block's nodes, makes the top one in `spacing` posts, and lists
 * each node's in-arcs after its out-arcs. The arcs must be linked. */
void cf_climb_begin(cf_climb *c, const cf_block *block, int spacing,
                    bool shuffle, cf_rng *rng);

/* The cycle that holds edge e's arc, in a walk that crosses it at time 0. */
cf_trail cf_climb_cycle(cf_climb *c, int e);

/* Toggles f on that cycle. */
void cf_climb_toggle(const cf_climb *c, const cf_trail *cycle);

/* segment.c */

/* Whether the walk's next visit, to v, is a cut. */
bool cf_is_cut(cf_climb *c, uint32_t v);
void cf_draw_next_cut(cf_climb *c);

/* Walks on from the trail's end to the next cut, along the arcs or against
 * them, and appends that segment with its loops erased. */
void cf_add_segment(cf_climb *c, cf_trail *trail, bool backward);

static inline cf_span cf_in_span(const cf_residual *r, uint32_t v) {
  const uint32_t first = r->nodes[v].span.first + r->nodes[v].span.count;
  return (cf_span){first, (uint32_t)r->graph->start[v + 1] - first};
}

#endif
