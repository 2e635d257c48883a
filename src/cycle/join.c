/* The join splits P + Q into a piece R and a remainder Z. Each shared arc goes
 * to both. The other arcs' ends are paired off at each node, which strings them
 * into one trail from a to b and some cycles. An arc crossed forward goes to R,
 * and one crossed backward to Z. Then R + Z and R - Z both carry one unit from
 * a to b, so R does, and Z is a circulation.
 *
 * The drift is exact only if this is one rule for pieces grown either way. So
 * it works on a copy in the order "P, then Q", numbered from 1. Link i has the
 * ends 2 i, its tail, and 2 i + 1, its head. */
#include "cycle/pieces.h"

enum { TO_R, TO_Z, OPEN };

/* Copies the two pieces, and decides the fate of their shared arcs. */
static void copy_in_order(const cf_pieces *p, uint32_t begin, bool backward) {
  for (uint32_t i = begin; i < p->size; i++) {
    const cf_link link = p->links[i];
    const uint32_t j = backward ? p->size - i : i - begin + 1;
    p->copy[j] = link;
    p->fate[j] = OPEN;
    if (link.earlier >= begin) {
      const uint32_t gap = i - link.earlier;
      p->fate[backward ? j : j - gap] = TO_R;
      p->fate[backward ? j + gap : j] = TO_Z;
    }
  }
}

static inline uint32_t *partner_of(const cf_pieces *p, uint32_t end) {
  return &p->partner[end / 2][end % 2];
}

/* Pairs an end with the node's loose one, or else leaves it loose. 0 is none.
 */
static inline void meet(const cf_pieces *p, uint32_t v, uint32_t end) {
  cf_node *node = cf_node_at(p->residual, v);
  const uint32_t loose = node->note;
  *partner_of(p, end) = loose;
  *partner_of(p, loose) = end;
  node->note = loose ? 0 : end;
}

/* Enters a link by `first` and goes on to the trail's end, or once round.
 * Returns how many more arcs it gave to R than to Z. */
static int follow(const cf_pieces *p, uint32_t first) {
  int surplus = 0;
  uint32_t end = first;
  do {
    p->fate[end / 2] = end % 2;
    surplus += 1 - 2 * (int)(end % 2);
    end = *partner_of(p, end ^ 1);
  } while (end != 0 && end != first);
  return surplus;
}

static inline __attribute__((always_inline)) void
fetch_ahead(const cf_pieces *p, uint32_t j, uint32_t count) {
  if (j <= count) {
    __builtin_prefetch(cf_arc_at(p->residual, p->copy[j].arc));
  }
}

uint32_t cf_join(cf_pieces *p, uint32_t begin, uint32_t a, uint32_t b,
                 bool backward) {
  const cf_residual *r = p->residual;
  const uint32_t count = p->size - begin;
  copy_in_order(p, begin, backward);
  cf_pop_to(p, begin);
  for (uint32_t j = 1; j <= count; j++) {
    fetch_ahead(p, j + CF_AHEAD, count);
    if (p->fate[j] == OPEN) {
      const uint32_t near = p->copy[j].near;
      const uint32_t far = cf_arc_at(r, p->copy[j].arc)->far;
      meet(p, backward ? far : near, 2 * j);
      meet(p, backward ? near : far, 2 * j + 1);
    }
  }
  if (a != b) {
    follow(p, cf_node_at(r, a)->note);
    cf_node_at(r, a)->note = cf_node_at(r, b)->note = 0;
  }
  /* Short pieces are quicker, so each cycle gives R its smaller part. */
  for (uint32_t j = 1; j <= count; j++) {
    if (p->fate[j] == OPEN && follow(p, 2 * j + 1) > 0) {
      follow(p, 2 * j);
    }
  }

  uint32_t reach = 0;
  p->remaining = 0;
  for (uint32_t i = 1; i <= count; i++) {
    const uint32_t j = backward ? count + 1 - i : i;
    fetch_ahead(p, backward ? j - CF_AHEAD : j + CF_AHEAD, count);
    cf_arc *arc = cf_arc_at(r, p->copy[j].arc);
    if (p->fate[j] == TO_R) {
      const uint32_t earlier = cf_push(p, p->copy[j].near, arc);
      reach = earlier > reach ? earlier : reach;
    } else {
      p->remainder[p->remaining++] = cf_arc_edge(arc);
    }
  }
  return reach;
}
