#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/random.h"
#include "base/vector.h"

namespace conoid {

/// Four uniform numbers in [0, 1), stratified together over a pixel's samples.
struct Sample4 {
    Vec2 first, second;
};

/// The random numbers of one path: a function of seed, pixel, sample and dimension alone, so that threads,
/// shards, checkpoints and replays all agree.
///
/// Each dimension is a scrambled Sobol sequence of its own.
class Sampler {
  public:
    Sampler() = default;

    /// Each block of 2^16 samples is a sequence of its own, which keeps the tables in the fastest cache.
    Sampler(std::uint64_t seed, std::uint64_t pixel, std::uint64_t sample)
        : key_(mix_bits(mix_bits(seed + 0x632be59bd9b4e019 * (pixel + 1)) + (sample >> 16))),
          reversed_sample_(reversed_bits(static_cast<std::uint32_t>(sample & 0xffff))) {}

    Sample4 operator()(std::uint32_t dimension) const;

    /// What `operator()` gives for up to kMany samplers, at a fraction of the cost for each.
    static constexpr std::size_t kMany = 16;
    struct Many {
        std::array<std::uint64_t, kMany> keys{};
        std::array<std::uint32_t, kMany> reversed_samples{};
        std::array<std::array<double, kMany>, 4> numbers;

        void ask(std::size_t i, const Sampler& sampler, std::uint32_t dimension) {
            keys[i] = sampler.key_at(dimension);
            reversed_samples[i] = sampler.reversed_sample_;
        }
        void draw();
        Sample4 operator[](std::size_t i) const {
            return {{numbers[0][i], numbers[1][i]}, {numbers[2][i], numbers[3][i]}};
        }
    };

    /// Unstratified numbers, as many as a rare choice or a rejection loop needs.
    RandomStream stream(std::uint32_t dimension) const {
        return RandomStream(key_ ^ (std::uint64_t{dimension} << 32 | reversed_sample_) * 0xd1342543de82ef95);
    }

  private:
    std::uint64_t key_at(std::uint32_t dimension) const { return key_ + 0x9e3779b97f4a7c15 * dimension; }

    std::uint64_t key_ = 0;
    std::uint32_t reversed_sample_ = 0;
};

}  // namespace conoid
