/* `cycle`: exact marginals in polynomial time. The proofs are in the methods
 * vignette; the parts are pilot.c, step.c, climb.c, veto.c and schedule.c. */
#ifndef CF_CYCLE_H
#define CF_CYCLE_H

#include "climb.h"
#include "job.h"
#include "residual.h"
#include "schedule.h"
#include "starts.h"

/* One thread's state. */
typedef struct cf_cycle {
  const cf_plan *plan;
  const cf_tuning *tuning;
  cf_residual residual;
  cf_climb *climb; /* NULL if no block climbs */
  uint8_t *f0;     /* the pilot's flow; a flip "matches" if it equals f0 */
  int *senders; /* the pilot's nodes with a unit to send, once for each unit */

  /* The draw in hand. */
  const cf_block *block;
  const cf_starts *starts;
  cf_schedule schedule;
  cf_coins *coins;
  cf_rng *rng;
} cf_cycle;

/* Draws are written to `f`. */
cf_cycle *cf_cycle_new(cf_arena *arena, const cf_plan *plan,
                       const cf_tuning *tuning, uint8_t *f);
void cf_cycle_draw(cf_cycle *s, const cf_block *block, const cf_starts *starts,
                   cf_coins *coins, cf_rng *rng);

/* Finds a flow in which every edge has a face that its coin can show. */
void cf_pilot(const cf_cycle *s);

/* All three have the same drift, toward the biases of the flips that they use.
 */
typedef enum cf_step_kind { CF_PLAIN, CF_CLIMBING, CF_THINNED } cf_step_kind;

void cf_take_steps(const cf_cycle *s, int64_t count, cf_step_kind kind);

/* G: the longest wait, over the block's coins, for a flip that matches. */
int64_t cf_longest_wait(const cf_cycle *s);

/* A flip of bias p + theta (p - f0), where theta = E a(G). */
int cf_thinned_flip(const cf_cycle *s, int e);

#endif
