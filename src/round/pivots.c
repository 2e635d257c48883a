/* A pivot pushes flow round a cycle until an edge becomes whole. If it can go
 * `up` one way and `down` the other, it goes up with chance down / (up + down),
 * so its mean is 0. Short cycles are found by looking at neighbours in a row.
 * Rows, and each row's cells, are in random order, so the order of the user's
 * edges has no part in a draw. */
#include <stdlib.h>

#include "round/round.h"

/* There are at most SLOTS for each column, so that they stay in the cache. */
enum { WORTH_A_PAUSE = 1 << 16, SLOTS = 512, AHEAD = 8 };

static inline int64_t pivot(cf_rng *rng, int64_t up, int64_t down) {
  return (-(int64_t)cf_chance(rng, down, up + down) & (up + down)) - down;
}

/* Pivotal sampling, in random order, on edges with the same ends. It leaves all
 * but one whole, and returns that. */
static cf_cell settle_parallel(const cf_table *t, const cf_cell *given,
                               int count, cf_rng *rng) {
  int *order = t->order;
  for (int i = 0; i < count; i++) {
    const uint32_t j = cf_rng_below(rng, (uint32_t)i + 1);
    order[i] = order[j];
    order[j] = i;
  }
  /* One of two edges becomes whole, and the other holds what is left over. */
  uint8_t *up = t->up;
  int64_t held = given[order[0]].x;
  int holder = given[order[0]].edge;
  for (int i = 1; i < count; i++) {
    __builtin_prefetch(given +
                       order[i + 4 * AHEAD < count ? i + 4 * AHEAD : i]);
    const cf_cell cell = given[order[i]];
    const int64_t sum = held + cell.x;
    const int64_t over = -(int64_t)(sum > CF_ONE);
    const int64_t part = cell.x + (over & (CF_ONE - 2 * cell.x));
    const int64_t whole = sum + (over & (2 * CF_ONE - 2 * sum));
    const int swap = -(int)cf_chance(rng, part, whole) & (holder ^ cell.edge);
    up[cell.edge ^ swap] = (uint8_t)(over & 1);
    holder ^= swap;
    held = sum - (over & CF_ONE);
  }
  return (cf_cell){held, given->column, holder};
}

static void take_rows(cf_table *t, int block, cf_rng *rng) {
  const cf_rounding *r = t->rounding;
  const cf_row *rows = r->rows + r->first_row[block];
  t->row_count = r->first_row[block + 1] - r->first_row[block];
  for (int k = 0; k < t->row_count; k++) {
    const uint32_t j = cf_rng_below(rng, (uint32_t)k + 1);
    t->rows[k] = t->rows[j];
    t->rows[j] = rows[k];
  }
}

/* Fills the table, settling the cycles of one and two edges. */
static void take_cells(cf_table *t, cf_rng *rng) {
  const cf_cell *given = t->rounding->cells;
  int kept = 0;
  for (int k = 0; k < t->row_count; k++) {
    const cf_row row = t->rows[k];
    const cf_row soon = t->rows[k + AHEAD < t->row_count ? k + AHEAD : k];
    for (int i = soon.first; i < soon.last && i < soon.first + 32; i += 4) {
      __builtin_prefetch(given + i);
    }
    for (int i = row.first; i < row.last; i++) {
      cf_cell cell = given[i];
      if (cell.column == row.node) {
        cell.x = cf_chance(rng, cell.x, CF_ONE) ? CF_ONE : 0;
      } else if (i + 1 < row.last && given[i + 1].column == cell.column) {
        const int first = i;
        while (i + 1 < row.last && given[i + 1].column == cell.column) {
          i++;
        }
        cell = settle_parallel(t, given + first, i + 1 - first, rng);
      }
      t->up[cell.edge] = cell.x == CF_ONE;
      t->cells[kept] = cell;
      kept += cf_is_open(cell.x);
    }
    t->start[k + 1] = kept;
  }
}

