#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/body.h"
#include "geometry/cast.h"

namespace conoid {

/// Takes rays past all of a few bodies, with another ray in each SIMD lane. That leaves for each ray the
/// nearest body, or the few that touch there.
class Shortlist {
  public:
    /// Bit i stands for body i.
    using Bodies = std::uint32_t;
    static constexpr std::size_t kMostBodies = 32, kMostRays = 256;

    Shortlist() = default;

    /// `bodies` must outlive it. `ranks` are their places in the order of Touchable.
    Shortlist(std::span<const Body> bodies, std::span<const std::uint32_t> ranks, double contact);

    /// Fills in each cast's `nearest` bodies, and the Crossing of its hit with the nearest of all. It takes
    /// up to kMostRays.
    void search(std::span<Cast* const> casts, std::span<Bodies> nearest) const;

    /// What a ray has to do with each body.
    struct Relations {
        Bodies inside, possible, touchable;
    };

    Relations relations(const PlacedRay& ray) const {
        Bodies inside = 0, others = ray.behind == kNoBody ? all_ : all_ & ~(1U << ray.behind);
        for (const BodyIndex crystal : ray.inside) {
            inside |= 1U << crystal;
            others &= neighbours_[crystal];
        }
        return {inside, inside | others, touchable(ray)};
    }

    Bodies touchable(const PlacedRay& ray) const {
        return before_rank_[ray.touchable.last] & ~before_rank_[ray.touchable.first];
    }

    /// A ray that never comes into this box does not meet the body.
    const Bounds& around(BodyIndex body) const { return around_[body]; }

    Bodies meshes() const { return meshes_; }
    std::span<const Body> bodies() const { return bodies_; }
    double contact() const { return contact_; }

  private:
    std::span<const Body> bodies_;
    double contact_ = 0;
    Bodies all_ = 0, meshes_ = 0;
    std::vector<Bounds> around_;
    std::vector<Bodies> neighbours_;   ///< For each body, the others that may touch it or lie in it.
    std::vector<Bodies> before_rank_;  ///< The sheets and opaque bodies of any lower rank.
};

}  // namespace conoid
