/* The strobe is picked by its shape. The other pins are found by climbing: from many starts, swap
 * the channels of two pins for as long as that makes the opening decode better. */
#include "sim/wiring_search.h"

#include <string.h>

#include "sim/shapes.h"

enum {
    /* Enough to rank wirings, and few enough to try thousands. Eight data lines take more trials,
     * but carry more in an edge. */
    ROUGH_EDGES = 6000,
    WIDE_ROUGH_EDGES = 1500,
    FINE_EDGES = 32768,
    STROBES_TRIED = 4,
    BEYOND_DOUBT = 50, /* a score that ends the search for the strobe */
    STARTS = 48,
    MORE_WHERE_PROMISING = 4, /* times the starts and the budget */
    PROMISING = 30,
    AGREEING_STARTS = 4,
    JOLTS = 4,
    COST_OF_QUIET_PIN = 40,
    IN_ORDER_POINTS = 4,
    ROUGH_BUDGET = 8000000, /* in edges replayed, for each strobe */
    FEWEST_LIVELY_CHANGES = 8,
    MOST_LANES = 16,
    MOST_SLOTS = MOST_LANES + SIM_MAX_PINS,
    NO_LANE = 0xFF,
};

/* Slot n holds the lane of pins[n]; the slots after the pins hold the spare lanes. */
typedef struct {
    uint8_t lane[MOST_SLOTS];
} seating;

typedef struct {
    const sim_config *config;
    sim_unknowns unknowns;
    sim_wiring base;
    sim_opening opening;
    uint8_t pins[SIM_MAX_PINS]; /* the open ones: data, the other required, the optional */
    size_t data_count, required_count, pin_count, slot_count;
    uint32_t lively;    /* the free lanes that change often, and with the strobe */
    GHashTable *scores; /* of the seatings tried on this opening */
} search;

static sim_wiring wiring_of(const search *self, const seating *seats)
{
    sim_wiring wiring = self->base;
    for (size_t slot = 0; slot < self->pin_count; slot++) {
        if (seats->lane[slot] == NO_LANE)
            continue;
        wiring.wired |= SIM_BIT(self->pins[slot]);
        wiring.channel[self->pins[slot]] = self->opening.lanes->channel[seats->lane[slot]];
    }
    return wiring;
}

/* Where it makes no difference a channel is left out, unless it fits as a chip select: one that
 * is active at every strobe is hardly so by chance. */
static int64_t optional_pin_bias(const sim_wiring *wiring)
{
    const uint32_t optional = wiring->wired & ~wiring->bus->required;
    const uint32_t selects = sim_bus_pins_of(wiring->bus, SIM_PIN_SELECT);
    return __builtin_popcount(optional & selects) - __builtin_popcount(optional & ~selects);
}

/* People clip probes to the data lines in order, which settles what a short text cannot. */
static int64_t order_bias(const search *self, const seating *seats)
{
    if (self->data_count < 2)
        return 0;
    const int step = seats->lane[1] - seats->lane[0];
    for (size_t slot = 1; slot < self->data_count; slot++)
        if (seats->lane[slot] - seats->lane[slot - 1] != step)
            return 0;
    return step == 1 || step == -1 ? IN_ORDER_POINTS : 0;
}

/* A wiring that puts a quiet channel on a data pin and leaves a lively one out is suspect. */
static int64_t quiet_bias(const search *self, const seating *seats)
{
    uint32_t left_out = self->lively;
    int64_t quiet = 0;
    for (size_t slot = 0; slot < self->pin_count; slot++) {
        const uint32_t lane = seats->lane[slot] == NO_LANE ? 0 : SIM_BIT(seats->lane[slot]);
        quiet += slot < self->data_count && !(self->lively & lane);
        left_out &= ~lane;
    }
    return -COST_OF_QUIET_PIN * MIN(quiet, __builtin_popcount(left_out));
}

