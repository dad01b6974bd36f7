#pragma once

#include <algorithm>

#include "base/distribution.h"
#include "base/random.h"

namespace conoid {

/// One uniform number that makes a whole chain of decisions: each keeps the part that it fell in, and
/// stretches that back to [0, 1). Stratifying the number then stratifies every branch of the chain, which
/// gives what splitting a path would give, without the extra rays.
class Choice {
  public:
    Choice() = default;

    /// `number` has 32 good bits. `spare` fills in the others, and takes over once they are used up.
    Choice(double number, RandomStream spare) : spare_(spare) {
        value_ = std::min(number + 0x1p-32 * spare_.next(), kBelowOne);
    }

    const double& value() const { return value_; }

    /// After a decision for which the value fell between `low` and `low + 1 / scale`.
    void stretch(double low, double scale) {
        constexpr double kMostStretch = 0x1p20;
        value_ = std::min(std::abs(value_ - low) * scale, kBelowOne);
        stretch_ *= scale;
        if (stretch_ < kMostStretch) return;
        value_ = spare_.next();
        stretch_ = 1;
    }

    bool happens(double chance) {
        if (!(chance > 0)) return false;
        if (chance >= 1) return true;
        const bool happened = value_ < chance;
        stretch(happened ? 0 : chance, 1 / (happened ? chance : 1 - chance));
        return happened;
    }

    /// Unstratified numbers, for a rare choice or a rejection loop.
    RandomStream& spare() { return spare_; }

  private:
    RandomStream spare_{0};
    double value_ = 0, stretch_ = 1;
};

}  // namespace conoid
