/* For instruction tables that say which bits of a byte their words show. */
#ifndef MODELS_COMMON_FIELDS_H
#define MODELS_COMMON_FIELDS_H

#include "sim/records.h"

/* Sets each value of the record to the bits of its byte under that mask, up to the first 0. */
static inline void unpack_fields(sim_transaction *record, const uint8_t masks[SIM_VALUES])
{
    for (size_t i = 0; i < SIM_VALUES && masks[i]; i++)
        record->values[i] = (record->byte & masks[i]) >> sim_lowest_bit(masks[i]);
}

#endif