static sim_score score_of(search *self, const seating *seats)
{
    if (memchr(seats->lane, NO_LANE, self->required_count))
        return SIM_NO_SCORE;
    g_autoptr(GBytes) key = g_bytes_new(seats->lane, self->pin_count);
    const sim_score *known = g_hash_table_lookup(self->scores, key);
    if (known)
        return *known;

    const sim_wiring wiring = wiring_of(self, seats);
    sim_config config = *self->config;
    sim_score score = sim_trial_fit(&config, self->unknowns, &wiring, &self->opening);
    score += optional_pin_bias(&wiring) + order_bias(self, seats) + quiet_bias(self, seats);
    g_hash_table_insert(self->scores, g_bytes_ref(key), g_memdup2(&score, sizeof score));
    return score;
}

static sim_guess guess_of(search *self, const seating *seats)
{
    sim_guess guess = {wiring_of(self, seats), score_of(self, seats)};
    for (uint32_t lanes = self->lively; lanes; lanes &= lanes - 1)
        guess.spare_channels +=
            sim_wiring_pin_of(&guess.wiring, self->opening.lanes->channel[sim_lowest_bit(lanes)]) <
            0;
    return guess;
}

static seating swapped(seating seats, size_t a, size_t b)
{
    const uint8_t lane = seats.lane[a];
    seats.lane[a] = seats.lane[b];
    seats.lane[b] = lane;
    return seats;
}

static void keep_better(search *self, seating *best, seating next)
{
    if (score_of(self, &next) > score_of(self, best))
        *best = next;
}

/* The slots before `first` stay as they are. */
static seating climb(search *self, seating seats, size_t first)
{
    for (int64_t before = INT64_MIN; score_of(self, &seats) > before;) {
        before = score_of(self, &seats);
        for (size_t a = first; a < self->pin_count; a++)
            for (size_t b = a + 1; b < self->slot_count; b++)
                keep_better(self, &seats, swapped(seats, a, b));
    }
    return seats;
}

/* Seats the lanes in the order given. The wrong lane on a select or a reset silences everything,
 * and reads are noise without a read pin, so the optional pins are tried both open and filled. */
static seating seat(const search *self, const seating *order, bool optional_pins_open)
{
    seating seats = *order;
    if (optional_pins_open) {
        memset(seats.lane + self->required_count, NO_LANE, MOST_SLOTS - self->required_count);
        memcpy(seats.lane + self->pin_count, order->lane + self->required_count,
               self->slot_count - self->pin_count);
    }
    return seats;
}

/* People clip probes to the data lines in order, up or down, from any channel on. */
static seating best_in_order(search *self, const seating *lanes, size_t lane_count)
{
    seating best = seat(self, lanes, true);
    for (size_t start = 0; start < 2 * lane_count; start++) {
        seating order = *lanes;
        for (size_t i = 0; i < lane_count; i++)
            order.lane[i] =
                lanes->lane[(start / 2 + (start % 2 ? lane_count - i : i)) % lane_count];
        keep_better(self, &best, climb(self, seat(self, &order, true), self->data_count));
    }
    return climb(self, best, 0);
}

/* A few swaps at once lead out of a wiring that no single swap improves. */
static seating jolted(const search *self, seating seats, GRand *random)
{
    for (int i = 0; i < JOLTS && self->pin_count > 0; i++) {
        const seating next =
            swapped(seats, (size_t)g_rand_int_range(random, 0, (gint32)self->pin_count),
                    (size_t)g_rand_int_range(random, 0, (gint32)self->slot_count));
        if (!memchr(next.lane, NO_LANE, self->required_count))
            seats = next;
    }
    return seats;
}

/* A wrong order can make some sense too. So a promising wiring is accepted only once several starts
 * have led to it, or a longer search has found nothing better. */
