#pragma once

#include "geometry/cast.h"
#include "optics/spectral_grid.h"
#include "render/sampler.h"
#include "shaders/face.h"

namespace conoid {

struct Light;

/// The sampler's dimensions: two to start a path, then one for each vertex that scatters it.
inline constexpr std::uint32_t kStartDimension = 0, kLensDimension = 1, kFirstVertexDimension = 2;

/// One path, from the camera or from a light.
///
/// It carries the density of light in phase space, radiance over the squared index, which no lossless face
/// changes. So the same steps serve both directions, and they agree.
struct Path : Cast, AtFace {
    Packet weight;  ///< What its vertices have left of it, apart from what `light` holds.
    Packet scale;   ///< What it started with: the light's power, or the camera's gain.
    Wavelengths wavelengths;

    BodyIndex crystal, crystal_beyond;  ///< Whose `medium` and `beyond` are.

    Sampler sampler;
    std::uint32_t scatterings;  ///< At diffuse surfaces and metals.
    int depth;                  ///< Its segments so far.
    double coherence_radius;
    Events events;

    bool has_scattered;   ///< Whether it has met a diffuse surface.
    bool since_specular;  ///< Whether it has met any other since then, or since its start.

    /// From the camera: the density of its last direction, or 0 if no light was sampled at that vertex.
    double density;
    std::size_t pixel;
    double share;  ///< Of one of that pixel's samples.

    /// From the camera, once it has scattered: S1, S2 and S3 over S0 of all that it brings back.
    std::array<Packet, 3> polarization;

    /// From a light: which.
    const Light* source;

    /// Makes every wavelength the hero, where dispersion would send them different ways.
    void part_wavelengths() {
        if (wavelengths.parted) return;
        wavelengths.parted = true;
        wavelengths.cells.fill(wavelengths.cells[0]);
        const auto keep_hero = [](Packet& packet) { packet = broadcast(packet[0]); };
        keep_hero(weight);
        keep_hero(scale);
        for (Packet& component : polarization) keep_hero(component);
        for (auto& row : light.jones.at) {
            for (Phasor& amplitude : row) {
                keep_hero(amplitude.re);
                keep_hero(amplitude.im);
            }
        }
    }
};

}  // namespace conoid
