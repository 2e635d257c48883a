/* One step toggles edge e with chance c M[e] / m, where M[e] is the chance that
 * a flip of e disagrees with f. So E f moves c / m of the way to the biases. */
#include "cycle.h"

/* cf_wander(), with thinned flips. */
static void wander_thinned(const cf_cycle *s, uint32_t v, uint32_t end) {
  const cf_residual *r = &s->residual;
  while (v != end) {
    cf_node *node = &r->nodes[v];
    const cf_arc *arc;
    do {
      node->exit = node->span.first + cf_rng_below(s->rng, node->span.count);
      arc = &r->arcs[node->exit];
    } while (node->span.count > 1 &&
             cf_thinned_flip(s, cf_arc_edge(arc)) == (int)(arc->code & 1));
    v = arc->head;
  }
}

static uint32_t cycle_length(const cf_residual *r, uint32_t u) {
  uint32_t length = 0;
  uint32_t v = u;
  do {
    v = r->arcs[r->nodes[v].exit].head;
    length++;
  } while (v != u);
  return length;
}

static void step(const cf_cycle *s, bool thinned) {
  const cf_residual *r = &s->residual;
  const uint32_t m = (uint32_t)(s->block->e1 - s->block->e0);

  /* 1. Flip an edge. If it agrees with f, the step is over. */
  const int e = s->block->e0 + (int)cf_rng_below(s->rng, m);
  if ((thinned ? cf_thinned_flip(s, e) : cf_flip(s->coins, e)) == r->f[e]) {
    return;
  }

  /* 2. Its arc is u -> v. Walk from v to u, which closes a cycle. */
  const uint32_t v = r->arcs[s->coins->place[e]].head;
  const uint32_t u = (uint32_t)cf_other_end(r->graph, e, (int)v);
  r->nodes[u].exit = s->coins->place[e];
  if (thinned) {
    wander_thinned(s, v, u);
  } else if (s->sparse) {
    cf_wander_sparse(r, v, u, s->rng);
  } else {
    r->nodes[u].need = -1;
    cf_wander(r, v, s->rng);
    r->nodes[u].need = 0;
  }

  /* 3. Any of its arcs could have come first: toggle it with chance c / |C|. */
  if (cf_rng_below(s->rng, cycle_length(r, u)) < (uint32_t)s->c) {
    cf_toggle(r, u, u);
  }
}

void cf_take_steps(const cf_cycle *s, int64_t count, bool thinned) {
  for (int64_t i = 0; i < count; i++) {
    s->coins->pulse++;
    step(s, thinned);
  }
}
