/* Coin sources: where flips come from. Samplers do not include this file. */
#ifndef CF_SOURCES_SOURCE_H
#define CF_SOURCES_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

#include <coinflow.h>

#include "base/arena.h"
#include "base/rng.h"

/* What a source whose flips serve many draws must be able to do. */
typedef struct cf_reuse {
  /* Puts back all that a draw took, and forgets all that it saw. */
  void (*restore)(void *data);
  /* For a source that is `thread_safe`: one thread's own data. A copy has no
   * simulator behind it. */
  void *(*copy)(const void *data, cf_arena *arena);
  bool has_simulator;
} cf_reuse;

typedef struct cf_source {
  /* A word (see flips/buffers.h) of one or more fresh flips of the user's edge,
   * counted from 0; 0 if the coin failed; CF_NO_FLIPS if its urn ran dry. */
  uint64_t (*next)(void *data, int edge, cf_rng *rng);
  void *data;
  /* Flips are cheap and a function of `rng`, so unused ones may be dropped. */
  bool simulated;
  bool thread_safe;
  /* NULL, or a way to renumber the coins so that coin e is the user's order[e].
   * In a huge network that saves a wait for memory at every word. */
  void (*renumber)(void *data, cf_arena *arena, const int *order, int count);
  const cf_reuse *reuse; /* NULL unless the flips come from urns */
} cf_source;

/* Flips as users give them. One of the two pointers is set. */
typedef struct cf_values {
  const int *whole;
  const double *real;
  ptrdiff_t count;
} cf_values;

/* Takes up to a word of flips off the front of `values`. A number strictly
 * between 0 and 1 is heads with that chance. Returns 0 if there is no value
 * left, or one that is no flip. */
uint64_t cf_take_word(cf_values *values, cf_rng *rng);

cf_source cf_numeric_source(cf_arena *arena, const double *p);
cf_source cf_recorded_source(cf_values *records);
cf_source cf_compiled_source(cf_arena *arena, coinflow_coin *coin,
                             const void *data, size_t size, bool thread_safe);

#endif
