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
    arena->out_of_memory((double)count * (double)size);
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

void cf_arena_release(cf_arena *arena) {
  while (arena->newest != NULL) {
    void **block = arena->newest;
    arena->newest = *block;
    free(block);
  }
}
