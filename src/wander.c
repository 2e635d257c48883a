/* The walk of residual.h. Nearly every flip of `cycle` is made here, so this is
 * cf_flip() written out, with the generator and the fuel held in registers. */
#include "residual.h"

/* From this many arcs on, most flips agree, and a branch on one is cheap. */
enum { MANY_ARCS = 8 };

#define RARELY(condition) __builtin_expect((condition), 0)

static inline uint64_t word_of(cf_coins *coins, const uint64_t *buffer,
                               uint32_t e, int64_t *fuel) {
  if (RARELY(*fuel == 0 || buffer[e] == CF_NO_FLIPS)) {
    coins->fuel = *fuel;
    cf_coins_ready(coins, (int)e);
    *fuel = coins->fuel;
  }
  return buffer[e];
}

uint32_t cf_wander(const cf_residual *r, uint32_t v, cf_coins *coins,
                   cf_rng *rng) {
  cf_node *const nodes = r->nodes;
  const cf_arc *const arcs = r->arcs;
  uint64_t *const buffer = coins->buffer;
  cf_rng local = *rng;
  int64_t fuel = coins->fuel;
  while (nodes[v].need >= 0) {
    const uint32_t first = nodes[v].first;
    const uint32_t count = nodes[v].count;
    uint32_t place = first;
    if (count > 1) {
      uint64_t word;
      do {
        place = first + cf_rng_below(&local, count);
        word = word_of(coins, buffer, arcs[place].edge, &fuel);
        buffer[arcs[place].edge] = word >> 1;
        fuel--;
      } while ((word & 1) == arcs[place].face);
    }
    nodes[v].exit = place;
    v = arcs[place].head;
  }
  coins->fuel = fuel;
  *rng = local;
  return v;
}
