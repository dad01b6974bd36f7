#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geometry/body.h"
#include "geometry/cast.h"
#include "geometry/shortlist.h"

struct RTCSceneTy;

namespace conoid {

/// All of a scene's bodies: what a ray meets next, and which medium lies on each side of it.
class World {
  public:
    /// Surfaces less than `contact` apart touch. It is raised to what the coordinates' rounding needs.
    World(std::vector<Body> bodies, double contact);
    World(const World&) = delete;
    World& operator=(const World&) = delete;

    /// Finds each cast's hit. Many at once cost several times less for each, and give the same hits.
    void intersect(std::span<Cast* const> casts) const;
    Hit intersect(const PlacedRay& ray) const;

    /// The crystals around a point. One whose face the point lies in does not count.
    Enclosure enclosure(Vec3 point) const;

    /// Whether any point in a box might lie in a crystal.
    bool may_enclose(const Bounds& box) const;

    /// The crystal whose medium fills an enclosure: the smallest, which displaces the others.
    BodyIndex medium(const Enclosure& inside) const {
        BodyIndex smallest = kNoBody;
        for (const BodyIndex body : inside) {
            if (smallest == kNoBody || ranks_[body] < ranks_[smallest]) smallest = body;
        }
        return smallest;
    }

    /// What a ray may meet at its origin, after each kind of vertex.
    Touchable in_gap() const { return {0, static_cast<std::uint32_t>(bodies_.size())}; }
    Touchable after_opaque() const { return {0, sheets_}; }
    Touchable after_sheet(const PlacedRay& ray, const Hit& hit) const {
        const bool moved = hit.distance * std::abs(dot(hit.normal, ray.direction)) > contact_;
        return {ranks_[hit.body] + 1, moved ? in_gap().last : ray.touchable.last};
    }

    /// A ray's `behind`, as it leaves this body's front or its back.
    BodyIndex left_for_good(BodyIndex body, bool front) const {
        return front && bodies_[body].convex() ? body : kNoBody;
    }

    const std::vector<Body>& bodies() const { return bodies_; }
    const Bounds& bounds() const { return bounds_; }
    double contact() const { return contact_; }

  private:
    class Nearest;

    void rank_bodies();
    void build_hierarchy();
    void search_hierarchy(Cast& cast) const;

    /// Completes a hit whose Crossing is with the one body there.
    void settle_alone(Cast& cast, BodyIndex body) const;
    void settle_touching(Cast& cast, Shortlist::Bodies touching) const;

    std::vector<Body> bodies_;

    /// Each body's place in the order of sheets, then opaque bodies, then crystals, each from small to large.
    std::vector<std::uint32_t> ranks_;
    std::uint32_t sheets_ = 0;
    Bounds bounds_;
    double contact_;

    Shortlist shortlist_;                    ///< Where there are few bodies.
    std::shared_ptr<RTCSceneTy> hierarchy_;  ///< Where there are many.
};

}  // namespace conoid
