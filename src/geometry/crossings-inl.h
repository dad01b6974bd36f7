// Where rays meet the analytic shapes and convex solids: one ray in a double, or one in each SIMD lane.
#if defined(CONOID_GEOMETRY_CROSSINGS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_GEOMETRY_CROSSINGS_INL_H
#undef CONOID_GEOMETRY_CROSSINGS_INL_H
#else
#define CONOID_GEOMETRY_CROSSINGS_INL_H
#endif

#include "algebra/vector-inl.h"
#include "geometry/analytic.h"
#include "geometry/facet_walk-inl.h"
#include "geometry/polyhedron.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

/// A Ray and its Search.
template <class Real>
struct Probe {
    Vector3<Real> origin, direction;

    /// Crossings beyond this distance are of no interest, and may or may not be found.
    Real limit;

    /// A crossing lies ahead if it is farther than this, measured along its normal.
    Real clearance;
    MaskOf<Real> wanted;  ///< Whether the shape concerns this ray at all.
    MaskOf<Real> exits;   ///< Search::kExit.
    bool two_sided;       ///< Search::kEither.

    HWY_INLINE MaskOf<Real> ahead(const Real& distance, const Real& cosine) const {
        return distance * abs(cosine) > clearance;
    }

    /// Whether any of the rays is outside the shape and has to look for it.
    HWY_INLINE bool any_outside() const { return any(wanted & !exits); }
};

/// A Crossing. Where there is none, its distance is infinite.
template <class Real>
struct Meeting {
    Real distance;
    Vector3<Real> normal;

    static HWY_INLINE Meeting none() { return {kInfinity, spread<Real>({})}; }
};

template <class Mask, class Real>
HWY_INLINE Meeting<Real> select(const Mask& mask, const Meeting<Real>& yes, const Meeting<Real>& no) {
    return {select(mask, yes.distance, no.distance), select(mask, yes.normal, no.normal)};
}

HWY_INLINE Probe<double> probe_of(const Ray& ray, const Search& search, double limit) {
    return {spread<double>(ray.origin),
            spread<double>(ray.direction),
            limit,
            search.touching ? -search.contact : search.contact,
            true,
            search.kind == Search::kExit,
            search.kind == Search::kEither};
}

HWY_INLINE bool report(const Meeting<double>& meeting, double limit, Crossing& found) {
    found = {meeting.distance, {meeting.normal.x, meeting.normal.y, meeting.normal.z}};
    return meeting.distance < limit;
}

/// The end that is looked for, of the part of a line inside a convex solid. That part is empty if the entry
/// lies beyond the exit.
template <class Real>
HWY_INLINE Meeting<Real> end_of_chord(const Probe<Real>& ray, const Meeting<Real>& entry,
                                      const Meeting<Real>& exit) {
    MaskOf<Real> enters = !ray.exits;
    if (ray.two_sided) enters = ray.ahead(entry.distance, dot(entry.normal, ray.direction));
    Meeting<Real> end = select(enters, entry, exit);
    // A path that is inside always gets an exit, even from just beyond an edge: nothing can leak.
    const MaskOf<Real> found = ray.exits | ((entry.distance <= exit.distance) &
                                            ray.ahead(exit.distance, dot(exit.normal, ray.direction)));
    end.distance = select(found, end.distance, Real(kInfinity));
    return end;
}

template <class Real>
HWY_INLINE Meeting<Real> crossing(const Flat& flat, const Probe<Real>& ray) {
    const Vector3<Real> origin = ray.origin - spread<Real>(flat.centre), normal = spread<Real>(flat.normal);
    const Real rate = dot(normal, ray.direction), distance = -dot(normal, origin) / rate;
    const MaskOf<Real> within = ray.wanted & ray.ahead(distance, rate) & (distance < ray.limit);
    if (!any(within)) return Meeting<Real>::none();
    const Vector3<Real> point = origin + distance * ray.direction;
    const Real x = dot(spread<Real>(flat.to_x), point), y = dot(spread<Real>(flat.to_y), point);
    const Real reach = flat.kind == Flat::kDisk ? x * x + y * y : max(abs(x), abs(y));
    return {select(within & (reach <= Real(1)), distance, Real(kInfinity)), normal};
}

template <class Real>
HWY_INLINE Meeting<Real> crossing(const Parallelepiped& box, const Probe<Real>& ray) {
    const Vector3<Real> origin = ray.origin - spread<Real>(box.centre);
    Meeting<Real> entry{-kInfinity, spread<Real>({})}, exit = Meeting<Real>::none();
#pragma GCC unroll 3
    for (int i = 0; i < 3; ++i) {
        const Vector3<Real> normal = spread<Real>(box.normals[i]);
        const Real rate = dot(normal, ray.direction), offset = dot(normal, origin), scale = Real(1) / rate;
        const Real side = copysign(Real(1), rate), half = side * Real(box.half_widths[i]);
        const Real near = (-half - offset) * scale, far = (half - offset) * scale;
        // The NaN of a ray within a face's plane fails both comparisons.
        entry = select(near > entry.distance, Meeting<Real>{near, side * normal}, entry);
        exit = select(far < exit.distance, Meeting<Real>{far, side * normal}, exit);
    }
    if (!ray.any_outside()) return exit;
    return end_of_chord(ray, Meeting<Real>{entry.distance, Real(-1) * entry.normal}, exit);
}

