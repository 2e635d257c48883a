/* The constants of `cycle` for one block. They depend on its shape alone, and
 * any choice of them is exact: they only set the cost. */
#ifndef CF_SCHEDULE_H
#define CF_SCHEDULE_H

#include "plan.h"
#include "rng.h"

/* Settings that tests change, to make a fault in the veto large enough to see.
 * Users get kappa = 1, the veto on, and 0 (meaning "by shape") for the rest. */
typedef struct cf_tuning {
  double kappa;
  bool veto;
  int votes;
  double damping;
} cf_tuning;

typedef struct cf_schedule {
  int c;     /* no cycle of the block is shorter */
  int votes; /* the pilot's flips of each coin; odd */
  bool veto; /* false only in tests */
  int64_t
      thinned;    /* how many steps, at the end of the run, use thinned flips */
  int64_t flat;   /* b(g) is constant for g below this */
  double kappa;   /* the sum of b */
  double log_rho; /* a step multiplies the bias by rho = 1 - c / m */
  double share;   /* 1 - rho^thinned: those steps' weight in the result */
} cf_schedule;

cf_schedule cf_schedule_new(const cf_graph *g, const cf_block *block, int c,
                            const cf_tuning *tuning);

double cf_b(const cf_schedule *s, int64_t g);

/* Returns g with chance b(g), and -1 with the chance 1 - kappa that is left. */
int64_t cf_draw_from_b(const cf_schedule *s, cf_rng *rng);

/* T(g): the least T, no less than `thinned`, with rho^T / share <= b(g). */
int64_t cf_steps(const cf_schedule *s, int64_t g);

/* a(g) = rho^T(g) / share. It does not increase, and is at most b(g). */
double cf_a(const cf_schedule *s, int64_t g);

#endif
