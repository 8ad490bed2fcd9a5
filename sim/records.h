/* What a model reports: transactions and findings, as records that point into its const tables.
 *
 * The tables hold templates, which front ends fill in from a record's values:
 *
 *   {0}         decimal       {0:time}  a duration     {0:char}   a code point, quoted
 *   {0:hex}     0x38          {0:freq}  hertz          {0:off|on} the word at that index
 *   {0:hex4}    0x1400        {0:volts} millivolts
 *   {subject}   the finding's subject                  {count}    how often it occurred
 */
#ifndef SIM_RECORDS_H
#define SIM_RECORDS_H

#include "sim/edge.h"

enum { SIM_VALUES = 4 };

typedef struct {
    const char *name;  /* "Function set" */
    const char *words; /* the template that follows the name, or NULL */
    bool sets_up;      /* shows that the traffic holds an initialisation */
    bool by_pin;       /* as a reset: no byte went over the bus */
} sim_instruction;

typedef enum { SIM_COMMAND, SIM_DATA, SIM_STATUS_READ, SIM_DATA_READ } sim_access;

/* Cells of one of the controller's memories. */
typedef struct {
    uint8_t memory;
    uint32_t address;
    uint32_t length;
} sim_cells;

typedef struct {
    const sim_instruction *instruction;
    sim_time start, end; /* the first strobe's leading edge, the last one's latching edge */
    sim_access access;
    uint8_t byte;
    bool dropped;       /* the chip ignored it */
    uint32_t character; /* the code point it puts on the glass, or 0 */
    sim_cells written;  /* empty if it changed no RAM */
    int32_t values[SIM_VALUES];
} sim_transaction;

/* From the gravest down. */
typedef enum { SIM_VIOLATION, SIM_WARNING, SIM_UNRESOLVED, SIM_NOTE, SIM_PASS } sim_verdict;

typedef enum {
    SIM_STANDS_ALONE,
    SIM_CAUSE,         /* derails what follows, so reports lead with it */
    SIM_CAPTURE_FAULT, /* a cause that nothing on the bus can have led to */
    SIM_SYMPTOM        /* what derailed traffic tends to produce */
} sim_blame;

/* One way of breaking a rule. Several can share a rule's name. */
typedef struct {
    const char *rule;
    sim_verdict verdict;
    sim_blame blame;
    const char *message; /* template: what happened and the likely cause */
    const char *remedy;  /* template */
} sim_diagnosis;

struct sim_timing_row;

/* One occurrence: of a diagnosis, or of a timing row with its limit in values[0]. */
typedef struct {
    const sim_diagnosis *diagnosis;
    const struct sim_timing_row *row;
    sim_verdict verdict;
    sim_time time; /* the edge that went wrong */
    sim_time span; /* how long before it the measured interval began */
    const char *subject;
    int64_t values[SIM_VALUES];
} sim_finding;

/* For those who want every record as it is made. Either function may be NULL. */
typedef struct {
    void (*transaction)(void *context, const sim_transaction *transaction);
    void (*finding)(void *context, const sim_finding *finding);
    void *context;
    bool skips_timing; /* no limit is judged, which is quicker where every edge breaks one */
} sim_listener;

#endif
