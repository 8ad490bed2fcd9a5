/* --log: every transaction, printed as it is decoded. */
#ifndef FRONTENDS_CLI_LOG_H
#define FRONTENDS_CLI_LOG_H

#include "sim/controller.h"

typedef struct {
    const sim_config *config;
    bool as_json; /* opens the report's object with a "log" array */
    uint64_t count;
} transaction_log;

sim_listener log_begin(transaction_log *log);
void log_end(const transaction_log *log);

#endif
