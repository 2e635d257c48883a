/* Flips are tallied as they enter
 * a buffer, which keeps counting out of the samplers' loops. */
#include "run/refill.h"

enum { MAX_STRIDE = 64 };

static cf_tally word_tally(uint64_t word) {
  return (cf_tally){cf_word_size(word), __builtin_popcountll(word) - 1};
}

/* A coin may take any time, so the clock sets how often to poll. */
static void pace(cf_thread *w) {
  if (--w->due > 0) {
    return;
  }
  if (cf_poll(w)) {
    w->stride = 1;
  } else if (w->stride < MAX_STRIDE) {
    w->stride *= 2;
  }
  w->due = w->stride;
}

void cf_refill(cf_thread *w, int e) {
  const cf_source *source = &w->run->source;
  if (!source->simulated) {
    pace(w);
  }
  __builtin_prefetch(&w->delivered[e]);
  w->coin = e;
  w->status = CF_IN_COIN;
  const int coin = source->renumber ? e : cf_user_edge(&w->run->sampler, e);
  const uint64_t word = source->next(w->coins, coin, &w->source_rng);
  if (word <= CF_NO_FLIPS) {
    cf_stop(w, word == 0 ? CF_BAD_FLIP : CF_DRY);
  }
  w->status = CF_OK;
  w->buffers.words[e] = word;
  const cf_tally fresh = word_tally(word);
  w->delivered[e].flips += fresh.flips;
  w->delivered[e].heads += fresh.heads;
}

void cf_discard_flips(cf_thread *w, int e, int64_t count) {
  uint64_t *word = &w->buffers.words[e];
  while (count > 0) {
    if (*word == CF_NO_FLIPS) {
      cf_refill(w, e);
    }
    const int size = cf_word_size(*word);
    const int64_t used = size < count ? size : count;
    *word >>= used;
    count -= used;
    w->spent += used;
  }
}

cf_tally cf_used(const void *thread, int e) {
  const cf_thread *w = thread;
  const cf_tally unused = word_tally(w->buffers.words[e]);
  return (cf_tally){w->delivered[e].flips - unused.flips,
                    w->delivered[e].heads - unused.heads};
}

void cf_make_buffers(cf_arena *arena, cf_thread *w) {
  const cf_sampler *sampler = &w->run->sampler;
  w->buffers.words = CF_SCATTERED(arena, uint64_t, sampler->coin_count);
  w->delivered = CF_SCATTERED(arena, cf_tally, sampler->coin_count);
  if (w->run->source.reuse != NULL) {
    w->reused = CF_NEW(arena, int64_t, sampler->coin_count);
  }
  for (int e = 0; e < sampler->coin_count; e++) {
    w->buffers.words[e] = CF_NO_FLIPS;
  }
}

void cf_drop_buffers(cf_thread *w) {
  for (int e = 0; e < w->run->sampler.coin_count; e++) {
    w->delivered[e] = cf_used(w, e);
    w->buffers.words[e] = CF_NO_FLIPS;
  }
}

void cf_clear_buffers(cf_thread *w, bool counted) {
  for (int e = 0; e < w->run->sampler.coin_count; e++) {
    const int unused = cf_word_size(w->buffers.words[e]);
    w->reused[e] += counted ? w->delivered[e].flips - unused : 0;
    w->delivered[e] = (cf_tally){0, 0};
    w->buffers.words[e] = CF_NO_FLIPS;
  }
}
