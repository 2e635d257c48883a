/* Clears the values' binary digits, lowest first. The values balance, so each
 * node has an even number of edges whose lowest digit is set, and those edges
 * split into closed trails. A fair coin sends that digit's worth round each
 * trail, one way or the other, which clears it. */
#include <string.h>

#include "round/round.h"

enum { WORTH_A_PAUSE = 1 << 14, AHEAD = 32 };

/* So many digits are copied out at a time, to keep the passes in the cache. */
enum { WINDOW = 14 };

/* Edges are paired at a node in the order that they come. The table's order is
 * the quickest, but would tie each row to the next. That would show only in the
 * highest digits, so for them the edges are shuffled, in stretches that fit the
 * cache and yet span many rows. */
enum { SHUFFLED_DIGITS = 6, STRETCH = 1 << 15 };

static void shuffle(int *edges, int count, cf_rng *rng) {
  for (int i = 1; i < count; i++) {
    const int j = i - (int)cf_rng_below(rng, (uint32_t)i % STRETCH + 1);
    const int edge = edges[i];
    edges[i] = edges[j];
    edges[j] = edge;
  }
}

/* Edge k makes trail k, by joining on the open trails at its two ends. Such a
 * trail's link is 2 k, and 1 more if it runs against k. A closed trail links to
 * trail 0, which runs forward, as its coin says. */
static void join_trails(const cf_table *t, int count, cf_rng *rng) {
  cf_trail_end *ends = t->ends;
  int *link = t->link;
  for (int k = 1; k <= count; k++) {
    if (k + 2 * AHEAD <= count) {
      __builtin_prefetch(&ends[t->pairs[t->picked[k + 2 * AHEAD]].column]);
      const cf_trail_end soon = ends[t->pairs[t->picked[k + AHEAD]].column];
      __builtin_prefetch(&ends[soon.far], 1);
      __builtin_prefetch(&link[soon.id >> 1], 1);
    }
    const int u = t->pairs[t->picked[k]].row;
    const int v = t->pairs[t->picked[k]].column;
    const cf_trail_end behind = ends[u];
    const cf_trail_end ahead = ends[v];
    link[behind.id >> 1] = 2 * k + (~behind.id & 1);
    link[ahead.id >> 1] = 2 * k + (ahead.id & 1);
    ends[u] = (cf_trail_end){u, 0};
    ends[v] = (cf_trail_end){v, 0};
    if (behind.far == v) {
      link[k] = (int)(cf_rng_bits(rng) >> 63);
    } else {
      ends[behind.far] = (cf_trail_end){ahead.far, 2 * k};
      ends[ahead.far] = (cf_trail_end){behind.far, 2 * k + 1};
    }
  }
}

/* A trail is joined only to later ones, so their directions are known first.
 * They are kept as single bits, which stay in the cache. */
static void push_round(const cf_table *t, int count, int digit) {
  uint64_t *against = t->against;
  memset(against, 0, sizeof(uint64_t) * ((size_t)count / 64 + 1));
  for (unsigned k = (unsigned)count; k > 0; k--) {
    const unsigned link = (unsigned)t->link[k];
    const uint64_t turn = (against[link / 128] >> (link / 2 % 64) ^ link) & 1;
    against[k / 64] |= turn << (k % 64);
    uint16_t *window = &t->windows[t->picked[k]];
    *window = (uint16_t)(*window + digit - 2 * digit * (int)turn);
  }
}

/* Nodes are numbered afresh as they are met, so that neighbours in the table
 * are neighbours in memory. */
static int renumbered(const cf_table *t, int v, int *count) {
  if (t->cursor[v] >= 0) {
    t->ends[*count] = (cf_trail_end){*count, 0};
    t->cursor[v] = ~(*count)++;
  }
  return ~t->cursor[v];
}

/* Clears the digits from `low` to below low + WINDOW. */
static void clear_window(const cf_table *t, int open, int low, cf_rng *rng) {
  uint16_t *windows = t->windows;
  int *picked = t->picked;
  unsigned digits = 1U << WINDOW;
  for (int i = 0; i < open; i++) {
    windows[i] = (uint16_t)(t->cells[i].x >> low & ((1 << WINDOW) - 1));
    digits |= windows[i];
  }
  for (int place = __builtin_ctz(digits); place < WINDOW; place++) {
    int count = 0;
    for (int i = 0; i < open; i++) {
      picked[count + 1] = i;
      count += windows[i] >> place & 1;
    }
    if (low + place >= CF_BITS - SHUFFLED_DIGITS) {
      shuffle(picked + 1, count, rng);
    }
    join_trails(t, count, rng);
    push_round(t, count, 1 << place);
    if (open > WORTH_A_PAUSE) {
      t->pause(t->data);
    }
  }
  const int high = low + WINDOW;
  for (int i = 0; i < open; i++) {
    t->cells[i].x = ((t->cells[i].x >> high) + (windows[i] >> WINDOW)) << high;
  }
}

void cf_clear_digits(cf_table *table, cf_rng *rng) {
  const cf_cell *cells = table->cells;
  const int open = table->start[table->row_count];
  for (int k = 0; k < table->row_count; k++) {
    table->cursor[table->rows[k].node] = 0;
  }
  for (int i = 0; i < open; i++) {
    table->cursor[cells[i].column] = 0;
  }
  for (int k = 0, i = 0, nodes = 0; i < open; k++) {
    for (; i < table->start[k + 1]; i++) {
      table->pairs[i].row = renumbered(table, table->rows[k].node, &nodes);
      table->pairs[i].column = renumbered(table, cells[i].column, &nodes);
    }
  }
  for (int low = 0; low < CF_BITS; low += WINDOW) {
    clear_window(table, open, low, rng);
  }
  for (int i = 0; i < open; i++) {
    table->up[cells[i].edge] = cells[i].x == CF_ONE;
  }
}
