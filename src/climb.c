#include "climb.h"

#include <string.h>

/* The bits of `halt`. */
enum { POST = 1, OWN = 2 };

/* Chance cuts are there so that segments end even where no post can be reached.
 * They are this much rarer than posts. */
static const double RARITY = 8;

cf_climb *cf_climb_new(cf_arena *arena, const cf_residual *residual) {
  const size_t n = (size_t)residual->graph->n;
  cf_climb *c = CF_NEW(arena, cf_climb, 1);
  c->residual = residual;
  c->rank = CF_NEW(arena, uint32_t, n);
  c->halt = CF_NEW(arena, uint8_t, n);
  c->in_place = CF_NEW(arena, uint32_t, residual->graph->m);
  c->position = CF_NEW(arena, uint32_t, n);
  c->own = CF_NEW(arena, cf_link, 2 * n);
  c->pieces = CF_NEW(arena, cf_piece, n);
  c->capacity = n;
  c->pool = CF_NEW(arena, cf_link, n);
  c->spare = cf_arena_branch(arena);
  return c;
}

static void list_in_arc(const cf_climb *c, uint32_t place, uint32_t e,
                        uint32_t tail) {
  const cf_residual *r = c->residual;
  r->arcs[place] =
      (cf_arc){2 * r->coins->place[e] + r->f[e], tail, cf_in_span(r, tail)};
  c->in_place[e] = place;
}

void cf_climb_begin(cf_climb *c, const cf_block *block, int spacing,
                    bool shuffle, cf_rng *rng) {
  const cf_residual *r = c->residual;
  const uint32_t n = (uint32_t)(block->v1 - block->v0);
  uint32_t *rank = c->rank + block->v0;
  for (uint32_t i = 0; i < n; i++) {
    const uint32_t j = shuffle ? cf_rng_below(rng, i + 1) : i;
    rank[i] = rank[j];
    rank[j] = i;
  }
  for (int v = block->v0; v < block->v1; v++) {
    c->halt[v] = c->rank[v] + 1 + n / (uint32_t)spacing > n ? POST : 0;
    c->position[v] = cf_in_span(r, (uint32_t)v).first;
  }
  for (int e = block->e0; e < block->e1; e++) {
    const uint32_t head = r->arcs[r->coins->place[e]].head;
    list_in_arc(c, c->position[head]++, (uint32_t)e,
                (uint32_t)cf_other_end(r->graph, e, (int)head));
  }
  c->rng = rng;
  c->cut_chance = 1 / (RARITY * spacing);
  cf_draw_next_cut(c);
}

/* Each node's entry leaves its in-arcs, and its exit reversed joins them. */
void cf_climb_toggle(const cf_climb *c, const cf_trail *cycle) {
  const cf_residual *r = c->residual;
  const cf_link *links = cycle->links;
  for (uint32_t i = 0; i < cycle->length; i++) {
    r->nodes[links[i].node].exit = r->coins->place[links[i].edge];
  }
  cf_toggle(r, cycle->end, cycle->end);
  uint32_t vacant = c->in_place[links[cycle->length - 1].edge];
  for (uint32_t i = 0; i < cycle->length; i++) {
    const uint32_t next = c->in_place[links[i].edge];
    list_in_arc(c, vacant, links[i].edge, cf_trail_node(cycle, i + 1));
    vacant = next;
  }
}

/* The pieces are simple paths, but may overlap, so their total has no useful
 * bound. The pool doubles once or twice in a run, and is kept. */
static void make_room(cf_climb *c, cf_trail *trail) {
  if (trail->length + (size_t)c->residual->graph->n > c->capacity) {
    cf_link *larger = c->capacity < UINT32_MAX / 2
                          ? CF_NEW(c->spare, cf_link, 2 * c->capacity)
                          : NULL;
    if (larger == NULL) {
      cf_coins_no_memory(c->residual->coins);
      return;
    }
    memcpy(larger, c->pool, trail->length * sizeof(cf_link));
    trail->links = c->pool = larger;
    c->capacity *= 2;
  }
}

/* Walks from the cut at `start` to the first cut of higher rank, and returns
 * what rule 3 leaves of that stretch. The pieces' ranks fall toward the top of
 * their stack, so a cut is removed once both its neighbours outrank it. */
static cf_trail climb(cf_climb *c, uint32_t start, bool backward) {
  cf_trail trail = {c->pool, 0, start};
  cf_piece *top = c->pieces;
  *top = (cf_piece){start, 0};
  for (;;) {
    make_room(c, &trail);
    cf_add_segment(c, &trail, backward);
    for (; c->rank[top->node] < c->rank[trail.end]; top--) {
      if (top == c->pieces) {
        return trail;
      }
      const uint32_t begin = top[-1].begin;
      cf_trail pair = {trail.links + begin, trail.length - begin, trail.end};
      cf_cut_out(&pair,
                 cf_longest_loop(&pair, top->begin - begin, c->position));
      trail.length = begin + pair.length;
    }
    if (top->node !=
        trail.end) { /* else it closed, and nothing is left of it */
      *++top = (cf_piece){trail.end, trail.length};
    }
  }
}

/* Rule 2, for the segment that holds time 0. Its arc is erased as soon as the
 * walk comes back to the path that led to it. Returns whether that happened. */
static bool own_segment(cf_climb *c, int e, cf_trail *own, uint32_t *mark) {
  const cf_residual *r = c->residual;
  const uint32_t v = r->arcs[r->coins->place[e]].head;
  const uint32_t u = (uint32_t)cf_other_end(r->graph, e, (int)v);
  cf_trail before = {c->pool, 0, u};
  if (!cf_is_cut(c, u)) {
    cf_add_segment(c, &before, true);
  }
  c->own[0] = (cf_link){u, (uint32_t)e};
  *own = (cf_trail){c->own, 1, v};
  cf_prepend_reversed(own, &before);
  *mark = before.length;

  for (uint32_t i = 0; i <= *mark; i++) {
    c->halt[c->own[i].node] |= OWN;
  }
  if (!cf_is_cut(c, v)) {
    cf_add_segment(c, own, false);
  }
  const bool erased = c->halt[own->end] & OWN;
  for (uint32_t i = 0; i <= *mark; i++) {
    c->halt[c->own[i].node] &= POST;
  }
  return erased;
}

cf_trail cf_climb_cycle(cf_climb *c, int e) {
  cf_trail own;
  uint32_t mark;
  if (own_segment(c, e, &own, &mark)) {
    return cf_cycle_through(&own, mark, c->position);
  }
  for (;;) { /* rule 3: the next cut to go is the path's lower end */
    const uint32_t start = own.links[0].node;
    const bool backward = c->rank[start] < c->rank[own.end];
    const cf_trail more = climb(c, backward ? start : own.end, backward);
    const uint32_t split = backward ? more.length : own.length;
    if (backward) {
      cf_prepend_reversed(&own, &more);
      mark += more.length;
    } else {
      memcpy(own.links + split, more.links, more.length * sizeof(cf_link));
      own.length += more.length;
      own.end = more.end;
    }
    const cf_loop loop = cf_longest_loop(&own, split, c->position);
    const uint32_t length = loop.to - loop.from;
    if (mark >= loop.from && mark < loop.to) {
      const cf_trail closed = {own.links + loop.from, length,
                               own.links[loop.from].node};
      return cf_cycle_through(&closed, mark - loop.from, c->position);
    }
    mark -= mark >= loop.to ? length : 0;
    cf_cut_out(&own, loop);
  }
}
