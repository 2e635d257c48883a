/* Walks held as arrays, and the loops in them. */
#ifndef CF_TRAIL_H
#define CF_TRAIL_H

#include <stdint.h>

/* One move: it leaves `node` by `edge`. */
typedef struct cf_link {
  uint32_t node, edge;
} cf_link;

typedef struct cf_trail {
  cf_link *links;
  uint32_t length;
  uint32_t end; /* the node that the last link reaches */
} cf_trail;

/* The links [from, to) of a trail. */
typedef struct cf_loop {
  uint32_t from, to;
} cf_loop;

/* In what follows, `position` is scratch memory with an entry for each node. */

/* The links before `split` are a simple path, and so are the rest. Returns the
 * longest loop, perhaps empty; without it the trail is a simple path. Reading
 * the trail backward gives the same loop. */
cf_loop cf_longest_loop(const cf_trail *trail, uint32_t split,
                        uint32_t *position);

void cf_cut_out(cf_trail *trail, cf_loop loop);

/* Erases the trail's cycles as they close, and returns the one that holds link
 * `mark`. There must be one. The trail is overwritten. */
cf_trail cf_cycle_through(const cf_trail *trail, uint32_t mark,
                          uint32_t *position);

/* Puts `back`, a trail that was walked backward, in front of `trail`. */
void cf_prepend_reversed(cf_trail *trail, const cf_trail *back);

static inline uint32_t cf_trail_node(const cf_trail *trail, uint32_t i) {
  return i < trail->length ? trail->links[i].node : trail->end;
}

#endif
