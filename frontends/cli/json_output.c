#include "frontends/cli/json_output.h"

#include <inttypes.h>
#include <stdio.h>

enum { JSON_FORMAT = 1 };

cJSON *json_new_document(void)
{
    cJSON *document = cJSON_CreateObject();
    cJSON_AddNumberToObject(document, "format", JSON_FORMAT);
    return document;
}

void json_add_time(cJSON *object, const char *key, sim_time time)
{
    char text[32];
    int end = g_snprintf(text, sizeof text, "%s%" PRId64 ".%03" PRId64, time < 0 ? "-" : "",
                         ABS(time) / SIM_NS, ABS(time) % SIM_NS);
    while (text[end - 1] == '0')
        end--;
    text[end - (text[end - 1] == '.')] = '\0';
    cJSON_AddRawToObject(object, key, text);
}

cJSON *json_add_capture(cJSON *document, const capture_info *info, sim_time resolution,
                        const char *resolution_source, const sim_wiring *wiring)
{
    cJSON *object = cJSON_AddObjectToObject(document, "capture");
    cJSON_AddStringToObject(object, "format", info->format);
    json_add_time(object, "resolution_ns", resolution);
    cJSON_AddStringToObject(object, "resolution_source", resolution_source);
    json_add_time(object, "start_ns", info->start);
    json_add_time(object, "end_ns", info->end);
    if (info->first_change != SIM_NEVER) {
        json_add_time(object, "first_change_ns", info->first_change);
        json_add_time(object, "last_change_ns", info->last_change);
    }
    if (info->warning)
        cJSON_AddStringToObject(object, "warning", info->warning);

    cJSON *channels = cJSON_AddArrayToObject(object, "channels");
    for (size_t i = 0; i < info->channel_count; i++) {
        cJSON *channel = cJSON_CreateObject();
        const int pin = wiring ? sim_wiring_pin_of(wiring, i) : -1;
        cJSON_AddStringToObject(channel, "name", info->channels[i].name);
        cJSON_AddNumberToObject(channel, "number", info->channels[i].number);
        if (pin >= 0)
            cJSON_AddStringToObject(channel, "pin", sim_bus_pin(wiring->bus, (size_t)pin)->name);
        cJSON_AddNumberToObject(channel, "changes", (double)info->channels[i].changes);
        cJSON_AddItemToArray(channels, channel);
    }
    return object;
}

void json_print(cJSON *document, bool continued)
{
    char *text = cJSON_Print(document);
    puts(text + continued);
    cJSON_free(text);
    cJSON_Delete(document);
}
