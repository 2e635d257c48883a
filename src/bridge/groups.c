/* Passes over the groupings of random_round(). In R they would leave garbage
 * that costs more than the rounding. */
#include "bridge/routines.h"
#include "round/family.h"

/* The family of those `groupings`, taken in turn, that nest: its `leaf` and
 * `parent`, and which of them it `fits`. */
static SEXP nest(cf_arena *arena, SEXP args) {
  SEXP groupings = cf_vector(args, "groupings", VECSXP, CF_ANY_LENGTH);
  const int count = LENGTH(groupings);
  const int m = count > 0 ? Rf_length(VECTOR_ELT(groupings, 0)) : 1;
  const char *names[] = {"leaf", "parent", "fits", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int *fits = LOGICAL(cf_put(out, 2, LGLSXP, count));
  cf_family family = cf_family_new(arena, m);
  for (int k = 0; k < count; k++) {
    SEXP grouping = VECTOR_ELT(groupings, k);
    const bool whole = TYPEOF(grouping) == INTSXP && XLENGTH(grouping) == m;
    const int *labels = whole ? INTEGER_RO(grouping) : NULL;
    int least = whole;
    int most = 0;
    for (int i = 0; i < m && whole; i++) {
      least = labels[i] < least ? labels[i] : least;
      most = labels[i] > most ? labels[i] : most;
    }
    if (least < 1) {
      Rf_error("Internal error: a grouping is not of codes.");
    }
    fits[k] = cf_family_add(arena, &family, labels, most);
    arena->poll();
  }
  int *leaf = INTEGER(cf_put(out, 0, INTSXP, m));
  cf_family_list(arena, &family, leaf,
                 INTEGER(cf_put(out, 1, INTSXP, family.count)));
  UNPROTECT(1);
  return out;
}

SEXP cf_call_nest(SEXP args) { return cf_with_arena(nest, args); }

/* Codes from 1 for the labels `x`, in order of first appearance; or NULL,
 * unless they are whole numbers from 0 to about their count. */
static SEXP codes(cf_arena *arena, SEXP args) {
  SEXP x = cf_field(args, "x");
  const int *ints = TYPEOF(x) == INTSXP ? INTEGER_RO(x) : NULL;
  const double *reals = TYPEOF(x) == REALSXP ? REAL_RO(x) : NULL;
  if (ints == NULL && reals == NULL) {
    return R_NilValue;
  }
  const int m = LENGTH(x);
  const int most = m + 4096;
  int *code = CF_NEW(arena, int, most + 1);
  SEXP out = Rf_allocVector(INTSXP, m);
  int *codes_out = INTEGER(out);
  for (int i = 0, count = 0; i < m; i++) {
    const double label = ints != NULL ? ints[i] : reals[i];
    if (!(label >= 0 && label <= most) || label != (int)label) {
      return R_NilValue;
    }
    int *own = &code[(int)label];
    *own = *own == 0 ? ++count : *own;
    codes_out[i] = *own;
  }
  return out;
}

SEXP cf_call_codes(SEXP args) { return cf_with_arena(codes, args); }
