/* Outlines, written as SVG path data so that any drawing program can supply them. */
#include <math.h>
#include <string.h>

#include "models/module_file.h"

#define LARGEST_COORDINATE 1e5

enum { MOST_STEPS = 2000, MOST_OPERANDS = 7 };

static const char commands[] = "MLHVCSQTAZ";
static const uint8_t operand_counts[] = {2, 2, 1, 1, 6, 4, 4, 2, 7, 0};

typedef struct {
    const char *text;
    GArray *steps;
    module_xy pen, start;
    module_xy control; /* the last one, which S and T reflect */
    char previous;     /* command, in upper case */
} tracer;

static void add(tracer *self, module_step step)
{
    g_array_append_val(self->steps, step);
    self->pen = step.end;
}

static void add_cubic(tracer *self, module_xy first, module_xy second, module_xy end)
{
    add(self, (module_step){MODULE_CURVE, {first, second}, end});
    self->control = second;
}

static module_xy between(module_xy from, module_xy to, double part)
{
    return (module_xy){from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part};
}

static void add_quadratic(tracer *self, module_xy control, module_xy end)
{
    add_cubic(self, between(self->pen, control, 2.0 / 3), between(end, control, 2.0 / 3), end);
    self->control = control;
}

/* The control point that carries on smoothly from one of the commands in `family`. */
static module_xy reflection(const tracer *self, const char *family)
{
    return strchr(family, self->previous) ? between(self->control, self->pen, 2) : self->pen;
}

static module_xy turned(module_xy point, double angle)
{
    return (module_xy){point.x * cos(angle) - point.y * sin(angle),
                       point.x * sin(angle) + point.y * cos(angle)};
}

typedef struct {
    module_xy middle; /* of the chord */
    module_xy centre; /* from there, in radii */
    module_xy radii;
    double tilt;
} ellipse;

/* The point at `angle`, moved along the tangent by `lead` radii. */
static module_xy on_ellipse(const ellipse *arc, double angle, double lead)
{
    const module_xy unit = turned((module_xy){1, lead}, angle);
    const module_xy point = turned((module_xy){(arc->centre.x + unit.x) * arc->radii.x,
                                               (arc->centre.y + unit.y) * arc->radii.y},
                                   arc->tilt);
    return (module_xy){arc->middle.x + point.x, arc->middle.y + point.y};
}

/* Works where the ellipse is a unit circle, and draws it as four cubics. */
static void add_arc(tracer *self, const double operands[], module_xy end)
{
    ellipse arc = {.middle = between(self->pen, end, 0.5),
                   .radii = {fabs(operands[0]), fabs(operands[1])},
                   .tilt = operands[2] * G_PI / 180};
    const bool is_large = operands[3] != 0;
    const double direction = operands[4] != 0 ? 1 : -1;
    const module_xy half =
        turned((module_xy){end.x - arc.middle.x, end.y - arc.middle.y}, -arc.tilt);
    if (fmin(fmin(arc.radii.x, arc.radii.y), hypot(half.x, half.y)) < 1e-6) {
        add(self, (module_step){.verb = MODULE_LINE, .end = end});
        return;
    }
    const double reach = hypot(half.x / arc.radii.x, half.y / arc.radii.y);
    const double heading = atan2(half.y / arc.radii.y, half.x / arc.radii.x);
    arc.radii = between((module_xy){0, 0}, arc.radii, fmax(reach, 1));
    const double half_angle = is_large ? G_PI - asin(fmin(reach, 1)) : asin(fmin(reach, 1));
    arc.centre = turned((module_xy){0, direction * cos(half_angle)}, heading);

    const double step = direction * half_angle / 2;
    const double lead = 4.0 / 3 * tan(step / 4);
    for (int i = -2; i < 2; i++) {
        const double angle = heading - direction * G_PI / 2 + i * step;
        add_cubic(self, on_ellipse(&arc, angle, lead), on_ellipse(&arc, angle + step, -lead),
                  i == 1 ? end : on_ellipse(&arc, angle + step, 0));
    }
}

