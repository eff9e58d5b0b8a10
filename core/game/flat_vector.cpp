#include "core/game/flat_vector.h"

#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <new>

namespace nos {
namespace {

constexpr std::size_t smallestBlock = 128;
constexpr std::size_t smallestMappedBlock = std::size_t{1} << 20U;
/// Huge pages speed up random access, but cost more to set up than that gains in a smaller block.
constexpr std::size_t smallestHugeBlock = std::size_t{64} << 20U;
constexpr std::size_t stride = std::size_t{256} << 10U;

#ifdef __SANITIZE_THREAD__
// ThreadSanitizer does not follow mremap, and would see races in addresses that another thread's block takes over.
constexpr bool canRemap = false;
#else
constexpr bool canRemap = true;
#endif

bool isMapped(std::size_t capacity) {
    return canRemap && capacity >= smallestMappedBlock;
}

} // namespace

GrowingBlock::~GrowingBlock() {
    if (isMapped(capacity_))
        munmap(data_, capacity_);
    else
        std::free(data_);
}

void GrowingBlock::grow(std::size_t bytes) {
    if (bytes > capacity_)
        reserve(bytes);
    const std::size_t before = std::exchange(ready_, std::min(capacity_, (bytes + stride - 1) / stride * stride));
    // A block that grows by little is being filled, and one call for many pages costs less than a fault for each. A
    // kernel that does not know the advice just leaves them to fault.
    if (isMapped(capacity_) && ready_ - before == stride)
        madvise(static_cast<char*>(data_) + before, stride, MADV_POPULATE_WRITE);
}

void GrowingBlock::reserve(std::size_t bytes) {
    const std::size_t capacity = std::max(smallestBlock, std::bit_ceil(bytes));
    void* grown = nullptr;
    if (!isMapped(capacity)) {
        grown = std::realloc(data_, capacity);
        if (grown == nullptr)
            throw std::bad_alloc();
        std::memset(static_cast<char*>(grown) + capacity_, 0, capacity - capacity_);
    } else {
        grown = isMapped(capacity_)
                    ? mremap(data_, capacity_, capacity, MREMAP_MAYMOVE)
                    : mmap(nullptr, capacity, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (grown == MAP_FAILED) // NOLINT(performance-no-int-to-ptr)
            throw std::bad_alloc();
        if (capacity >= smallestHugeBlock)
            madvise(grown, capacity, MADV_HUGEPAGE);
        if (!isMapped(capacity_) && data_ != nullptr) {
            std::memcpy(grown, data_, capacity_);
            std::free(data_);
        }
    }
    data_ = grown;
    capacity_ = capacity;
}

} // namespace nos
