// Scenes of known radiance for every integrator, and their agreement where none is known.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <limits>

#include "tests/instruction_sets.h"
#include "tests/render/picture.h"

namespace conoid {
namespace {

const std::vector<std::string> kIntegrators{"render.integrator=path", "render.integrator=light",
                                            "render.integrator=photon"};

const std::string kFurnace = R"(
    render = { samples = 2048, max_depth = 4096 }
    camera = { type = "orthographic", position = [0, 0, 50], width = 2 }
    lights = [{ type = "environment", radiance = 1 }]
    materials.white = { type = "diffuse", reflectance = 1 }
    materials.stone = { type = "crystal", index = [1.4, 1.6, 1.9] }
    shapes = [{ type = "box", size = 2, rotate = [1, 2, 3, 40], material = "stone" }])";

TEST(Furnace, HidesCrystalsOfEveryShapeNestedOrTouching) {
    for (const std::string shape :
         {"{type='sphere', scale=[1,0.7,1.2], material='stone'}",
          "{type='gem', diameter=2, material='stone'}",
          "{type='cylinder', radius=0.5, height=3, rotate=[1,0,0,50], material='calcite'}",
          "{type='sphere', radius=3, material={type='crystal', index=1.55}}",
          "{type='box', size=[1,1,2], rotate=[1,2,3,40], material='KTP'}",
          "{type='sphere', radius=0.5, material={type='conductor'}}"}) {
        EXPECT_NEAR(take(kFurnace, {"shapes.1=" + shape, "render.samples=256"}).stokes(), 1, 2e-3) << shape;
    }
}

TEST(Samples, FollowTheSamePathsOnEveryInstructionSet) {
    const std::vector<std::string> scene{
        "shapes.1={type='gem', diameter=2, position=[0.5,0,3], material='diamond'}",
        "shapes.2={type='rectangle', size=9, position=[0,0,-2], material={type='diffuse', reflectance=0.5}}",
        "shapes.3={type='sphere', position=[3,0,3], emission=5}", "render.samples=64", "render.max_depth=8"};
    const Picture usual = take(kFurnace, scene);
    on_each_instruction_set([&] {
        const Picture picture = take(kFurnace, scene);
        EXPECT_EQ(picture.statistics.rays, usual.statistics.rays);
        EXPECT_NEAR(picture.stokes(), usual.stokes(), 1e-5);
    });
}

TEST(Furnace, HidesAWhiteBallInsideACrystalFromEveryIntegrator) {
    for (const std::string& integrator : kIntegrators) {
        EXPECT_NEAR(
            take(kFurnace, {"shapes.1={type='sphere', radius=0.7, material='white'}", integrator}).stokes(),
            1, 0.02);
    }
}

TEST(Furnace, GivesASensorPiEvenBesideAWhiteBallInsideACrystal) {
    // Paths from the lights come out evenly only if the ball fills the crystal's states evenly.
    const Picture picture =
        take(kFurnace, {"shapes.1={type='sphere', radius=0.9, material='white'}", "camera.type=sensor",
                        "camera.position=[0,0,1.8]", "render.samples=16384"});
    EXPECT_NEAR(picture.stokes() / kPi, 1, 0.02);
}

TEST(Furnace, FillsEveryBandThroughADispersiveGem) {
    const Picture picture = take(kFurnace + "\nfilm = { size = [4, 4], wavelength = [400, 700], bands = 6 }",
                                 {"shapes.0={type='gem', diameter=3}"});
    for (int centre = 425; centre < 700; centre += 50)
        EXPECT_NEAR(picture.mean(band_channel(0, centre)), 1, 5e-3);
}

TEST(Furnace, HasLuminanceOne) {
    const Picture picture = take(kFurnace + "\nfilm.size = [4, 4]");
    EXPECT_NEAR(0.2126 * picture.mean("R") + 0.7152 * picture.mean("G") + 0.0722 * picture.mean("B"), 1,
                2e-3);
}

TEST(Furnace, ReportsTheShareThatALowDepthCutsOff) {
    const Picture picture = take(kFurnace, {"render.max_depth=3"});
    const double share =
        static_cast<double>(picture.statistics.cut_off) / static_cast<double>(picture.statistics.paths);
    EXPECT_GT(share, 0.1);
    EXPECT_NEAR(picture.stokes(), 1 - share, 1e-4);
}

const std::string kFloor = R"(
    render.samples = 4096
    camera = { type = "orthographic", position = [0, 0, 1], width = 0.5 }
    shapes = [{ type = "rectangle", size = 8, material = { type = "diffuse", reflectance = 0.5 } }])";

