#include "geometry/surface_sampler.h"

#include "base/warp.h"

namespace conoid {
namespace {

/// The areas of a form's parts, once its unit version is stretched by `half` along its own axes.
std::vector<double> part_areas(const Body& body, Vec3 half) {
    if (const form::Mesh* mesh = body.mesh()) {
        std::vector<double> areas;
        areas.reserve(mesh->triangles.size());
        const std::vector<Vec3>& at = mesh->positions;
        for (const auto& [i, j, k] : mesh->triangles)
            areas.push_back(length(cross(at[j] - at[i], at[k] - at[i])) / 2);
        return areas;
    }
    const form::Form& form = body.form();
    if (std::holds_alternative<form::Box>(form)) {
        const double x = 4 * half.y * half.z, y = 4 * half.z * half.x, z = 4 * half.x * half.y;
        return {x, x, y, y, z, z};
    }
    if (std::holds_alternative<form::Cylinder>(form)) {
        return {kPi * square(half.x), kPi * square(half.x), 4 * kPi * half.x * half.z};
    }
    return {std::holds_alternative<form::Sphere>(form) ? 4 * kPi
            : std::holds_alternative<form::Disk>(form) ? kPi
                                                       : 4};
}

/// The stretch that the choice among a form's parts can make up for.
Vec3 own_stretch(const Body& body) {
    const Mat3& m = body.placement().linear;
    if (std::holds_alternative<form::Box>(body.form())) return {length(m.x), length(m.y), length(m.z)};
    if (std::holds_alternative<form::Cylinder>(body.form())) return {length(m.x), length(m.x), length(m.z)};
    return {1, 1, 1};
}

}  // namespace

SurfaceSampler::SurfaceSampler(const Body& body)
    : body_(&body),
      normal_map_(transposed(inverse(body.placement().linear))),
      even_(body.placement().linear * inverse(diagonal(own_stretch(body)))),
      parts_(part_areas(body, own_stretch(body))) {
    // Nanson's formula: a map M takes an area dA to det(M) dA / |M^T n|, with n the normal afterwards.
    density_scale_ = 1 / (parts_.total() * std::abs(determinant(even_)));
}

SurfaceSampler::Point SurfaceSampler::on_unit_form(Vec2 u) const {
    const form::Form& form = body_->form();
    if (std::holds_alternative<form::Sphere>(form)) {
        const Vec3 direction = uniform_cone(u, 2);
        return {direction, direction};
    }
    const std::size_t part = parts_.choose(u.x);
    if (const form::Mesh* mesh = body_->mesh()) {
        const auto& [i, j, k] = mesh->triangles[part];
        const Vec3 corner = mesh->positions[i], a = mesh->positions[j] - corner,
                   b = mesh->positions[k] - corner;
        const double reach = std::sqrt(u.x);
        return {corner + reach * (1 - u.y) * a + reach * u.y * b, cross(a, b)};
    }
    const double side = part % 2 == 0 ? 1 : -1;
    if (std::holds_alternative<form::Box>(form)) {
        const int axis = static_cast<int>(part / 2);
        Point point;
        point.position[axis] = point.normal[axis] = side;
        point.position[(axis + 1) % 3] = 2 * u.x - 1;
        point.position[(axis + 2) % 3] = 2 * u.y - 1;
        return point;
    }
    if (part == 2) {
        const Vec2 around = on_circle(u.x);
        return {{around.x, around.y, 2 * u.y - 1}, {around.x, around.y, 0}};
    }
    const Vec2 disk = uniform_disk(u);
    return {{disk.x, disk.y, std::holds_alternative<form::Disk>(form) ? 0 : side}, {0, 0, side}};
}

SurfaceSampler::Point SurfaceSampler::sample(Vec2 u) const {
    if (std::holds_alternative<form::Rectangle>(body_->form()))
        return {body_->placement()({2 * u.x - 1, 2 * u.y - 1, 0}), body_->surface<Flat>()->normal};
    const Point unit = on_unit_form(u);
    return {body_->placement()(unit.position), normalized(normal_map_ * unit.normal)};
}

}  // namespace conoid
