#include "residual.h"

/* An arc away from its place, with its coin's flips. */
typedef struct held {
  cf_arc arc;
  uint64_t word;
} held;

cf_residual cf_residual_new(cf_arena *arena, const cf_graph *g, uint8_t *f) {
  cf_residual r = {.graph = g,
                   .pairs = cf_pair_table_new(arena),
                   .nodes = CF_NEW(arena, cf_node, g->n),
                   .arcs = CF_NEW(arena, cf_arc, 2 * (size_t)g->m),
                   .words = CF_NEW(arena, uint64_t, g->m)};
  r.f = f;
  return r;
}

static inline held take(const cf_residual *r, uint32_t place) {
  return (held){r->arcs[place], r->coins->buffer[place]};
}

static inline void put(const cf_residual *r, uint32_t place, held h) {
  r->arcs[place] = h.arc;
  r->coins->buffer[place] = h.word;
  r->coins->place[cf_arc_edge(&h.arc)] = place;
}

/* Each node has room for an arc from every edge it touches. */
static inline void append(const cf_residual *r, uint32_t tail, held h) {
  cf_span *span = &r->nodes[tail].span;
  put(r, span->first + span->count++, h);
}

void cf_residual_set(const cf_residual *r, const cf_block *block,
                     const int *supply) {
  const cf_graph *g = r->graph;
  for (int e = block->e0; e < block->e1; e++) {
    r->words[e] = *cf_word(r->coins, e);
  }
  for (int v = block->v0; v < block->v1; v++) {
    r->nodes[v] = (cf_node){{(uint32_t)g->start[v], 0}, 0, 0};
  }
  for (int e = block->e0; e < block->e1; e++) {
    const int tail = r->f[e] ? g->to[e] : g->from[e];
    const cf_arc arc = {
        2 * (uint32_t)e + r->f[e], (uint32_t)cf_other_end(g, e, tail), {0, 0}};
    append(r, (uint32_t)tail, (held){arc, r->words[e]});
  }
  /* A node's arcs are its unused out-edges and its used in-edges. */
  for (int v = block->v0; v < block->v1; v++) {
    const int outflow = g->split[v] - g->start[v] - (int)r->nodes[v].span.count;
    r->nodes[v].need = supply[v] - outflow;
  }
}

void cf_residual_link(const cf_residual *r, const cf_block *block) {
  for (int e = block->e0; e < block->e1; e++) {
    cf_arc *arc = &r->arcs[r->coins->place[e]];
    arc->onward = r->nodes[arc->head].span;
  }
}

/* Each inner node loses its exit and gains its entry reversed, so one takes the
 * other's place: the cost is the path's length, whatever the degrees. */
void cf_toggle(const cf_residual *r, uint32_t start, uint32_t end) {
  const uint32_t vacant = r->nodes[start].exit;
  held entry = take(r, vacant);
  for (uint32_t tail = start;;) {
    const uint32_t v = entry.arc.head;
    r->f[cf_arc_edge(&entry.arc)] ^= 1;
    entry.arc = (cf_arc){entry.arc.code ^ 1, tail, r->nodes[tail].span};
    if (v == end) {
      break;
    }
    const held exit = take(r, r->nodes[v].exit);
    put(r, r->nodes[v].exit, entry);
    entry = exit;
    tail = v;
  }
  if (start == end) {
    put(r, vacant, entry);
    return;
  }
  cf_span *span = &r->nodes[start].span;
  const uint32_t last = span->first + --span->count;
  if (last != vacant) {
    put(r, vacant, take(r, last));
  }
  append(r, end, entry);
  r->nodes[start].need--;
  r->nodes[end].need++;
}
