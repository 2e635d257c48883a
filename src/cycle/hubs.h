/* A hub has too many arcs for the cache, so each pick of a race there would
 * wait for memory three times. Its picks are therefore drawn well before their
 * turn, and what they lead to is fetched meanwhile. They are the same uniform
 * numbers as ever: a look at one decides nothing but the fetching. */
#ifndef CF_CYCLE_HUBS_H
#define CF_CYCLE_HUBS_H

#include <stdint.h>

/* A hub has at least CF_HUB_ARCS arcs, and a CF_HUB_SHARE-th of its block's
 * edges. So there are at most 4 CF_HUB_SHARE lists of them, in and out. */
enum { CF_HUB_ARCS = 1 << 14, CF_HUB_SHARE = 32 };
enum { CF_HUB_SLOTS = 8 * CF_HUB_SHARE, CF_PICKS_AHEAD = 16 };

typedef struct cf_picks {
  uint32_t next, bits[CF_PICKS_AHEAD];
} cf_picks;

/* A hash table, which each draw of a block begins empty. */
typedef struct cf_hubs {
  uint32_t list[CF_HUB_SLOTS]; /* its node's address and direction; 0 if free */
  cf_picks picks[CF_HUB_SLOTS];
} cf_hubs;

#endif
