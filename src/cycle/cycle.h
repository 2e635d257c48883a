/* `cycle`: exact marginals in polynomial time. A draw is a pilot, then steps,
 * of which the last are thinned by the veto. The methods vignette has the
 * proofs, under the names of these files. */
#ifndef CF_CYCLE_CYCLE_H
#define CF_CYCLE_CYCLE_H

#include "cycle/hubs.h"
#include "cycle/pieces.h"
#include "cycle/race_table.h"
#include "cycle/schedule.h"
#include "cycle/steps.h"
#include "flips/buffers.h"

/* One thread's state. */
typedef struct cf_cycle {
  const cf_plan *plan;
  const cf_pair_table *pairs;
  cf_residual residual;
  cf_pieces pieces;
  struct cf_trails *trails;
  cf_hubs *hubs;
  uint8_t *f0;       /* the pilot's flow; a flip "matches" if it equals f0 */
  uint32_t *senders; /* the pilot's nodes with a unit to send, once a unit */

  /* The draw in hand. */
  const cf_block *block;
  const cf_steps *steps;
  uint32_t hub_degree;
  cf_schedule schedule;
  cf_buffers *buffers;
  cf_rng *rng;
} cf_cycle;

/* Draws are written to `f`. */
cf_cycle *cf_cycle_new(cf_arena *arena, const cf_plan *plan, uint8_t *f);
void cf_cycle_draw(cf_cycle *s, const cf_block *block, const cf_steps *steps,
                   cf_buffers *buffers, cf_rng *rng);

/* The parts of a draw, in order. */
void cf_cycle_begin(cf_cycle *s, const cf_block *block, const cf_steps *steps,
                    cf_buffers *buffers, cf_rng *rng);

/* pilot.c. Turns f into a flow, by toggling edges whose coins disagree. Keeps
 * it as f0, readies the nodes for steps, and returns how many edges it uses. */
int cf_repair(const cf_cycle *s);

/* Fixes the schedule, draws G, and takes the steps that are not thinned. */
void cf_begin_chain(cf_cycle *s, int used, double damping);

/* veto.c. G: the longest wait, over the block's coins, for a matching flip. */
int64_t cf_longest_wait(const cf_cycle *s);

/* Steps drift toward the biases of the flips that they use. */
void cf_take_steps(cf_cycle *s, int64_t count, bool thinned);
void cf_plain_steps(const cf_cycle *s, int64_t count, bool thinned);
void cf_elimination_steps(cf_cycle *s, int64_t count, bool thinned);
struct cf_trails *cf_trails_new(cf_arena *arena);

/* hub_race.c. A race at a hub, with plain flips. */
cf_arc *cf_race_hub(const cf_cycle *s, cf_node *node, bool backward);

/* veto.c. A flip of bias p + theta (p - f0), where theta = E a(G). */
int cf_thinned_flip(const cf_cycle *s, int e);

#endif
