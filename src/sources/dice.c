/* A *round* ranks some of a node's outcomes, the *high* group, above all the
 * rest, and rolls until the first low outcome. A high outcome j shows heads if
 * the roll just before the first roll below j is j. That is one flip of each
 * high edge, and the flips are independent: see "Dice" in the methods vignette.
 *
 * Flips wait in a pile for each edge. A round is made when a pile is empty, and
 * its group is chosen from earlier rolls and the piles' sizes. Those rolls tell
 * something of the waiting flips, so these must be used oldest first. */
#include "sources/dice.h"

#include "flips/buffers.h"

/* A round takes 1 / (1 - mass) rolls, where mass is the chance of its group. */
static const double MOST_MASS = 0.5;
static const double ALONE = 1.0 / 3; /* such an outcome has a roll to itself */

enum { CLASSES = 7 };

typedef struct dice {
  cf_graph graph;
  cf_die die;
  uint64_t *piles;      /* by edge: a word of flips */
  double *seen, *rolls; /* by edge, and by node */
  int *rank;            /* by edge: from 1 in the high group, and otherwise 0 */
  int *group, *after;
  /* A round looks only at the edges whose piles are not full. Node v lists
   * hungry[v] of them, where the graph lists its out-edges. */
  int *wanting, *hungry;
} dice;

static bool is_full(uint64_t pile) { return pile >> CF_WORD_FLIPS != 0; }

/* The edge rolled, or `none`, or the die's failure. */
static int roll_edge(const dice *d, int v, int none, cf_rng *rng) {
  const int outcome = d->die.roll(d->die.data, v, rng);
  if (outcome <= 0) {
    d->rolls[v]++;
    return outcome == 0 ? none : outcome;
  }
  const int e = d->graph.incident[d->graph.start[v] + outcome - 1];
  d->seen[e]++;
  d->rolls[v]++;
  return e;
}

/* Edge e, and those with the smallest piles that fit beside it. At least half
 * of the earlier rolls are left low, so a round has something to wait for. */
static int choose_group(const dice *d, int e, int v) {
  const int *wanting = d->wanting + d->graph.start[v];
  double room = MOST_MASS * d->rolls[v] - d->seen[e];
  int size = 0;
  d->group[size++] = e;
  d->rank[e] = size;
  if (d->rolls[v] == 0 || d->seen[e] > ALONE * d->rolls[v]) {
    return size;
  }
  /* Class k has the piles of under 2^k flips. Each is a chain of edges. */
  int first[CLASSES] = {-1, -1, -1, -1, -1, -1, -1};
  for (int i = d->hungry[v] - 1; i >= 0; i--) {
    const unsigned waiting = (unsigned)cf_word_size(d->piles[wanting[i]]);
    const int k = 31 - __builtin_clz(2 * waiting + 1);
    d->after[wanting[i]] = first[k];
    first[k] = wanting[i];
  }
  for (int k = 0; k < CLASSES; k++) {
    const double weight = k < 4 ? 1 : 8;
    for (int other = first[k]; other >= 0; other = d->after[other]) {
      const bool fits = (other != e) & (weight * d->seen[other] <= room);
      room -= fits * d->seen[other];
      d->group[size] = other;
      size += fits;
      d->rank[other] |= size & -(int)fits;
    }
  }
  return size;
}

static void newest_is_heads(uint64_t *pile) {
  *pile |= UINT64_C(1) << (cf_word_size(*pile) - 1);
}

static void drop_full(const dice *d, int v) {
  int *wanting = d->wanting + d->graph.start[v];
  int kept = 0;
  for (int i = 0; i < d->hungry[v]; i++) {
    wanting[kept] = wanting[i];
    kept += !is_full(d->piles[wanting[i]]);
  }
  d->hungry[v] = kept;
}

/* Gives every edge of the group a flip, tails unless it turns out heads.
 * Returns the last roll. */
static int make_round(const dice *d, int e, cf_rng *rng) {
  const int v = d->graph.from[e];
  const int none = d->graph.m;
  const int size = choose_group(d, e, v);
  for (int k = 0; k < size; k++) {
    uint64_t *pile = &d->piles[d->group[k]];
    *pile += UINT64_C(1) << cf_word_size(*pile);
  }
  int lowest = size + 1; /* the lowest rank rolled so far */
  int before = none;
  int rolled = none;
  while (lowest > 0 && (rolled = roll_edge(d, v, none, rng)) >= 0) {
    if (d->rank[rolled] < lowest) {
      if (d->rank[before] == lowest) {
        newest_is_heads(&d->piles[before]);
      }
      lowest = d->rank[rolled];
    }
    before = rolled;
    if (size == 1) { /* the first roll has told */
      if (rolled == e) {
        newest_is_heads(&d->piles[e]);
      }
      break;
    }
  }
  for (int k = 0; k < size; k++) {
    d->rank[d->group[k]] = 0;
  }
  if (size > 1) {
    drop_full(d, v);
  }
  return rolled;
}

/* One flip at a time, so that a pile's size shows what is left. */
static uint64_t next_from_dice(void *data, int edge, cf_rng *rng) {
  const dice *d = data;
  const int v = d->graph.from[edge];
  if (d->piles[edge] == CF_NO_FLIPS) {
    const int rolled = make_round(d, edge, rng);
    if (rolled < 0) {
      return rolled == CF_ROLL_DRY ? CF_NO_FLIPS : 0;
    }
  } else if (is_full(d->piles[edge])) {
    d->wanting[d->graph.start[v] + d->hungry[v]++] = edge;
  }
  const uint64_t flip = d->piles[edge] & 1;
  d->piles[edge] >>= 1;
  return 2 | flip;
}

static void forget(const dice *d) {
  const cf_graph *g = &d->graph;
  for (int v = 0; v < g->n; v++) {
    d->rolls[v] = 0;
    d->hungry[v] = g->split[v] - g->start[v];
    for (int i = g->start[v]; i < g->split[v]; i++) {
      const int e = d->wanting[i] = g->incident[i];
      d->piles[e] = CF_NO_FLIPS;
      d->seen[e] = 0;
    }
  }
}

static dice *dice_new(cf_arena *arena, const cf_graph *g, cf_die die) {
  dice *d = CF_NEW(arena, dice, 1);
  *d = (dice){*g,
              die,
              CF_NEW(arena, uint64_t, g->m),
              CF_NEW(arena, double, g->m),
              CF_NEW(arena, double, g->n),
              CF_NEW(arena, int, g->m + 1),
              CF_NEW(arena, int, g->m + 1),
              CF_NEW(arena, int, g->m),
              CF_NEW(arena, int, 2 * (size_t)g->m),
              CF_NEW(arena, int, g->n)};
  forget(d);
  return d;
}

/* The piles and the counts of rolls both tell what an urn holds. */
static void restore(void *data) {
  const dice *d = data;
  forget(d);
  d->die.reuse->restore(d->die.data);
}

static void *copy(const void *data, cf_arena *arena) {
  const dice *d = data;
  cf_die die = d->die;
  die.data = die.reuse->copy(die.data, arena);
  return dice_new(arena, &d->graph, die);
}

cf_source cf_dice_source(cf_arena *arena, const cf_graph *g, cf_die die) {
  cf_reuse *reuse = NULL;
  if (die.reuse != NULL) {
    reuse = CF_NEW(arena, cf_reuse, 1);
    *reuse = (cf_reuse){restore, copy, die.reuse->has_simulator};
  }
  return (cf_source){next_from_dice, dice_new(arena, g, die),
                     false,          reuse != NULL,
                     NULL,           reuse};
}
