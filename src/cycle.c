#include "cycle.h"

enum { SPARSE_ARCS = 4 }; /* a node, on average */

cf_cycle *cf_cycle_new(cf_arena *arena, const cf_plan *plan,
                       const cf_tuning *tuning, uint8_t *f) {
  cf_cycle *s = CF_NEW(arena, cf_cycle, 1);
  s->plan = plan;
  s->tuning = tuning;
  s->residual = cf_residual_new(arena, &plan->graph, f);
  s->f0 = CF_NEW(arena, uint8_t, plan->graph.m);
  s->senders = CF_NEW(arena, int, plan->graph.m);
  return s;
}

/* T steps leave a bias of rho^T (f0 - p), whose mean over G is
 * share * theta * (f0 - p). The last steps, of weight `share`, aim at
 * p + theta (p - f0) instead of p, and the two cancel. */
void cf_cycle_draw(cf_cycle *s, const cf_block *block, int c, cf_coins *coins,
                   cf_rng *rng) {
  const int m = block->e1 - block->e0;
  s->block = block;
  s->c = c;
  s->sparse = m <= SPARSE_ARCS * (block->v1 - block->v0);
  s->coins = s->residual.coins = coins;
  s->rng = rng;

  cf_pilot(s);
  if (s->sparse) {
    cf_residual_link(&s->residual, block);
  }
  if (c == m) { /* rho is 0 */
    cf_take_steps(s, 1, false);
    return;
  }
  int used = 0;
  for (int e = block->e0; e < block->e1; e++) {
    s->f0[e] = s->residual.f[e];
    used += s->f0[e];
  }
  s->schedule = cf_schedule_new(m, used, c, s->tuning);
  const int64_t steps = cf_steps(&s->schedule, cf_longest_wait(s));
  cf_take_steps(s, steps - s->schedule.thinned, false);
  cf_take_steps(s, s->schedule.thinned, s->tuning->veto);
}
