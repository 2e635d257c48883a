/* Memory that lives for one call and is released in one sweep, so that a jump
 * out of any routine leaks nothing. */
#ifndef CF_ARENA_H
#define CF_ARENA_H

#include <stddef.h>

typedef struct cf_arena {
  void *newest;                /* head of the list of allocations */
  void (*out_of_memory)(void); /* must not return */
  void (*poll)(void);          /* may not return, on an interrupt */
  struct cf_arena *branch, *sibling;
} cf_arena;

/* Zeroed memory; never NULL, except from a branch. */
void *cf_alloc(cf_arena *arena, size_t count, size_t size);
int *cf_filled(cf_arena *arena, int count, int value);

/* An arena that one other thread may use, released with this one. It has no
 * hooks, and cannot itself branch. */
cf_arena *cf_arena_branch(cf_arena *arena);

void cf_arena_release(cf_arena *arena);

#define CF_NEW(arena, type, count)                                             \
  ((type *)cf_alloc((arena), (size_t)(count), sizeof(type)))

#endif
