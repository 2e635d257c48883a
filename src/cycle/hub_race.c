/* The race at a hub, as hubs.h describes. */
#include "cycle/race.h"

static cf_picks *picks_of(const cf_cycle *s, const cf_node *node,
                          bool backward) {
  const uint32_t list =
      (uint32_t)((const uint32_t *)node - s->residual.cells) + 1 + backward;
  uint32_t slot = (list * UINT32_C(0x9e3779b9) >> 16) % CF_HUB_SLOTS;
  while (s->hubs->list[slot] != list && s->hubs->list[slot] != 0) {
    slot = (slot + 1) % CF_HUB_SLOTS;
  }
  cf_picks *picks = &s->hubs->picks[slot];
  if (s->hubs->list[slot] == 0) {
    s->hubs->list[slot] = list;
    picks->next = 0;
    for (int i = 0; i < CF_PICKS_AHEAD; i++) {
      picks->bits[i] = (uint32_t)cf_rng_bits(s->rng);
    }
  }
  return picks;
}

cf_arc *cf_race_hub(const cf_cycle *s, cf_node *node, bool backward) {
  cf_picks *picks = picks_of(s, node, backward);
  cf_arc *arcs = node->arcs + (backward ? node->outs : 0);
  const uint32_t count = backward ? node->degree - node->outs : node->outs;
  cf_racer w = cf_racer_of(s);
  cf_arc *arc = NULL;
  do {
    const uint32_t turn = picks->next++;
    uint32_t *bits = &picks->bits[turn % CF_PICKS_AHEAD];
    arc = &arcs[cf_rng_scale(&w.rng, *bits, count)];
    *bits = (uint32_t)cf_rng_bits(&w.rng);
    __builtin_prefetch(&arcs[(uint64_t)*bits * count >> 32]);

    const uint64_t soon =
        picks->bits[(turn + CF_PICKS_AHEAD / 2) % CF_PICKS_AHEAD];
    const cf_arc *ahead = &arcs[soon * count >> 32];
    const char *far = (const char *)cf_node_at(&s->residual, ahead->far);
    __builtin_prefetch(&w.words[ahead->code >> 1]);
    __builtin_prefetch(s->residual.listed[ahead->code >> 1]);
    __builtin_prefetch(far);
    __builtin_prefetch(far + CF_CACHE_LINE - 1);
  } while (!cf_disagrees(s, &w, arc->code, false));
  cf_racer_done(s, &w);
  return arc;
}
