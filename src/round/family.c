#include "round/family.h"

enum { MIXED = -1 };

cf_family cf_family_new(cf_arena *arena, int m) {
  return (cf_family){m, 0, CF_SCATTERED(arena, int, m),
                     CF_NEW(arena, int, 2 * (size_t)m + 1)};
}

/* By group: the one label of all its values, or MIXED. */
static const int *holders(cf_arena *arena, const cf_family *f,
                          const int *labels) {
  int *holder = CF_NEW(arena, int, f->count + 1);
  holder[0] = MIXED;
  for (int i = 0; i < f->m; i++) {
    for (int v = f->leaf[i]; holder[v] != labels[i] && holder[v] != MIXED;
         v = f->parent[v]) {
      holder[v] = holder[v] == 0 ? labels[i] : MIXED;
    }
  }
  return holder;
}

/* A label's *parts* are its values and whole groups whose parent is mixed. It
 * nests if they all have the same parent. */
typedef struct parts {
  int parent, count, group;
} parts;

static bool join(parts *p, int parent, int count) {
  const bool fits = p->count == 0 || p->parent == parent;
  p->parent = parent;
  p->count += count;
  return fits;
}

bool cf_family_add(cf_arena *arena, cf_family *f, const int *labels, int most) {
  const void *mark = cf_arena_mark(arena);
  const int *holder = holders(arena, f, labels);
  parts *of = CF_NEW(arena, parts, most + 1);
  const int before = f->count;
  bool fits = true;
  /* A value counts twice, since even alone it needs a new group. */
  for (int i = 0; i < f->m && fits; i++) {
    fits = holder[f->leaf[i]] != MIXED || join(&of[labels[i]], f->leaf[i], 2);
  }
  for (int v = 1; v <= before && fits; v++) {
    fits = holder[v] == MIXED || holder[f->parent[v]] != MIXED ||
           join(&of[holder[v]], f->parent[v], 1);
  }
  for (int label = 1; label <= most && fits; label++) {
    if (of[label].count > 1) {
      of[label].group = ++f->count;
      f->parent[f->count] = of[label].parent;
    }
  }
  for (int i = 0; i < f->m && fits; i++) {
    f->leaf[i] = holder[f->leaf[i]] == MIXED ? of[labels[i]].group : f->leaf[i];
  }
  for (int v = 1; v <= before && fits; v++) {
    if (holder[v] != MIXED && holder[f->parent[v]] == MIXED &&
        of[holder[v]].group > 0) {
      f->parent[v] = of[holder[v]].group;
    }
  }
  cf_arena_rewind(arena, mark);
  return fits;
}

void cf_family_list(cf_arena *arena, const cf_family *f, int *leaf,
                    int *parent) {
  int *waiting = CF_NEW(arena, int, f->count + 1); /* children with no number */
  int *number = CF_NEW(arena, int, f->count + 1);
  for (int v = 1; v <= f->count; v++) {
    waiting[f->parent[v]]++;
  }
  for (int first = 1, next = 1; first <= f->count; first++) {
    for (int v = first; v > 0 && waiting[v] == 0 && number[v] == 0;
         v = f->parent[v]) {
      number[v] = next++;
      waiting[f->parent[v]]--;
    }
  }
  number[0] = f->count + 1;
  for (int v = 1; v <= f->count; v++) {
    parent[number[v] - 1] = number[f->parent[v]];
  }
  for (int i = 0; i < f->m; i++) {
    leaf[i] = number[f->leaf[i]];
  }
}
