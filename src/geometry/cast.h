#pragma once

#include "geometry/enclosure.h"
#include "geometry/ray.h"

namespace conoid {

/// Surfaces that touch are met in a fixed order, as if vanishing gaps of air lay between them: the face
/// that a path leaves a crystal by, sheets, the smallest opaque surface, the face that it enters one by.
/// This is the range of that order, among sheets and opaque surfaces, that may still be met at a ray's
/// origin.
struct Touchable {
    std::uint32_t first = 0, last = 0;

    bool contains(std::uint32_t rank) const { return first <= rank && rank < last; }
};

/// A ray that knows where in the scene it starts.
struct PlacedRay : Ray {
    Enclosure inside;
    Touchable touchable;

    /// A body that it is known to be leaving for good, which spares a test.
    BodyIndex behind = kNoBody;
};

struct Hit : Crossing {
    BodyIndex body = kNoBody;

    /// At a crystal's face: what lies beyond it, and whether the path only leaves or only enters crystals.
    Enclosure beyond;
    bool leaves = false, enters = false;

    /// Whether crystals overlap here more deeply than an Enclosure can tell.
    bool too_deep = false;

    explicit operator bool() const { return body != kNoBody; }
};

/// A ray, and the first thing that it meets before its limit.
struct Cast {
    PlacedRay ray;
    double limit = kInfinity;
    Hit hit;
};

}  // namespace conoid
