#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <memory>
#include <span>

namespace conoid {

/// Gives the whole pages in part of an allocation back to the system. What they held is lost.
inline void release_pages(std::span<std::byte> bytes) {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    void* start = bytes.data();
    std::size_t size = bytes.size();
    if (std::align(page, page, start, size) != nullptr) madvise(start, size - size % page, MADV_DONTNEED);
}

/// For a large table that is read at random and not yet written: spares most misses in address translation.
inline void prefer_huge_pages([[maybe_unused]] std::span<std::byte> bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t kHugePage = std::size_t{1} << 21;
    void* start = bytes.data();
    std::size_t size = bytes.size();
    if (std::align(kHugePage, kHugePage, start, size) != nullptr)
        madvise(start, size - size % kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace conoid
