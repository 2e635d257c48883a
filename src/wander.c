/* The walks of residual.h. Nearly every flip of `cycle` is made here, so they
 * write out cf_flip(), with the generator and the fuel held in registers. */
#include "residual.h"

#define RARELY(condition) __builtin_expect((condition), 0)

static int64_t ready(const cf_residual *r, uint32_t place, int64_t fuel) {
  r->coins->fuel = fuel;
  cf_coins_ready(r->coins, cf_arc_edge(&r->arcs[place]));
  return r->coins->fuel;
}

/* Where nodes have many arcs most flips agree, and a branch on one is cheap. */
uint32_t cf_wander(const cf_residual *r, uint32_t v, cf_rng *rng) {
  const cf_arc *const arcs = r->arcs;
  uint64_t *const buffer = r->coins->buffer;
  int64_t fuel = r->coins->fuel;
  cf_rng local = *rng;
  while (r->nodes[v].need >= 0) {
    const cf_span span = r->nodes[v].span;
    uint32_t place = span.first;
    for (bool crossed = span.count == 1; !crossed;) {
      place = span.first + cf_rng_below(&local, span.count);
      if (RARELY(fuel == 0 || buffer[place] == CF_NO_FLIPS)) {
        fuel = ready(r, place, fuel);
      }
      crossed = (buffer[place] ^ arcs[place].code) & 1;
      buffer[place] >>= 1;
      fuel--;
    }
    r->nodes[v].exit = place;
    v = arcs[place].head;
  }
  r->coins->fuel = fuel;
  *rng = local;
  return v;
}

/* `a` where `mask` is all ones, `b` where it is 0. */
static inline uint32_t choose(uint32_t mask, uint32_t a, uint32_t b) {
  return b ^ ((a ^ b) & mask);
}

/* Here a move crosses about as often as not, so nothing branches on it. */
void cf_wander_sparse(const cf_residual *r, uint32_t v, uint32_t end,
                      cf_rng *rng) {
  cf_node *const nodes = r->nodes;
  const cf_arc *const arcs = r->arcs;
  uint64_t *const buffer = r->coins->buffer;
  int64_t fuel = r->coins->fuel;
  cf_rng local = *rng;
  uint32_t first = nodes[v].span.first;
  uint32_t count = nodes[v].span.count;
  while (v != end) {
    const uint32_t flips = count > 1;
    const uint32_t place = first + cf_rng_below(&local, count);
    if (RARELY(fuel == 0 || buffer[place] == CF_NO_FLIPS) && flips) {
      fuel = ready(r, place, fuel);
    }
    const uint64_t word = buffer[place];
    const cf_arc arc = arcs[place];
    const uint32_t stays = 0 - (((uint32_t)word ^ ~arc.code) & flips);
    buffer[place] = word >> flips;
    fuel -= flips;
    nodes[v].exit = place; /* the last arc tried is the one crossed */
    first = choose(stays, first, arc.onward.first);
    count = choose(stays, count, arc.onward.count);
    v = choose(stays, v, arc.head);
  }
  r->coins->fuel = fuel;
  *rng = local;
}
