/* Makes a run's draws, and says how it ended. */
#ifndef CF_RUN_CHUNKS_H
#define CF_RUN_CHUNKS_H

#include "run/run.h"

typedef struct cf_outcome {
  cf_status status;
  int draws; /* draws before this one are finished */
  int edge; /* the user's edge whose coin failed, or one of the block in hand */
  int node; /* the plan's node that refutes the promise */
} cf_outcome;

void cf_run_all(cf_arena *arena, cf_run *run);

/* Adds the flips used, and the heads among them, to arrays indexed by the
 * user's edges. With urns those are of unfinished draws, and the others' flips
 * are `reused`. Safe after a jump out of cf_run_all(). */
cf_outcome cf_run_outcome(const cf_run *run, double *flips, double *heads,
                          double *reused);

#endif
