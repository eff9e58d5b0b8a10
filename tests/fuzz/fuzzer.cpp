#include "tests/fuzz/harnesses.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    nos::test::runHarness(NOS_HARNESS, {reinterpret_cast<const char*>(data), size});
    return 0;
}
