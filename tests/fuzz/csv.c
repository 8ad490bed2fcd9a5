/* CSV of every dialect, with and without a rate from the user. */
#include "tests/fuzz/capture_harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_capture(data, size, &(capture_options){.rate = size % 2 ? 24000000 : 0});
    return 0;
}
