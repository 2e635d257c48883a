/* One race between R functions, with none of a run's set-up: inside an MCMC
 * loop that would cost many times the race. Arguments that are not in their
 * plainest form give NULL, and are left to R. */
#include <math.h>

#include "bridge/functions.h"
#include "bridge/routines.h"
#include "factories/coins.h"
#include "flips/buffers.h"

/* A race has no memory, so R can begin a long one afresh after MOST_TRIES. */
enum { MOST_COINS = 64, MOST_TRIES = 256 };

typedef struct race {
  SEXP functions;
  SEXP fail; /* function(functions, coin, cause), which raises the error */
  cf_coins coins;
  signed char takes_n[MOST_COINS]; /* -1 until it is known */
  int coin;                        /* the one in hand, or -1 */
  double give_up, tries;
  bool unfinished;
} race;

static bool is_plain(SEXP x, int type, R_xlen_t length) {
  return TYPEOF(x) == type && XLENGTH(x) == length && !Rf_isObject(x) &&
         Rf_isNull(Rf_getAttrib(x, R_DimSymbol));
}

static double plain_number(SEXP x) {
  return is_plain(x, REALSXP, 1) || is_plain(x, INTSXP, 1) ? Rf_asReal(x) : NAN;
}

static void fail(race *r, SEXP cause) {
  SEXP coin = PROTECT(Rf_ScalarInteger(r->coin + 1));
  SEXP quoted = PROTECT(Rf_lang2(Rf_install("quote"), cause));
  SEXP call = PROTECT(Rf_lang4(r->fail, r->functions, coin, quoted));
  r->coin = -1;
  Rf_eval(call, R_BaseEnv);
  UNPROTECT(3);
}

static bool takes_n(SEXP function) {
  SEXP call = PROTECT(Rf_lang2(Rf_install("formals"), function));
  SEXP argument = Rf_eval(call, R_BaseEnv);
  UNPROTECT(1);
  while (argument != R_NilValue && TAG(argument) != Rf_install("n")) {
    argument = CDR(argument);
  }
  return argument != R_NilValue;
}

static int flip(void *data, int coin) {
  race *r = data;
  SEXP function = VECTOR_ELT(r->functions, coin);
  if (r->takes_n[coin] < 0) {
    r->takes_n[coin] = (signed char)takes_n(function);
  }
  SEXP call = PROTECT(Rf_lang1(function));
  if (r->takes_n[coin]) {
    SETCDR(call, Rf_cons(Rf_ScalarInteger(1), R_NilValue));
    SET_TAG(CDR(call), Rf_install("n"));
  }
  r->coin = coin;
  SEXP answer = PROTECT(Rf_eval(call, R_GlobalEnv));
  cf_values values = cf_values_of(answer);
  const uint64_t word =
      values.count == 1 ? cf_take_word(&values, 1, r->coins.rng) : 0;
  if (word == 0) {
    SEXP wrapped = PROTECT(Rf_allocVector(VECSXP, 1));
    SET_VECTOR_ELT(wrapped, 0, answer);
    fail(r, wrapped);
    UNPROTECT(1);
  }
  r->coin = -1;
  UNPROTECT(2);
  r->unfinished = (word & 1) == 0 && r->tries == MOST_TRIES;
  return (word & 1) != 0 || r->unfinished;
}

static SEXP run_race(void *data) {
  race *r = data;
  const int winner = cf_weighted_race(&r->coins, r->give_up, &r->tries);
  if (r->unfinished) {
    return Rf_ScalarReal(r->tries);
  }
  SEXP out = Rf_allocVector(INTSXP, 1);
  INTEGER(out)[0] = winner < 0 ? NA_INTEGER : winner + 1;
  return out;
}

static SEXP on_error(SEXP condition, void *data) {
  race *r = data;
  if (r->coin >= 0) {
    fail(r, condition);
  }
  return R_NilValue;
}

static bool add_weights(SEXP weights, SEXP functions, int count,
                        double *cumulative) {
  SEXP names = Rf_getAttrib(weights, R_NamesSymbol);
  if (!is_plain(weights, REALSXP, count) && !is_plain(weights, INTSXP, count)) {
    return false;
  }
  SEXP own = Rf_getAttrib(functions, R_NamesSymbol);
  if (!Rf_isNull(names) && !Rf_isNull(own) &&
      !R_compute_identical(names, own, 0)) {
    return false;
  }
  double total = 0;
  for (int i = 0; i < count; i++) {
    const double weight = TYPEOF(weights) == REALSXP ? REAL_ELT(weights, i)
                                                     : INTEGER_ELT(weights, i);
    total += weight >= 0 ? weight : NAN;
    cumulative[i] = total;
  }
  return total > 1e-290 && total < 1e290;
}

/* `args` has, by position: coins, n, weights, give_up, tries, max_flips,
 * fail, and a function that warns of closures from a loop. Gives the winner, or
 * as a double the tries that found none. */
SEXP cf_call_race(SEXP args) {
  SEXP functions = VECTOR_ELT(args, 0);
  SEXP weights = VECTOR_ELT(args, 2);
  SEXP tries = VECTOR_ELT(args, 4);
  const R_xlen_t count = Rf_xlength(functions);
  race r = {.functions = functions,
            .fail = VECTOR_ELT(args, 6),
            .coin = -1,
            .give_up = plain_number(VECTOR_ELT(args, 3))};
  const double most = plain_number(VECTOR_ELT(args, 5));
  double cumulative[MOST_COINS];
  bool plain = is_plain(functions, VECSXP, count) && count > 0 &&
               count <= MOST_COINS && plain_number(VECTOR_ELT(args, 1)) == 1 &&
               r.give_up >= 0 && r.give_up <= 1 &&
               (Rf_isNull(VECTOR_ELT(args, 5)) ||
                (most >= MOST_TRIES && most == floor(most))) &&
               is_plain(tries, LGLSXP, 1) &&
               LOGICAL_ELT(tries, 0) != NA_LOGICAL &&
               (Rf_isNull(weights) ||
                add_weights(weights, functions, (int)count, cumulative));
  for (int i = 0; plain && i < count; i++) {
    plain = TYPEOF(VECTOR_ELT(functions, i)) == CLOSXP;
    r.takes_n[i] = -1;
  }
  if (!plain) {
    return R_NilValue;
  }
  /* Only coins with the same code can be that mistake. */
  if (count > 1 && R_compute_identical(VECTOR_ELT(functions, 0),
                                       VECTOR_ELT(functions, 1), 0)) {
    Rf_eval(PROTECT(Rf_lang2(VECTOR_ELT(args, 7), functions)), R_BaseEnv);
    UNPROTECT(1);
  }
  const cf_rng key = cf_key_from_r();
  cf_rng rng = cf_rng_stream(&key, 0);
  r.coins = (cf_coins){flip, &r, (int)count,
                       Rf_isNull(weights) ? NULL : cumulative, &rng};
  SEXP out = PROTECT(R_withCallingErrorHandler(run_race, &r, on_error, &r));
  if (LOGICAL_ELT(tries, 0) && !r.unfinished) {
    Rf_setAttrib(out, Rf_install("tries"), PROTECT(Rf_ScalarReal(r.tries)));
    UNPROTECT(1);
  }
  UNPROTECT(1);
  return out;
}
