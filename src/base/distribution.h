#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace conoid {

/// The largest double below 1.
inline constexpr double kBelowOne = 1 - 0x1p-53;

/// A choice among items in proportion to their weights. It is monotone, so stratified numbers stay so.
class Distribution {
  public:
    Distribution() = default;

    /// Weights that are all zero count as equal.
    explicit Distribution(const std::vector<double>& weights);

    /// The item that `u` in [0, 1) falls on.
    std::size_t item_at(double u) const {
        std::size_t item = guide_[static_cast<std::int64_t>(u * static_cast<double>(std::ssize(guide_)))];
        item += u >= below_[item + 1] ? 1 : 0;  // One step is common, and a branch would guess it badly.
        while (u >= below_[item + 1]) ++item;
        return item;
    }

    /// The same, and `u` becomes its place within that item, so that it can be used again.
    std::size_t choose(double& u) const {
        const std::size_t item = item_at(u);
        u = std::clamp((u - below_[item]) / probability(item), 0.0, kBelowOne);
        return item;
    }

    double probability(std::size_t item) const { return below_[item + 1] - below_[item]; }
    double total() const { return total_; }

  private:
    std::vector<double> below_;         ///< The probability of all earlier items, and lastly 1.
    std::vector<std::uint32_t> guide_;  ///< Where to start the search, for equal steps of u.
    double total_ = 0;
};

}  // namespace conoid
