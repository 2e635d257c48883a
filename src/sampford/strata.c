#include "base/sum.h"
#include "sampford/sampford.h"

cf_moments cf_moments_of(const double *p, int count) {
  cf_sum mean = {0, 0};
  double variance = 0;
  for (int i = 0; i < count; i++) {
    cf_add(&mean, p[i]);
    variance += p[i] * (1 - p[i]);
  }
  return (cf_moments){cf_excess(mean, 0), variance};
}

static bool is_open(double p) { return (p > 0) & (p < 1); }

/* Items are taken in runs from one stratum, which keeps its sums in registers.
 */
cf_strata cf_strata_new(cf_arena *arena, int m, const int *stratum, int count,
                        const double *p) {
  int *start = CF_NEW(arena, int, count + 1);
  double *variance = CF_NEW(arena, double, count + 1);
  for (int e = 0; e < m;) {
    const int s = stratum[e];
    int open = 0;
    double sum = 0;
    for (; e < m && stratum[e] == s; e++) {
      open += is_open(p[e]);
      sum += p[e] * (1 - p[e]);
    }
    start[s] += open;
    variance[s] += sum;
  }
  int *front = CF_NEW(arena, int, count + 1);
  int *back = CF_NEW(arena, int, count + 1);
  for (int s = 1; s <= count; s++) {
    variance[s] /= start[s] + (start[s] == 0);
    front[s] = start[s - 1];
    back[s] = start[s] += start[s - 1];
  }
  int *item = CF_SCATTERED(arena, int, start[count]);
  double *open = CF_SCATTERED(arena, double, start[count]);
  for (int e = 0; e < m;) {
    const int s = stratum[e];
    int first = front[s];
    int last = back[s];
    for (; e < m && stratum[e] == s; e++) {
      if (is_open(p[e])) {
        const int slight = p[e] * (1 - p[e]) < variance[s] / 2;
        last -= !slight;
        const int i = last ^ ((first ^ last) & -slight);
        first += slight;
        item[i] = e;
        open[i] = p[e];
      }
    }
    front[s] = first;
    back[s] = last;
  }
  return (cf_strata){count, start, item, open};
}
