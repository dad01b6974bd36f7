#include "geometry/world.h"

#include <gtest/gtest.h>

#include <utility>

#include "geometry/convex_mesh.h"
#include "geometry/convex_solid.h"
#include "geometry/mesh_surfaces.h"
#include "tests/random_geometry.h"

namespace conoid {
namespace {

const form::Box kCube{{2, 2, 2}};

/// The same surface in 256 times the triangles, too many to be met as planes.
form::Mesh divided(form::Mesh mesh) {
    for (int level = 0; level < 4; ++level) {
        for (const auto& [a, b, c] : std::exchange(mesh.triangles, {})) {
            const auto middle = [&](std::uint32_t i, std::uint32_t j) {
                mesh.positions.push_back(0.5 * (mesh.positions[i] + mesh.positions[j]));
                return static_cast<std::uint32_t>(mesh.positions.size() - 1);
            };
            const std::uint32_t ab = middle(a, b), bc = middle(b, c), ca = middle(c, a);
            mesh.triangles.insert(mesh.triangles.end(),
                                  {{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}});
        }
    }
    return {mesh.positions, mesh.triangles};
}

std::vector<form::Form> cubes() {
    const std::vector<form::HalfSpace> faces{{{1, 0, 0}, 1},  {{-1, 0, 0}, 1}, {{0, 1, 0}, 1},
                                             {{0, -1, 0}, 1}, {{0, 0, 1}, 1},  {{0, 0, -1}, 1}};
    return {kCube, std::make_shared<const form::Convex>(convex_solid(faces)),
            std::make_shared<const form::Mesh>(mesh_of(kCube)),
            std::make_shared<const form::Mesh>(divided(mesh_of(kCube)))};
}

TEST(ConvexMesh, HasOnePlaneForEachFacetUnlessItIsDented) {
    form::Mesh cube = mesh_of(kCube);
    EXPECT_EQ(convex_faces(cube).size(), 6U);
    for (Vec3& corner : cube.positions) {
        if (corner == Vec3{1, 1, 1}) corner = {0.2, 0.2, 0.2};
    }
    EXPECT_TRUE(convex_faces(cube).empty());
}

/// Many bodies are met one ray at a time and few in SIMD lanes, so far-off extras give a second route.
TEST(World, ManyRaysAtOnceMeetWhatEachMeetsAloneAndByTheOtherRoute) {
    std::vector<form::Form> forms = cubes();
    forms.insert(forms.end(),
                 {form::Sphere{1}, form::Cylinder{1, 2}, form::Rectangle{{2, 1}}, form::Disk{1}});
    RandomStream random(5);
    std::vector<Body> bodies;
    for (std::size_t i = 0; i < Shortlist::kMostBodies; ++i) {
        const std::size_t kind = i % forms.size();
        const Transform placement{random_rotation(random) * diagonal({1, 1.5, -0.7}),
                                  5 * random.next() * random_direction(random)};
        bodies.emplace_back(forms[kind], placement, kind < 6 && i < 16 ? Role::kCrystal : Role::kOpaque);
    }
    const World few(bodies, 1e-9);
    bodies.emplace_back(form::Sphere{1e-6}, Transform{{}, {50, 0, 0}}, Role::kOpaque);
    const World many(bodies, 1e-9);

    std::vector<Cast> casts(3001);
    std::vector<Cast*> list;
    for (Cast& cast : casts) {
        const Vec3 origin = 6 * random.next() * random_direction(random);
        cast.ray = {{origin, random_direction(random)}, few.enclosure(origin)};
        list.push_back(&cast);
    }
    few.intersect(list);
    int entries = 0, exits = 0, misses = 0;
    for (const auto& [ray, limit, hit] : casts) {
        const Hit alone = few.intersect(ray), other = many.intersect(ray);
        ASSERT_EQ(hit.body, alone.body);
        ASSERT_EQ(hit.body, other.body);
        misses += hit ? 0 : 1;
        if (!hit) continue;
        ASSERT_EQ(hit.distance, alone.distance);
        ASSERT_EQ(hit.normal, alone.normal);
        ASSERT_NEAR(hit.distance, other.distance, 1e-9);
        ASSERT_LT(length(hit.normal - other.normal), 1e-9);
        ASSERT_EQ(std::pair(hit.enters, hit.leaves), std::pair(other.enters, other.leaves));
        entries += hit.enters ? 1 : 0;
        exits += hit.leaves ? 1 : 0;
    }
    EXPECT_GT(std::min({entries, exits, misses}), 200);
}

TEST(World, ARayAlongAFacesPlaneMeetsTheSolidOnlyFromWithinThatPlane) {
    for (const form::Form& form : cubes()) {
        const World world({Body(form, {}, Role::kCrystal)}, 1e-9);
        for (const double sign : {1.0, -1.0}) {
            EXPECT_DOUBLE_EQ(world.intersect({{{0.5, 0.25, -3 * sign}, sign * Vec3{0, 0, 1}}}).distance, 2);
            EXPECT_FALSE(world.intersect({{{1.1, 0.25, -3 * sign}, sign * Vec3{0, 0, 1}}}));
            EXPECT_FALSE(world.intersect({{{0.25, -1.1, -3 * sign}, sign * Vec3{0, 0, 1}}}));
        }
    }
}

/// Goes straight on through the face that was hit.
void pass(const World& world, const Hit& hit, PlacedRay& ray) {
    ray.origin = ray.at(hit.distance);
    ray.inside = hit.beyond;
    ray.touchable = hit.leaves ? world.in_gap() : Touchable{};
}

TEST(World, ABoxItsPlanesAndItsMeshAreOneSolidUnderAnyMapAndFarAway) {
    RandomStream random(1);
    const Transform placement{random_rotation(random) * diagonal({1, -2, 0.03}), {1e6, 0, 0}};
    const World reference({Body(kCube, placement, Role::kCrystal)}, 1e-9);
    for (const form::Form& form : cubes()) {
        const World world({Body(form, placement, Role::kCrystal)}, 1e-9);
        for (int i = 0; i < 2000; ++i) {
            const Vec3 direction = random_direction(random);
            PlacedRay ray{{placement(0.9 * random_direction(random)) - 1000 * direction, direction}};
            for (const bool entering : {true, false}) {
                const Hit hit = world.intersect(ray), expected = reference.intersect(ray);
                ASSERT_TRUE(hit);
                ASSERT_EQ(hit.enters, entering);
                ASSERT_NEAR((hit.distance - expected.distance) * dot(direction, hit.normal), 0, 1e-8);
                ASSERT_LT(length(hit.normal - expected.normal), 1e-8);
                pass(world, hit, ray);
            }
            ASSERT_FALSE(world.intersect(ray));
        }
    }
}

TEST(World, NoPathLeaksOutOfACrystalEvenThroughItsCorners) {
    std::vector<form::Form> forms = cubes();
    forms.insert(forms.end(), {form::Sphere{1}, form::Cylinder{1, 2}});
    RandomStream random(2);
    for (const form::Form& form : forms) {
        const Transform placement{random_rotation(random), {}};
        const World world({Body(form, placement, Role::kCrystal)}, 1e-9);
        for (int i = 0; i < 500; ++i) {
            const Vec3 start = 0.5 * random_direction(random);
            PlacedRay ray{{start, normalized(placement({1, 1, i % 2 == 0 ? 1 : random.next()}) - start)},
                          world.enclosure(start)};
            for (int bounce = 0; bounce < 20; ++bounce) {
                const Hit hit = world.intersect(ray);
                ASSERT_TRUE(hit && hit.leaves)
                    << "form " << form.index() << ", ray " << i << ", bounce " << bounce;
                ray.origin = ray.at(hit.distance);
                ray.direction = normalized(ray.direction - 2 * dot(ray.direction, hit.normal) * hit.normal);
                ASSERT_LT(length(ray.origin), 1.7321);
            }
        }
    }
}

TEST(World, CrystalsThatShareAFaceHaveNoAirBetweenThem) {
    for (const int count : {3, 40}) {  // Many bodies are found through Embree.
        RandomStream random(3);
        const Mat3 turn = random_rotation(random);
        std::vector<Body> row;
        for (int i = 0; i < count; ++i)
            row.emplace_back(cubes()[i % 3], Transform{turn, 2.0 * i * turn.z}, Role::kCrystal);
        const World world(row, 1e-9);
        PlacedRay ray{{-5 * turn.z, normalized(turn.z + 0.01 * turn.x)}};
        for (int i = 0; i <= count; ++i) {
            const Hit hit = world.intersect(ray);
            ASSERT_EQ(world.medium(hit.beyond), i < count ? static_cast<BodyIndex>(i) : kNoBody);
            pass(world, hit, ray);
        }
        EXPECT_FALSE(world.intersect(ray));
    }
}

TEST(World, TouchingSurfacesAreMetAsIfAcrossGaps) {
    const World world(
        {Body(form::Rectangle{{9, 9}}, {}, Role::kOpaque), Body(form::Disk{1}, {}, Role::kOpaque),
         Body(form::Disk{2}, {}, Role::kSheet), Body(kCube, {{}, {0, 0, 1}}, Role::kCrystal)},
        1e-9);
    PlacedRay ray{{{0, 0, 5}, normalized({0.1, 0, -1})}};
    const auto next = [&] {
        const Hit hit = world.intersect(ray);
        const Touchable after_sheet = world.after_sheet(ray, hit);
        if (hit.body == 3) pass(world, hit, ray);
        if (hit.body == 2) ray.touchable = after_sheet;
        return hit.body;
    };
    for (const BodyIndex body : {3, 3, 2, 1}) EXPECT_EQ(next(), body);
    ray.direction = -ray.direction;
    ray.touchable = world.after_opaque();
    for (const BodyIndex body : {2, 3, 3}) EXPECT_EQ(next(), body);
}

TEST(World, TheSmallerOfNestedCrystalsDisplacesTheLarger) {
    const World world({Body(form::Sphere{0.5}, {}, Role::kCrystal), Body(kCube, {}, Role::kCrystal)}, 1e-9);
    EXPECT_EQ(world.medium(world.enclosure({0, 0.1, 0})), 0U);
    EXPECT_EQ(world.medium(world.enclosure({0, 0.7, 0})), 1U);
    EXPECT_EQ(world.medium(world.enclosure({0, 1, 0})), kNoBody);
}

}  // namespace
}  // namespace conoid
