/* Urns: one set of flips, or of rolls, that every draw takes in a new random
 * order, without replacement. See "Urns" in the methods vignette. */
#ifndef CF_SOURCES_URN_H
#define CF_SOURCES_URN_H

#include "sources/dice.h"

/* Coin e showed heads[e] of flips[e]. An empty urn is followed by the flips of
 * `more`, unless that is NULL; `taken` counts those, by coin. */
cf_source cf_urn_source(cf_arena *arena, int m, const int *heads,
                        const int *flips, const cf_source *more, double *taken);

/* urn_dice.c. Edge e came up heads[e] times in the flips[e] rolls of its
 * tail. */
cf_die cf_urn_die(cf_arena *arena, const cf_graph *g, const int *heads,
                  const int *flips, const cf_die *more);

#endif
