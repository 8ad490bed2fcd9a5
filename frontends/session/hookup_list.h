/* What making the list of hookups and choosing from it share. */
#ifndef FRONTENDS_SESSION_HOOKUP_LIST_H
#define FRONTENDS_SESSION_HOOKUP_LIST_H

#include "frontends/session/hookup.h"

struct hookup_list {
    const capture_info *info;
    GPtrArray *modules;
    GArray *hookups;
};

static inline hookup *hookup_at(const hookup_list *list, size_t index)
{
    return &g_array_index(list->hookups, hookup, index);
}

static inline int count_pins(uint32_t pins)
{
    return __builtin_popcount(pins);
}

#endif
