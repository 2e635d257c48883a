/* Whether a file's lines are all plain: the same cells, each of its column's
 * type, and nothing that two readers could take differently. */
#include "bridge/routines.h"

enum { INTEGER_CELL = 1, NUMBER_CELL, TEXT_CELL };

/* Each of these returns the end of what it reads, or NULL. The text ends with
 * a newline, which stops them all. */
static const Rbyte *digits(const Rbyte *c, ptrdiff_t most) {
  const Rbyte *start = c;
  while (*c >= '0' && *c <= '9') {
    c++;
  }
  return c > start && c - start <= most ? c : NULL;
}

static const Rbyte *whole(const Rbyte *c, ptrdiff_t most) {
  return digits(c, *c == '0' ? 1 : most);
}

static const Rbyte *number(const Rbyte *c) {
  c = whole(c + (*c == '-'), 15);
  if (c != NULL && *c == '.') {
    c = digits(c + 1, 40);
  }
  if (c != NULL && (*c == 'e' || *c == 'E')) {
    c = digits(c + 1 + (c[1] == '-' || c[1] == '+'), 2);
  }
  return c;
}

static const Rbyte *text(const Rbyte *c, int stop) {
  const Rbyte *start = c;
  while (*c >= ' ' && *c != '"' && *c != stop) {
    c++;
  }
  const bool remark = *start == '#' || *start == '`';
  return c == start || remark || *start == ' ' || c[-1] == ' ' ? NULL : c;
}

static const Rbyte *cell(const Rbyte *c, int type, int sep) {
  const bool quoted = *c == '"';
  c += quoted;
  if (type == TEXT_CELL) {
    c = text(c, quoted ? '"' : sep);
  } else {
    c = type == INTEGER_CELL ? whole(c, 9) : number(c);
  }
  return c == NULL || (quoted && *c != '"') ? NULL : c + quoted;
}

/* The number of bytes in the whole lines of `bytes`, or 0 if one is not plain.
 */
SEXP cf_call_plain_lines(SEXP args) {
  SEXP bytes = cf_vector(args, "bytes", RAWSXP, CF_ANY_LENGTH);
  const int count = Rf_length(cf_field(args, "types"));
  const int *types = cf_ints(args, "types", count, INTEGER_CELL, TEXT_CELL);
  const int sep = cf_count(args, "sep");
  const Rbyte *c = RAW(bytes);
  R_xlen_t size = count > 0 ? XLENGTH(bytes) : 0;
  while (size > 0 && c[size - 1] != '\n') {
    size--;
  }
  const Rbyte *end = c + size;
  for (int k = 0; c < end; k = k + 1 < count ? k + 1 : 0) {
    c = cell(c, types[k], sep);
    const bool last = k + 1 == count;
    if (c == NULL || c[last && *c == '\r'] != (last ? '\n' : sep)) {
      return Rf_ScalarReal(0);
    }
    c += 1 + (*c == '\r');
  }
  return Rf_ScalarReal((double)size);
}
