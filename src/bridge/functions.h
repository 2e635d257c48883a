#ifndef CF_BRIDGE_FUNCTIONS_H
#define CF_BRIDGE_FUNCTIONS_H

#include "bridge/fields.h"
#include "sources/source.h"

/* Has a count of 0 if `x` cannot hold flips. */
cf_values cf_values_of(SEXP x);

/* The source's `capacity` by coin, or NULL. */
const double *cf_read_capacity(SEXP source);

/* While urns are filled: the runs that may still be asked of `count` coins or
 * dice, from number `first`. Otherwise `left` is NULL. */
typedef struct cf_quota {
  int first, count;
  int *left;
} cf_quota;

cf_quota cf_read_quota(cf_arena *arena, SEXP source);

/* Takes as much of a batch as the quota allows. */
static inline int cf_within(cf_quota quota, int coin, int batch) {
  if (quota.left != NULL) {
    int *left = &quota.left[coin - quota.first];
    batch = batch < *left ? batch : *left;
    *left -= batch;
  }
  return batch;
}

/* The simulators' own runs, beneath any made coins; and the flips asked for. */
enum { CF_RUNS, CF_ASKED };

/* The coins are called in `report`. It gets those two counts as `ran`, used or
 * not; and `answer`, if a coin gives something other than flips. */
cf_source cf_function_source(cf_arena *arena, SEXP source, int m, SEXP report);

#endif
