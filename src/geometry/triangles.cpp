#include "geometry/triangles.h"

#include <stdexcept>
#include <vector>

#include "base/warp.h"
#include "geometry/triangle_search.h"

namespace conoid {
namespace {

using Triangle = std::array<std::uint32_t, 3>;

/// Most files list neighbours one after the other. In pairs they need half as large a hierarchy.
std::vector<std::uint32_t> pair_up(const std::vector<Triangle>& triangles) {
    if (triangles.size() >= Triangles::kPair) throw std::length_error("a mesh has over a billion triangles");
    const auto share_an_edge = [](const Triangle& first, const Triangle& second) {
        return std::count_if(first.begin(), first.end(), [&](std::uint32_t corner) {
                   return corner == second[0] || corner == second[1] || corner == second[2];
               }) >= 2;
    };
    std::vector<std::uint32_t> pieces;
    for (std::uint32_t next = 0; next < triangles.size(); next = Triangles::last_of(pieces.back()) + 1) {
        const bool pair = next + 1 < triangles.size() && share_an_edge(triangles[next], triangles[next + 1]);
        pieces.push_back(Hierarchy::kPiece | (pair ? Triangles::kPair : 0) | next);
    }
    return pieces;
}

Hierarchy::Cone normal_of(const Triangles::Layout& layout, std::uint32_t triangle) {
    const auto [corner, second, third] = layout.corners(triangle);
    const Vec3 a = second - corner, b = third - corner, normal = cross(a, b);
    // Rounding may turn a sliver any way.
    if (!(dot(normal, normal) > 1e-20 * (dot(a, a) + dot(b, b)))) return {};
    return {layout.winding * normalized(normal), 0};
}

Hierarchy build_hierarchy(const Triangles::Layout& layout) {
    const auto box_of = [&](std::uint32_t piece) {
        Bounds box;
        for (const std::uint32_t triangle : {Triangles::first_of(piece), Triangles::last_of(piece)}) {
            for (const Vec3& corner : layout.corners(triangle)) box.add(corner);
        }
        return box;
    };
    const auto normals_of = [&](std::uint32_t piece) {
        return Hierarchy::Cone::around(std::array{normal_of(layout, Triangles::first_of(piece)),
                                                  normal_of(layout, Triangles::last_of(piece))});
    };
    return {pair_up(layout.mesh->triangles), box_of, normals_of};
}

Triangles::Layout lay_out(std::shared_ptr<const form::Mesh> mesh, const Transform& placement,
                          const Bounds& bounds) {
    const double radius = bounds.radius() > 0 ? bounds.radius() : 1;
    const Transform centred{placement.linear, placement.translation - bounds.centre()};
    return {std::move(mesh), bounds.centre(), radius, std::copysign(1.0, determinant(placement.linear)),
            Transform{diagonal(Vec3{1, 1, 1} / radius), {}} * centred};
}

}  // namespace

Triangles::Triangles(std::shared_ptr<const form::Mesh> mesh, const Transform& placement, const Bounds& bounds)
    : layout_(lay_out(std::move(mesh), placement, bounds)), hierarchy_(build_hierarchy(layout_)) {}

void Triangles::cross(std::span<Inquiry> inquiries) const {
    for (std::size_t first = 0; first < inquiries.size(); first += kMostRays)
        search_triangles(layout_, hierarchy_,
                         inquiries.subspan(first, std::min(kMostRays, inquiries.size() - first)));
    // A ray that skims a face can start just outside the next. From inside, a line beside it must meet one.
    constexpr int kSides = 16;
    for (Inquiry& inquiry : inquiries) {
        if (inquiry.search.kind != Search::kExit) continue;
        for (int side = 0; inquiry.found.distance == kInfinity && side < kSides; ++side) {
            const Vec2 around = on_circle(side * std::numbers::phi);
            const Vec3 shift = frame_around(inquiry.ray.direction) * Vec3{around.x, around.y, 0};
            Inquiry beside = inquiry;
            beside.ray.origin = beside.ray.origin + layout_.radius * 0x1p-20 * shift;
            search_triangles(layout_, hierarchy_, {&beside, 1});
            inquiry.found = beside.found;
        }
    }
}

bool Triangles::cross(const Ray& ray, const Search& search, double limit, Crossing& found) const {
    Inquiry inquiry{ray, search, limit};
    cross({&inquiry, 1});
    found = inquiry.found;
    return found.distance < limit;
}

Vec3 Triangles::barycentric(std::uint32_t triangle, Vec3 point) const {
    const std::array<Vec3, 3> at = layout_.corners(triangle);
    const Vec3 a = at[1] - at[0], b = at[2] - at[0];
    const Vec3 offset = (point - layout_.centre) / layout_.radius - at[0], normal = conoid::cross(a, b);
    const double scale = 1 / dot(normal, normal);
    const double second = dot(conoid::cross(offset, b), normal) * scale,
                 third = dot(conoid::cross(a, offset), normal) * scale;
    return {1 - second - third, second, third};
}

}  // namespace conoid
