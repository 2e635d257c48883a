/* The pieces that an elimination step is growing, one after another on a stack.
 * A piece is a set of arcs that carries one unit from one node to another.
 *
 * A piece's arcs have an order, on which the join depends. A piece grown
 * forward lies on the stack in that order, and one grown backward in reverse.
 * Joining P to Q keeps the order of "P, then Q". So two neighbours on the stack
 * that share no arc are joined already. */
#ifndef CF_CYCLE_PIECES_H
#define CF_CYCLE_PIECES_H

#include "cycle/residual.h"

enum { CF_AHEAD = 16 }; /* how early a long piece's arcs are fetched */

typedef struct cf_link {
  uint32_t arc;     /* its address in the list of the node `near` */
  uint32_t near;    /* its tail, or its head if the piece grows backward */
  uint32_t earlier; /* the arc's previous position on the stack; 0 for none */
} cf_link;

/* A piece that has not ended yet. Those inside it start from lower ranks, so
 * there are never more than the block has nodes. */
typedef struct cf_growth {
  uint32_t node, rank; /* where it starts */
  uint32_t begin;      /* its first position on the stack */
  uint32_t reach;      /* the last position before that with one of its arcs */
} cf_growth;

typedef struct cf_pieces {
  const cf_residual *residual;
  cf_link *links; /* positions count from 1 */
  uint32_t size, capacity;
  cf_arena *arena; /* for a larger stack */

  cf_growth *growths; /* from 1, outermost first */
  uint32_t growing;   /* how many there are */
  uint32_t end;       /* the node that the walk has come to */

  /* Each has room for `capacity` links. */
  cf_link *copy;
  uint32_t (*partner)[2];
  uint8_t *fate;
  int *remainder; /* the edges of the last circulation emitted */
  uint32_t remaining;
} cf_pieces;

cf_pieces cf_pieces_new(cf_arena *arena, const cf_residual *residual);

/* Doubles the capacity. Returns false if there is no memory for that. */
bool cf_pieces_enlarge(cf_pieces *p);

/* There must be room. Returns the link's `earlier`. */
static inline uint32_t cf_push(cf_pieces *p, uint32_t near, cf_arc *arc) {
  const uint32_t earlier = arc->mark;
  p->links[p->size] =
      (cf_link){cf_arc_address(p->residual, arc), near, earlier};
  arc->mark = p->size++;
  return earlier;
}

static inline void cf_pop_to(cf_pieces *p, uint32_t size) {
  for (uint32_t i = p->size; i-- > size;) {
    const uint32_t later = i > size + CF_AHEAD ? i - CF_AHEAD : i;
    __builtin_prefetch(cf_arc_at(p->residual, p->links[later].arc));
    cf_arc_at(p->residual, p->links[i].arc)->mark = p->links[i].earlier;
  }
  p->size = size;
}

/* grow.c. Starts a piece from node u, on top of those that are whole. */
void cf_grow_from(cf_pieces *p, uint32_t u);

/* Goes on along these arcs. Returns false if there is no memory for them. */
bool cf_grow(cf_pieces *p, const uint32_t *arcs, uint32_t count, bool backward);

/* Makes all that is on the stack the remainder. */
void cf_emit(cf_pieces *p);

/* join.c. Joins the two pieces that lie from position `begin` to the top, and
 * together lead from node a to node b. R takes their place, and Z is left in
 * `remainder`. Returns the largest `earlier` in R. */
uint32_t cf_join(cf_pieces *p, uint32_t begin, uint32_t a, uint32_t b,
                 bool backward);

/* The stack holds Q, grown forward, and from position `middle` P, grown
 * backward. If they share an arc, lays them out as P and Q grown forward, and
 * returns true. */
bool cf_line_up(cf_pieces *p, uint32_t middle);

#endif
