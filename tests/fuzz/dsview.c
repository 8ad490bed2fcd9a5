/* The members of a DSView .dsl. */
#include "tests/fuzz/capture_harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_members(data, size);
    return 0;
}
