#include "geometry/polyhedron.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geometry/polyhedron.cpp"
#include <hwy/foreach_target.h>

#include "geometry/crossings-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {
namespace {

/// Where a line first crosses a plane outward, with another plane in each lane. Reversed, it finds its entry.
Meeting<double> first_exit(const Polyhedron& solid, Vec3 origin, Vec3 direction) {
    FirstPlane first;
    for (std::size_t i = 0; i < solid.faces; i += Lanes::kCount) {
        const Vector normal{Lanes::load(&solid.normals[0][i]), Lanes::load(&solid.normals[1][i]),
                            Lanes::load(&solid.normals[2][i])};
        first.offer(room_inside(normal, Lanes::load(&solid.distances[i]), spread<Lanes>(origin)),
                    dot(normal, spread<Lanes>(direction)), Lanes::load(&solid.indices[i]));
    }
    const Lanes distance = first.distance(), least(hn::MinOfLanes(LanesTag(), distance.raw));
    const Lanes index = select(distance == least, first.index, 0);
    const auto i = static_cast<std::size_t>(hn::GetLane(hn::MaxOfLanes(LanesTag(), index.raw)));
    return {hn::GetLane(least.raw), {solid.normals[0][i], solid.normals[1][i], solid.normals[2][i]}};
}

}  // namespace

bool cross_planes(const Polyhedron& solid, const Ray& ray, const Search& search, double limit,
                  Crossing& found) {
    const Vec3 origin = ray.origin - solid.centre;
    const Probe<double> probe = probe_of(ray, search, limit);
    if (!probe.exits && !comes_within(spread<double>(origin), probe, solid.radius)) return false;
    const Meeting<double> exit = first_exit(solid, origin, ray.direction);
    if (probe.exits) return report(exit, limit, found);
    if (!probe.ahead(exit.distance, dot(exit.normal, probe.direction))) return false;
    const Meeting<double> back = first_exit(solid, origin, -ray.direction);
    return report(end_of_chord(probe, {-back.distance, back.normal}, exit), limit, found);
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(cross_planes);

Polyhedron::Polyhedron(const std::vector<form::HalfSpace>& planes, const form::Mesh& boundary,
                       const Transform& placement)
    : faces(planes.size()) {
    // Unlike the middle of its box, the mean of its corners lies inside.
    Vec3 middle;
    for (const Vec3& corner : boundary.positions) middle = middle + (corner - boundary.positions[0]);
    middle = boundary.positions[0] + middle / static_cast<double>(boundary.positions.size());
    centre = placement(middle);
    for (const Vec3& corner : boundary.positions)
        radius = std::max(radius, length(placement(corner) - centre));

    const Mat3 to_own = inverse(placement.linear);
    std::vector<form::HalfSpace> placed;
    for (const form::HalfSpace& face : planes) {
        const Vec3 gradient = in_frame(to_own, face.normal);
        placed.push_back(
            {normalized(gradient), (face.distance - dot(face.normal, middle)) / length(gradient)});
    }
    constexpr std::size_t kMostLanes = 8, kFewFaces = 24;
    for (std::size_t slot = 0; slot < faces || slot % kMostLanes != 0; ++slot) {
        const std::size_t index = std::min(slot, faces - 1);
        for (int axis = 0; axis < 3; ++axis) normals[axis].push_back(placed[index].normal[axis]);
        distances.push_back(placed[index].distance);
        indices.push_back(static_cast<double>(index));
    }
    if (faces > kFewFaces) graph = FacetGraph(placed, radius);
}

bool Polyhedron::cross(const Ray& ray, const Search& search, double limit, Crossing& found) const {
    return HWY_DYNAMIC_DISPATCH(cross_planes)(*this, ray, search, limit, found);
}

}  // namespace conoid
#endif
