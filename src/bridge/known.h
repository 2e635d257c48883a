/* The samplers that are told the biases. */
#ifndef CF_BRIDGE_KNOWN_H
#define CF_BRIDGE_KNOWN_H

#include "bridge/request.h"

cf_sampler cf_read_round(const cf_request *s, SEXP sampler);

/* sampford.c */
cf_sampler cf_read_sampford(const cf_request *request, SEXP sampler);

#endif
