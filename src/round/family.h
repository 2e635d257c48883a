/* A family of groups that nest, as a tree that grows a grouping at a time. Each
 * grouping costs a pass over the values, however many came before. */
#ifndef CF_ROUND_FAMILY_H
#define CF_ROUND_FAMILY_H

#include <stdbool.h>

#include "base/arena.h"

/* Group 0 holds all m values. No two others hold the same, so there are at most
 * 2 m of them. */
typedef struct cf_family {
  int m, count;
  int *leaf;   /* by value: its smallest group */
  int *parent; /* by group */
} cf_family;

cf_family cf_family_new(cf_arena *arena, int m);

/* Adds the groups that `labels`, from 1 to `most`, make; unless one of them
 * crosses the family. Returns whether it did. */
bool cf_family_add(cf_arena *arena, cf_family *f, const int *labels, int most);

/* Numbers the groups from 1, each before its parent, so that all the values
 * come last. Sets each value's `leaf`, and the `parent` of all but that one. */
void cf_family_list(cf_arena *arena, const cf_family *f, int *leaf,
                    int *parent);

#endif
