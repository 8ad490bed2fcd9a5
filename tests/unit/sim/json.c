#include "sim/json.h"
#include "sim/units.h"
#include "tests/support/test.h"

static sim_json_document *parse(const char *text, GError **error)
{
    return sim_json_parse("a.json", text, strlen(text), error);
}

static void assert_fault(const sim_json_document *document, const char *message)
{
    g_autoptr(GError) error = NULL;
    ck_assert(!sim_json_check(document, &error));
    ck_assert_str_eq(error->message, message);
}

static const struct {
    const char *encoding, *mark;
} encodings[] = {
    {"UTF-8", ""},          {"UTF-8", "\uFEFF"},    {"UTF-16LE", ""},
    {"UTF-16LE", "\uFEFF"}, {"UTF-16BE", ""},       {"UTF-16BE", "\uFEFF"},
    {"UTF-32LE", "\uFEFF"}, {"UTF-32BE", "\uFEFF"}, {"WINDOWS-1252", ""},
};

TEST_EACH(text_is_read_as_it_was_saved, encodings)
{
    g_autofree char *text =
        g_strconcat(encodings[_i].mark, "{\r\n\"t\": \"5°C € größe\"}\r\n", NULL);
    gsize length = 0;
    g_autofree char *bytes =
        g_convert(text, -1, encodings[_i].encoding, "UTF-8", NULL, &length, NULL);
    g_autoptr(sim_json_document) document = sim_json_parse("a.json", bytes, length, NULL);
    ck_assert_ptr_nonnull(document);
    ck_assert_str_eq(sim_json_string(sim_json_get(sim_json_root(document), "T"), ""),
                     "5°C € größe");
}

static const struct {
    const char *text, *message;
} malformed[] = {
    {" \n", "a.json: the file is empty"},
    {"[\"é\xE9\"]", "line 1: neither UTF-8 nor Windows-1252"},
    {"[\"\xE9 caf\xC3\xA9\"]", "line 1: neither UTF-8 nor Windows-1252"},
    {"[\n\"\xCC\xE8\xF0\"]", "line 2: neither UTF-8 nor Windows-1252"},
    {"[\"\xB1\xB2\"]", "line 1: neither UTF-8 nor Windows-1252"},
    {"it's a,b", "a.json: line 1, column 1: not JSON"},
    {"{\"a\": 1\n \"b\": 2}", "line 2, column 2: not valid JSON"},
    {"{\r\"é\": 1,\r}", "line 2, column 7: nothing follows this comma"},
    {"{} {}", "line 1, column 4: text follows"},
    {"{\"a\": [1, 2", "the file ends early"},
    {"{\"a\": \"b}\n", "line 1, column 7: this string does not end"},
    {"{\"a\": \"b\\", "unknown escape"},
    {"{\"a\": \"C:\\work\"}", "column 10: unknown escape"},
    {"{\"a\": \"b\\u0000c\"}", "cannot hold \\u0000"},
    {"// note\n{}", "line 1, column 1: JSON has no comments"},
    {"{'a': 1}", "straight double quotes"},
    {"[0x38]", "column 2: a hexadecimal number needs quotes"},
    {"{\"a\": [{\"b\": 1, \"B\": 2}]}", "a.json: a[0].B: given twice"},
};

TEST_EACH(malformed_text_is_refused_at_its_place, malformed)
{
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(parse(malformed[_i].text, &error));
    assert_contains(error->message, malformed[_i].message);
}

TEST_LOOP(nesting_is_limited, 2)
{
    g_autofree char *opening = g_strnfill(SIM_JSON_MAX_DEPTH + _i, '[');
    g_autofree char *closing = g_strnfill(SIM_JSON_MAX_DEPTH + _i, ']');
    g_autofree char *text = g_strconcat(opening, closing, NULL);
    g_autoptr(sim_json_document) document = parse(text, NULL);
    ck_assert_int_eq(document == NULL, _i);
}

TEST(size_is_limited)
{
    g_autofree char *text = g_strnfill(SIM_JSON_MAX_BYTES + 1, ' ');
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(parse(text, &error));
    assert_contains(error->message, "too large");
}

TEST(binary_files_are_not_text)
{
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(sim_json_parse("a.json", "{\"a\": 1}\0x", 10, &error));
    assert_contains(error->message, "not a text file");
}

TEST(the_first_fault_is_kept_with_its_path)
{
    g_autoptr(sim_json_document) document =
        parse("{\"steps\": [1, {\"expect\": {\"text\": 5}}]}", NULL);
    const sim_json steps = sim_json_get(sim_json_root(document), "steps");
    const sim_json text = sim_json_get(sim_json_get(sim_json_at(steps, 1), "expect"), "text");
    ck_assert_str_eq(sim_json_string(text, "fallback"), "fallback");
    sim_json_require(sim_json_get(sim_json_root(document), "later"));
    assert_fault(document, "a.json: steps[1].expect.text: expected a string in quotes, found 5");
}

TEST(absent_values_are_no_fault_unless_required)
{
    g_autoptr(sim_json_document) document = parse("{\"a\": {}}", NULL);
    const sim_json absent = sim_json_get(sim_json_get(sim_json_root(document), "a"), "b");
    ck_assert_int_eq(sim_json_integer(sim_json_get(absent, "c"), 0, 1, 7), 7);
    ck_assert(sim_json_check(document, NULL));
    sim_json_require(absent);
    assert_fault(document, "a.json: a.b: missing; add it");
}

TEST(unknown_keys_get_a_suggestion)
{
    g_autoptr(sim_json_document) document = parse("{\"ROWS\": 1, \"colums\": 2}", NULL);
    ck_assert(!sim_json_allow(sim_json_root(document), SIM_JSON_NAMES("rows", "columns")));
    assert_fault(document, "a.json: colums: unknown key; did you mean columns?");
}

static const struct {
    const char *text;
    int64_t value; /* -1 if refused */
} integers[] = {
    {"[255]", 255}, {"[2e1]", 20},    {"[\"0x38\"]", 56},  {"[\"0b101\"]", 5}, {"[\"010\"]", 10},
    {"[256]", -1},  {"[-1]", -1},     {"[1.5]", -1},       {"[1e999]", -1},    {"[true]", -1},
    {"[\"\"]", -1}, {"[\"0x\"]", -1}, {"[\"0x100\"]", -1}, {"[\"1 2\"]", -1},  {"[null]", -1},
};

TEST_EACH(integers_are_whole_and_in_range, integers)
{
    g_autoptr(sim_json_document) document = parse(integers[_i].text, NULL);
    ck_assert_int_eq(sim_json_integer(sim_json_at(sim_json_root(document), 0), 0, 255, -1),
                     integers[_i].value);
    ck_assert_int_eq(sim_json_check(document, NULL), integers[_i].value >= 0);
}

TEST(numbers_serve_as_choices_and_quantities)
{
    g_autoptr(sim_json_document) document = parse("[6800, 3.3, \"1.5ms\"]", NULL);
    const sim_json list = sim_json_root(document);
    ck_assert_int_eq(sim_json_choice(sim_json_at(list, 0), SIM_JSON_NAMES("8080", "6800"), 0), 1);
    ck_assert_int_eq(sim_json_quantity(sim_json_at(list, 1), sim_parse_voltage, 0), 3300);
    ck_assert_int_eq(sim_json_quantity(sim_json_at(list, 2), sim_parse_time, 0), 1500 * SIM_US);
    ck_assert(sim_json_check(document, NULL));
}
