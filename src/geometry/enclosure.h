#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace conoid {

using BodyIndex = std::uint32_t;
inline constexpr BodyIndex kNoBody = ~0U;

/// The crystals that a point lies in.
class Enclosure {
  public:
    static constexpr int kDeepest = 7;

    bool contains(BodyIndex body) const {
        for (const BodyIndex member : *this) {
            if (member == body) return true;
        }
        return false;
    }

    /// False if crystals are nested too deeply.
    bool add(BodyIndex body) {
        if (size_ == kDeepest) return false;
        bodies_[size_++] = body;
        return true;
    }

    /// False if it was not among them.
    bool remove(BodyIndex body) {
        for (std::uint32_t i = 0; i < size_; ++i) {
            if (bodies_[i] != body) continue;
            bodies_[i] = bodies_[--size_];
            return true;
        }
        return false;
    }

    bool empty() const { return size_ == 0; }
    const BodyIndex* begin() const { return bodies_.data(); }
    const BodyIndex* end() const { return bodies_.data() + size_; }

  private:
    std::array<BodyIndex, kDeepest> bodies_{};
    std::uint32_t size_ = 0;
};

}  // namespace conoid
