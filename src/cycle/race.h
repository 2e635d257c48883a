/* A race at a node: pick one of its arcs uniformly and flip it, until a flip
 * disagrees with f. Nearly every flip of `cycle` is made here, so this is
 * cf_flip() written out, on state held in registers.
 *
 * A node's only arc wins unflipped. The disagreement chances conserve flow, so
 * a walk that can enter the node is sure to leave by that arc. */
#ifndef CF_CYCLE_RACE_H
#define CF_CYCLE_RACE_H

#include "cycle/cycle.h"

#define CF_INLINE inline __attribute__((always_inline))
#define CF_RARELY(condition) __builtin_expect((condition), 0)

enum { CF_FEW_ARCS = 4 }; /* so few that all may be fetched before the race */

/* Copies of the draw's generator and fuel. Between cf_racer_of() and
 * cf_racer_done() the originals are stale. */
typedef struct cf_racer {
  cf_rng rng;
  int64_t fuel;
  uint64_t *words;
} cf_racer;

static CF_INLINE cf_racer cf_racer_of(const cf_cycle *s) {
  return (cf_racer){*s->rng, s->buffers->fuel, s->buffers->words};
}

static CF_INLINE void cf_racer_done(const cf_cycle *s, const cf_racer *w) {
  s->buffers->fuel = w->fuel;
  *s->rng = w->rng;
}

/* Flips the edge whose arc has this code. */
static CF_INLINE bool cf_disagrees(const cf_cycle *s, cf_racer *w,
                                   uint32_t code, bool thinned) {
  const int e = (int)(code >> 1);
  if (thinned) {
    cf_racer_done(s, w);
    const int flip = cf_thinned_flip(s, e);
    *w = cf_racer_of(s);
    return flip != (int)(code & 1);
  }
  uint64_t *word = &w->words[code >> 1];
  if (CF_RARELY(w->fuel == 0 || *word == CF_NO_FLIPS)) {
    s->buffers->fuel = w->fuel;
    cf_ready(s->buffers, e);
    w->fuel = s->buffers->fuel;
  }
  const uint64_t flips = *word;
  *word = flips >> 1;
  w->fuel--;
  return ((uint32_t)flips ^ code) & 1;
}

/* Between two arcs the winner is hard to predict, so it is looked up, with no
 * branch. If that would use more flips than the words hold or the fuel allows,
 * the same picks are played out one by one. */
static CF_INLINE cf_arc *cf_race_pair(const cf_cycle *s, cf_racer *w,
                                      cf_arc *arcs) {
  uint64_t *one = &w->words[arcs[0].code >> 1];
  uint64_t *two = &w->words[arcs[1].code >> 1];
  __builtin_prefetch(cf_node_at(&s->residual, arcs[0].far));
  __builtin_prefetch(cf_node_at(&s->residual, arcs[1].far));
  for (;;) {
    const uint32_t picks =
        (uint32_t)(cf_rng_bits(&w->rng) >> (64 - CF_PAIR_MOVES));
    const uint32_t waits =
        8 * cf_pair_wait(*one, arcs[0].code) + cf_pair_wait(*two, arcs[1].code);
    const uint32_t course = s->pairs->course[picks][waits];
    const uint64_t left_one = *one >> (course & 7);
    const uint64_t left_two = *two >> (course >> 4);
    if (CF_RARELY(left_one == 0 || left_two == 0 || w->fuel < CF_PAIR_MOVES)) {
      for (int i = 0; i < CF_PAIR_MOVES; i++) {
        if (cf_disagrees(s, w, arcs[picks >> i & 1].code, false)) {
          return &arcs[picks >> i & 1];
        }
      }
      continue;
    }
    *one = left_one;
    *two = left_two;
    w->fuel -= (course & 7) + (course >> 4);
    if (!CF_RARELY(course & CF_PAIR_STAYS)) {
      return &arcs[s->pairs->winner[picks] >> waits & 1];
    }
  }
}

/* The winner among the node's out-arcs or, going backward, its in-arcs. */
static CF_INLINE cf_arc *cf_race(const cf_cycle *s, cf_racer *w, cf_node *node,
                                 bool backward, bool thinned) {
  cf_arc *arcs = node->arcs + (backward ? node->outs : 0);
  const uint32_t count = backward ? node->degree - node->outs : node->outs;
  if (count == 1) {
    return arcs;
  }
  if (count == 2 && !thinned) {
    return cf_race_pair(s, w, arcs);
  }
  if (CF_RARELY(node->degree >= s->hub_degree) && !thinned) {
    cf_racer_done(s, w);
    cf_arc *winner = cf_race_hub(s, node, backward);
    *w = cf_racer_of(s);
    return winner;
  }
  for (uint32_t i = 0; count <= CF_FEW_ARCS && i < count; i++) {
    __builtin_prefetch(cf_node_at(&s->residual, arcs[i].far));
    __builtin_prefetch(&w->words[arcs[i].code >> 1]);
  }
  for (;;) {
    const uint64_t bits = cf_rng_bits(&w->rng); /* enough for two picks */
    cf_arc *arc = &arcs[cf_rng_scale(&w->rng, (uint32_t)bits, count)];
    if (cf_disagrees(s, w, arc->code, thinned)) {
      return arc;
    }
    arc = &arcs[cf_rng_scale(&w->rng, (uint32_t)(bits >> 32), count)];
    if (cf_disagrees(s, w, arc->code, thinned)) {
      return arc;
    }
  }
}

/* Leaves node v by a race, and notes the exit. A walk's last exits trace it
 * with its loops erased. */
static CF_INLINE uint32_t cf_leave(const cf_cycle *s, cf_racer *w, uint32_t v,
                                   bool thinned) {
  cf_node *node = cf_node_at(&s->residual, v);
  const cf_arc *arc = cf_race(s, w, node, false, thinned);
  node->note = arc->code >> 1;
  return arc->far;
}

#endif
