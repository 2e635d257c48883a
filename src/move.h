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

static CF_INLINE void cf_cross(const cf_residual *r, cf_walker *w,
                               uint32_t place) {
  r->nodes[w->node].exit = place;
  w->node = r->arcs[place].head;
  w->span = r->arcs[place].onward;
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
  cf_cross(r, w, place);
}

/* At a node with two arcs, makes up to CF_PAIR_MOVES moves; returns 1 if one
 * crossed. They are looked up, unless that would use more flips than the words
 * hold or the fuel allows. Then the same picks are played out one by one. */
static CF_INLINE uint32_t cf_race_pair(const cf_residual *r, cf_walker *w,
                                       bool backward) {
  const uint32_t first = w->span.first;
  const uint32_t picks =
      (uint32_t)(cf_rng_bits(&w->rng) >> (64 - CF_PAIR_MOVES));
  const cf_arc *arcs = r->arcs + first;
  uint64_t *one = &w->buffer[cf_arc_home(r, first, backward)];
  uint64_t *two = &w->buffer[cf_arc_home(r, first + 1, backward)];
  __builtin_prefetch(&r->arcs[arcs[0].onward.first]);
  __builtin_prefetch(&r->arcs[arcs[1].onward.first]);
  if (!backward) {
    __builtin_prefetch(&w->buffer[arcs[0].onward.first]);
    __builtin_prefetch(&w->buffer[arcs[1].onward.first]);
  }
  const uint32_t waits =
      8 * cf_pair_wait(*one, arcs[0].code) + cf_pair_wait(*two, arcs[1].code);
  const uint32_t course = r->pairs->course[picks][waits];
  const uint32_t winner = (uint32_t)(r->pairs->winner[picks] >> waits) & 1;
  const uint64_t left_one = *one >> (course & 7);
  const uint64_t left_two = *two >> (course >> 4);
  if (CF_RARELY(left_one == 0 || left_two == 0 || w->fuel < CF_PAIR_MOVES)) {
    for (int i = 0; i < CF_PAIR_MOVES; i++) {
      const uint32_t place = first + (picks >> i & 1);
      if (!cf_agrees(r, w, place, backward, 1)) {
        cf_cross(r, w, place);
        return 1;
      }
    }
    return 0;
  }
  *one = left_one;
  *two = left_two;
  w->fuel -= (course & 7) + (course >> 4);
  if (CF_RARELY(course & CF_PAIR_STAYS)) {
    return 0;
  }
  cf_cross(r, w, first + winner);
  return 1;
}

/* `a` where `mask` is all ones, `b` where it is 0. */
static CF_INLINE uint32_t cf_choose(uint32_t mask, uint32_t a, uint32_t b) {
  return b ^ ((a ^ b) & mask);
}

/* Makes a few moves, stopping at one that crosses; returns 1 if one did. Where
 * nodes have few arcs that is hard to predict, so two moves are made with no
 * branch on it, and the second one's loads overlap the first's. */
static CF_INLINE uint32_t cf_try_move(const cf_residual *r, cf_walker *w,
                                      bool backward) {
  if (w->span.count == 2) {
    return cf_race_pair(r, w, backward);
  }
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
