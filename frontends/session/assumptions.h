/* What a replay took for granted, in sentences for its report. */
#ifndef FRONTENDS_SESSION_ASSUMPTIONS_H
#define FRONTENDS_SESSION_ASSUMPTIONS_H

#include "frontends/session/hookup.h"
#include "frontends/session/replay.h"

GPtrArray *assumptions_of(const replay *run, const hookup *way, const options *given);

#endif
