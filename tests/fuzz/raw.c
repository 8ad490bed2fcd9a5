/* Raw samples. The first byte chooses the layout and the rate. */
#include "tests/fuzz/capture_harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const layouts[] = {"samples8",  "samples16", "samples32",
                                          "samples64", "changes8",  "changes16",
                                          "changes32", "changes64", NULL};
    static const int64_t rates[] = {24000000, 1, SIM_S};
    if (size == 0)
        return 0;
    const capture_options options = {rates[data[0] / SIM_COUNT(layouts) % SIM_COUNT(rates)],
                                     layouts[data[0] % SIM_COUNT(layouts)]};
    fuzz_capture(data + 1, size - 1, &options);
    return 0;
}
