#include "sim/pin_names.h"

#include <string.h>

#include "sim/error.h"
#include "sim/names.h"

enum { LONGEST_NAME = 64, MOST_WORDS = 8 };
enum { FIT_NAME = 90, FIT_ALIAS = 80, COST_MARKER = 5, COST_WORD = 15, FIT_DISPLAY_SCOPE = 10 };

/* A name's letters and digits in upper case, and where its words begin. */
typedef struct {
    char letters[LONGEST_NAME + 1];
    size_t starts[MOST_WORDS + 1];
    size_t count;
} word_list;

static word_list split_words(const char *name)
{
    word_list words = {0};
    size_t length = 0;
    char previous = ' ';
    for (; *name && length < LONGEST_NAME; previous = *name++) {
        if (!g_ascii_isalnum(*name))
            continue;
        const bool begins =
            !g_ascii_isalnum(previous) || (g_ascii_islower(previous) && g_ascii_isupper(*name));
        if (begins && words.count < MOST_WORDS)
            words.starts[words.count++] = length;
        words.letters[length++] = g_ascii_toupper(*name);
    }
    words.starts[words.count] = length;
    return words;
}

static bool is_listed(const char *list, const char *word, size_t length)
{
    for (const char *at = list ? list : ""; *at; at += strspn(at, " ")) {
        const size_t listed = strcspn(at, " ");
        if (listed == length && g_ascii_strncasecmp(at, word, length) == 0)
            return true;
        at += listed;
    }
    return false;
}

static int32_t fit_exactly(const sim_pin *pin, const char *word, size_t length)
{
    if (is_listed(pin->name, word, length) || is_listed(pin->on_this_bus, word, length))
        return FIT_NAME;
    return is_listed(pin->aliases, word, length) ? FIT_ALIAS : 0;
}

/* Also takes what is written without a gap: LCDRS, and the active-low markers of NCS and CSB. */
static int32_t fit_word(const sim_pin *pin, const char *word, size_t length)
{
    if (length > 3 && strncmp(word, "LCD", 3) == 0) {
        word += 3;
        length -= 3;
    }
    int32_t fit = fit_exactly(pin, word, length);
    if (pin->active_low && length > 2 && word[0] == 'N')
        fit = MAX(fit, fit_exactly(pin, word + 1, length - 1) - COST_MARKER);
    if (pin->active_low && length > 2 && strchr("NB", word[length - 1]))
        fit = MAX(fit, fit_exactly(pin, word, length - 1) - COST_MARKER);
    return fit;
}

/* Whether the words around a pin's name leave it that pin: LCD_RS and PB3_RS do, LED_EN does not.
 * A word with a digit is taken for a port pin or a part number. */
static bool is_decoration(const word_list *words, size_t index)
{
    const char *word = words->letters + words->starts[index];
    const size_t length = words->starts[index + 1] - words->starts[index];
    return strcspn(word, "0123456789") < length ||
           is_listed("LCD GLCD LCM DISP DISPLAY SPI TWI IIC BUS PIN LINE SIG CH CHANNEL GPIO IO "
                     "IN OUT I O N B L NOT BAR",
                     word, length);
}

static int32_t fit_words(const sim_pin *pin, const word_list *words)
{
    int32_t best = 0;
    for (size_t first = 0; first < words->count; first++) {
        for (size_t end = words->count; end > first; end--) {
            const int32_t fit = fit_word(pin, words->letters + words->starts[first],
                                         words->starts[end] - words->starts[first]);
            /* A later word wins a tie: in "D2 RS" the first is the analyzer's. */
            const size_t cost = first * (COST_WORD - 1) + (words->count - end) * COST_WORD * 2;
            if (fit > 0)
                best = MAX(best, MAX(1, fit - (int32_t)cost));
            if (!is_decoration(words, end - 1))
                break;
        }
        if (!is_decoration(words, first))
            break;
    }
    return best;
}

sim_pin_match sim_match_pin(const sim_bus *bus, const char *name)
{
    const char *dot = strrchr(name, '.');
    const word_list words = split_words(dot ? dot + 1 : name);
    sim_pin_match best = {-1, 0};
    for (int index = 0; index < SIM_MAX_PINS; index++) {
        const sim_pin *pin = sim_bus_pin(bus, (size_t)index);
        const int32_t fit = pin ? fit_words(pin, &words) : 0;
        if (fit > best.fit)
            best = (sim_pin_match){index, fit};
    }
    /* In a simulator's dump, the display's own "clk" or "rst" is one among many. */
    if (best.fit && dot) {
        g_autofree char *scope = g_ascii_strup(name, dot - name);
        best.fit += strstr(scope, "LCD") || strstr(scope, "DISP") ? FIT_DISPLAY_SCOPE : 0;
    }
    if (best.fit && words.count > 1 && strstr(words.letters, "LCD"))
        best.fit = MIN(100, best.fit + COST_WORD + FIT_DISPLAY_SCOPE);
    return best;
}

int sim_find_pin(const sim_bus *bus, const char *name)
{
    return sim_match_pin(bus, name).pin;
}

int sim_require_pin(const sim_bus *bus, const char *name, GError **error)
{
    const int pin = sim_find_pin(bus, name);
    if (pin < 0) {
        const char *names[SIM_MAX_PINS + 1] = {0};
        for (size_t i = 0; i < bus->pin_count; i++)
            names[i] = bus->pins[i].name;
        names[bus->pin_count] = sim_bus_pin(bus, SIM_SUPPLY_PIN)->name;
        g_autofree char *remedy = sim_suggest(name, names);
        sim_set_error(error, "the %s has no pin \"%.40s\"; %s", bus->title, name, remedy);
    }
    return pin;
}

/* The last of the numbered data pins that follow `first` in the mask without a gap. */
static unsigned end_of_run(const sim_bus *bus, uint32_t pins, unsigned first)
{
    const uint32_t data = pins & sim_bus_pins_of(bus, SIM_PIN_DATA);
    unsigned last = first;
    while ((data >> last & 3) == 3)
        last++;
    return last >= first + 2 ? last : first;
}

uint32_t sim_require_pins(const sim_bus *bus, const char *name, GError **error)
{
    const char *dots = strstr(name, "..");
    g_autofree char *start = dots ? g_strndup(name, (size_t)(dots - name)) : g_strdup(name);
    const int first = sim_require_pin(bus, start, error);
    const int last = dots && first >= 0 ? sim_require_pin(bus, dots + 2, error) : first;
    if (last < 0)
        return 0;
    if (first != last && MAX(first, last) == SIM_SUPPLY_PIN)
        return sim_fail(error, "the supply cannot be part of a range; name it by itself");
    return (SIM_BIT(ABS(last - first) + 1) - 1) << MIN(first, last);
}

char *sim_pin_list(const sim_bus *bus, uint32_t pins)
{
    GString *list = g_string_new(NULL);
    for (unsigned pin = 0; pin < SIM_MAX_PINS; pin++) {
        if (!(pins & SIM_BIT(pin)))
            continue;
        g_string_append_printf(list, "%s%s", list->len ? ", " : "", sim_bus_pin(bus, pin)->name);
        const unsigned last = end_of_run(bus, pins, pin);
        if (last > pin)
            g_string_append_printf(list, "-%s", bus->pins[last].name);
        pin = last;
    }
    return g_string_free(list, FALSE);
}
