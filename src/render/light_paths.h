#pragma once

#include <vector>

#include "render/estimator.h"
#include "render/photon_map.h"
#include "render/renderer.h"
#include "render/sightlines.h"

namespace conoid {

/// Which lights start paths, how many, and where to.
class Emitters {
  public:
    explicit Emitters(const PreparedScene& scene);

    bool empty() const { return lights_.empty(); }
    std::uint64_t paths_per_sample() const { return paths_per_sample_; }

    /// The radius that a sample's photons are gathered in. It shrinks so slowly that both the blur and the
    /// noise of the mean over samples go to zero (Knaus and Zwicker 2011).
    double photon_radius(std::uint32_t sample) const;

    /// Starts a path whose sampler and wavelengths are set. It gets no weight if it carries nothing.
    void emit(double choice, Path& path) const;

  private:
    const PreparedScene& scene_;
    std::vector<const Light*> lights_;
    Distribution choice_;
    Aim aim_;
    std::uint64_t paths_per_sample_;
    double first_radius_ = 0;
};

/// Paths from the lights. They land on a sensor, or are sent on to the camera from diffuse surfaces. For
/// photon mapping they stop at the first of those, and count only if they are caustics.
class LightPaths final : public Estimator {
  public:
    /// The paths of one sample, or without photons of several, numbered through all the samples.
    struct Work {
        std::uint64_t first, last;
    };

    struct Result {
        std::vector<Splat> splats;
        std::vector<Photon> photons;
        Statistics statistics;
    };

    LightPaths(const PreparedScene& scene, const Emitters& emitters, const Work& work, Result& result);

    std::size_t start(std::span<Path* const> paths) override;
    void segment(const Path& path) override;
    bool diffuse(const Path& path, const DiffusePoint& point, Vec2 u) override;
    void flush() override;

  private:
    void send_to_camera(const Path& path, const DiffusePoint& point, Vec2 u);

    /// The pixel that light at a place on the film goes to, if any.
    std::optional<std::size_t> pixel_at(const Path& path, Vec2 place) const;
    void land(const Splat& light);

    const PreparedScene& scene_;
    const Emitters& emitters_;
    Work work_;
    Result& result_;
    bool photons_;
    Wavelengths shared_;
    Sightlines to_camera_;
};

}  // namespace conoid
