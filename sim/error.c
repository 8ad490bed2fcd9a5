#include "sim/error.h"

#include "sim/names.h"

void sim_set_error(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *plain = sim_plain_text(message);
    g_set_error_literal(error, SIM_ERROR, 0, plain);
}
