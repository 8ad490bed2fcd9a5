#include "models/module.h"

#include <string.h>

#include "models/controllers.h"
#include "models/embedded.h"
#include "models/module_file.h"
#include "sim/error.h"
#include "sim/names.h"

/* What a file that is like no other module starts from. */
typedef struct {
    const char *controller;
    const char *usual_module;
    int32_t vdd_mv;
    int64_t fosc_hz;
    sim_glass glass;
} starting_point;

static const starting_point starting_points[] = {
    {"st7066u", "gdm1602s", 5000, 270000, {.duty = 16, .bias = 5, .vlcd_mv = 4500}},
    {"ht1621", "gdm076", 3600, 262144, {.duty = 4, .bias = 3, .vlcd_mv = 3600}},
    {"t6963c", "abg240128", 5000, 4915200, {.bias = 9, .vlcd_mv = 14500}},
    {"uc1601", "gh12864", 3000, 0, {.duty = 65, .bias = 9, .vlcd_mv = 10200}},
};

static const starting_point *starting_point_for(const sim_controller *controller)
{
    for (size_t i = 0; i < SIM_COUNT(starting_points); i++)
        if (sim_same_name(starting_points[i].controller, controller->name))
            return &starting_points[i];
    g_error("no module is built in for the %s", controller->title);
}

/* The catalogue */

static sim_json_document *parse_built_in(const embedded_file *file, GError **error)
{
    return sim_json_parse(file->name, file->text, file->length, error);
}

static bool has_part_number(const embedded_file *file, const char *number)
{
    g_autoptr(sim_json_document) document = parse_built_in(file, NULL);
    const char *own = sim_json_string(sim_json_get(sim_json_root(document), "part_number"), "");
    /* Order codes go on after a dash, and people leave that part off. */
    const size_t length = strlen(number);
    return length > strlen(file->name) && g_ascii_strncasecmp(own, number, length) == 0 &&
           !g_ascii_isalnum(own[length]);
}

static const embedded_file *find_built_in(const char *name)
{
    for (const embedded_file *file = embedded_modules; file->name; file++)
        if (sim_same_name(file->name, name))
            return file;
    for (const embedded_file *file = embedded_modules; file->name; file++)
        if (has_part_number(file, name))
            return file;
    return NULL;
}

bool module_is_built_in(const char *name)
{
    return find_built_in(name) != NULL;
}

char **module_names(void)
{
    GPtrArray *names = g_ptr_array_new();
    for (const embedded_file *file = embedded_modules; file->name; file++)
        g_ptr_array_add(names, g_strdup(file->name));
    g_ptr_array_add(names, NULL);
    return (char **)g_ptr_array_free(names, FALSE);
}

static char *suggest_module(const char *name)
{
    g_auto(GStrv) names = module_names();
    return sim_suggest(name, (const char *const *)names);
}

/* Loading */

static const sim_controller *read_controller(sim_json value)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; all_controllers[i]; i++)
        g_ptr_array_add(names, (gpointer)all_controllers[i]->name);
    g_ptr_array_add(names, NULL);
    const int index = sim_json_choice(value, (const char *const *)names->pdata, -1);
    return index < 0 ? NULL : all_controllers[index];
}

static module *new_module(const sim_controller *controller)
{
    const starting_point *start = starting_point_for(controller);
    module *self = g_new(module, 1);
    *self = (module){
        .controller = controller,
        .vdd_mv = start->vdd_mv,
        .fosc_hz = start->fosc_hz,
        .glass = start->glass,
        .rise = 200 * SIM_MS,
        .fall = 200 * SIM_MS,
        .look = module_usual_look(controller->glass_kind),
    };
    self->glass.kind = controller->glass_kind;
    return self;
}

static module *load_like(sim_json like, const sim_controller *controller)
{
    const char *name = sim_json_string(like, "");
    if (!find_built_in(name)) {
        g_autofree char *remedy = suggest_module(name);
        sim_json_fail(like, "no module \"%s\" is built in; %s", name, remedy);
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(module) base = module_load(name, &error);
    if (!base)
        sim_json_fail(like, "%s", error->message);
    else if (controller && controller != base->controller)
        sim_json_fail(like, "%s has the %s; leave out \"like\" or \"controller\"", name,
                      base->controller->title);
    return g_steal_pointer(&base);
}

static module *start_module(sim_json root)
{
    const sim_json format = sim_json_get(root, "format");
    if (!format.item)
        sim_json_fail(root, "not a module file; it must have \"format\": 1");
    else if (sim_json_integer(format, 1, INT32_MAX, 1) > 1)
        sim_json_fail(format, "this version of lcdsim reads format 1 only; install a newer one");

    const sim_controller *controller = read_controller(sim_json_get(root, "controller"));
    const sim_json like = sim_json_get(root, "like");
    return like.item ? load_like(like, controller) : controller ? new_module(controller) : NULL;
}

static char *name_from(const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    char *extension = strrchr(name, '.');
    if (extension && extension != name)
        *extension = '\0';
    return sim_plain_text(name);
}

/* Takes the document, which is NULL if `error` is already set. */
static module *from_document(sim_json_document *taken, const char *path, GError **error)
{
    g_autoptr(sim_json_document) document = taken;
    if (!document)
        return NULL;
    const sim_json root = sim_json_root(document);
    g_autoptr(module) self = start_module(root);
    module_check_keys(root);
    if (self) {
        g_free(self->name);
        self->name = name_from(path);
        module_read_file(self, root);
    } else {
        sim_json_fail(root,
                      "name a \"controller\", or a built-in module that this one is \"like\"");
    }
    return sim_json_check(document, error) ? g_steal_pointer(&self) : NULL;
}

module *module_parse(const char *path, const void *bytes, size_t length, GError **error)
{
    return from_document(sim_json_parse(path, bytes, length, error), path, error);
}

module *module_load(const char *name, GError **error)
{
    const embedded_file *file = find_built_in(name);
    if (file)
        return from_document(parse_built_in(file, error), file->name, error);
    if (strpbrk(name, "./") || g_file_test(name, G_FILE_TEST_IS_REGULAR))
        return from_document(sim_json_load(name, error), name, error);

    g_autofree char *remedy = suggest_module(name);
    sim_set_error(error, "unknown module \"%s\"; %s", name, remedy);
    return NULL;
}

module *module_default_for(const sim_controller *controller)
{
    return module_load(starting_point_for(controller)->usual_module, NULL);
}

void module_free(module *self)
{
    if (!self)
        return;
    module_clear_segments(self);
    g_strfreev(self->look.connector.pins);
    g_strfreev(self->notes);
    g_free(self->description);
    g_free(self->part_number);
    g_free(self->name);
    g_free(self);
}

sim_config module_config(const module *self)
{
    const sim_bus *bus = self->controller->buses[0];
    sim_config config = {
        .controller = self->controller,
        .bus = bus,
        .glass = self->glass,
        .vdd_mv = self->vdd_mv,
        .fosc_hz = self->fosc_hz,
        .observed = sim_bus_pins(bus),
        .power_on = SIM_LONG_AGO,
    };
    memcpy(config.settings, self->settings, sizeof config.settings);
    return config;
}
