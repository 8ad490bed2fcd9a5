#include "frontends/cli/log.h"

#include <inttypes.h>
#include <stdio.h>

#include "frontends/cli/json_output.h"
#include "frontends/cli/terminal.h"
#include "frontends/session/words.h"

static const char *const accesses[] = {[SIM_COMMAND] = "command",
                                       [SIM_DATA] = "data",
                                       [SIM_STATUS_READ] = "status",
                                       [SIM_DATA_READ] = "read"};

static const char *access_of(const sim_transaction *transaction)
{
    return transaction->instruction->by_pin ? "pin" : accesses[transaction->access];
}

/* One unit for all lines, so that the column can be scanned. */
static void print_time(sim_time time)
{
    const int64_t nanoseconds = ABS(time) / SIM_NS;
    char text[40];
    g_snprintf(text, sizeof text, "%s%" PRId64 ".%06" PRId64, time < 0 ? "-" : "",
               nanoseconds / 1000000, nanoseconds % 1000000);
    print_styled(STYLE_DIM, "%14s ms  ", text);
}

static void print_transaction(void *context, const sim_transaction *transaction)
{
    (void)context;
    g_autofree char *words = words_transaction(transaction);
    print_time(transaction->end);
    if (transaction->instruction->by_pin)
        printf("%-10s  %s", access_of(transaction), words);
    else
        print_styled(transaction->dropped ? STYLE_DIM : STYLE_PLAIN, "%-7s %02X  %s",
                     access_of(transaction), transaction->byte, words);
    putchar('\n');
}

static void print_finding(void *context, const sim_finding *finding)
{
    const transaction_log *log = context;
    if (finding->verdict == SIM_UNRESOLVED)
        return;
    g_autofree char *words = words_finding(log->config, finding, 1);
    print_time(finding->time);
    print_styled(style_of(finding->verdict), "%s %s", sim_verdict_name(finding->verdict),
                 sim_finding_rule(finding));
    printf(": %s\n", words);
}

static void print_transaction_as_json(void *context, const sim_transaction *transaction)
{
    transaction_log *log = context;
    g_autofree char *words = words_transaction(transaction);
    cJSON *entry = cJSON_CreateObject();
    json_add_time(entry, "start_ns", transaction->start);
    json_add_time(entry, "end_ns", transaction->end);
    cJSON_AddStringToObject(entry, "access", access_of(transaction));
    if (!transaction->instruction->by_pin)
        cJSON_AddNumberToObject(entry, "byte", transaction->byte);
    cJSON_AddBoolToObject(entry, "dropped", transaction->dropped);
    cJSON_AddStringToObject(entry, "text", words);

    char *text = cJSON_PrintUnformatted(entry);
    printf("%s\n\t\t%s", log->count++ ? "," : "", text);
    cJSON_free(text);
    cJSON_Delete(entry);
}

sim_listener log_begin(transaction_log *log)
{
    if (!log->as_json)
        return (sim_listener){print_transaction, print_finding, log};
    fputs("{\n\t\"log\":\t[", stdout);
    return (sim_listener){print_transaction_as_json, NULL, log};
}

void log_end(const transaction_log *log)
{
    fputs(log->as_json ? "]," : "\n", stdout);
}
