/* Growing a piece, from the arcs that its races chose. Each arc begins a piece
 * from the node that it leaves. When the walk comes to a node, every piece that
 * began at or below that node's rank ends: it is dropped if it is closed, and
 * otherwise joined onto the piece before it. */
#include "cycle/pieces.h"

void cf_grow_from(cf_pieces *p, uint32_t u) {
  p->growing = 0;
  p->end = u;
}

/* Joins the piece after `outer`, which has ended at v, onto it. */
static inline void join_on(cf_pieces *p, cf_growth *outer, uint32_t v,
                           bool backward) {
  const uint32_t reach = outer[1].reach;
  if (reach >= outer->begin) {
    outer->reach = cf_join(p, outer->begin, backward ? v : outer->node,
                           backward ? outer->node : v, backward);
  } else {
    outer->reach = reach > outer->reach ? reach : outer->reach;
  }
}

bool cf_grow(cf_pieces *p, const uint32_t *arcs, uint32_t count,
             bool backward) {
  while (p->capacity - p->size <= count) {
    if (!cf_pieces_enlarge(p)) {
      return false;
    }
  }
  const cf_residual *r = p->residual;
  cf_growth *const first = p->growths + 1;
  cf_growth *last = p->growths + p->growing;
  uint32_t v = p->end;
  uint32_t rank = cf_node_at(r, v)->key.rank;
  for (uint32_t i = 0; i < count; i++) {
    cf_arc *arc = cf_arc_at(r, arcs[i]);
    __builtin_prefetch(
        cf_arc_at(r, arcs[i + CF_AHEAD < count ? i + CF_AHEAD : i]));
    *++last = (cf_growth){v, rank, p->size, arc->mark};
    cf_push(p, v, arc);
    v = arc->far;
    rank = cf_node_at(r, v)->key.rank;
    cf_growth *outer = last;
    while (outer->rank < rank && outer != first) {
      outer--;
    }
    /* Line 2 keeps a closed piece from u, to toggle it. Line 3 does not. */
    if (outer->node == v && (outer != first || backward)) {
      cf_pop_to(p, outer->begin);
      last = outer - 1;
    } else {
      while (last != outer) {
        join_on(p, --last, v, backward);
      }
    }
  }
  p->growing = (uint32_t)(last - p->growths);
  p->end = v;
  return true;
}
