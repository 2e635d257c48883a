#include <math.h>

#include "sampford/sampford.h"

static const double PI = 3.14159265358979323846;

/* |E z^S| is at most exp(-variance (1 - cos angle)), and this is 1e-18. */
static const double NEGLIGIBLE = 41.5;

/* Points are taken this many at a time, which compilers turn into vectors. */
enum { LANES = 8 };

double cf_angle(const cf_spectrum *s, int64_t steps) {
  return 2 * PI * (double)(steps % s->circle) / s->circle;
}

/* Each coin multiplies by 1 + p (z - 1), which is written so as to keep the
 * digits of a small p. */
static void multiply(const double *p, int first, cf_spectrum *s) {
  double ur[LANES];
  double ui[LANES];
  double re[LANES];
  double im[LANES];
  for (int j = 0; j < LANES; j++) {
    const double angle = cf_angle(s, first + j < s->points ? first + j : 0);
    ur[j] = -2 * sin(angle / 2) * sin(angle / 2);
    ui[j] = sin(angle);
    re[j] = 1;
    im[j] = 0;
  }
  for (int i = 0; i < s->count; i++) {
    for (int j = 0; j < LANES; j++) {
      const double r = re[j] * ur[j] - im[j] * ui[j];
      const double q = re[j] * ui[j] + im[j] * ur[j];
      re[j] += p[i] * r;
      im[j] += p[i] * q;
    }
  }
  for (int j = 0; j < LANES; j++) {
    s->re[first + j] = re[j];
    s->im[first + j] = im[j];
  }
}

/* The circle has an odd number of points, so that no coin's factor is 0. It
 * spans all the totals within reach, so that none is taken for another. */
void cf_spectrum_of(const double *p, int count, cf_spectrum *s) {
  const cf_moments moments = cf_moments_of(p, count);
  s->count = count;
  s->mean = moments.mean;
  s->reach = 8.5 * sqrt(moments.variance) + 20;
  s->circle = (int)fmin(2 * s->reach + 1, count + 1) | 1;
  s->points = 1;
  while (2 * s->points < s->circle && s->points < CF_MOST_POINTS &&
         moments.variance * (1 - cos(cf_angle(s, s->points))) < NEGLIGIBLE) {
    s->points++;
  }
  for (int first = 0; first < s->points; first += LANES) {
    multiply(p, first, s);
  }
}

double cf_chance_of_heads(const cf_spectrum *s, int heads) {
  if (heads < 0 || heads > s->count || fabs(heads - s->mean) > s->reach) {
    return 0;
  }
  double sum = 0;
  for (int j = s->points - 1; j > 0; j--) {
    const double angle = cf_angle(s, (int64_t)j * heads);
    sum += s->re[j] * cos(angle) + s->im[j] * sin(angle);
  }
  return (1 + 2 * sum) / s->circle;
}
