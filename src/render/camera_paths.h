#pragma once

#include <span>

#include "render/estimator.h"
#include "render/photon_map.h"
#include "render/renderer.h"
#include "render/sightlines.h"

namespace conoid {

/// The wavelengths that all of one sample's photons and camera paths share, so that they can meet.
Wavelengths shared_wavelengths(const PreparedScene& scene, std::uint32_t sample);

/// Path tracing, with next-event estimation and multiple importance sampling.
///
/// Beside the light tracer it leaves out the diffuse surfaces that the camera sees directly. Beside photon
/// mapping it takes caustics from the photons instead of finding them itself.
class CameraPaths final : public Estimator {
  public:
    /// Some samples of consecutive pixels.
    struct Work {
        std::size_t first_pixel, last_pixel;
        SampleRange samples;

        /// For a replay: just this one of the paths that a sample is split into.
        std::optional<std::uint32_t> branch;
    };

    /// `sums` holds the work's pixels alone. With photons, the work is one sample.
    CameraPaths(const PreparedScene& scene, const Work& work, std::span<double> sums, Statistics& statistics,
                const PhotonMap* photons);

    std::size_t start(std::span<Path* const> paths) override;
    void escape(std::span<Path* const> paths) override;
    void emitter(const Path& path, const Light& light) override;
    bool diffuse(const Path& path, const DiffusePoint& point, Vec2 u) override;
    void glossy(const Path& path, const SurfacePoint& point, const ConductorShader& metal, Vec2 u) override;
    void finish(std::span<Path* const> paths) override;
    void flush() override;

  private:
    struct LightSample : Illumination {
        const Light* light = nullptr;
    };

    void begin_pixel(std::size_t pixel);
    std::size_t start_some(std::span<Path* const> paths);
    bool assign(Path& path);
    void launch(Path& path, const Camera::Shot& shot) const;
    LightSample sample_light(const Path& path, const SurfacePoint& point, Vec2 u) const;
    void add_unless_blocked(const Path& path, const SurfacePoint& point, const Illumination& toward,
                            Stokes stokes);
    bool left_to_photons(const Path& path, const Light& light) const;
    void gather_photons(const Path& path, const DiffusePoint& point);

    /// What the camera gets of a light's radiance, which arrives against the direction of `waves`.
    Stokes received(const Path& path, const WavePair& waves, const Light& light, Packet weight) const;
    Stokes received_unpolarized(const Path& path, Packet radiance) const;
    void add(std::size_t pixel, const Wavelengths& wavelengths, const Stokes& stokes);

    const PreparedScene& scene_;
    Work work_;
    std::span<double> sums_;
    Statistics& statistics_;
    const PhotonMap* photons_;
    Wavelengths shared_;
    Sightlines to_lights_;
    Sampler::Many numbers_;
    std::array<Camera::Shot, Sampler::kMany> shots_;

    std::size_t pixel_ = 0;
    Vec2 pixel_centre_;
    std::uint64_t next_path_ = 0, last_path_ = 0;
    double share_ = 1;  ///< Of a sample, that each of this pixel's paths stands for.
};

}  // namespace conoid
