#include "sources/urn.h"

#include <string.h>

#include "flips/buffers.h"

/* What a draw leaves in a buffer is wasted work, so a coin's first word is
 * short. With FEW flips of one face, a whole word costs no more. */
enum { FIRST_WORD = 12, FEW = 20 };

typedef struct urn {
  uint32_t heads, flips;
} urn;

typedef struct urns {
  int m;
  const urn *full;
  urn *left;
  cf_source more;  /* its `next` is NULL if there is no simulator */
  uint64_t *fresh; /* by coin: flips of `more` that no draw has seen */
  double *taken;
} urns;

/* Takes `size` flips, one after another. */
static uint64_t take_in_turn(urn *u, uint32_t size, cf_rng *rng) {
  uint64_t faces = 0;
  uint64_t bits = 0;
  uint32_t heads = u->heads;
  for (uint32_t i = 0; i < size; i++) {
    bits = i % 2 == 0 ? cf_rng_bits(rng) : bits >> 32;
    const uint32_t face =
        cf_rng_scale(rng, (uint32_t)bits, u->flips - i) < heads;
    heads -= face;
    faces = 2 * faces + face; /* last first, which is as random an order */
  }
  *u = (urn){heads, u->flips - size};
  return faces;
}

/* The same, by giving each flip of the rarer face a random place among those
 * that are still free. Only the first `size` places are kept. */
static uint64_t place_rare(urn *u, uint32_t size, cf_rng *rng) {
  const bool tails = u->heads > u->flips - u->heads;
  const uint32_t rare = tails ? u->flips - u->heads : u->heads;
  uint64_t taken = 0;
  uint32_t placed = 0;
  for (uint32_t i = 0; i < rare; i++) {
    if (cf_rng_below(rng, u->flips - i) < size - placed) {
      const uint64_t before = taken;
      while (taken == before) {
        taken |= UINT64_C(1) << cf_rng_below(rng, size);
      }
      placed++;
    }
  }
  *u = (urn){u->heads - (tails ? size - placed : placed), u->flips - size};
  return tails ? taken ^ ((UINT64_C(1) << size) - 1) : taken;
}

/* One at a time, since the buffers drop what a draw leaves. */
static uint64_t next_fresh(const urns *s, int e, cf_rng *rng) {
  if (s->more.next == NULL) {
    return CF_NO_FLIPS;
  }
  if (s->fresh[e] <= CF_NO_FLIPS) {
    s->fresh[e] = s->more.next(s->more.data, e, rng);
  }
  const uint64_t word = s->fresh[e];
  s->fresh[e] >>= 1;
  s->taken[e] += word != 0;
  return word == 0 ? 0 : 2 | (word & 1);
}

static uint64_t next_from_urn(void *data, int e, cf_rng *rng) {
  const urns *s = data;
  urn u = s->left[e];
  if (u.flips == 0) {
    return next_fresh(s, e, rng);
  }
  const uint32_t wanted = FIRST_WORD + (s->full[e].flips - u.flips) / 2;
  const uint32_t most = u.flips < CF_WORD_FLIPS ? u.flips : CF_WORD_FLIPS;
  const uint32_t rare =
      u.heads < u.flips - u.heads ? u.heads : u.flips - u.heads;
  const bool sparse = rare <= FEW;
  const uint32_t size = sparse || wanted > most ? most : wanted;
  cf_rng local = *rng;
  const uint64_t faces =
      sparse ? place_rare(&u, size, &local) : take_in_turn(&u, size, &local);
  *rng = local;
  s->left[e] = u;
  return UINT64_C(1) << size | faces;
}

static void restore(void *data) {
  const urns *s = data;
  memcpy(s->left, s->full, sizeof(urn) * (size_t)s->m);
}

static void *copy(const void *data, cf_arena *arena) {
  const urns *s = data;
  urns *own = CF_NEW(arena, urns, 1);
  *own = (urns){.m = s->m, .full = s->full, .left = CF_NEW(arena, urn, s->m)};
  return own;
}

cf_source cf_urn_source(cf_arena *arena, int m, const int *heads,
                        const int *flips, const cf_source *more,
                        double *taken) {
  urn *full = CF_NEW(arena, urn, m);
  for (int e = 0; e < m; e++) {
    full[e] = (urn){(uint32_t)heads[e], (uint32_t)flips[e]};
  }
  const urns shared = {.m = m, .full = full};
  urns *s = copy(&shared, arena);
  if (more != NULL) {
    s->more = *more;
    s->taken = taken;
    s->fresh = CF_NEW(arena, uint64_t, m);
  }
  cf_reuse *reuse = CF_NEW(arena, cf_reuse, 1);
  *reuse = (cf_reuse){restore, copy, more != NULL};
  return (cf_source){next_from_urn, s, false, true, NULL, reuse};
}
