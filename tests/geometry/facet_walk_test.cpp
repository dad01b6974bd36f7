// Rays in SIMD lanes walk over a solid's facets. A single ray tries every plane, which is the second route.

#include <gtest/gtest.h>

#include "geometry/brilliant.h"
#include "geometry/convex_solid.h"
#include "geometry/world.h"
#include "tests/instruction_sets.h"
#include "tests/random_geometry.h"

namespace conoid {
namespace {

std::vector<form::Convex> solids(RandomStream& random) {
    std::vector<form::HalfSpace> faces;
    faces.reserve(200);
    for (int i = 0; i < 200; ++i) faces.push_back({random_direction(random), 0.5});
    // As a file of floats leaves it: where several planes met in a point, there are now tiny edges.
    form::Convex rounded = round_brilliant({.girdle_facets = 16});
    for (form::HalfSpace& face : rounded.faces) face.distance += 1e-8 * random.next();
    form::Convex repeated = round_brilliant({});
    repeated.faces.insert(repeated.faces.end(), {repeated.faces[0], repeated.faces[9], {{0, 0, 1}, 3}});
    return {round_brilliant({}), convex_solid(faces), rounded, repeated};
}

/// From inside and outside; every second one is aimed at a corner.
std::vector<Cast> rays_at(const World& world, RandomStream& random) {
    const Body& body = world.bodies()[0];
    const std::vector<Vec3>& corners = body.mesh()->positions;
    std::vector<Cast> casts(1001);
    for (std::size_t i = 0; i < casts.size(); ++i) {
        const Vec3 origin =
            body.placement()((i % 3 == 0 ? 3 : 0.4) * random.next() * random_direction(random));
        const Enclosure inside = world.enclosure(origin);
        // From outside, a ray that touches a corner may count as a hit or not.
        const bool at_corner = i % 2 == 0 && !inside.empty();
        const Vec3 target = at_corner ? corners[i / 2 % corners.size()] : 0.6 * random_direction(random);
        casts[i].ray = {{origin, normalized(body.placement()(target) - origin)}, inside};
    }
    return casts;
}

void expect_as_by_all_planes(const World& world, std::vector<Cast> casts) {
    std::vector<Cast*> list;
    list.reserve(casts.size());
    for (Cast& cast : casts) list.push_back(&cast);
    world.intersect(list);
    int entries = 0, exits = 0, misses = 0;
    for (const auto& [ray, limit, hit] : casts) {
        const Search search{ray.inside.empty() ? Search::kEntry : Search::kExit, world.contact()};
        Crossing expected;
        ASSERT_EQ(static_cast<bool>(hit), world.bodies()[0].cross(ray, search, limit, expected));
        ++(!hit ? misses : hit.enters ? entries : exits);
        if (!hit) continue;
        ASSERT_NEAR(hit.distance, expected.distance, 1e-10);
        if (hit.enters) {
            ASSERT_LT(length(hit.normal - expected.normal), 1e-12);
        }
    }
    EXPECT_GT(std::min({entries, exits, misses}), 50);
}

TEST(FacetWalk, EndsWhereTryingAllPlanesDoes) {
    RandomStream random(1);
    for (const form::Convex& solid : solids(random)) {
        for (const Vec3 stretch : {Vec3{1, 1, 1}, Vec3{3, -1, 0.02}}) {
            const Transform placement{random_rotation(random) * diagonal(stretch), {5, 0, 0}};
            const World world({Body(std::make_shared<const form::Convex>(solid), placement, Role::kCrystal)},
                              1e-9);
            ASSERT_FALSE(world.bodies()[0].surface<Polyhedron>()->graph.stops.empty());
            const std::vector<Cast> casts = rays_at(world, random);
            on_each_instruction_set([&] { expect_as_by_all_planes(world, casts); });
        }
    }
}

}  // namespace
}  // namespace conoid
