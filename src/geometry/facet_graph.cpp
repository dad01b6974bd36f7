#include "geometry/facet_graph.h"

#include <algorithm>

#include "geometry/ray.h"

namespace conoid {
namespace {

using Faces = std::span<const form::HalfSpace>;

/// Of a polygon, with the face along the edge that starts here.
struct Corner {
    Vec3 point;
    std::size_t face;
};

/// Cuts `margin` outside the face, so that rounding cannot make a plane cut its own copy.
void clip(std::vector<Corner>& polygon, Faces faces, std::size_t face, double margin) {
    const auto height = [&](const Corner& c) {
        return dot(faces[face].normal, c.point) - faces[face].distance - margin;
    };
    if (std::none_of(polygon.begin(), polygon.end(), [&](const Corner& c) { return height(c) > 0; })) return;
    std::vector<Corner> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Corner &a = polygon[i], &b = polygon[(i + 1) % polygon.size()];
        const bool a_inside = height(a) <= 0;
        if (a_inside) kept.push_back(a);
        if (a_inside == (height(b) <= 0)) continue;
        const double share = height(a) / (height(a) - height(b));
        kept.push_back({a.point + share * (b.point - a.point), a_inside ? face : a.face});
    }
    polygon = std::move(kept);
}

/// Those along the longest edges first.
std::vector<std::size_t> neighbours_of(Faces faces, std::size_t own, double radius) {
    const Mat3 frame = frame_around(faces[own].normal);
    std::vector<Corner> polygon;
    for (const auto& [x, y] : {Vec2{2, 2}, Vec2{-2, 2}, Vec2{-2, -2}, Vec2{2, -2}})
        polygon.push_back({frame * Vec3{x * radius, y * radius, faces[own].distance}, own});
    for (std::size_t face = 0; face < faces.size(); ++face) {
        if (face != own) clip(polygon, faces, face, 0x1p-48 * radius);
    }
    // Where many planes meet in a point, the margin leaves edges that bound nothing.
    const double rounding = 0x1p-42 * radius;
    std::vector<std::pair<double, std::size_t>> edges;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const double size = length(polygon[(i + 1) % polygon.size()].point - polygon[i].point);
        if (size > rounding) edges.emplace_back(-size, polygon[i].face);
    }
    std::sort(edges.begin(), edges.end());

    // A facet with next to no area has no edges to trust, so any other may be its neighbour.
    const bool trusted = edges.size() >= 3 && -edges[2].first > 0x1p-20 * radius;
    std::vector<std::size_t> neighbours;
    for (std::size_t i = 0; i < (trusted ? edges.size() : faces.size()); ++i) {
        const std::size_t face = trusted ? edges[i].second : i;
        if (face != own) neighbours.push_back(face);
    }
    return neighbours;
}

void add_stops(std::vector<FacetGraph::Stop>& stops, Faces faces, std::size_t own,
               const std::vector<std::size_t>& neighbours) {
    auto at = static_cast<std::uint32_t>(own + 1);
    for (std::size_t i = 0; i < neighbours.size(); ++i) {
        const std::size_t side = i % FacetGraph::kSides;
        if (side == 0 && i > 0) {
            at = stops[at].next.back() = static_cast<std::uint32_t>(stops.size());
            stops.emplace_back();
        }
        FacetGraph::Stop& stop = stops[at];
        stop.own = faces[own];
        for (int axis = 0; axis < 3; ++axis) stop.normals[axis][side] = faces[neighbours[i]].normal[axis];
        stop.distances[side] = faces[neighbours[i]].distance;
        stop.next[side] = static_cast<std::uint32_t>(neighbours[i] + 1);
        stop.next.back() = at;
    }
}

}  // namespace

FacetGraph::FacetGraph(Faces faces, double radius) : stops(faces.size() + 1) {
    for (std::size_t face = 0; face < faces.size(); ++face)
        add_stops(stops, faces, face, neighbours_of(faces, face, radius));

    for (int cell = 0; cell < 2 * kCells * kCells; ++cell) {
        const auto middle = [](int index) { return (2 * (index % kCells) + 1.0) / kCells - 1; };
        const double x = middle(cell), y = middle(cell / kCells),
                     z = std::max(1 - std::abs(x) - std::abs(y), 0.0);
        const Vec3 direction = normalized({x, y, cell < kCells * kCells ? -z : z});
        const auto nearness = [&](const form::HalfSpace& face) {
            return dot(face.normal, direction) / face.distance;
        };
        const auto first = std::max_element(faces.begin(), faces.end(), [&](const auto& a, const auto& b) {
            return nearness(a) < nearness(b);
        });
        starts.push_back(static_cast<std::uint16_t>(first - faces.begin() + 1));
        reach += 1 / nearness(*first) / (2 * kCells * kCells);
    }
}

}  // namespace conoid
