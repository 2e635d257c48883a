/* One thread's share of a run: the state behind its cf_buffers. */
#ifndef CF_RUN_THREAD_H
#define CF_RUN_THREAD_H

#include <setjmp.h>

#include "run/promise.h"
#include "run/run.h"

typedef struct cf_thread {
  cf_buffers buffers; /* first, so that its address is the thread's */
  cf_run *run;
  void *scratch;
  void *coins; /* the source's data, or this thread's copy of it */
  cf_rng source_rng;
  cf_tally *delivered; /* by coin; includes the flips still in its buffer */
  /* With urns, `delivered` is the draw's own, since a flip is evidence only
   * once. These are the flips of the earlier draws. */
  int64_t *reused;

  int draw;         /* the draw in hand; run->draws once there is none */
  int chunk_start;  /* the first draw of the chunk in hand */
  int chunk_end;    /* and the one after its last */
  int lead;         /* draws finished, less those set aside */
  int tank;         /* fuel given at each checkpoint */
  int64_t granted;  /* fuel given to this draw so far */
  int64_t spent;    /* flips of earlier draws, and of audits */
  int64_t check_at; /* test the promise when this many flips are made */

  uint64_t pulse;      /* buffers.pulse at the last checkpoint */
  int64_t still_since; /* `granted` when the pulse last moved */
  int64_t audited;     /* length of this stall at its last audit */

  bool hosts;      /* this is the caller's thread */
  double polled;   /* when it last polled, in seconds */
  int stride, due; /* calls of the source between polls, and until the next */

  cf_status status;
  int coin, node; /* where the status arose */
  jmp_buf stop;
} cf_thread;

/* Ends this thread's share of the run. Does not return. */
void cf_stop(cf_thread *w, cf_status status);

/* Lets the host speak, on the caller's thread, and stops if the run has been
 * given up. It does so only now and then, and returns whether it did. */
bool cf_poll(cf_thread *w);
void cf_ask_host(cf_thread *w, bool idle);

static inline int64_t cf_flips_made(const cf_thread *w) {
  return w->spent + w->granted - w->buffers.fuel;
}

static inline int cf_user_edge(const cf_sampler *sampler, int e) {
  return sampler->plan != NULL ? sampler->plan->user_edge[e] : e;
}

#endif
