#include "cycle.h"

#include <string.h>

cf_cycle *cf_cycle_new(cf_arena *arena, const cf_plan *plan, uint8_t *f) {
  cf_cycle *s = CF_NEW(arena, cf_cycle, 1);
  s->plan = plan;
  s->residual = cf_residual_new(arena, &plan->graph, f);
  s->f0 = CF_NEW(arena, uint8_t, plan->graph.m);
  s->senders = CF_NEW(arena, int, plan->graph.m);
  return s;
}

/* T steps leave a bias of rho^T (f0 - p), whose mean over G is
 * share * theta * (f0 - p). The last steps, of weight `share`, aim at
 * p + theta (p - f0) instead of p, and the two cancel. */
void cf_cycle_draw(cf_cycle *s) {
  const int e0 = s->block->e0;
  const int m = s->block->e1 - e0;
  cf_pilot(s);
  if (s->schedule.c == m) { /* rho is 0 */
    cf_take_steps(s, 1, false);
    return;
  }
  memcpy(s->f0 + e0, s->residual.f + e0, (size_t)m);
  const int64_t steps = cf_steps(&s->schedule, cf_longest_wait(s));
  cf_take_steps(s, steps - s->schedule.thinned, false);
  cf_take_steps(s, s->schedule.thinned, s->schedule.veto);
}
