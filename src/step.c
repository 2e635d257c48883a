/* With m starts, one step toggles each edge e with chance c M[e] / m, where
 * M[e] is the chance that a flip of e disagrees with f. So E f moves c / m of
 * the way to the biases. */
#include "cycle.h"
#include "move.h"

/* The exits that this leaves trace the walk with its loops erased. */
static void wander(const cf_residual *r, uint32_t v, uint32_t end,
                   cf_rng *rng) {
  cf_walker w = cf_walker_at(r, v, rng);
  while (r->sparse && w.node != end) {
    cf_try_move(r, &w, false);
  }
  while (w.node != end) {
    cf_move_on(r, &w, false);
  }
  cf_walker_done(r, &w, rng);
}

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

static uint32_t starts_on_exits(const cf_cycle *s, uint32_t u) {
  const cf_residual *r = &s->residual;
  uint32_t count = 0;
  uint32_t v = u;
  do {
    const cf_arc *arc = &r->arcs[r->nodes[v].exit];
    count += s->starts->is_start[cf_arc_edge(arc)];
    v = arc->head;
  } while (v != u);
  return count;
}

static uint32_t starts_on_trail(const cf_cycle *s, const cf_trail *cycle) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < cycle->length; i++) {
    count += s->starts->is_start[cycle->links[i].edge];
  }
  return count;
}

/* A cycle is found equally often from each of its starts. */
static bool accepts(const cf_cycle *s, uint32_t starts) {
  return cf_rng_below(s->rng, starts) < (uint32_t)s->starts->c;
}

static void step(const cf_cycle *s, cf_step_kind kind) {
  const cf_residual *r = &s->residual;
  const uint32_t m = (uint32_t)s->starts->count;

  /* Flip an edge. If it agrees with f, the step is over. */
  const int e = s->starts->edges[cf_rng_below(s->rng, m)];
  const int flip =
      kind == CF_THINNED ? cf_thinned_flip(s, e) : cf_flip(s->coins, e);
  if (flip == r->f[e]) {
    return;
  }

  if (kind == CF_CLIMBING) {
    const cf_trail cycle = cf_climb_cycle(s->climb, e);
    if (accepts(s, starts_on_trail(s, &cycle))) {
      cf_climb_toggle(s->climb, &cycle);
    }
    return;
  }

  /* Its arc is u -> v. Walk from v to u, which closes a cycle. */
  const uint32_t v = r->arcs[s->coins->place[e]].head;
  const uint32_t u = (uint32_t)cf_other_end(r->graph, e, (int)v);
  r->nodes[u].exit = s->coins->place[e];
  if (kind == CF_THINNED) {
    wander_thinned(s, v, u);
  } else {
    wander(r, v, u, s->rng);
  }
  if (accepts(s, starts_on_exits(s, u))) {
    cf_toggle(r, u, u);
  }
}

void cf_take_steps(const cf_cycle *s, int64_t count, cf_step_kind kind) {
  for (int64_t i = 0; i < count; i++) {
    s->coins->pulse++;
    step(s, kind);
  }
}
