#include "cycle.h"

#include <math.h>

enum { SPARSE_ARCS = 4 }; /* a node, on average */

/* Below this many nodes, climbing saves too few flips to repay its time. */
enum { CLIMB_NODES = 24 };

/* One node in this many is a post, or 0 if the block takes plain steps. Closer
 * posts save hardly any more flips, and cost time. */
static int post_spacing(const cf_block *block, const cf_tuning *tuning) {
  const int n = block->v1 - block->v0;
  if (tuning->spacing >= 0) {
    return tuning->spacing;
  }
  return n < CLIMB_NODES ? 0 : (int)(1.6 * sqrt(n));
}

cf_cycle *cf_cycle_new(cf_arena *arena, const cf_plan *plan,
                       const cf_tuning *tuning, uint8_t *f) {
  cf_cycle *s = CF_NEW(arena, cf_cycle, 1);
  s->plan = plan;
  s->tuning = tuning;
  s->residual = cf_residual_new(arena, &plan->graph, f);
  s->f0 = CF_NEW(arena, uint8_t, plan->graph.m);
  s->senders = CF_NEW(arena, int, plan->graph.m);
  for (int b = 0; b < plan->count && s->climb == NULL; b++) {
    if (post_spacing(&plan->blocks[b], tuning) > 0) {
      s->climb = cf_climb_new(arena, &s->residual);
    }
  }
  return s;
}

/* Readies the block for the steps that are not thinned, and returns their kind.
 */
static cf_step_kind begin_steps(const cf_cycle *s) {
  const int spacing = post_spacing(s->block, s->tuning);
  if (spacing == 0) {
    return CF_PLAIN;
  }
  cf_climb_begin(s->climb, s->block, spacing, s->tuning->shuffle, s->rng);
  return CF_CLIMBING;
}

/* Steps with no veto, for tests of the steps themselves. */
static void take_bare_steps(cf_cycle s) {
  cf_starts starts = *s.starts;
  if (s.tuning->start > 0) {
    starts.edges += (s.tuning->start - 1) % starts.count;
    starts.count = 1;
  }
  s.starts = &starts;
  cf_take_steps(&s, s.tuning->steps, begin_steps(&s));
}

/* T steps leave a bias of rho^T (f0 - p), whose mean over G is
 * share * theta * (f0 - p). The last steps, of weight `share`, aim at
 * p + theta (p - f0) instead of p, and the two cancel. */
void cf_cycle_draw(cf_cycle *s, const cf_block *block, const cf_starts *starts,
                   cf_coins *coins, cf_rng *rng) {
  const int m = block->e1 - block->e0;
  s->block = block;
  s->starts = starts;
  s->residual.sparse = m <= SPARSE_ARCS * (block->v1 - block->v0);
  s->coins = s->residual.coins = coins;
  s->rng = rng;

  cf_pilot(s);
  cf_residual_link(&s->residual, block);
  if (s->tuning->steps > 0) {
    take_bare_steps(*s);
    return;
  }
  if (starts->c == starts->count) { /* rho is 0 */
    cf_take_steps(s, 1, CF_PLAIN);
    return;
  }
  int used = 0;
  for (int e = block->e0; e < block->e1; e++) {
    s->f0[e] = s->residual.f[e];
    used += s->f0[e];
  }
  const double rate = (double)starts->c / starts->count;
  s->schedule = cf_schedule_new(m, used, rate, s->tuning);
  const int64_t steps = cf_steps(&s->schedule, cf_longest_wait(s));
  cf_take_steps(s, steps - s->schedule.thinned, begin_steps(s));
  cf_take_steps(s, s->schedule.thinned,
                s->tuning->veto ? CF_THINNED : CF_PLAIN);
}
