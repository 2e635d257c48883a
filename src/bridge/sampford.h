#ifndef CF_BRIDGE_SAMPFORD_H
#define CF_BRIDGE_SAMPFORD_H

#include "bridge/request.h"

cf_sampler cf_read_sampford(const cf_request *request, SEXP sampler);

#endif
