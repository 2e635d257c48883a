#include "schedule.h"

#include <math.h>

/* A run that shrinks the bias by a factor D costs log D passes of 1 / rate
 * steps, and its vetoes cost W / D more, where W, about 2 m, is the cost of
 * waiting for every coin to match. The best D is near W, and the cost is flat
 * around it. */
static const double DAMPING_PER_EDGE = 3.5;
static const double MAX_SHARE = 0.6;
static const double MARGIN = 1.6; /* for faces rarer than the average */

cf_schedule cf_schedule_new(int m, int used, double rate,
                            const cf_tuning *tuning) {
  const double damping =
      tuning->damping > 0 ? tuning->damping : DAMPING_PER_EDGE * m;
  /* b should be flat as far as G usually goes. If k edges have the rarer face,
   * each with a chance near k / m, that is about (m / k) log k. */
  const double rare = used < m - used ? used : m - used;
  const double usual_g = MARGIN * m / (rare + 1) * log(rare + 3);
  const double wanted = fmin(MAX_SHARE, 2 * usual_g / damping);
  cf_schedule s = {.kappa = tuning->kappa, .log_rho = log1p(-rate)};
  s.thinned = (int64_t)fmax(1, round(log1p(-wanted) / s.log_rho));
  s.share = -expm1((double)s.thinned * s.log_rho);
  s.flat = (int64_t)fmax(1, round(s.share * damping / 2));
  return s;
}

/* Half of b's mass is spread evenly below `flat`, and half falls as 1 / g^2. */
double cf_b(const cf_schedule *s, int64_t g) {
  const double flat = (double)s->flat;
  const double x = (double)g;
  return s->kappa / 2 * (g < s->flat ? 1 / flat : flat / (x * (x + 1)));
}

int64_t cf_draw_from_b(const cf_schedule *s, cf_rng *rng) {
  const double u = cf_rng_uniform(rng);
  if (u >= s->kappa) {
    return -1;
  }
  if (u < s->kappa / 2) {
    return cf_rng_below(rng, (uint32_t)s->flat);
  }
  /* P(flat / V >= g) = flat / g. No budget allows 2^62 flips. */
  const double g = (double)s->flat / (1 - cf_rng_uniform(rng));
  return g < 0x1p62 ? (int64_t)g : INT64_C(1) << 62;
}

int64_t cf_steps(const cf_schedule *s, int64_t g) {
  const int64_t least = (int64_t)ceil(log(s->share * cf_b(s, g)) / s->log_rho);
  return least > s->thinned ? least : s->thinned;
}

double cf_a(const cf_schedule *s, int64_t g) {
  return exp((double)cf_steps(s, g) * s->log_rho) / s->share;
}
