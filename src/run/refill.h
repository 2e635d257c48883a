/* Moves flips from the source into a thread's buffers, and tallies them. */
#ifndef CF_RUN_REFILL_H
#define CF_RUN_REFILL_H

#include "run/thread.h"

void cf_make_buffers(cf_arena *arena, cf_thread *w);
void cf_refill(cf_thread *w, int e);

/* Uses flips for their tally alone, outside the draw's budget. */
void cf_discard_flips(cf_thread *w, int e, int64_t count);

/* Forgets the flips that are still unused. */
void cf_drop_buffers(cf_thread *w);

/* The same after a draw from urns, with its tallies. Those that are `counted`
 * move to `reused`. */
void cf_clear_buffers(cf_thread *w, bool counted);

cf_tally cf_used(const void *thread, int e);

#endif