static void execute(tracer *self, char command, const double operands[], module_xy origin)
{
    module_xy points[3];
    for (size_t i = 0; i < SIM_COUNT(points); i++)
        points[i] = (module_xy){origin.x + operands[2 * i], origin.y + operands[2 * i + 1]};

    switch (command) {
    case 'M':
        self->start = points[0];
        add(self, (module_step){.verb = MODULE_MOVE, .end = points[0]});
        break;
    case 'L':
        add(self, (module_step){.verb = MODULE_LINE, .end = points[0]});
        break;
    case 'H':
        add(self, (module_step){.verb = MODULE_LINE, .end = {points[0].x, self->pen.y}});
        break;
    case 'V':
        add(self, (module_step){.verb = MODULE_LINE, .end = {self->pen.x, origin.y + operands[0]}});
        break;
    case 'C':
        add_cubic(self, points[0], points[1], points[2]);
        break;
    case 'S':
        add_cubic(self, reflection(self, "CS"), points[0], points[1]);
        break;
    case 'Q':
        add_quadratic(self, points[0], points[1]);
        break;
    case 'T':
        add_quadratic(self, reflection(self, "QT"), points[0]);
        break;
    case 'A':
        add_arc(self, operands, (module_xy){origin.x + operands[5], origin.y + operands[6]});
        break;
    default:
        add(self, (module_step){.verb = MODULE_CLOSE, .end = self->start});
    }
    self->previous = command;
}

static void skip_separators(tracer *self)
{
    self->text += strspn(self->text, " ,\t\r\n");
}

/* An arc's flags are single digits that need nothing between them. */
static bool read_operand(tracer *self, bool is_flag, double *operand)
{
    skip_separators(self);
    if (is_flag) {
        if (*self->text != '0' && *self->text != '1')
            return false;
        *operand = *self->text++ - '0';
        return true;
    }
    char *end = NULL;
    *operand = g_ascii_strtod(self->text, &end);
    if (end == self->text || !(fabs(*operand) <= LARGEST_COORDINATE))
        return false;
    self->text = end;
    return true;
}

/* Returns what was expected where it stopped, or NULL at the end. */
static const char *trace(tracer *self)
{
    skip_separators(self);
    if (g_ascii_toupper(*self->text) != 'M')
        return "M to start the outline";
    for (char letter = 'M'; *self->text; skip_separators(self)) {
        const bool is_repeat = !g_ascii_isalpha(*self->text) && self->previous != 'Z';
        if (!is_repeat)
            letter = *self->text;
        else if (self->previous == 'M')
            letter = letter == 'M' ? 'L' : 'l';
        const char *command = strchr(commands, g_ascii_toupper(letter));
        if (!command)
            return "one of the path commands M, L, H, V, C, S, Q, T, A and Z";
        if (self->steps->len >= MOST_STEPS)
            return "the end of a simpler outline";
        self->text += !is_repeat;

        double operands[MOST_OPERANDS] = {0};
        for (size_t i = 0; i < operand_counts[command - commands]; i++)
            if (!read_operand(self, *command == 'A' && (i == 3 || i == 4), &operands[i]))
                return "a number";
        execute(self, *command, operands, letter == *command ? (module_xy){0, 0} : self->pen);
    }
    return self->steps->len > 1 ? NULL : "a line or a curve";
}

module_outline module_read_outline(sim_json value, const char *fallback)
{
    const char *text = sim_json_string(value, fallback);
    if (!text)
        return (module_outline){0};
    tracer self = {.text = text, .steps = g_array_new(FALSE, FALSE, sizeof(module_step))};
    const char *expected = trace(&self);
    if (expected)
        sim_json_fail(value, "at character %td, expected %s", self.text - text + 1, expected);
    const size_t count = expected ? 0 : self.steps->len;
    return (module_outline){.steps = (void *)g_array_free(self.steps, count == 0), .count = count};
}

static module_xy place(module_xy point, module_placement to)
{
    return (module_xy){to.at.x + to.scale * (point.x + to.shear * (to.baseline - point.y)),
                       to.at.y + to.scale * point.y};
}

void module_place_outline(module_outline *outline, module_placement placement)
{
    module_xy low = {INFINITY, INFINITY};
    module_xy high = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < outline->count; i++) {
        module_step *step = &outline->steps[i];
        module_xy *const points[] = {&step->end, &step->controls[0], &step->controls[1]};
        for (size_t k = 0; k < (step->verb == MODULE_CURVE ? 3U : 1U); k++) {
            *points[k] = place(*points[k], placement);
            low = (module_xy){fmin(low.x, points[k]->x), fmin(low.y, points[k]->y)};
            high = (module_xy){fmax(high.x, points[k]->x), fmax(high.y, points[k]->y)};
        }
    }
    outline->stroke *= placement.scale;
    const double pen = outline->stroke;
    outline->bounds =
        (module_box){low.x - pen / 2, low.y - pen / 2, high.x - low.x + pen, high.y - low.y + pen};
}
