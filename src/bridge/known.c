/* `round` and `lottery`, on a `network` with its `p`. */
#include "bridge/known.h"

#include <string.h>

#include "bridge/routines.h"
#include "round/lottery.h"
#include "round/round.h"
#include "sample/flow.h"

/* The biases come with this sampler, not through the source. */
static cf_valued known_values(cf_arena *arena, SEXP sampler) {
  const cf_network net = cf_read_ends(cf_field(sampler, "network"));
  const double *p = REAL_RO(cf_vector(sampler, "p", REALSXP, net.m));
  const cf_valued g = {net.n, net.m, net.from, net.to,
                       CF_SCATTERED(arena, int64_t, net.m)};
  for (int e = 0; e < net.m; e++) {
    g.x[e] = cf_fixed(p[e]);
  }
  if (cf_balance(arena, &g, p) != 0) {
    Rf_error("Internal error: the biases do not balance.");
  }
  return g;
}

cf_sampler cf_read_round(const cf_request *s, SEXP sampler) {
  const cf_valued g = known_values(s->arena, sampler);
  const R_xlen_t bytes = (R_xlen_t)cf_draw_bytes(g.m) * s->draws;
  return cf_round_sampler(s->arena, &g,
                          RAW(cf_put(s->result, 0, RAWSXP, bytes)));
}

/* A lottery's outcomes are made together, so it is no run. It gives their
 * `values`, and an `id` as a run does. */
static SEXP lottery(cf_arena *arena, SEXP args) {
  const int n = cf_count(args, "n");
  const cf_valued g = n > 0 ? known_values(arena, args) : (cf_valued){0};
  const char *names[] = {"values", "id", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  const size_t bytes = cf_draw_bytes(g.m) * (size_t)n;
  Rbyte *bits = RAW(cf_put(out, 0, RAWSXP, (R_xlen_t)bytes));
  const cf_rng key = cf_key_from_r();
  cf_rng rng = cf_rng_stream(&key, 0);
  *REAL(cf_put(out, 1, REALSXP, 1)) = (double)(key.s[0] >> 11);
  if (bytes > 0) {
    memset(bits, 0, bytes);
    cf_lottery(arena, &g, n, &rng, bits);
  }
  UNPROTECT(1);
  return out;
}

SEXP cf_call_lottery(SEXP args) { return cf_with_arena(lottery, args); }
