/* Lays the open edges out as tables, one for each block. No cycle leaves its
 * block, so blocks that are rounded apart are independent. */
#include <string.h>

#include "network/prepare.h"
#include "round/round.h"

typedef struct layout {
  cf_valued g;        /* perhaps reversed, so that rows are its `from` */
  int open, count[2]; /* the rows and the columns that have open edges */
  int *start[2]; /* by node: where its edges begin, as a row and a column */
  bool jumbled;  /* the edges are in the order of neither end */
  cf_cell *cells;
} layout;

enum { AHEAD = 16 };

static void count_edges(cf_arena *arena, const cf_valued *g, uint8_t *whole,
                        layout *x) {
  int *size[2] = {CF_NEW(arena, int, g->n + 2), CF_NEW(arena, int, g->n + 2)};
  int falls[2] = {0, 0};
  for (int e = 0; e < g->m;) {
    const int from = g->from[e];
    const int to = g->to[e];
    int run = 0; /* of edges with the same ends, as items have */
    do {
      run += cf_is_open(g->x[e]);
      whole[e] = g->x[e] == CF_ONE;
      e++;
    } while (e < g->m && g->from[e] == from && g->to[e] == to);
    falls[0] += e < g->m && g->from[e] < from;
    falls[1] += e < g->m && g->to[e] < to;
    size[0][from + 1] += run;
    size[1][to + 1] += run;
  }
  int count[2] = {0, 0};
  for (int side = 0; side < 2; side++) {
    for (int v = 1; v <= g->n; v++) {
      count[side] += size[side][v + 1] > 0;
      size[side][v + 1] += size[side][v];
    }
  }
  /* Rows meet in the same pairs of columns more often if columns are few. */
  const int turn = count[1] > count[0];
  *x = (layout){
      {g->n, g->m, turn ? g->to : g->from, turn ? g->from : g->to, g->x},
      size[0][g->n + 1],
      {count[turn], count[!turn]},
      {size[turn], size[!turn]},
      falls[0] > g->m / 8 && falls[1] > g->m / 8,
      NULL};
}

/* Takes the edges in this `order`, or else in their own. */
static void fill_rows(const layout *x, const int *order, int *cursor) {
  const cf_valued *g = &x->g;
  memcpy(cursor, x->start[0], sizeof(int) * (size_t)(g->n + 1));
  const int count = order != NULL ? x->open : g->m;
  for (int i = 0; i < count; i++) {
    if (order != NULL && i + 2 * AHEAD < count) {
      const int later = order[i + 2 * AHEAD];
      __builtin_prefetch(&g->from[later]);
      __builtin_prefetch(&g->to[later]);
      __builtin_prefetch(&g->x[later]);
      __builtin_prefetch(&x->cells[cursor[g->from[order[i + AHEAD]]]], 1);
    }
    const int e = order != NULL ? order[i] : i;
    if (cf_is_open(g->x[e])) {
      x->cells[cursor[g->from[e]]++] = (cf_cell){g->x[e], g->to[e], e};
    }
  }
}

static const int *by_column(cf_arena *arena, const layout *x) {
  int *order = CF_SCATTERED(arena, int, x->open);
  for (int e = 0; e < x->g.m; e++) {
    if (cf_is_open(x->g.x[e])) {
      order[x->start[1][x->g.to[e]]++] = e;
    }
  }
  return order;
}

static int run_end(const cf_cell *cells, int first, int last) {
  int i = first + 1;
  while (i < last && cells[i].column == cells[first].column) {
    i++;
  }
  return i;
}

/* The pairs of a row and a column, or -1 if some pair's cells lie apart. */
static int count_pairs(const layout *x, int *last_row) {
  int pairs = 0;
  memset(last_row, 0, sizeof(int) * (size_t)(x->g.n + 1));
  for (int v = 1; v <= x->g.n; v++) {
    const int last = x->start[0][v + 1];
    for (int i = x->start[0][v]; i < last; i = run_end(x->cells, i, last)) {
      if (last_row[x->cells[i].column] == v) {
        return -1;
      }
      last_row[x->cells[i].column] = v;
      pairs++;
    }
  }
  return pairs;
}

static void one_block(cf_arena *arena, const layout *x, int pairs,
                      cf_rounding *r) {
  cf_row *rows = CF_NEW(arena, cf_row, x->count[0] + 1);
  int *first_row = CF_NEW(arena, int, 2);
  for (int v = 1; v <= x->g.n; v++) {
    rows[first_row[1]] = (cf_row){v, x->start[0][v], x->start[0][v + 1]};
    first_row[1] += x->start[0][v + 1] > x->start[0][v];
  }
  r->blocks = 1;
  r->cells = x->cells;
  r->rows = rows;
  r->first_row = first_row;
  r->most_rows = first_row[1];
  r->most_cells = x->open;
  r->most_pairs = pairs;
}

