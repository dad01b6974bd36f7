// Every sampler against the density that it claims, by Pearson's chi-square test.

#include <gtest/gtest.h>

#include <functional>
#include <numeric>

#include "render/prepared_scene.h"
#include "tests/instruction_sets.h"
#include "tests/random_geometry.h"
#include "tests/render/picture.h"

namespace conoid {
namespace {

constexpr int kSamples = 50000, kRows = 12, kColumns = 12;

/// Fails if the counts would be this far from the expected ones in fewer than 1 of 10,000 runs.
void expect_fit(const std::vector<double>& counts, const std::vector<double>& expected) {
    double statistic = 0, freedom = 0, rare_count = 0, rare_expected = 0;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        if (expected[i] < 5) {
            rare_count += counts[i];
            rare_expected += expected[i];
        } else {
            statistic += square(counts[i] - expected[i]) / expected[i];
            freedom += 1;
        }
    }
    statistic += square(rare_count - rare_expected) / std::max(rare_expected, 5.0);
    ASSERT_GT(freedom, 5);
    // Wilson and Hilferty's normal approximation.
    const double variance = 2 / (9 * freedom);
    EXPECT_LT((std::cbrt(statistic / freedom) - 1 + variance) / std::sqrt(variance), 3.72)
        << statistic << " on " << freedom;
}

/// Over the unit square. A sampler may fail, with a point outside it, as often as its density falls short.
void expect_density(const std::function<Vec2(RandomStream&)>& sample,
                    const std::function<double(Vec2)>& density, int steps = 16) {
    std::vector<double> counts(std::size_t{kRows} * kColumns), expected(counts.size());
    const auto cell = [](Vec2 p) {
        return static_cast<int>(p.y * kRows) * kColumns + static_cast<int>(p.x * kColumns);
    };
    RandomStream random(1);
    for (int i = 0; i < kSamples; ++i) {
        const Vec2 p = sample(random);
        if (p.x >= 0 && p.x < 1 && p.y >= 0 && p.y < 1) ++counts[cell(p)];
    }
    for (int y = 0; y < kRows * steps; ++y) {
        for (int x = 0; x < kColumns * steps; ++x) {
            const Vec2 p{(x + random.next()) / (kColumns * steps), (y + random.next()) / (kRows * steps)};
            expected[cell(p)] += kSamples * density(p) / (kRows * kColumns * square(steps));
        }
    }
    expect_fit(counts, expected);
}

/// Over the sphere; a zero vector is a failure.
void expect_directions(const std::function<Vec3(RandomStream&)>& sample,
                       const std::function<double(Vec3)>& density, int steps = 16) {
    expect_density(
        [&](RandomStream& random) {
            const Vec3 d = sample(random);
            return d == Vec3{} ? Vec2{-1, -1} : Vec2{std::atan2(d.y, d.x) / (2 * kPi) + 0.5, (d.z + 1) / 2};
        },
        [&](Vec2 p) {
            const double z = 2 * p.y - 1, radius = std::sqrt(1 - z * z), angle = 2 * kPi * (p.x - 0.5);
            return 4 * kPi * density({radius * std::cos(angle), radius * std::sin(angle), z});
        },
        steps);
}

const Vec3 kNormal = normalized({1, 2, 3});

TEST(Sampler, IsUniformInEveryPairOfNumbersWithinAndAcrossDimensions) {
    const auto numbers = [](std::uint64_t i) {
        const Sampler sampler(7, i / 4, i % 4);
        const Sample4 a = sampler(2), b = sampler(3);
        return std::array{a.first.x, a.first.y, a.second.x, a.second.y, b.first.x, sampler.stream(2).next()};
    };
    for (int first = 0; first < 6; ++first) {
        for (int second = 0; second < first; ++second) {
            std::uint64_t i = 0;
            expect_density(
                [&](RandomStream&) {
                    const auto u = numbers(i++);
                    return Vec2{u[first], u[second]};
                },
                [](Vec2) { return 1; });
        }
    }
}

TEST(Sampler, PutsOneOfAPixelsSamplesInEachStratum) {
    std::array<std::array<int, 256>, 5> counts{};
    for (std::uint64_t sample = 0; sample < 256; ++sample) {
        const Sample4 u = Sampler(1, 42, sample)(5);
        const std::array numbers{u.first.x, u.first.y, u.second.x, u.second.y};
        for (int i = 0; i < 4; ++i) ++counts[i][static_cast<int>(256 * numbers[i])];
        ++counts[4][16 * static_cast<int>(16 * u.first.x) + static_cast<int>(16 * u.first.y)];
    }
    for (const auto& strata : counts) EXPECT_EQ(std::count(strata.begin(), strata.end(), 1), 256);
}

TEST(Sampler, GivesTheSameNumbersManyAtOnce) {
    const auto sampler = [](std::size_t i) { return Sampler(3, 1000 * i, 9973 * i); };
    const auto numbers = [](const Sample4& u) {
        return std::array{u.first.x, u.first.y, u.second.x, u.second.y};
    };
    on_each_instruction_set([&] {
        Sampler::Many many;
        for (std::uint32_t i = 0; i < Sampler::kMany; ++i) many.ask(i, sampler(i), i);
        many.draw();
        for (std::uint32_t i = 0; i < Sampler::kMany; ++i)
            EXPECT_EQ(numbers(many[i]), numbers(sampler(i)(i)));
    });
}

TEST(Choice, GivesEachBranchOfAChainItsShareOfStratifiedNumbers) {
    std::array<int, 4> counts{};
    for (int i = 0; i < 1000; ++i) {
        Choice choice((i + 0.5) / 1000, RandomStream(i));
        const bool first = choice.happens(0.3), second = choice.happens(first ? 0.1 : 0.8);
        ++counts[(first ? 0 : 2) + (second ? 0 : 1)];
    }
    EXPECT_EQ(counts, (std::array{30, 270, 560, 140}));
}

TEST(Choice, StaysUniformAfterMoreDecisionsThanItHasBits) {
    expect_density(
        [](RandomStream& random) {
            Choice choice(random.next(), RandomStream(static_cast<std::uint64_t>(random.next() * 0x1p53)));
            const double start = choice.value();
            for (int i = 0; i < 79; ++i) choice.happens(0.5);
            return Vec2{start, choice.value()};
        },
        [](Vec2) { return 1; });
}

TEST(Sampling, DiffuseFollowsTheCosine) {
    expect_directions(
        [](RandomStream& random) {
            return DiffuseShader::scatter({}, kNormal, random_pair(random)).direction;
        },
        [](Vec3 d) { return std::max(0.0, dot(d, kNormal)) / kPi; });
}

TEST(Sampling, DiffuseInACrystalIsEvenOverTheTangentialWaveVectors) {
    // With the axis along the normal, the two sheets' shadows are disks of the radii 1.4 and 2.
    const Medium uniaxial = Medium::from_principal({1.96, 1.96, 4}, {});
    expect_density(
        [&](RandomStream& random) {
            const Vec3 k = DiffuseShader::scatter_into_crystal(uniaxial, {0, 0, 1}, random).waves[0].k;
            return Vec2{k.x / 4 + 0.5, k.y / 4 + 0.5};
        },
        [](Vec2 p) {
            const double radius = 4 * std::hypot(p.x - 0.5, p.y - 0.5);
            return 16 * ((radius < 1.4 ? 1 : 0) + (radius < 2 ? 1 : 0)) / (kPi * (1.96 + 4));
        });
}

TEST(Sampling, ARoughMetalHasTheDensityThatItEvaluates) {
    const PreparedScene scene(
        scene_of(R"(shapes = [{ type = "disk", material = { type = "conductor", roughness = 0.4 } }])"));
    const auto& metal = std::get<ConductorShader>(*scene.appearances[0].shader);
    const WavePair light = WavePair::isotropic(frame_around(-kNormal), 1, Jones::identity());
    const Ray ray{kNormal, -kNormal};
    const Hit hit = scene.world.intersect({ray});
    const SurfacePoint point(scene.world, hit, ray);
    expect_directions(
        [&](RandomStream& random) {
            const auto reflection = metal.sample(light, 1, point, {}, random_pair(random));
            return reflection ? reflection->light.direction : Vec3{};
        },
        [&](Vec3 d) {
            const auto reflection = metal.evaluate(light, 1, point, {}, d);
            return reflection ? reflection->density : 0;
        });
}

TEST(Sampling, EveryFormOfLampHasTheDensityThatARayFindsOnIt) {
    for (const std::string form :
         {"type='rectangle'", "type='disk'", "type='sphere'", "type='box', size=[1,2,0.5]",
          "type='cylinder', height=2", "type='gem', diameter=2"}) {
        SCOPED_TRACE(form);
        const PreparedScene scene(scene_of(
            "shapes = [{ " + form +
            ", scale = [3, 4, 1], rotate = [1, 1, 0, 10], position = [0, 0, -1.6], emission = 1 }]"));
        const auto& lamp = std::get<AreaSource>(scene.lights[0].source);
        expect_directions(
            [&](RandomStream& random) { return lamp.illuminate({}, random_pair(random), {}).direction; },
            [&](Vec3 d) {
                const Hit hit = scene.world.intersect({{{}, d}});
                return hit ? lamp.density(d, hit) : 0;
            },
            80);  // The density has a pole along the silhouette, which needs a fine grid.
    }
}

TEST(Sampling, ASkyPictureHasTheDensityThatARaySeesInIt) {
    auto picture = std::make_shared<Image>(Image{8, 4, {"R", "G", "B"}, std::vector<float>(96)});
    RandomStream values(2);
    for (float& value : picture->values) value = static_cast<float>(std::pow(values.next(), 6));
    const SpectralGrid grid(500, 500, 1, {});
    const EnvironmentSource sky({Spectrum(1), picture, rotation(kNormal, 1)}, grid);
    expect_directions(
        [&](RandomStream& random) { return sky.illuminate({}, random_pair(random), {}).direction; },
        [&](Vec3 d) { return sky.seen(d, {}).density; });
}

TEST(Sampling, ADistantDiskIsUniform) {
    const DistantSource sun({kNormal, Spectrum(1), radians(120)});
    expect_directions(
        [&](RandomStream& random) { return sun.illuminate({}, random_pair(random), {}).direction; },
        [](Vec3 d) { return -dot(d, kNormal) > 0.5 ? 1 / kPi : 0; });
}

TEST(Sampling, AimedPathsHaveTheirStatedDensity) {
    // Keeping each draw with a chance that is inverse to its stated density must leave them uniform.
    const Aim aim({{{1, 0, 0}, {2, 1, 1}}, {{1, 0.5, 0}, {3, 2, 2}}}, {{-3, -3, -3}, {3, 3, 3}}, 0.5);
    const double least = 0.5 / (4 * kPi);
    expect_directions(
        [&](RandomStream& random) {
            const auto [direction, density] = aim.direction({}, {}, random_pair(random));
            return random.next() * density < least ? direction : Vec3{};
        },
        [&](Vec3) { return least; });
    const double sparsest = 0.5 / (27 * kPi);
    expect_density(
        [&](RandomStream& random) {
            const auto [origin, density] = aim.origin({0, 0, 1}, random_pair(random));
            return random.next() * density < sparsest ? Vec2{origin.x / 6 + 0.5, origin.y / 6 + 0.5}
                                                      : Vec2{-1, -1};
        },
        [&](Vec2) { return 36 * sparsest; });
}

TEST(Sampling, FiltersAreATentAndAGaussian) {
    const auto expect_filter = [](const std::string& name, const std::function<double(double)>& profile) {
        const PreparedScene scene(scene_of("film.filter = '" + name + "'"));
        expect_density(
            [&](RandomStream& random) {
                const Vec2 p = scene.film.sample_filter(random_pair(random));
                return Vec2{p.x / 2 + 0.5, p.y / 2 + 0.5};
            },
            [&](Vec2 p) { return 4 * profile(2 * p.x - 1) * profile(2 * p.y - 1); });
    };
    expect_filter("tent", [](double x) { return 1 - std::abs(x); });
    expect_filter("gaussian", [](double x) { return std::exp(-2 * x * x) * std::sqrt(2 / kPi); });
}

TEST(Sampling, EachOfAPathsWavelengthsIsUniformForFlatBands) {
    const PreparedScene scene(scene_of(R"(
        film = { wavelength = [400, 700], bands = 4 }
        lights = [{ type = "environment", radiance = 1 }])"));
    expect_density(
        [&](RandomStream& random) {
            const Wavelengths first = scene.film.sample_wavelengths(random.next()),
                              second = scene.film.sample_wavelengths(random.next());
            return Vec2{(first.hero - 400) / 300,
                        (scene.grid.wavelength(second.cells[3], random.next()) - 400) / 300};
        },
        [](Vec2) { return 1; });
}

}  // namespace
}  // namespace conoid
