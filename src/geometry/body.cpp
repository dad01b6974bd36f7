#include "geometry/body.h"

#include "base/overloaded.h"
#include "geometry/convex_mesh.h"

namespace conoid {
namespace {

using ConvexPointer = std::shared_ptr<const form::Convex>;
using MeshPointer = std::shared_ptr<const form::Mesh>;

Vec3 half_size(const form::Form& shape) {
    return std::visit(Overloaded{
                          [](const form::Box& box) { return 0.5 * box.size; },
                          [](const form::Sphere& sphere) {
                              return sphere.radius * Vec3{1, 1, 1};
                          },
                          [](const form::Cylinder& c) {
                              return Vec3{c.radius, c.radius, c.height / 2};
                          },
                          [](const form::Rectangle& r) {
                              return Vec3{r.size.x / 2, r.size.y / 2, 1};
                          },
                          [](const form::Disk& disk) {
                              return Vec3{disk.radius, disk.radius, 1};
                          },
                          [](const auto&) {
                              return Vec3{1, 1, 1};
                          },
                      },
                      shape);
}

/// Coordinates on the face of the cube from -1 to 1 that lies across this normal, upright from outside.
Vec2 on_cube(Vec3 p, Vec3 normal) {
    const Vec3 size{std::abs(normal.x), std::abs(normal.y), std::abs(normal.z)};
    const Vec2 face = size.z >= std::max(size.x, size.y) ? Vec2{normal.z < 0 ? -p.x : p.x, p.y}
                      : size.y >= size.x                 ? Vec2{normal.y > 0 ? -p.x : p.x, p.z}
                                                         : Vec2{normal.x < 0 ? -p.y : p.y, p.z};
    return {(face.x + 1) / 2, (face.y + 1) / 2};
}

double turns_about_z(Vec3 p) { return std::atan2(-p.y, -p.x) / (2 * kPi) + 0.5; }

}  // namespace

Body::Body(form::Form form, const Transform& to_world, Role role)
    : form_(std::move(form)),
      placement_(to_world * Transform{diagonal(half_size(form_)), {}}),
      to_unit_(inverse(placement_.linear)),
      role_(role),
      bounds_(find_bounds()),
      surface_(make_surface()) {}

const form::Mesh* Body::mesh() const {
    if (const auto* convex = std::get_if<ConvexPointer>(&form_)) return &(*convex)->boundary;
    const auto* triangles = std::get_if<MeshPointer>(&form_);
    return triangles != nullptr ? triangles->get() : nullptr;
}

Bounds Body::find_bounds() const {
    Bounds bounds;
    if (const form::Mesh* triangles = mesh()) {
        for (const Vec3& position : triangles->positions) bounds.add(placement_(position));
        return bounds;
    }
    const bool flat =
        std::holds_alternative<form::Rectangle>(form_) || std::holds_alternative<form::Disk>(form_);
    const double depth = flat ? 0 : 1;
    for (const double x : {-1.0, 1.0}) {
        for (const double y : {-1.0, 1.0}) {
            for (const double z : {-depth, depth}) bounds.add(placement_({x, y, z}));
        }
    }
    return bounds;
}

Body::Surface Body::make_surface() const {
    return std::visit(
        Overloaded{
            [&](const form::Box&) -> Surface { return Parallelepiped(placement_); },
            [&](const form::Sphere&) -> Surface { return Quadric(Quadric::kSphere, placement_); },
            [&](const form::Cylinder&) -> Surface { return Quadric(Quadric::kCylinder, placement_); },
            [&](const form::Rectangle&) -> Surface { return Flat(Flat::kRectangle, placement_); },
            [&](const form::Disk&) -> Surface { return Flat(Flat::kDisk, placement_); },
            [&](const ConvexPointer& convex) -> Surface {
                return Polyhedron(convex->faces, convex->boundary, placement_);
            },
            [&](const MeshPointer& triangles) -> Surface {
                const auto faces =
                    role_ == Role::kCrystal ? convex_faces(*triangles) : std::vector<form::HalfSpace>{};
                if (!faces.empty()) return Polyhedron(faces, *triangles, placement_);
                return Triangles(triangles, placement_, bounds_);
            },
        },
        form_);
}

double Body::volume() const {
    double unit = 0;
    if (const form::Mesh* triangles = mesh()) {
        const std::vector<Vec3>& at = triangles->positions;
        for (const auto& [i, j, k] : triangles->triangles) {
            unit += determinant({at[i] - at[0], at[j] - at[0], at[k] - at[0]}) / 6;
        }
    }
    if (std::holds_alternative<form::Box>(form_)) unit = 8;
    if (std::holds_alternative<form::Sphere>(form_)) unit = 4 * kPi / 3;
    if (std::holds_alternative<form::Cylinder>(form_)) unit = 2 * kPi;
    return std::abs(unit * determinant(placement_.linear));
}

Vec2 Body::texture_coordinates(Vec3 point, const Crossing& crossing) const {
    const Vec3 p = to_unit_ * (point - placement_.translation);
    if (std::holds_alternative<Flat>(surface_)) return {(p.x + 1) / 2, (p.y + 1) / 2};
    if (std::holds_alternative<form::Sphere>(form_)) {
        return {turns_about_z(p), std::acos(std::clamp(-p.z, -1.0, 1.0)) / kPi};
    }
    const Vec3 normal = normalized(in_frame(placement_.linear, crossing.normal));
    if (std::holds_alternative<form::Cylinder>(form_) && std::abs(normal.z) < 0.5)
        return {turns_about_z(p), (p.z + 1) / 2};
    const auto* triangles = std::get_if<Triangles>(&surface_);
    if (triangles == nullptr || mesh()->texture_coordinates.empty()) return on_cube(p, normal);

    const Vec3 weights = triangles->barycentric(crossing.triangle, point);
    Vec2 sum;
    for (int corner = 0; corner < 3; ++corner) {
        const Vec2 uv = mesh()->texture_coordinates[mesh()->triangles[crossing.triangle][corner]];
        sum = {sum.x + weights[corner] * uv.x, sum.y + weights[corner] * uv.y};
    }
    return sum;
}

Vec3 Body::shading_normal(Vec3 point, const Crossing& crossing) const {
    const Vec3 weights = std::get<Triangles>(surface_).barycentric(crossing.triangle, point);
    const auto& [i, j, k] = mesh()->triangles[crossing.triangle];
    const std::vector<Vec3>& normals = mesh()->normals;
    const Vec3 smooth =
        in_frame(to_unit_, weights.x * normals[i] + weights.y * normals[j] + weights.z * normals[k]);
    const double agreement = dot(smooth, crossing.normal);
    return agreement == 0 ? crossing.normal : std::copysign(1 / length(smooth), agreement) * smooth;
}

}  // namespace conoid
