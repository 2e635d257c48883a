/* Fills urns: runs the simulator as often as the source's `quota` says. The
 * counts are R's own vectors in `report`, so they are right however the call
 * ends. */
#include <sys/time.h>

#include "bridge/dice.h"
#include "bridge/functions.h"
#include "bridge/routines.h"
#include "bridge/sources.h"
#include "flips/buffers.h"

static const double WATCH_SECONDS = 0.05;

typedef struct filling {
  SEXP watch;
  const double *ran; /* NULL unless the simulator is an R function */
  double counted, watched;
} filling;

/* R may jump away from here, so it waits until a whole batch is counted. */
static void count_runs(filling *s, int runs) {
  s->counted += runs;
  if (s->ran != NULL && s->ran[CF_ASKED] > s->counted) {
    return;
  }
  struct timeval time;
  gettimeofday(&time, NULL);
  const double now = (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
  if (now < s->watched || now > s->watched + WATCH_SECONDS) {
    s->watched = now;
    R_CheckUserInterrupt();
    Rf_eval(PROTECT(Rf_lang1(s->watch)), R_BaseEnv);
    UNPROTECT(1);
  }
}

/* One word of flips, or one roll. Returns how many runs that was, or 0. */
static int flip_coin(const cf_source *coins, int e, int most, cf_rng *rng,
                     double *heads) {
  const uint64_t word = coins->next(coins->data, e, rng);
  if (word == 0) {
    return 0;
  }
  const int size = cf_word_size(word) < most ? cf_word_size(word) : most;
  heads[e] += __builtin_popcountll(word & ((UINT64_C(1) << size) - 1));
  return size;
}

static int roll_die(const cf_die *die, const cf_graph *g, int v, cf_rng *rng,
                    double *heads) {
  const int outcome = die->roll(die->data, v, rng);
  if (outcome > 0) {
    heads[g->incident[g->start[v] + outcome - 1]]++;
  }
  return outcome >= 0;
}

/* `report` gets `heads` by edge, `runs` for each of the quota, and `last`, the
 * coin or die in hand. Returns whether all the runs were made. */
static SEXP fill(cf_arena *arena, SEXP args) {
  SEXP source = cf_field(args, "source");
  SEXP report = cf_vector(args, "report", ENVSXP, CF_ANY_LENGTH);
  const int m = cf_count(source, "count");
  const bool rolled = cf_is_kind(source, "dice");
  const cf_graph g =
      rolled ? cf_read_graph(arena, cf_field(source, "graph")) : (cf_graph){0};
  const cf_quota quota = cf_read_quota(arena, source);
  if (quota.first < 0 || quota.first + quota.count > (rolled ? g.n : m)) {
    Rf_error("Internal error: the quota does not fit the coins.");
  }
  double *heads = cf_report(report, "heads", m);
  double *runs = cf_report(report, "runs", quota.count);
  double *last = cf_report(report, "last", 1);
  const cf_die die =
      rolled ? cf_read_die(arena, &g, source, report) : (cf_die){0};
  const cf_source coins =
      rolled ? (cf_source){0} : cf_read_source(arena, source, report);
  filling s = {cf_field(args, "watch"), NULL, 0, 0};
  if (rolled || cf_is_kind(source, "function")) {
    s.ran = REAL_RO(Rf_eval(Rf_install("ran"), report));
  }
  const cf_rng key = cf_key_from_r();
  cf_rng rng = cf_rng_stream(&key, 0);
  for (int i = 0; i < quota.count; i++) {
    *last = quota.first + i + 1;
    for (int left = quota.left[i]; left > 0;) {
      const int made =
          rolled ? roll_die(&die, &g, quota.first + i, &rng, heads)
                 : flip_coin(&coins, quota.first + i, left, &rng, heads);
      if (made == 0) {
        return Rf_ScalarLogical(0);
      }
      left -= made;
      runs[i] += made;
      count_runs(&s, made);
    }
  }
  return Rf_ScalarLogical(1);
}

SEXP cf_call_fill(SEXP args) { return cf_with_arena(fill, args); }