static seating best_of_all(search *self, seating order, size_t lane_count)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const size_t most_trials = ROUGH_BUDGET / MAX(self->opening.count, WIDE_ROUGH_EDGES);
    seating best = best_in_order(self, &order, lane_count);
    for (size_t start = 0, agreeing = 0; agreeing < AGREEING_STARTS; start++) {
        const sim_score before = score_of(self, &best);
        const size_t effort = before >= PROMISING ? MORE_WHERE_PROMISING : 1;
        if (start >= effort * STARTS || g_hash_table_size(self->scores) >= effort * most_trials)
            break;
        for (size_t i = 1; i < lane_count; i++)
            order = swapped(order, i, (size_t)g_rand_int_range(random, 0, (gint32)i + 1));
        seating own = climb(self, seat(self, &order, start % 2), 0);
        keep_better(self, &own, climb(self, jolted(self, own, random), 0));
        keep_better(self, &best, own);
        keep_better(self, &best, climb(self, jolted(self, best, random), 0));
        if (score_of(self, &best) > before)
            agreeing = 0;
        agreeing += before >= PROMISING && score_of(self, &own) == score_of(self, &best);
    }
    return best;
}

static void consider(sim_search_result *result, sim_guess guess)
{
    if (guess.score > result->best.score) {
        result->rival = result->best;
        result->best = guess;
    } else if (guess.score > result->rival.score) {
        result->rival = guess;
    }
}

static sim_guess best_neighbour(search *self, const seating *seats)
{
    sim_guess best = {.score = SIM_NO_SCORE};
    for (size_t a = 0; a < self->required_count; a++) {
        for (size_t b = a + 1; b < self->slot_count; b++) {
            const seating next = swapped(*seats, a, b);
            if (score_of(self, &next) > best.score)
                best = guess_of(self, &next);
        }
    }
    return best;
}

static void seat_lanes(search *self, const sim_opening *opening, const seating *lanes,
                       size_t lane_count, sim_search_result *result)
{
    g_autoptr(GHashTable) scores =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free);
    self->scores = scores;
    self->slot_count = self->pin_count + lane_count - self->required_count;
    self->opening =
        sim_opening_head(opening, self->data_count > 4 ? WIDE_ROUGH_EDGES : ROUGH_EDGES);
    seating best = best_of_all(self, *lanes, lane_count);

    /* Reads, and with them a pin's job, may only show later. Noise is not worth the look. */
    if (score_of(self, &best) > 0 && opening->count > self->opening.count) {
        g_hash_table_remove_all(scores);
        self->opening = sim_opening_head(opening, FINE_EDGES);
        best = climb(self, best, 0);
    }
    consider(result, guess_of(self, &best));
    consider(result, best_neighbour(self, &best));
    self->scores = NULL;
}

static size_t add_pins(search *self, uint32_t pins)
{
    for (; pins; pins &= pins - 1)
        self->pins[self->pin_count++] = (uint8_t)sim_lowest_bit(pins);
    return self->pin_count;
}

static void list_open_pins(search *self)
{
    const sim_bus *bus = self->base.bus;
    const uint32_t closed = self->base.wired | self->base.tied | bus->unused |
                            sim_bus_pins_of(bus, SIM_PIN_STRAP) |
                            sim_bus_pins_of(bus, SIM_PIN_OUTPUT);
    const uint32_t open = sim_bus_pins(bus) & ~closed;
    const uint32_t data = sim_bus_pins_of(bus, SIM_PIN_DATA);
    self->data_count = add_pins(self, open & bus->required & data);
    self->required_count = add_pins(self, open & bus->required & ~data);
    add_pins(self, open & ~bus->required);
}

static bool is_free(const sim_wiring *wiring, const sim_opening *opening, size_t lane)
{
    return sim_wiring_pin_of(wiring, opening->lanes->channel[lane]) < 0;
}

static uint32_t unrelated_lanes(const sim_wiring *wiring, const sim_opening *opening)
{
    const uint32_t strobe_pins = sim_bus_pins_of(wiring->bus, SIM_PIN_STROBE);
    uint32_t strobes = 0;
    uint32_t taken = 0;
    for (size_t lane = 0; lane < opening->lanes->count; lane++) {
        const int pin = sim_wiring_pin_of(wiring, opening->lanes->channel[lane]);
        taken |= pin >= 0 ? SIM_BIT(lane) : 0;
        strobes |= pin >= 0 && (strobe_pins & SIM_BIT(pin)) ? SIM_BIT(lane) : 0;
    }
    return sim_lanes_unrelated_to(opening, strobes) & ~taken;
}

