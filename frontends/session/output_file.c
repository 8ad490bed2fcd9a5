#include "frontends/session/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/error.h"

static bool cannot_write(const char *path, int code, GError **error)
{
    const char *remedy = code == ENOSPC || code == EDQUOT ? "free some space" : "check the path";
    return sim_fail(error, "%s: cannot write: %s; %s and try again", path, g_strerror(code),
                    remedy);
}

bool output_file_would_replace(const char *path, const char *input)
{
    struct stat first;
    struct stat second;
    return strcmp(path, "-") != 0 && stat(path, &first) == 0 && stat(input, &second) == 0 &&
           S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool output_file_is_json(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && g_ascii_strcasecmp(extension, ".json") == 0 &&
           g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

/* A file without a name leaves nothing behind, however the program ends. Negative if the system
 * has none, or could not give it a name later. */
static int open_nameless(const char *path, mode_t mode)
{
    g_autofree char *folder = g_path_get_dirname(path);
    return access("/proc/self/fd", X_OK) == 0 ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode)
                                              : -1;
}

/* A link cannot replace a file, so the draft gets a name of its own first. */
static bool name_draft(output_file *file, int descriptor)
{
    g_autofree char *handle = g_strdup_printf("/proc/self/fd/%d", descriptor);
    g_autofree char *draft = g_strdup_printf("%s.%08x", file->path, g_random_int());
    if (linkat(AT_FDCWD, handle, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) != 0)
        return false;
    file->draft = g_steal_pointer(&draft);
    return true;
}

static FILE *open_draft(output_file *file, const struct stat *old)
{
    /* Replace what a link points to, not the link. */
    char *target = realpath(file->path, NULL);
    if (target) {
        g_free(file->path);
        file->path = g_strdup(target);
        free(target);
    }
    const mode_t mode = old ? old->st_mode & 0777 : 0666;
    int descriptor = open_nameless(file->path, mode);
    file->is_nameless = descriptor >= 0;
    if (file->is_nameless)
        return fdopen(descriptor, "wb");

    char *draft = g_strconcat(file->path, ".XXXXXX", NULL);
    descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, (int)mode);
    if (descriptor < 0) {
        g_free(draft);
        return NULL;
    }
    file->draft = draft;
    return fdopen(descriptor, "wb");
}

output_file *output_file_open(const char *path, GError **error)
{
    g_autoptr(output_file) file = g_new0(output_file, 1);
    file->path = g_strdup(path);

    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (strcmp(path, "-") == 0)
        file->stream = stdout;
    else if (exists && !S_ISREG(old.st_mode))
        file->stream = fopen(path, "wb");
    else
        file->stream = open_draft(file, exists ? &old : NULL);

    if (!file->stream) {
        cannot_write(path, errno, error);
        return NULL;
    }
    return g_steal_pointer(&file);
}

bool output_file_commit(output_file *file, GError **error)
{
    FILE *stream = g_steal_pointer(&file->stream);
    bool written = fflush(stream) == 0 && !ferror(stream);
    written = written && (!file->is_nameless || name_draft(file, fileno(stream)));
    written = written && (!file->draft || fsync(fileno(stream)) == 0);
    const int code = errno;
    if (stream != stdout && fclose(stream) != 0 && written)
        return cannot_write(file->path, errno, error);
    if (!written)
        return cannot_write(file->path, code, error);
    if (file->draft && rename(file->draft, file->path) != 0)
        return cannot_write(file->path, errno, error);
    g_clear_pointer(&file->draft, g_free);
    return true;
}

void output_file_free(output_file *file)
{
    if (!file)
        return;
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->draft)
        unlink(file->draft);
    g_free(file->draft);
    g_free(file->path);
    g_free(file);
}

bool output_file_write(const char *path, const void *bytes, size_t length, GError **error)
{
    g_autoptr(output_file) file = output_file_open(path, error);
    if (!file)
        return false;
    fwrite(bytes, 1, length, file->stream);
    return output_file_commit(file, error);
}
