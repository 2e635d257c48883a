#include "sources/slack.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "factories/coins.h"
#include "flips/buffers.h"

enum { POLL_EVERY = 1 << 12 };

typedef struct slack_coins {
  cf_slack slack;
  cf_source coins;
  const cf_arena *arena;
  uint64_t *words;  /* by the user's coins: flips not yet taken */
  const int *edges; /* those of the node in hand */
  cf_rng *rng;
  unsigned refills;
  uint64_t failure; /* what the coin last gave */
  jmp_buf failed;
} slack_coins;

static int take_flip(slack_coins *s, int e) {
  const int coin = s->slack.owner[e] - 1;
  uint64_t *word = &s->words[coin];
  if (*word <= CF_NO_FLIPS) {
    /* A factory is long at work in one call, and runs on R's thread. */
    if (++s->refills % POLL_EVERY == 0) {
      s->arena->poll();
    }
    *s->slack.last = e + 1;
    *word = s->failure = s->coins.next(s->coins.data, coin, s->rng);
    if (*word <= CF_NO_FLIPS) {
      longjmp(s->failed, 1);
    }
  }
  const int face = (*word & 1) && (s->slack.thinning == NULL ||
                                   cf_happens(s->rng, s->slack.thinning[coin]));
  *word >>= 1;
  s->slack.given[coin]++;
  s->slack.flips[e]++;
  s->slack.heads[e] += face;
  return face;
}

static int flip_at_node(void *data, int coin) {
  slack_coins *s = data;
  return take_flip(s, s->edges[coin]);
}

/* total / k is degree / k times the mean bias at the node. */
static int slack_flip(slack_coins *s, int v) {
  const cf_graph *g = &s->slack.graph;
  const cf_coins at_node = {flip_at_node, s, cf_degree(g, v), NULL, s->rng};
  s->edges = g->incident + g->start[v];
  return !cf_linear(&at_node, (double)at_node.count / abs(s->slack.limit[v]),
                    s->slack.margin[v]);
}

static uint64_t next_with_slack(void *data, int edge, cf_rng *rng) {
  slack_coins *s = data;
  const int origin = s->slack.origin[edge];
  s->rng = rng;
  if (setjmp(s->failed) != 0) {
    return s->failure;
  }
  return 2 | (uint64_t)(origin > 0 ? take_flip(s, origin - 1)
                                   : slack_flip(s, -origin - 1));
}

static void restore(void *data) {
  const slack_coins *s = data;
  memset(s->words, 0, sizeof(uint64_t) * (size_t)s->slack.coin_count);
  s->coins.reuse->restore(s->coins.data);
}

cf_source cf_slack_source(cf_arena *arena, const cf_slack *slack,
                          cf_source coins) {
  slack_coins *s = CF_NEW(arena, slack_coins, 1);
  s->slack = *slack;
  s->coins = coins;
  s->arena = arena;
  s->words = CF_NEW(arena, uint64_t, slack->coin_count);
  cf_reuse *reuse = NULL;
  if (coins.reuse != NULL) {
    reuse = CF_NEW(arena, cf_reuse, 1);
    *reuse = (cf_reuse){restore, NULL, coins.reuse->has_simulator};
  }
  return (cf_source){next_with_slack, s, false, false, NULL, reuse};
}
