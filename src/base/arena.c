#ifdef __linux__
#define _DEFAULT_SOURCE /* NOLINT: it asks for madvise() */
#include <sys/mman.h>
#endif

#include "base/arena.h"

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

void *cf_alloc_scattered(cf_arena *arena, size_t count, size_t size) {
#ifdef MADV_HUGEPAGE
  /* Only whole, aligned pages can be large, so there is room to spare. */
  const size_t page = (size_t)1 << 21;
  if (count >= page / size && count < SIZE_MAX / 2 / size) {
    const size_t bytes = (count * size + page / 2) / page * page;
    char *memory = cf_alloc(arena, count * size + 3 * page / 2, 1);
    memory += (page - (uintptr_t)memory % page) % page;
    madvise(memory, bytes, MADV_HUGEPAGE);
    return memory;
  }
#endif
  return cf_alloc(arena, count, size);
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

void cf_arena_rewind(cf_arena *arena, const void *mark) {
  while (arena->newest != mark) {
    void **block = arena->newest;
    arena->newest = *block;
    free(block);
  }
}

void cf_arena_release(cf_arena *arena) {
  for (; arena->branch != NULL; arena->branch = arena->branch->sibling) {
    cf_arena_rewind(arena->branch, NULL);
  }
  cf_arena_rewind(arena, NULL);
}
