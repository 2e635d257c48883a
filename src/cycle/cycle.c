#include "cycle/cycle.h"

cf_cycle *cf_cycle_new(cf_arena *arena, const cf_plan *plan, uint8_t *f) {
  cf_cycle *s = CF_NEW(arena, cf_cycle, 1);
  s->plan = plan;
  s->pairs = cf_pair_races();
  s->residual = cf_residual_new(arena, &plan->graph, f);
  s->pieces = cf_pieces_new(arena, &s->residual);
  s->trails = cf_trails_new(arena);
  s->hubs = plan->graph.m >= CF_HUB_ARCS ? CF_NEW(arena, cf_hubs, 1) : NULL;
  s->f0 = CF_NEW(arena, uint8_t, plan->graph.m);
  s->senders = CF_NEW(arena, uint32_t, plan->graph.m);
  return s;
}

void cf_cycle_begin(cf_cycle *s, const cf_block *block, const cf_steps *steps,
                    cf_buffers *buffers, cf_rng *rng) {
  s->block = block;
  s->steps = steps;
  s->buffers = buffers;
  s->rng = rng;
  const uint32_t m = (uint32_t)(block->e1 - block->e0);
  s->hub_degree =
      m / CF_HUB_SHARE < CF_HUB_ARCS ? CF_HUB_ARCS : m / CF_HUB_SHARE + 1;
  for (int i = 0; m >= CF_HUB_ARCS && i < CF_HUB_SLOTS; i++) {
    s->hubs->list[i] = 0;
  }
}

void cf_take_steps(cf_cycle *s, int64_t count, bool thinned) {
  if (s->steps->kind == CF_PLAIN) {
    cf_plain_steps(s, count, thinned);
  } else {
    cf_elimination_steps(s, count, thinned);
  }
}

void cf_begin_chain(cf_cycle *s, int used, double damping) {
  const double rate = (double)s->steps->c / s->steps->count;
  s->schedule =
      cf_schedule_new(s->block->e1 - s->block->e0, used, rate, damping);
  const int64_t length = cf_chain_length(&s->schedule, cf_longest_wait(s));
  cf_take_steps(s, length - s->schedule.thinned, false);
}

/* T steps leave a bias of rho^T (f0 - p), whose mean over G is
 * share * theta * (f0 - p). The last steps, of weight `share`, aim at
 * p + theta (p - f0) instead of p, and the two cancel. */
void cf_cycle_draw(cf_cycle *s, const cf_block *block, const cf_steps *steps,
                   cf_buffers *buffers, cf_rng *rng) {
  cf_cycle_begin(s, block, steps, buffers, rng);
  for (int e = block->e0; e < block->e1; e++) {
    s->residual.f[e] = (uint8_t)cf_flip(buffers, e);
  }
  const int used = cf_repair(s);
  if (steps->c == steps->count) { /* rho is 0 */
    cf_take_steps(s, 1, false);
    return;
  }
  cf_begin_chain(s, used, cf_best_damping(block->e1 - block->e0, used));
  cf_take_steps(s, s->schedule.thinned, true);
}
