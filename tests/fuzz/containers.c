/* Zip and gzip themselves, whole and cut short. */
#include "tests/fuzz/capture_harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_capture(data, size, NULL);
    return 0;
}
