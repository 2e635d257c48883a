/* The numbering of a full table's cells and nodes, which R is slow to write. */
#include <limits.h>

#include "bridge/routines.h"

/* By cell, column after column: its row `i`, its column `j`, and the column's
 * node `to`. */
SEXP cf_call_cells(SEXP args) {
  const int *size = cf_ints(args, "size", 2, 0, INT_MAX / 2);
  const char *names[] = {"i", "j", "to", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  const R_xlen_t count = (R_xlen_t)size[0] * size[1];
  int *i = INTEGER(cf_put(out, 0, INTSXP, count));
  int *j = INTEGER(cf_put(out, 1, INTSXP, count));
  int *to = INTEGER(cf_put(out, 2, INTSXP, count));
  const int rows = size[0];
  for (int column = 1; column <= size[1]; column++) {
    for (int row = 1; row <= rows; row++) {
      *i++ = row;
      *j++ = column;
      *to++ = rows + column;
    }
  }
  UNPROTECT(1);
  return out;
}

/* "1", "2" and so on, up to `n`. */
SEXP cf_call_numerals(SEXP args) {
  enum { WIDTH = 10 };
  const int n = cf_count(args, "n");
  SEXP out = PROTECT(Rf_allocVector(STRSXP, n));
  char text[WIDTH];
  for (int k = 0; k < n; k++) {
    int start = WIDTH;
    for (int rest = k + 1; rest > 0; rest /= 10) {
      text[--start] = (char)('0' + rest % 10);
    }
    SET_STRING_ELT(out, k, Rf_mkCharLen(text + start, WIDTH - start));
  }
  UNPROTECT(1);
  return out;
}