/* By pair: its block, from 1, its row, and where its cells begin. */
typedef struct pair_list {
  int *block, *row, *first;
} pair_list;

static int find_blocks(cf_arena *arena, const layout *x, int pairs,
                       const pair_list *list) {
  const void *mark = cf_arena_mark(arena);
  int *column = CF_SCATTERED(arena, int, pairs);
  for (int v = 1, k = 0; v <= x->g.n; v++) {
    const int last = x->start[0][v + 1];
    for (int i = x->start[0][v]; i < last; i = run_end(x->cells, i, last)) {
      list->row[k] = v;
      column[k] = x->cells[i].column;
      list->first[k++] = i;
    }
  }
  list->first[pairs] = x->open;
  const cf_graph g = {
      .n = x->g.n + 1, .m = pairs, .from = list->row, .to = column};
  const int blocks =
      cf_find_blocks(arena, &g, CF_NEW(arena, bool, pairs), list->block);
  cf_arena_rewind(arena, mark);
  return blocks;
}

static int most(int a, int b) { return a > b ? a : b; }

static void many_blocks(cf_arena *arena, const layout *x, int pairs,
                        const pair_list *list, cf_rounding *r) {
  const int *block = list->block;
  const int *first = list->first;
  const int *row = list->row;
  int *end = CF_NEW(arena, int, r->blocks + 2);
  int *order = CF_SCATTERED(arena, int, pairs);
  for (int k = 0; k < pairs; k++) {
    end[block[k] + 1]++;
  }
  for (int b = 1; b <= r->blocks; b++) {
    end[b + 1] += end[b];
  }
  for (int k = 0; k < pairs; k++) {
    order[end[block[k]]++] = k;
  }
  cf_cell *cells = CF_SCATTERED(arena, cf_cell, x->open);
  cf_row *rows = CF_NEW(arena, cf_row, x->count[0] + r->blocks);
  int *first_row = CF_NEW(arena, int, r->blocks + 1);
  int count = 0;
  for (int b = 0, place = 0; b < r->blocks; b++) {
    for (int i = end[b]; i < end[b + 1]; i++) {
      const int k = order[i];
      const int v = row[k];
      if (i == end[b] || v != rows[count - 1].node) {
        rows[count++] = (cf_row){v, place, place};
      }
      for (int j = first[k]; j < first[k + 1]; j++) {
        cells[place++] = x->cells[j];
      }
      rows[count - 1].last = place;
    }
    first_row[b + 1] = count;
    r->most_rows = most(r->most_rows, count - first_row[b]);
    r->most_cells = most(r->most_cells, place - rows[first_row[b]].first);
    r->most_pairs = most(r->most_pairs, end[b + 1] - end[b]);
  }
  r->cells = cells;
  r->rows = rows;
  r->first_row = first_row;
}

const cf_rounding *cf_rounding_new(cf_arena *arena, const cf_valued *g) {
  cf_rounding *r = CF_NEW(arena, cf_rounding, 1);
  uint8_t *whole = CF_NEW(arena, uint8_t, g->m);
  int *scratch = CF_NEW(arena, int, g->n + 1);
  layout x;
  count_edges(arena, g, whole, &x);
  x.cells = CF_SCATTERED(arena, cf_cell, x.open);
  *r = (cf_rounding){
      .n = g->n, .m = g->m, .column_count = x.count[1], .whole = whole};
  int pairs = -1;
  if (!x.jumbled) {
    fill_rows(&x, NULL, scratch);
    pairs = count_pairs(&x, scratch);
  }
  if (pairs < 0) {
    fill_rows(&x, by_column(arena, &x), scratch);
    pairs = count_pairs(&x, scratch);
  }
  /* A full table needs no search. */
  if (pairs <= 1 ||
      (x.count[1] > 1 && pairs == (int64_t)x.count[0] * x.count[1])) {
    one_block(arena, &x, pairs, r);
    return r;
  }
  int *memory = CF_SCATTERED(arena, int, 3 * (size_t)pairs + 1);
  const pair_list list = {memory, memory + pairs, memory + 2 * (size_t)pairs};
  r->blocks = find_blocks(arena, &x, pairs, &list);
  if (r->blocks == 1) {
    one_block(arena, &x, pairs, r);
  } else {
    many_blocks(arena, &x, pairs, &list, r);
  }
  return r;
}
