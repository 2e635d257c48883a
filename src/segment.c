/* One segment of the climbing step's walk. The disagreement chances conserve
 * flow, so the walk read backward is a walk too: it races a node's in-arcs. */
#include "climb.h"
#include "move.h"

void cf_draw_next_cut(cf_climb *c) {
  uint64_t cuts;
  c->until_cut = 1;
  while ((cuts = cf_rng_bernoulli(c->rng, c->cut_chance, UINT64_MAX)) == 0) {
    c->until_cut += 64;
  }
  c->until_cut += (uint64_t)__builtin_ctzll(cuts);
}

bool cf_is_cut(cf_climb *c, uint32_t v) {
  if (--c->until_cut == 0) {
    cf_draw_next_cut(c);
    return true;
  }
  return c->halt[v] != 0;
}

static CF_INLINE uint32_t walk_to_cut(cf_climb *c, uint32_t v, bool backward) {
  const cf_residual *r = c->residual;
  const uint8_t *halt = c->halt;
  uint64_t until_cut = c->until_cut;
  cf_walker w = cf_walker_at(r, v, c->rng);
  w.span = backward ? cf_in_span(r, v) : w.span;
  uint32_t crossed;
  do {
    if (r->sparse) {
      crossed = cf_try_move(r, &w, backward);
    } else {
      cf_move_on(r, &w, backward);
      crossed = 1;
    }
    until_cut -= crossed;
  } while (((0 - crossed) & halt[w.node]) == 0 && until_cut > 0);
  c->until_cut = until_cut;
  return cf_walker_done(r, &w, c->rng);
}

void cf_add_segment(cf_climb *c, cf_trail *trail, bool backward) {
  const cf_residual *r = c->residual;
  uint32_t v = trail->end;
  trail->end = backward ? walk_to_cut(c, v, true) : walk_to_cut(c, v, false);
  if (c->until_cut == 0) {
    cf_draw_next_cut(c);
  }
  cf_link *link = trail->links + trail->length;
  while (v != trail->end) {
    const uint32_t exit = r->nodes[v].exit;
    const int e = cf_arc_edge(&r->arcs[cf_arc_home(r, exit, backward)]);
    *link++ = (cf_link){v, (uint32_t)e};
    v = r->arcs[exit].head;
  }
  trail->length = (uint32_t)(link - trail->links);
}
