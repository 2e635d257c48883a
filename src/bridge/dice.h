#ifndef CF_BRIDGE_DICE_H
#define CF_BRIDGE_DICE_H

#include "bridge/fields.h"
#include "sources/dice.h"

/* `report` gets `ran`, as bridge/functions.h describes. */
cf_die cf_read_die(cf_arena *arena, const cf_graph *g, SEXP source,
                   SEXP report);

#endif