TEST(Floor, IsAsBrightAsEachKindOfLightMakesIt) {
    const std::vector<std::pair<std::string, double>> irradiances{
        {"lights=[{type='point', position=[0,0,10], intensity=1e-4}]", 1},
        {"lights=[{type='distant', direction=[3,0,-4], irradiance=2}]", 1.6},
        {"lights=[{type='distant', direction=[0,0,-1], irradiance=2, angle=40}]", 2},
        {"lights=[{type='environment', radiance=1}]", kPi},
        {"shapes.1={type='disk', radius=10, position=[0,0,10], flip=true, emission=1}", kPi / 2},
        {"shapes.1={type='sphere', radius=5, position=[0,0,10], emission=1}", kPi / 4},
    };
    for (const auto& [light, irradiance] : irradiances) {
        for (const std::string& integrator : kIntegrators) {
            EXPECT_NEAR(take(kFloor, {light, integrator}).stokes() / (0.5 * irradiance / kPi), 1, 0.02)
                << light << integrator;
        }
    }
}

TEST(Floor, LooksTheSameThroughEveryLensWithEveryFilter) {
    for (const std::string camera :
         {"{type='perspective', position=[1,0,1], fov=50}",
          "{type='perspective', position=[1,0,1], fov=50, aperture=0.3, focus_distance=3}",
          "{type='orthographic', position=[1,0,1], width=1, aperture=0.3}"}) {
        for (const std::string filter : {"tent", "gaussian"}) {
            const Picture picture =
                take(kFloor, {"camera=" + camera, "film.filter=" + filter, "render.integrator=light",
                              "lights=[{type='distant', direction=[0,0,-1], irradiance=1}]"});
            EXPECT_NEAR(picture.stokes() / (0.5 / kPi), 1, 0.04) << camera << filter;
        }
    }
}

TEST(Floor, IsLitUnderASlabByAPointUnlessTheUserInsistsOnThePathTracer) {
    const std::vector<std::string> slab{
        "lights=[{type='point', position=[0,0,1000], intensity=1}]", "render.max_depth=8",
        "shapes.0.material.reflectance=0.01",
        "shapes.1={type='box', size=[1,1,0.1], position=[0,0,0.2], material={type='crystal', index=1.5}}"};
    const Picture picture = take(kFloor, slab);
    EXPECT_TRUE(picture.warnings.empty());
    EXPECT_NEAR(picture.stokes() / (0.01 / kPi * square(0.923077)), 1, 0.02);

    std::vector<std::string> insisting = slab;
    insisting.emplace_back("render.integrator=path");
    ASSERT_EQ(take(kFloor, insisting).warnings.size(), 1U);
}

TEST(Floor, OfRoughMetalWarnsOfAPointOnlyIfACrystalMayStandBetween) {
    std::vector<std::string> metal{"lights=[{type='point', position=[0,0,9], intensity=1}]",
                                   "render.samples=1", "shapes.0.material={type='conductor', roughness=0.3}"};
    EXPECT_TRUE(take(kFloor, metal).warnings.empty());
    metal.emplace_back("shapes.1={type='sphere', position=[0,0,4], material='quartz'}");
    EXPECT_EQ(take(kFloor, metal).warnings.size(), 1U);
}

TEST(Floor, InACrystalsFaceLiesAcrossAGapOfAir) {
    const auto with_gap = [](double gap) {
        return take(kFloor,
                    {"lights=[{type='environment', radiance=1}]",
                     fmt::format(
                         "shapes.1={{type='box', size=[4,4,0.5], position=[0,0,{}], material='calcite'}}",
                         0.25 + gap)})
            .stokes();
    };
    EXPECT_NEAR(with_gap(0), with_gap(1e-4), 0.004);
}