static void search_rest(search self, const sim_opening *whole, const sim_shape *shapes,
                        sim_search_result *result)
{
    const uint32_t related = ~unrelated_lanes(&self.base, whole);
    g_autofree sim_edge *edges = g_memdup2(whole->edges, whole->count * sizeof *edges);
    const sim_opening opening = {edges, sim_thin_edges(edges, 0, whole->count, related),
                                 whole->lanes};
    for (size_t lane = 0; lane < opening.lanes->count; lane++)
        if (shapes[lane].changes >= FEWEST_LIVELY_CHANGES && is_free(&self.base, &opening, lane))
            self.lively |= related & SIM_BIT(lane);

    list_open_pins(&self);
    seating lanes;
    memset(lanes.lane, NO_LANE, sizeof lanes.lane);
    size_t count = 0;
    for (size_t lane = 0; lane < opening.lanes->count && count < MOST_LANES; lane++)
        if (shapes[lane].changes && (related & SIM_BIT(lane)) &&
            is_free(&self.base, &opening, lane))
            lanes.lane[count++] = (uint8_t)lane;
    /* In a short capture, one line of the bus may never move. */
    for (size_t lane = 0; lane < opening.lanes->count && count + 1 == self.required_count; lane++)
        if (!shapes[lane].changes && is_free(&self.base, &opening, lane))
            lanes.lane[count++] = (uint8_t)lane;
    if (count >= self.required_count)
        seat_lanes(&self, &opening, &lanes, count, result);
}

/* The busiest lane among `candidates`, one with regular pulses if there is any; or -1. */
static int likeliest_strobe(const sim_shape *shapes, uint32_t candidates)
{
    int best = -1;
    for (; candidates; candidates &= candidates - 1) {
        const int lane = (int)sim_lowest_bit(candidates);
        if (best < 0 || shapes[lane].regular > shapes[best].regular ||
            (shapes[lane].regular == shapes[best].regular &&
             shapes[lane].changes > shapes[best].changes))
            best = lane;
    }
    return best;
}

sim_search_result sim_search_wiring(const sim_config *config, sim_unknowns unknowns,
                                    const sim_wiring *known, const sim_opening *opening)
{
    sim_search_result result = {{.score = SIM_NO_SCORE}, {.score = SIM_NO_SCORE}};
    const search blank = {.config = config, .unknowns = unknowns, .base = *known};
    const sim_opening head = sim_opening_head(opening, FINE_EDGES);
    sim_shape shapes[CAPTURE_LANES] = {0};
    sim_measure_shapes(&head, config->resolution, shapes);

    const uint32_t strobes =
        sim_wiring_missing(known) & sim_bus_pins_of(known->bus, SIM_PIN_STROBE);
    if (!strobes) {
        search_rest(blank, &head, shapes, &result);
        return result;
    }

    uint32_t candidates = 0;
    for (size_t lane = 0; lane < opening->lanes->count; lane++)
        if (shapes[lane].changes && is_free(known, opening, lane))
            candidates |= SIM_BIT(lane);
    /* A bus with several strobes has the busiest on any of them. */
    const int tries =
        STROBES_TRIED + __builtin_popcount(sim_bus_pins_of(known->bus, SIM_PIN_STROBE)) - 1;
    for (int tried = 0; tried < tries && candidates && result.best.score < BEYOND_DOUBT; tried++) {
        const int lane = likeliest_strobe(shapes, candidates);
        candidates &= ~SIM_BIT(lane);
        search self = blank;
        self.base.wired |= SIM_BIT(sim_lowest_bit(strobes));
        self.base.channel[sim_lowest_bit(strobes)] = opening->lanes->channel[lane];
        search_rest(self, &head, shapes, &result);
    }
    return result;
}
