#include "run/watch.h"

#include "run/refill.h"

enum {
  TANK = 1 << 14,        /* flips between checkpoints, at most */
  MOVES = 1 << 25,       /* moves between checkpoints, at most */
  FIRST_CHECK = 1 << 10, /* fewer flips than this seldom prove anything */
  STALL_FLOOR = 1 << 15, /* a walk is expected to cost about one flip an edge */
  STALL_PER_EDGE = 64,
  AUDIT_SHARE = 4 /* an audit costs this fraction of the stall behind it */
};

static void check_promise(cf_thread *w) {
  const cf_plan *plan = w->run->sampler.plan;
  const cf_evidence evidence = {&plan->graph, cf_used, w, w->run->alarm};
  w->check_at = 2 * cf_flips_made(w);
  w->node = cf_refuting_node(&evidence, plan->supply);
  if (w->node >= 0) {
    cf_stop(w, CF_UNBALANCED);
  }
}

/* Urns were tested before the run, so only a stall brings another test. */
static void check_if_due(cf_thread *w) {
  const int64_t flips = cf_flips_made(w);
  if (w->run->alarm > 0 && flips >= w->check_at && flips >= FIRST_CHECK &&
      w->reused == NULL) {
    check_promise(w);
  }
}

/* A trapped walk never flips the coins that lead into its trap, and they are
 * half of the evidence. So each time a stall doubles, flip the whole block. */
static void audit_if_stalled(cf_thread *w) {
  const cf_buffers *buffers = &w->buffers;
  if (buffers->pulse != w->pulse) {
    w->pulse = buffers->pulse;
    w->still_since = w->granted;
    w->audited = 0;
  }
  const int64_t m = buffers->e1 - buffers->e0;
  const int64_t stall = w->granted - w->still_since;
  if (stall < STALL_FLOOR + STALL_PER_EDGE * m || stall < 2 * w->audited) {
    return;
  }
  w->audited = stall;
  for (int e = buffers->e0; e < buffers->e1; e++) {
    cf_discard_flips(w, e, stall / (AUDIT_SHARE * m));
  }
  check_promise(w);
}

/* A walk may cross every node of a block between two flips. */
static int tank_size(const cf_sampler *sampler) {
  const int flips =
      1 + MOVES / (1 + (sampler->plan != NULL ? sampler->plan->graph.n : 0));
  return flips < TANK ? flips : TANK;
}

static void refuel(cf_thread *w) {
  const int64_t left = w->run->max_flips - w->granted;
  w->buffers.fuel = left < w->tank ? left : w->tank;
  w->granted += w->buffers.fuel;
}

static void checkpoint(cf_thread *w) {
  cf_poll(w);
  if (w->granted == w->run->max_flips) {
    cf_stop(w, CF_BUDGET);
  }
  if (w->run->alarm > 0) {
    audit_if_stalled(w);
    check_if_due(w);
  }
  refuel(w);
}

static void ready(cf_buffers *buffers, int e) {
  cf_thread *w = (cf_thread *)buffers;
  if (buffers->fuel == 0) {
    checkpoint(w);
  }
  if (buffers->words[e] == CF_NO_FLIPS) {
    cf_refill(w, e);
  }
}

static void pause_draw(cf_buffers *buffers) { cf_poll((cf_thread *)buffers); }

static void no_memory(cf_buffers *buffers) {
  cf_stop((cf_thread *)buffers, CF_NO_MEMORY);
}

void cf_watch(cf_thread *w) {
  w->tank = tank_size(&w->run->sampler);
  w->buffers.ready = ready;
  w->buffers.pause = pause_draw;
  w->buffers.no_memory = no_memory;
}

/* Checkpoints fall at the same flips of a draw whichever thread makes it. */
void cf_begin_draw(cf_thread *w) {
  w->buffers.pulse++;
  refuel(w);
}

void cf_end_draw(cf_thread *w) {
  w->spent = cf_flips_made(w);
  w->granted = 0;
  w->buffers.fuel = 0;
  check_if_due(w);
}
