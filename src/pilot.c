/* Each edge starts with the face that its coin shows first (or, in tests, shows
 * most). That leaves some nodes with units to send and others with units to
 * receive. The disagreement chances form a flow from the former to the latter,
 * so a walk from a sender ends at a receiver, and toggling its path settles one
 * unit.
 *
 * With k units left, a walk from a random one costs at most m / k flips on
 * average, whatever the biases. */
#include "cycle.h"
#include "move.h"

static uint32_t find_receiver(const cf_residual *r, uint32_t v, cf_rng *rng) {
  cf_walker w = cf_walker_at(r, v, rng);
  while (r->nodes[w.node].need >= 0) {
    cf_move_on(r, &w, false);
    w.span = r->nodes[w.node].span; /* the arcs are not linked yet */
  }
  return cf_walker_done(r, &w, rng);
}

void cf_pilot(const cf_cycle *s) {
  const cf_residual *r = &s->residual;
  const cf_block *block = s->block;
  const int votes = s->tuning->votes;
  for (int e = block->e0; e < block->e1; e++) {
    int shown[2] = {0, 0};
    while (2 * shown[0] < votes && 2 * shown[1] < votes) {
      shown[cf_flip(s->coins, e)]++;
    }
    r->f[e] = shown[1] > shown[0];
  }
  cf_residual_set(r, block, s->plan->supply);

  uint32_t units = 0;
  for (int v = block->v0; v < block->v1; v++) {
    for (int i = 0; i < r->nodes[v].need; i++) {
      s->senders[units++] = v;
    }
  }
  while (units > 0) {
    const uint32_t pick = cf_rng_below(s->rng, units);
    const uint32_t sender = (uint32_t)s->senders[pick];
    s->senders[pick] = s->senders[--units];
    s->coins->pulse++;
    cf_toggle(r, sender, find_receiver(r, sender, s->rng));
  }
}