TEST(Contact, AThinSectionWorksOnALongBenchFarFromTheOrigin) {
    const Picture picture = take(R"(
        render.samples = 2048
        camera = { type = "orthographic", position = [1e6, 0, 1000], look_at = [1e6, 0, 0], width = 1 }
        shapes = [{ type = "box", size = [9, 9, 0.03], position = [1e6, 0, 0.015], material = { type = "crystal", index = 1.5 } },
                  { type = "box", size = [9, 9, 0.03], position = [1e6, 0, 0.045], material = { type = "crystal", index = 2 } },
                  { type = "rectangle", size = 1000, position = [1e6, 0, 0], emission = 1 }])");
    // Incoherent faces in a row add their ratios of reflectance to transmittance.
    const auto ratio = [](double a, double b) { return square(a - b) / (4 * a * b); };
    EXPECT_NEAR(picture.stokes(), 1 / (1 + ratio(1, 1.5) + ratio(1.5, 2) + ratio(2, 1)), 2e-3);
}

TEST(Sensor, OnACrystalsFaceCountsWhatLeavesItOnce) {
    const std::string bench = R"(
        render.samples = 1024
        camera = { type = "sensor", position = [0, 0, 1], width = 2 }
        lights = [{ type = "beam", position = [0, 0, -5], direction = [0, 0, 1], waist = 0.1, power = { line = 589.3, value = 1 } }]
        shapes = [{ type = "box", size = [9, 9, 2], material = { type = "crystal", index = 1.5 } }])";
    EXPECT_NEAR(take(bench).stokes() * 4e-6, 0.923077, 2e-3);
    EXPECT_NEAR(take(bench, {"camera.position=[0,0,-1]", "camera.look_at=[0,0,-2]"}).stokes() * 4e-6, 1,
                1e-5);
}

/// Compares each quarter of the picture between the path tracer and the others.
void expect_agreement(const std::string& toml, double tolerance) {
    const Picture reference = take(toml, {kIntegrators[0]});
    for (const std::string& integrator : {kIntegrators[1], kIntegrators[2]}) {
        const Picture picture = take(toml, {integrator});
        for (int quarter = 0; quarter < 4; ++quarter) {
            const auto green = [&](const Picture& p) {
                return p.mean("G", quarter % 2 * 16, quarter / 2 * 16, 16, 16);
            };
            EXPECT_NEAR(green(picture) / green(reference), 1, tolerance)
                << integrator << ", quarter " << quarter;
        }
    }
}

TEST(Integrators, AgreeOnAnEmitterInsideAnAbsorbingBiaxialCrystal) {
    expect_agreement(R"(
        film = { size = [32, 32], wavelength = 550 }
        render = { samples = 512, photon_radius = 0.1 }
        camera = { type = "orthographic", position = [0, 0, 0.2], width = 4 }
        [[shapes]]
        type = "rectangle"
        size = 5
        material = { type = "diffuse" }
        [[shapes]]
        type = "box"
        size = [4, 4, 1.5]
        position = [0, 0, 1.2]
        orientation = { x = [1, 1, 1], z = [1, 0, -1] }
        material = { type = "crystal", index = [1.3, 1.6, 2], absorption = [0.1, 0.3, 0.9] }
        [[shapes]]
        type = "box"
        size = [2, 2, 0.5]
        position = [0.5, 0.3, 1.2]
        rotate = [1, 0, 0, 15]
        emission = 1
        material = { type = "diffuse", reflectance = 0.8 })",
                     0.025);
}

TEST(Integrators, AgreeOnPolarizedCausticsSeenDirectlyAndThroughACrystal) {
    expect_agreement(R"(
        film.size = [32, 32]
        render = { samples = 512, photon_radius = 0.1 }
        camera = { position = [0, -4, 4], fov = 35, analyzer = 20 }
        shapes = [{ type = "rectangle", size = 6, material = { type = "diffuse", reflectance = { rgb = [0.3, 0.8, 0.4] } } },
                  { type = "box", size = [1.5, 1.5, 0.01], position = [0, 0, 1], rotate = [1, 0, 0, 30], material = "quartz" },
                  { type = "sphere", radius = 0.6, position = [-1, 0, 0.6], material = "KTP" },
                  { type = "sphere", radius = 0.5, position = [1, 1, 0.5], material = { type = "conductor", metal = "gold", roughness = 0.3 } },
                  { type = "disk", radius = 1, position = [0.5, 0, 2.2], material = { type = "polarizer", axis = 70 } },
                  { type = "disk", radius = 2.5, position = [0, 0, 3], flip = true, emission = "A", polarization = 30 }])",
                     0.025);
}

