#include "sim/capture/io/ini.h"

#include "sim/capture/io/text.h"
#include "sim/error.h"

enum { LARGEST_INI = 256 << 10 };

GKeyFile *ini_open(const zip_archive *archive, const char *name, GError **error)
{
    g_autofree char *text = zip_text(archive, name, LARGEST_INI, error);
    if (!text)
        return NULL;

    g_autoptr(GKeyFile) ini = g_key_file_new();
    const size_t mark = g_str_has_prefix(text, "\xEF\xBB\xBF") ? 3 : 0;
    if (!g_key_file_load_from_data(ini, text + mark, (gsize)-1, G_KEY_FILE_NONE, NULL)) {
        sim_set_error(error, "its %s is not a list of keys and values; save the capture again",
                      name);
        return NULL;
    }
    return g_steal_pointer(&ini);
}

char *ini_text(GKeyFile *ini, const char *group, const char *key)
{
    char *raw = g_key_file_get_value(ini, group, key, NULL);
    if (!raw)
        return NULL;

    /* Of the writers' escapes, only these two can be part of a name. */
    char *out = raw;
    for (const char *in = raw; *in; in++) {
        const bool escaped = in[0] == '\\' && (in[1] == 's' || in[1] == '\\');
        in += escaped;
        *out++ = (char)(escaped && *in == 's' ? ' ' : *in);
    }
    *out = '\0';
    return g_strstrip(raw);
}

bool ini_number(GKeyFile *ini, const char *group, const char *key, uint64_t *value)
{
    g_autofree char *text = ini_text(ini, group, key);
    return text && span_to_unsigned(span_of(text), value);
}
