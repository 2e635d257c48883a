#include "arena.h"

#include <stdint.h>
#include <stdlib.h>

/* The header holds the list's link. It is this wide so that two threads'
 * arrays never share a cache line. */
enum { HEADER = 128 };

void *cf_alloc(cf_arena *arena, size_t count, size_t size) {
  void **block = NULL;
  if (count <= (SIZE_MAX - HEADER) / size) {
    block = calloc(1, HEADER + count * size);
  }
  if (block == NULL) {
    if (arena->out_of_memory != NULL) {
      arena->out_of_memory();
    }
    return NULL;
  }
  *block = arena->newest;
  arena->newest = block;
  return (char *)block + HEADER;
}

int *cf_filled(cf_arena *arena, int count, int value) {
  int *x = CF_NEW(arena, int, count);
  for (int i = 0; i < count; i++) {
    x[i] = value;
  }
  return x;
}

cf_arena *cf_arena_branch(cf_arena *arena) {
  cf_arena *branch = CF_NEW(arena, cf_arena, 1);
  branch->sibling = arena->branch;
  arena->branch = branch;
  return branch;
}

static void free_blocks(cf_arena *arena) {
  while (arena->newest != NULL) {
    void **block = arena->newest;
    arena->newest = *block;
    free(block);
  }
}

void cf_arena_release(cf_arena *arena) {
  for (; arena->branch != NULL; arena->branch = arena->branch->sibling) {
    free_blocks(arena->branch);
  }
  free_blocks(arena);
}