const std::string kSunlit = R"(
    film = { size = [70, 70], wavelength = [400, 700], bands = 2 }
    render.samples = 4
    camera.position = [0, -6, 6]
    lights = [{ type = "distant", direction = [1, 0, -1], irradiance = 1, angle = 20 }]
    shapes = [{ type = "rectangle", size = 9, material = { type = "diffuse" } },
              { type = "gem", diameter = 3, position = [0, 0, 1.5], material = "KTP" }])";

TEST(Samples, GiveTheSamePixelsOnAnyThreadsAndOthersForAnotherSeed) {
    for (const std::string& integrator : kIntegrators) {
        const std::vector<float> one = take(kSunlit, {integrator}, 1).image.values;
        EXPECT_TRUE(one == take(kSunlit, {integrator}, 2).image.values) << integrator;
        EXPECT_FALSE(one == take(kSunlit, {integrator, "render.seed=1"}).image.values) << integrator;
    }
}

TEST(Samples, SplitInThePixelsOfACrystalAreThatManyTimesTheSamplesThere) {
    const Picture split = take(kSunlit, {kIntegrators[0], "render.split=3"});
    const Picture few = take(kSunlit, {kIntegrators[0]}),
                  many = take(kSunlit, {kIntegrators[0], "render.samples=12"});
    EXPECT_NEAR(split.mean("G", 30, 18, 10, 10), many.mean("G", 30, 18, 10, 10), 1e-6);
    EXPECT_GT(std::abs(few.mean("G", 30, 18, 10, 10) - many.mean("G", 30, 18, 10, 10)), 1e-4);
    EXPECT_EQ(split.mean("G", 0, 55, 70, 15), few.mean("G", 0, 55, 70, 15));
}

TEST(Samples, AddUpInAnyParts) {
    for (const std::string& integrator : kIntegrators) {
        const Renderer renderer(scene_of(kSunlit, {integrator}));
        Accumulation whole, parts;
        renderer.add_samples({0, 4}, whole);
        renderer.add_samples({3, 4}, parts);
        renderer.add_samples({0, 3}, parts);
        for (std::size_t i = 0; i < whole.sums.size(); ++i)
            ASSERT_NEAR(parts.sums[i], whole.sums[i], 1e-10) << integrator;
    }
}

TEST(Samples, AreTracedWithSubnormalNumbersAfterEmbreeHasUsedTheThreads) {
    const Renderer renderer(
        scene_of(kSunlit, {"shapes.0={type='sphere', radius=99, flip=true}", "render.integrator=path"}));
    Accumulation sums;
    int tasks = 0, flushed = 0;
    renderer.add_samples({0, 32}, sums, [&](double) {
        const volatile double smallest = std::numeric_limits<double>::min();
        flushed += smallest / 4 * 4 == smallest ? 0 : 1;
        return ++tasks > 0;
    });
    EXPECT_GT(tasks, 10);
    EXPECT_EQ(flushed, 0);
}

TEST(Trace, ReplaysThePathThatTheRenderTook) {
    const scene::Scene scene = scene_of(R"(
        camera = { type = "orthographic", position = [0, 0, 50], width = 2 }
        shapes = [{ type = "box", size = [9, 9, 10], material = "calcite", orientation = { optic_axis = [1, 0, 1] } },
                  { type = "rectangle", size = [1, 9], position = [1, 0, -6], emission = 1 }])");
    const Renderer renderer(scene);
    int lit = 0;
    for (std::uint32_t sample = 0; sample < 16; ++sample) {
        Accumulation sums;
        renderer.add_samples({sample, sample + 1}, sums);
        const Image image = renderer.develop(sums);
        const std::vector<TracedVertex> path = renderer.trace(3, 1, sample);
        EXPECT_EQ(path.back().kind == "black", image.at(3, 1, 0) > 0);
        lit += path.back().kind == "black" ? 1 : 0;

        const TracedSide& calcite = path[1].face->to;
        EXPECT_EQ(calcite.stage, Stage::kFilter);
        ASSERT_EQ(calcite.roots.size(), 4U);
        EXPECT_NEAR(calcite.roots[3].s, 1.658343, 1e-6);
        EXPECT_EQ(calcite.roots[3].kind, "forward");
    }
    EXPECT_GT(lit, 2);
    EXPECT_LT(lit, 14);
}

}  // namespace
}  // namespace conoid
