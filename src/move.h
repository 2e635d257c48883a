/* One move of a walk on the residual arcs: pick an arc of the node uniformly,
 * flip it, and cross it if it disagrees with f. Nearly every flip of `cycle` is
 * made here, so this is cf_flip() written out, on state held in registers.
 *
 * A node's only arc is crossed unflipped. The disagreement chances conserve
 * flow, so a walk that can enter the node is sure to leave by that arc. */
#ifndef CF_MOVE_H
#define CF_MOVE_H

#include "residual.h"

#define CF_INLINE inline __attribute__((always_inline))
#define CF_RARELY(condition) __builtin_expect((condition), 0)

typedef struct cf_walker {
  uint32_t node;
  cf_span span; /* the arcs that it may leave by */
  cf_rng rng;
  int64_t fuel;
  uint64_t *buffer;
} cf_walker;

static CF_INLINE cf_walker cf_walker_at(const cf_residual *r, uint32_t v,
                                        const cf_rng *rng) {
  return (cf_walker){v, r->nodes[v].span, *rng, r->coins->fuel,
                     r->coins->buffer};
}

/* Hands the state back, and returns the walker's node. */
static CF_INLINE uint32_t cf_walker_done(const cf_residual *r,
                                         const cf_walker *w, cf_rng *rng) {
  r->coins->fuel = w->fuel;
  *rng = w->rng;
  return w->node;
}

/* The place of a uniform arc. One word of the generator serves two picks. */
static CF_INLINE uint32_t cf_pick(cf_walker *w, uint64_t bits) {
  return w->span.first + cf_rng_scale(&w->rng, (uint32_t)bits, w->span.count);
}

/* Flips the arc at `place` if `wanted` is 1. Returns 1 if a flip agreed. */
static CF_INLINE uint32_t cf_agrees(const cf_residual *r, cf_walker *w,
                                    uint32_t place, bool backward,
                                    uint32_t wanted) {
  const uint32_t home = cf_arc_home(r, place, backward);
  uint64_t *word = &w->buffer[home];
  if (CF_RARELY(w->fuel == 0 || *word == CF_NO_FLIPS) && wanted) {
    r->coins->fuel = w->fuel;
    cf_coins_ready(r->coins, cf_arc_edge(&r->arcs[home]));
    w->fuel = r->coins->fuel;
  }
  const uint32_t agrees = ((uint32_t)*word ^ ~r->arcs[place].code) & wanted;
  *word >>= wanted;
  w->fuel -= wanted;
  return agrees;
}

/* Makes moves until one crosses. Where nodes have many arcs most flips agree,
 * and a branch on one is cheap. */
static CF_INLINE void cf_move_on(const cf_residual *r, cf_walker *w,
                                 bool backward) {
  uint32_t place = w->span.first;
  while (w->span.count > 1) {
    const uint64_t bits = cf_rng_bits(&w->rng);
    place = cf_pick(w, bits);
    if (!cf_agrees(r, w, place, backward, 1)) {
      break;
    }
    place = cf_pick(w, bits >> 32);
    if (!cf_agrees(r, w, place, backward, 1)) {
      break;
    }
  }
  r->nodes[w->node].exit = place;
  w->node = r->arcs[place].head;
  w->span = r->arcs[place].onward;
}

/* `a` where `mask` is all ones, `b` where it is 0. */
static CF_INLINE uint32_t cf_choose(uint32_t mask, uint32_t a, uint32_t b) {
  return b ^ ((a ^ b) & mask);
}

/* Makes a move, and a second if the first does not cross; returns 1 if either
 * did. Where nodes have few arcs that is hard to predict, so nothing here
 * branches on it, and the second move's loads overlap the first's. */
static CF_INLINE uint32_t cf_try_move(const cf_residual *r, cf_walker *w,
                                      bool backward) {
  const uint64_t bits = cf_rng_bits(&w->rng);
  const uint32_t one = cf_pick(w, bits);
  const uint32_t two = cf_pick(w, bits >> 32);
  const uint32_t again = cf_agrees(r, w, one, backward, w->span.count > 1);
  const uint32_t stays = 0 - cf_agrees(r, w, two, backward, again);
  const uint32_t place = cf_choose(0 - again, two, one);
  const cf_arc arc = r->arcs[place];
  r->nodes[w->node].exit = place; /* the last arc tried is the one crossed */
  w->span.first = cf_choose(stays, w->span.first, arc.onward.first);
  w->span.count = cf_choose(stays, w->span.count, arc.onward.count);
  w->node = cf_choose(stays, w->node, arc.head);
  return stays + 1;
}

#endif
