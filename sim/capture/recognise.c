/* Tells the formats apart by their content. */
#include <inttypes.h>
#include <string.h>

#include "sim/capture/bounds.h"
#include "sim/capture/io/inflate.h"
#include "sim/capture/reader.h"
#include "sim/error.h"

static const capture_format *const formats[] = {
    &sigrok_format,        &saleae_sal_format, &dsview_format, &saleae_folder_format,
    &saleae_binary_format, &raw_format,        &vcd_format,    &csv_format,
};

static const capture_format *find_format(reader *file, container held_in)
{
    for (size_t i = 0; i < SIM_COUNT(formats); i++) {
        if (formats[i]->held_in == held_in && formats[i]->recognise(file))
            return formats[i];
    }
    return NULL;
}

static const capture_format *recognise_folder(reader *file, GError **error)
{
    const capture_format *format = find_format(file, HELD_IN_FOLDER);
    if (!format)
        sim_set_error(
            error,
            "is a folder without Logic 2's digital.csv or digital_N.bin; name a capture file");
    return format;
}

static const capture_format *recognise_archive(reader *file, GError **error)
{
    file->archive = zip_archive_open(file->bytes, error);
    if (!file->archive)
        return NULL;

    const capture_format *format = find_format(file, HELD_IN_ARCHIVE);
    if (!format && file->archive->cut)
        sim_set_error(error,
                      "is cut short at byte %" PRIu64 ", before the part that describes the "
                      "capture; copy it again",
                      file->archive->file.size);
    else if (!format)
        sim_set_error(error, "is a zip archive but no .sr, .sal or .dsl capture; unpack it, or "
                             "save a spreadsheet as CSV");
    return format;
}

static bool is_logicdata(stream *bytes)
{
    enum { WITHIN = 32 };
    static const char mark[] = "Data save2";
    stream_need(bytes, WITHIN);
    return memmem(bytes->next, MIN(stream_available(bytes), WITHIN), mark, strlen(mark));
}

static const capture_format *recognise_stream(reader *file, GError **error)
{
    if (!stream_need(file->bytes, 1)) {
        sim_set_error(error, "is %s; save or export the capture again",
                      file->in.cut ? "cut short before its first byte of data" : "empty");
        return NULL;
    }
    if (is_logicdata(file->bytes)) {
        sim_set_error(error, "is in Logic 1's own .logicdata format, which is not documented; in "
                             "Logic, choose Options > Export data and CSV or VCD");
        return NULL;
    }

    const capture_format *format = find_format(file, HELD_IN_BYTES);
    if (format)
        return format;

    file->bytes = text_open(file->bytes);
    format = find_format(file, HELD_IN_TEXT);
    if (!format)
        sim_set_error(error,
                      "is not a capture in a known format (.sr, .sal, .dsl, VCD, CSV, Logic "
                      "2 binary); export it as VCD, or give raw samples --rate and --layout");
    return format;
}

const capture_format *reader_recognise(reader *file, GError **error)
{
    /* Logic 2 exports its CSV into a folder too. */
    g_autofree char *table = g_build_filename(file->path, "digital.csv", NULL);
    const bool folder = strcmp(file->path, "-") != 0 && g_file_test(file->path, G_FILE_TEST_IS_DIR);
    if (folder && !g_file_test(table, G_FILE_TEST_IS_REGULAR))
        return recognise_folder(file, error);

    file->bytes = file_open(&file->in, folder ? table : file->path, LONGEST_LINE, error);
    if (!file->bytes)
        return NULL;
    if (stream_starts_with(file->bytes, "\x1F\x8B\x08", 3))
        file->bytes = inflate_gzip(file->bytes);
    if (file->options.layout)
        return &raw_format;
    return stream_starts_with(file->bytes, "PK\3\4", 4) ? recognise_archive(file, error)
                                                        : recognise_stream(file, error);
}
