#include <gtest/gtest.h>

#include "base/warp.h"
#include "geometry/body.h"
#include "tests/instruction_sets.h"
#include "tests/random_geometry.h"

namespace conoid {
namespace {

using Inquiry = Triangles::Inquiry;

/// A torus with crumpled sides, whose core is the unit circle.
form::Mesh crumpled_ring(RandomStream& random) {
    constexpr std::uint32_t kAround = 32, kAcross = 12;
    const auto index = [](std::uint32_t i, std::uint32_t j) { return i % kAround * kAcross + j % kAcross; };
    form::Mesh mesh;
    for (std::uint32_t i = 0; i < kAround; ++i) {
        for (std::uint32_t j = 0; j < kAcross; ++j) {
            const Vec2 u = on_circle(1.0 * i / kAround), v = on_circle(1.0 * j / kAcross);
            const double tube = 0.4 + 0.1 * random.next(), reach = 1 + tube * v.x;
            mesh.positions.push_back({reach * u.x, reach * u.y, tube * v.y});
            mesh.triangles.push_back({index(i, j), index(i + 1, j), index(i + 1, j + 1)});
            mesh.triangles.push_back({index(i, j), index(i + 1, j + 1), index(i, j + 1)});
        }
    }
    return mesh;
}

/// Tries every triangle, by Cramer's rule.
Crossing by_trying_all(const form::Mesh& mesh, const Transform& placement, const Inquiry& inquiry) {
    const auto& [origin, direction] = inquiry.ray;
    Crossing best;
    for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        const auto& [i, j, k] = mesh.triangles[t];
        const Vec3 corner = placement(mesh.positions[i]), a = placement(mesh.positions[j]) - corner,
                   b = placement(mesh.positions[k]) - corner;
        const auto [u, v, distance] = inverse({a, b, -direction}) * (origin - corner);
        if (!(u >= 0 && v >= 0 && u + v <= 1 && distance > 0 &&
              distance < std::min(best.distance, inquiry.limit)))
            continue;
        const Vec3 normal = std::copysign(1.0, determinant(placement.linear)) * normalized(cross(a, b));
        const Search::Kind unwanted = dot(normal, direction) > 0 ? Search::kEntry : Search::kExit;
        if (inquiry.search.kind != unwanted) best = {distance, normal, t};
    }
    return best;
}

Triangles placed(const form::Mesh& mesh, const Transform& placement) {
    return *Body(std::make_shared<const form::Mesh>(mesh), placement, Role::kOpaque).surface<Triangles>();
}

TEST(Triangles, GiveTheCrossingThatTryingThemAllGives) {
    RandomStream random(1);
    form::Mesh mesh = crumpled_ring(random);
    // Half of them lose their neighbour in the list.
    for (std::size_t i = 1; i < mesh.triangles.size() / 2; ++i)
        std::swap(mesh.triangles[i],
                  mesh.triangles[static_cast<std::size_t>(random.next() * static_cast<double>(i))]);
    for (const double size : {1e-9, -1.0, 1e9}) {
        const Transform placement{random_rotation(random) * diagonal({size, 2 * size, 0.5 * size}),
                                  {100 * size, 0, 0}};
        const Triangles triangles = placed(mesh, placement);
        std::vector<Inquiry> inquiries;
        std::vector<Crossing> expected;
        for (int i = 0; i < 300; ++i) {
            const Vec3 origin = placement((i % 5 == 0 ? 50 : 1.5) * random.next() * random_direction(random));
            const Vec3 direction =
                i % 7 == 0 ? Vec3{0, -1, 0} : normalized(placement(random_direction(random)) - origin);
            inquiries.push_back({{origin, direction},
                                 {static_cast<Search::Kind>(i % 3), 1e-12 * std::abs(size)},
                                 i % 4 == 0 ? std::abs(size) : kInfinity});
            expected.push_back(by_trying_all(mesh, placement, inquiries.back()));
        }
        EXPECT_GT(std::ranges::count_if(expected, [](const Crossing& c) { return c.distance < kInfinity; }),
                  100);
        on_each_instruction_set([&] {
            triangles.cross(inquiries);
            for (std::size_t i = 0; i < inquiries.size(); ++i) {
                const auto& [ray, search, limit, found] = inquiries[i];
                Crossing alone;
                ASSERT_EQ(triangles.cross(ray, search, limit, alone), expected[i].distance < kInfinity) << i;
                ASSERT_EQ(found.distance, alone.distance) << i;
                if (found.distance == kInfinity) continue;
                ASSERT_EQ(found.triangle, expected[i].triangle) << i;
                ASSERT_NEAR(found.distance / size, expected[i].distance / size, 1e-9) << i;
                ASSERT_LT(length(found.normal - expected[i].normal), 1e-9) << i;
            }
        });
    }
}

TEST(Triangles, LetNoRayThroughACornerOrAnEdge) {
    RandomStream random(2);
    const form::Mesh mesh = crumpled_ring(random);
    const Transform placement{random_rotation(random), {3, 4, 5}};
    const Triangles triangles = placed(mesh, placement);
    std::vector<Inquiry> inquiries;
    for (const auto& [i, j, k] : mesh.triangles) {
        const Vec3 corner = mesh.positions[i], core = placement(normalized({corner.x, corner.y, 0}));
        for (const Vec3 target :
             {corner, 0.5 * (corner + mesh.positions[j]), 0.5 * (corner + mesh.positions[k])}) {
            const Vec3 way = placement(target) - core;
            // Unlike an exit, such a search is never repeated beside the ray.
            inquiries.push_back({{core, normalized(way)}, {Search::kEither, 1e-12}, length(way) + 1e-9});
        }
    }
    on_each_instruction_set([&] {
        triangles.cross(inquiries);
        for (const Inquiry& inquiry : inquiries) ASSERT_LT(inquiry.found.distance, inquiry.limit);
    });
}

TEST(Triangles, AreNotMetByARayThatPassesInTheirPlane) {
    const Triangles triangle = placed({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}}, {});
    Crossing found;
    for (const Search::Kind kind : {Search::kEntry, Search::kExit, Search::kEither})
        EXPECT_FALSE(
            triangle.cross({{2, -0.5, 0}, normalized({-1, 1, 0})}, {kind, 1e-9, true}, kInfinity, found));
}

TEST(Triangles, MayBeAloneRepeatedOrWithoutArea) {
    for (const std::size_t copies : {1, 1000}) {
        form::Mesh mesh{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0.25, 0.25, 1}}};
        mesh.triangles.assign(copies, {0, 1, 2});
        if (copies > 1) mesh.triangles.insert(mesh.triangles.end(), {{3, 3, 3}, {0, 3, 3}});
        Crossing found;
        ASSERT_TRUE(
            placed(mesh, {}).cross({{0.25, 0.25, 2}, {0, 0, -1}}, {Search::kEither, 1e-9}, kInfinity, found));
        EXPECT_NEAR(found.distance, 2, 1e-14);
        EXPECT_EQ(found.triangle, 0U);
    }
}

}  // namespace
}  // namespace conoid
