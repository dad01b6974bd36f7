#pragma once

#include <vector>

#include "geometry/world.h"
#include "optics/events.h"
#include "optics/jones.h"
#include "optics/spectral_grid.h"

namespace conoid {

/// Light as it lands in a pixel.
struct Splat {
    std::size_t pixel;
    Wavelengths wavelengths;
    Stokes stokes;
    Events events;
};

/// Light that lands if nothing blocks its way. The ways are collected, and tested together.
class Sightlines {
  public:
    explicit Sightlines(const World& world) : world_(world) { lines_.reserve(kRoom); }

    /// The way leads to a point this far along the ray, which is on `target` or on no body.
    void add(const PlacedRay& ray, double distance, BodyIndex target, const Splat& light) {
        // The margin is for a target that the ray skims, where its two distances differ most.
        const double touching = 2 * world_.contact(), margin = 1e-6 * distance + touching;
        const double limit = target == kNoBody ? distance - touching : distance + margin;
        lines_.emplace_back(ray, limit, target, distance - margin, light);
    }

    bool full() const { return lines_.size() == kRoom; }

    /// Hands the light that gets through to `land`, in the order that it was added, and forgets all of it.
    template <class Land>
    void test(const Land& land) {
        std::array<Cast*, kRoom> casts{};
        for (std::size_t i = 0; i < lines_.size(); ++i) casts[i] = &lines_[i];
        world_.intersect(std::span(casts).first(lines_.size()));
        for (const Line& line : lines_) {
            if (!line.hit || (line.hit.body == line.target && line.hit.distance > line.nearest))
                land(line.light);
        }
        lines_.clear();
    }

  private:
    static constexpr std::size_t kRoom = 64;

    struct Line : Cast {
        Line(const PlacedRay& way, double farthest, BodyIndex body, double least, const Splat& splat)
            : Cast{way, farthest}, target(body), nearest(least), light(splat) {}

        BodyIndex target;
        double nearest;  ///< That the target may be.
        Splat light;
    };

    const World& world_;
    std::vector<Line> lines_;
};

}  // namespace conoid