template <class Real>
HWY_INLINE Meeting<Real> crossing(const Quadric& quadric, const Probe<Real>& ray) {
    const Vector3<Real> x = spread<Real>(quadric.to_unit.x), y = spread<Real>(quadric.to_unit.y),
                        z = spread<Real>(quadric.to_unit.z), from = ray.origin - spread<Real>(quadric.centre);
    const Vector3<Real> origin = from.x * x + from.y * y + from.z * z,
                        direction = ray.direction.x * x + ray.direction.y * y + ray.direction.z * z;
    const Real zero(0), round_z(quadric.kind == Quadric::kSphere ? 1 : 0);
    const Vector3<Real> o{origin.x, origin.y, round_z * origin.z},
        d{direction.x, direction.y, round_z * direction.z};

    // Solving from the line's point nearest to the centre keeps the digits that a far origin would cost.
    const Real slowness = Real(1) / (dot(d, d) + Real(1e-200)), middle = -dot(o, d) * slowness;
    const Vector3<Real> nearest = o + middle * d;
    const Real depth = Real(1) - dot(nearest, nearest);
    const MaskOf<Real> near = ray.exits | (depth >= zero);
    if (!any(ray.wanted & near)) return Meeting<Real>::none();

    const Real half = sqrt(max(depth, zero) * slowness);
    Meeting<Real> entry{middle - half, nearest - half * d}, exit{middle + half, nearest + half * d};
    if (quadric.kind == Quadric::kCylinder) {
        const Real up = copysign(Real(1), direction.z), scale = Real(1) / direction.z;
        const Meeting<Real> bottom{(-up - origin.z) * scale, {zero, zero, -up}},
            top{(up - origin.z) * scale, {zero, zero, up}};
        entry = select(bottom.distance > entry.distance, bottom, entry);
        exit = select(top.distance < exit.distance, top, exit);
    }
    for (Vector3<Real>* normal : {&entry.normal, &exit.normal})
        *normal = normalized(Vector3<Real>{dot(x, *normal), dot(y, *normal), dot(z, *normal)});
    return select(near, end_of_chord(ray, entry, exit), Meeting<Real>::none());
}

/// Whether a ray, given about a sphere's centre, comes into it before its limit.
template <class Real>
HWY_INLINE MaskOf<Real> comes_within(const Vector3<Real>& origin, const Probe<Real>& ray, double radius) {
    const Vector3<Real> nearest =
        origin + min(max(Real(0), -dot(origin, ray.direction)), ray.limit) * ray.direction;
    return sqrt(dot(nearest, nearest)) <= Real(radius) + abs(ray.clearance);
}

/// Of the planes offered, the one that a line crosses outward first. Its distance is kept as a fraction,
/// which spares a division for each plane.
struct FirstPlane {
    Lanes room, rate, index;

    HWY_INLINE FirstPlane() : room(1), rate(1e-100), index(0) {}

    /// The line starts `its_room` inside the plane, and nears it at `its_rate`. A parallel plane counts only
    /// if the line is outside it, and then before all others.
    HWY_INLINE void offer(Lanes its_room, Lanes its_rate, Lanes its_index) {
        const Mask nearer = (its_rate >= 0) & (its_room * rate < room * its_rate);
        room = select(nearer, its_room, room);
        rate = select(nearer, its_rate, rate);
        index = select(nearer, its_index, index);
    }

    HWY_INLINE Lanes distance() const { return room / abs(rate); }
};

HWY_INLINE Lanes room_inside(const Vector& normal, Lanes distance, const Vector& origin) {
    return distance - normal.x * origin.x - normal.y * origin.y - normal.z * origin.z;
}

HWY_INLINE Meeting<Lanes> on_plane(const Polyhedron& solid, Lanes distance, Lanes index) {
    const hn::RebindToSigned<LanesTag> integers;
    const auto at = hn::ConvertTo(integers, index.raw);
    const auto normal = [&](int axis) HWY_ATTR {
        return Lanes(hn::GatherIndex(LanesTag(), solid.normals[axis].data(), at));
    };
    return {distance, {normal(0), normal(1), normal(2)}};
}

/// Each lane takes its ray, given about the solid's centre, through all the planes.
HWY_INLINE Meeting<Lanes> clip(const Polyhedron& solid, const Vector& origin, const Probe<Lanes>& ray,
                               Mask wanted) {
    const bool any_outside = any(wanted & !ray.exits);
    FirstPlane ahead, behind;
    for (std::size_t i = 0; i < solid.faces; ++i) {
        const Vector normal{solid.normals[0][i], solid.normals[1][i], solid.normals[2][i]};
        const Lanes room = room_inside(normal, solid.distances[i], origin), rate = dot(normal, ray.direction);
        ahead.offer(room, rate, solid.indices[i]);
        if (any_outside) behind.offer(room, -rate, solid.indices[i]);
    }
    const Meeting<Lanes> exit = on_plane(solid, ahead.distance(), ahead.index);
    const Meeting<Lanes> entry = any_outside ? on_plane(solid, -behind.distance(), behind.index) : exit;
    return end_of_chord(ray, entry, exit);
}

/// For a single ray, see Polyhedron::cross.
HWY_INLINE Meeting<Lanes> crossing(const Polyhedron& solid, const Probe<Lanes>& ray) {
    const Vector origin = ray.origin - spread<Lanes>(solid.centre);
    Mask open = ray.wanted & (ray.exits | comes_within(origin, ray, solid.radius));
    Meeting<Lanes> found = Meeting<Lanes>::none();
    if (any(open) && !solid.graph.stops.empty()) {
        // Backward, a line leaves where it enters.
        const Lanes way = select(ray.exits, 1, -1);
        const FacetWalk walk(solid.graph, origin, way * ray.direction, open);
        const Meeting<Lanes> end{way * walk.distance, walk.normal};
        const Mask met = walk.leaves & (ray.exits | ray.ahead(end.distance, dot(end.normal, ray.direction)));
        found = select(met, end, found);
        open = open & !met & (ray.exits | !walk.misses);
    }
    return any(open) ? select(open, clip(solid, origin, ray, open), found) : found;
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