/* Two cells can be paired in only one way. */
static void shuffle_rows(const cf_table *t, cf_rng *rng) {
  for (int k = 0; k < t->row_count; k++) {
    cf_cell *cells = t->cells + t->start[k];
    const uint32_t count = (uint32_t)(t->start[k + 1] - t->start[k]);
    uint64_t bits = 0;
    for (uint32_t i = 1; i < count && count > 2; i++) {
      bits = i % 2 == 1 ? cf_rng_bits(rng) : bits >> 32;
      const uint32_t j = cf_rng_scale(rng, (uint32_t)bits, i + 1);
      const cf_cell cell = cells[i];
      cells[i] = cells[j];
      cells[j] = cell;
    }
  }
}

/* Takes each row's cells in pairs. A pair waits in a slot for another row's
 * pair in the same two columns, and the four cells are a cycle. The slot comes
 * from the columns' colours, and not from their numbers. Two rows that met
 * again and again would come out as opposites, so a row passes over the one
 * that it has just met. */
static void pivot_squares(cf_table *t, cf_rng *rng) {
  cf_cell *cells = t->cells;
  const int none = t->rounding->most_pairs; /* a spare pair, in no column */
  const int64_t wanted = cf_least(t->start[t->row_count],
                                  SLOTS * (int64_t)t->rounding->column_count);
  const int shift = __builtin_clz((unsigned)wanted);
  for (size_t i = 0; i < (size_t)1 << (32 - shift); i++) {
    t->slots[i] = none;
  }
  for (int k = 0; k < t->row_count; k++) {
    const int last = t->start[k + 1];
    const int width = last - t->start[k];
    for (int i = t->start[k], met = -width; i + 1 < last; i += 2) {
      cf_cell *a = cells + i;
      const int turn = a[0].column > a[1].column;
      const cf_cell pair[2] = {a[turn], a[!turn]};
      a[0] = pair[0];
      a[1] = pair[1];
      int *slot =
          &t->slots[(t->colour[a[0].column] ^ t->colour[a[1].column]) >> shift];
      cf_cell *b = cells + *slot;
      if (b[0].column != a[0].column || b[1].column != a[1].column) {
        *slot = i;
        continue;
      }
      if (abs(*slot - met) < width) {
        continue;
      }
      met = *slot;
      const int64_t a_up = cf_least(CF_ONE - a[0].x, a[1].x);
      const int64_t a_down = cf_least(a[0].x, CF_ONE - a[1].x);
      const int64_t b_up = cf_least(b[0].x, CF_ONE - b[1].x);
      const int64_t b_down = cf_least(CF_ONE - b[0].x, b[1].x);
      const int64_t push =
          pivot(rng, cf_least(a_up, b_up), cf_least(a_down, b_down));
      a[0].x += push;
      a[1].x -= push;
      b[0].x -= push;
      b[1].x += push;
      /* Whichever pair is still open waits for the next. */
      const int a_open = -((push != a_up) & (push != -a_down));
      const int b_open = -((push != b_up) & (push != -b_down));
      *slot = none ^ (a_open & (none ^ i)) ^ (b_open & (none ^ *slot));
    }
  }
}

static void drop_whole(cf_table *t) {
  cf_cell *cells = t->cells;
  uint8_t *up = t->up;
  int kept = 0;
  int rows = 0;
  for (int k = 0, i = 0; k < t->row_count; k++) {
    const int before = kept;
    for (const int last = t->start[k + 1]; i < last; i++) {
      const cf_cell cell = cells[i];
      up[cell.edge] = cell.x == CF_ONE;
      cells[kept] = cell;
      kept += cf_is_open(cell.x);
    }
    t->rows[rows].node = t->rows[k].node;
    t->start[rows + 1] = kept;
    rows += kept > before;
  }
  t->row_count = rows;
}

/* Passes go on while they remove enough to be quicker than digits.c. */
void cf_pivots(cf_table *table, int block, cf_rng *rng) {
  cf_rng local = *rng;
  take_rows(table, block, &local);
  take_cells(table, &local);
  shuffle_rows(table, &local);
  int open = table->start[table->row_count];
  for (int before = 2 * open; open > 2 && before - open > before / 16;) {
    before = open;
    pivot_squares(table, &local);
    drop_whole(table);
    shuffle_rows(table, &local);
    open = table->start[table->row_count];
    if (before > WORTH_A_PAUSE) {
      table->pause(table->data);
    }
  }
  *rng = local;
}
