#include "residual.h"

cf_residual cf_residual_new(cf_arena *arena, const cf_graph *g, uint8_t *f) {
  cf_residual r = {g, NULL, CF_NEW(arena, cf_node, g->n),
                   CF_NEW(arena, cf_arc, 2 * (size_t)g->m),
                   CF_NEW(arena, uint32_t, g->m)};
  r.f = f;
  return r;
}

static void put(const cf_residual *r, uint32_t place, cf_arc arc) {
  r->arcs[place] = arc;
  r->place[arc.edge] = place;
}

/* Each node has room for an arc from every edge it touches. */
static void append(const cf_residual *r, uint32_t tail, cf_arc arc) {
  cf_node *node = &r->nodes[tail];
  put(r, node->first + node->count++, arc);
}

void cf_residual_set(const cf_residual *r, const cf_block *block,
                     const int *supply) {
  const cf_graph *g = r->graph;
  for (int v = block->v0; v < block->v1; v++) {
    r->nodes[v] = (cf_node){(uint32_t)g->start[v], 0, 0, supply[v]};
  }
  for (int e = block->e0; e < block->e1; e++) {
    const int ends[2] = {g->from[e], g->to[e]};
    const uint8_t face = r->f[e];
    append(r, (uint32_t)ends[face],
           (cf_arc){(uint32_t)e, face, (uint32_t)ends[!face]});
    r->nodes[ends[0]].need -= face;
    r->nodes[ends[1]].need += face;
  }
}

/* Each inner node loses its exit and gains its entry reversed, so one takes the
 * other's place: the cost is the path's length, whatever the degrees. */
void cf_toggle(const cf_residual *r, uint32_t start, uint32_t end) {
  const uint32_t vacant = r->nodes[start].exit;
  cf_arc arc = r->arcs[vacant];
  uint32_t v = start;
  for (;;) {
    const cf_arc reversed = {arc.edge, !arc.face, v};
    r->f[arc.edge] ^= 1;
    v = arc.head;
    if (v == end) {
      arc = reversed;
      break;
    }
    arc = r->arcs[r->nodes[v].exit];
    put(r, r->nodes[v].exit, reversed);
  }
  if (start == end) {
    put(r, vacant, arc);
    return;
  }
  cf_node *origin = &r->nodes[start];
  const uint32_t last = origin->first + --origin->count;
  if (last != vacant) {
    put(r, vacant, r->arcs[last]);
  }
  append(r, end, arc);
  origin->need--;
  r->nodes[end].need++;
}
