#pragma once

#include <cstdint>

namespace conoid {

/// SplitMix64's finalizer: every bit of the result depends on every bit of the argument.
constexpr std::uint64_t mix_bits(std::uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
}

constexpr std::uint32_t reversed_bits(std::uint32_t x) {
    x = __builtin_bswap32(x);
    x = (x >> 4 & 0x0f0f0f0f) | (x & 0x0f0f0f0f) << 4;
    x = (x >> 2 & 0x33333333) | (x & 0x33333333) << 2;
    return (x >> 1 & 0x55555555) | (x & 0x55555555) << 1;
}

/// Independent uniform numbers in [0, 1), the same on every platform (SplitMix64).
class RandomStream {
  public:
    explicit constexpr RandomStream(std::uint64_t seed) : state_(seed) {}

    constexpr double next() {
        state_ += 0x9e3779b97f4a7c15;
        return static_cast<double>(static_cast<std::int64_t>(mix_bits(state_) >> 11)) * 0x1p-53;
    }

  private:
    std::uint64_t state_;
};

}  // namespace conoid
