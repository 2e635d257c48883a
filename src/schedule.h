/* The constants of one `cycle` draw. They depend on the block and the pilot's
 * flow alone, and any choice of them is exact: they only set the cost. */
#ifndef CF_SCHEDULE_H
#define CF_SCHEDULE_H

#include <stdbool.h>

#include "rng.h"

/* Settings that tests change, to make a fault large enough to see.
 * Users get the values in read_control(), in R/control.R. */
typedef struct cf_tuning {
  double kappa;
  bool veto;
  int votes; /* the pilot takes the majority of this many flips; odd, or 0 */
  double damping; /* by how much the run shrinks the bias; 0 to go by size */
  int spacing; /* of the climbing step's posts; 0 for plain steps, -1 by size */
  int steps;   /* take this many and leave their bias; 0 for an exact draw */
  int start;   /* which start those steps take, from 1; 0 for a random one */
  bool shuffle; /* the climbing step's ranks are random, not the nodes' order */
} cf_tuning;

typedef struct cf_schedule {
  int64_t thinned; /* how many steps, at the end, use thinned flips */
  int64_t flat;    /* b(g) is constant for g below this */
  double kappa;    /* the sum of b */
  double log_rho;  /* a step multiplies the bias by rho */
  double share;    /* 1 - rho^thinned: those steps' weight in the result */
} cf_schedule;

/* For a block of m edges, of which the pilot's flow has `used`, and steps with
 * rho = 1 - rate > 0. */
cf_schedule cf_schedule_new(int m, int used, double rate,
                            const cf_tuning *tuning);

double cf_b(const cf_schedule *s, int64_t g);

/* Returns g with chance b(g), and -1 with the chance 1 - kappa that is left. */
int64_t cf_draw_from_b(const cf_schedule *s, cf_rng *rng);

/* T(g): the least T, no less than `thinned`, with rho^T / share <= b(g). */
int64_t cf_steps(const cf_schedule *s, int64_t g);

/* a(g) = rho^T(g) / share. It does not increase, and is at most b(g). */
double cf_a(const cf_schedule *s, int64_t g);

#endif
