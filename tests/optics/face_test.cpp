#include <gtest/gtest.h>

#include <memory>

#include "optics/face_batch.h"
#include "optics/fresnel.h"
#include "tests/instruction_sets.h"
#include "tests/random_geometry.h"

namespace conoid {
namespace {

using Number = std::complex<double>;

/// The waves that leave a face on both sides, and their amplitudes for one incident wave.
struct Scattering {
    std::array<Wave, 4> waves;  ///< Reflected, then transmitted.
    std::array<Number, 4> amplitudes;
    bool grazing;

    bool propagates(int i) const { return waves[i].e != Vec3{}; }
    double power(int i) const { return std::norm(amplitudes[i]); }
    double total() const { return power(0) + power(1) + power(2) + power(3); }
};

Scattering scatter(const Medium& near, const Medium& far, Vec3 normal, const Wave& wave, double cone = 0.3) {
    static const auto batch = std::make_unique<FaceBatch>();
    batch->near.birefringent = !near.isotropic();
    batch->far.birefringent = !far.isotropic();
    batch->near.set_medium(0, near);
    batch->far.set_medium(0, far);
    batch->normal.set(0, normal);
    batch->incident[0].set(0, wave);
    batch->incident[1].set(0, wave);
    batch->cone_choice[0] = cone;
    scatter_batch(*batch, 1);
    Scattering result{.grazing = batch->near.grazing[0] != 0 || batch->far.grazing[0] != 0};
    for (int i = 0; i < 4; ++i) {
        const SideColumns& side = i < 2 ? batch->near : batch->far;
        result.waves[i] = side.waves[i % 2][0];
        result.amplitudes[i] = {side.amplitude[i % 2][0][0][0], side.amplitude[i % 2][0][1][0]};
    }
    return result;
}

Medium glass(double index) { return Medium::from_principal(square(index) * Vec3{1, 1, 1}, {}); }

/// Isotropic, uniaxial, biaxial or barely biaxial, in turn.
Medium random_medium(RandomStream& random, int kind) {
    const double eps = 1 + 4 * random.next(), scale = kind % 4 == 3 ? 1e-9 : 1;
    const double below = kind % 4 < 2 ? 0 : 0.4 * random.next(),
                 above = kind % 4 == 0 ? 0 : 0.6 * random.next();
    return Medium::from_principal(eps * Vec3{1 - scale * below, 1, 1 + scale * above},
                                  random_rotation(random));
}

/// A wave of the medium that carries energy along the normal.
Wave random_arrival(RandomStream& random, const Medium& medium, Vec3 normal) {
    const Wave wave = medium.waves_along(random_direction(random))[random.next() < 0.5 ? 0 : 1];
    return {std::copysign(1.0, dot(wave.flux(), normal)) * wave.k, normalized(wave.e)};
}

Vec3 displacement(const Medium& m, Vec3 e) {
    return m.eps[1] * e + (m.eps[0] - m.eps[1]) * dot(m.axis1, e) * m.axis1 +
           (m.eps[2] - m.eps[1]) * dot(m.axis3, e) * m.axis3;
}

/// Runs a check on random faces, on every instruction set that this machine has.
template <class Check>
void for_random_faces(const Check& check) {
    on_each_instruction_set([&] {
        RandomStream random(1);
        for (int i = 0; i < 3000 && !testing::Test::HasFailure(); ++i) {
            const Medium near = random_medium(random, i), far = random_medium(random, i / 4);
            const Vec3 normal = random_direction(random);
            const Wave wave = random_arrival(random, near, normal);
            SCOPED_TRACE(testing::Message() << "face " << i);
            check(near, far, normal, wave, scatter(near, far, normal, wave));
        }
    });
}

TEST(Face, EveryWaveSolvesMaxwellsEquationsAndLeaves) {
    for_random_faces([](const Medium& near, const Medium& far, Vec3 normal, const Wave& in,
                        const Scattering& s) {
        for (int i = 0; i < 4; ++i) {
            if (!s.propagates(i)) continue;
            const Wave& wave = s.waves[i];
            EXPECT_LT(length(cross(wave.k, cross(wave.k, wave.e)) + displacement(i < 2 ? near : far, wave.e)),
                      1e-11);
            EXPECT_LT(length(cross(wave.k - in.k, normal)), 1e-13);
            EXPECT_EQ(dot(wave.flux(), normal) > 0, i >= 2);
        }
    });
}

TEST(Face, PowersSumToOneWithAnyNumberOfEvanescentWaves) {
    std::array<int, 3> faces_by_transmitted_waves{};
    for_random_faces([&](const Medium&, const Medium& far, Vec3, const Wave&, const Scattering& s) {
        EXPECT_NEAR(s.total(), 1, 1e-7);
        if (!far.isotropic())
            ++faces_by_transmitted_waves[(s.propagates(2) ? 1 : 0) + (s.propagates(3) ? 1 : 0)];
    });
    for (const int count : faces_by_transmitted_waves) EXPECT_GT(count, 50);
}

TEST(Face, TwoIncidentWavesScatterIntoOrthogonalStates) {
    for_random_faces(
        [](const Medium& near, const Medium& far, Vec3 normal, const Wave&, const Scattering& s) {
            if (!s.propagates(0)) return;
            // The reflected waves, reversed, are the two that arrive with the opposite tangential wave
            // vector.
            const Scattering a = scatter(near, far, normal, {-s.waves[0].k, s.waves[0].e});
            const Scattering b = scatter(near, far, normal, {-s.waves[1].k, s.waves[1].e});
            Number overlap;
            for (int i = 0; i < 4; ++i) {
                overlap += a.amplitudes[i] * std::conj(b.amplitudes[i]) *
                           std::copysign(1.0, dot(a.waves[i].e, b.waves[i].e));
            }
            EXPECT_LT(std::abs(overlap), 1e-7);
        });
}

TEST(Face, IsReciprocalInSizeAndPhase) {
    for_random_faces(
        [](const Medium& near, const Medium& far, Vec3 normal, const Wave& in, const Scattering& s) {
            for (int i = 0; i < 4; ++i) {
                if (!s.propagates(i)) continue;
                const Wave reversed{-s.waves[i].k, s.waves[i].e};
                const Scattering back =
                    i < 2 ? scatter(near, far, normal, reversed) : scatter(far, near, -normal, reversed);
                Number returned;
                for (int j = i < 2 ? 0 : 2, end = j + 2; j < end; ++j) {
                    if (length(back.waves[j].k + in.k) < 1e-7)
                        returned += back.amplitudes[j] * dot(back.waves[j].e, in.e);
                }
                EXPECT_LT(std::abs(returned - s.amplitudes[i]), 1e-6);
            }
        });
}

TEST(Face, VanishingBirefringenceGivesFresnelsAmplitudesAlsoUnderTotalReflection) {
    RandomStream random(2);
    for (const double angle : {0.0, 0.3, 0.7, 0.9, 1.4}) {
        const Medium far = Medium::from_principal({1 - 1e-9, 1, 1 + 2e-9}, random_rotation(random));
        const Vec3 k = 1.5 * Vec3{std::sin(angle), 0, std::cos(angle)}, y{0, 1, 0};
        const Number s_far = std::sqrt(Number(1 - square(k.x)));
        const Number te = (k.z - s_far) / (k.z + s_far), tm = (k.z - 2.25 * s_far) / (k.z + 2.25 * s_far);
        const auto reflected_along = [&](Vec3 incident, Vec3 along) {
            const Scattering s = scatter(glass(1.5), far, {0, 0, 1}, {k, incident});
            return s.amplitudes[0] * dot(s.waves[0].e, along) + s.amplitudes[1] * dot(s.waves[1].e, along);
        };
        EXPECT_LT(std::abs(reflected_along(y, y) - te), 1e-7);
        EXPECT_LT(std::abs(reflected_along(cross(y, k) / 1.5, cross(y, {k.x, 0, -k.z}) / 1.5) - tm), 1e-7);
        EXPECT_LT(std::abs(fresnel<Number>(2.25, k.z, 1, s_far).tm - tm), 1e-14);
    }
}

TEST(Face, OneWavePassesWhileTheOtherIsEvanescent) {
    const Medium crystal = Medium::from_principal({1.4 * 1.4, 1.6 * 1.6, 1.7 * 1.7}, {});
    const Vec3 k{1.65, 0, std::sqrt(4 - 1.65 * 1.65)}, y{0, 1, 0};
    const Scattering tm = scatter(glass(2), crystal, {0, 0, 1}, {k, cross(y, k)});
    EXPECT_FALSE(tm.propagates(2));
    EXPECT_NEAR(tm.waves[3].k.z, 0.337044, 1e-6);
    EXPECT_GT(tm.power(3), 0.5);
    EXPECT_NEAR(scatter(glass(2), crystal, {0, 0, 1}, {k, y}).power(0), 1, 1e-12);
}

TEST(Face, ANodeSendsEachPolarizationAlongItsOwnRayOfTheCone) {
    // The paper's dyadic node is (3/2, 0, 2), and tan A = sqrt((eps2 - eps1)(eps3 - eps2) / (eps1 eps3)) =
    // 1/3.
    const Medium crystal = Medium::from_principal({5, 6.25, 11.25}, {});
    const Vec3 axis{0.6, 0, 0.8}, in_plane{-0.8, 0, 0.6}, centre = in_plane / 6;
    for (const double choice : {0.0, 0.1, 0.37, 0.5, 0.83}) {
        const Scattering s = scatter(glass(1), crystal, axis, {axis, {0, 1, 0}}, choice);
        EXPECT_NEAR(s.power(2) + s.power(3), 4 * 2.5 / square(3.5), 1e-9);
        for (const int i : {2, 3}) {
            const Vec3 flux = s.waves[i].flux(), slope = flux / dot(flux, axis) - axis;
            EXPECT_NEAR(length(slope - centre), 1.0 / 6, 1e-9);
            // The ray leans toward its own D, by the cone's tangent times D's part in the plane of the axes.
            EXPECT_NEAR(length(slope), std::abs(dot(s.waves[i].polarization(), in_plane)) / 3, 1e-9);
        }
    }
}

TEST(Face, ATransmittedWaveAtExactlyTheCriticalAngleLosesNothing) {
    const Medium crystal = Medium::from_principal({1, 2.25, 4}, {});
    const Vec3 k{1.5, 0, 2};
    const Scattering s = scatter(glass(2.5), crystal, {0, 0, 1}, {k, {0, 1, 0}});
    EXPECT_TRUE(s.grazing);
    EXPECT_NEAR(s.total(), 1, 1e-12);
}

TEST(Medium, ProjectedAreaIsThatOfASphereAndAnEllipsoid) {
    RandomStream random(3);
    const Medium uniaxial = Medium::from_principal({2, 2, 3}, {});
    for (int i = 0; i < 10; ++i) {
        const Vec3 n = random_direction(random);
        const double ellipse = std::sqrt(3 * (2 * (1 - n.z * n.z) + 3 * n.z * n.z));
        EXPECT_NEAR(uniaxial.projected_area(n) / (kPi * (2 + ellipse)), 1, 3e-3);
    }
}

}  // namespace
}  // namespace conoid
