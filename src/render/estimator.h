#pragma once

#include <span>

#include "render/path.h"
#include "render/prepared_scene.h"

namespace conoid {

struct DiffusePoint : SurfacePoint {
    Packet reflectance;
};

/// An integrator's part in the life of a path: where it starts, and what is made of all that it meets.
class Estimator {
  public:
    Estimator(bool from_camera, bool watches_segments)
        : from_camera_(from_camera), watches_segments_(watches_segments) {}
    virtual ~Estimator() = default;

    /// Whether its paths start at the camera, or at the lights.
    bool from_camera() const { return from_camera_; }
    bool watches_segments() const { return watches_segments_; }

    /// Sets up the next paths, and says how many: fewer only once there are no more. A path with no weight is
    /// passed over.
    virtual std::size_t start(std::span<Path* const> paths) = 0;

    /// If `watches_segments`: the path is about to travel along its ray to its hit, or out of the scene.
    virtual void segment(const Path& /*path*/) {}

    /// These paths have left the scene.
    virtual void escape(std::span<Path* const> /*paths*/) {}

    /// The path has come to a body that emits.
    virtual void emitter(const Path& /*path*/, const Light& /*light*/) {}

    /// At a diffuse surface, where the path's weight is all that is left of its light. False ends the path.
    virtual bool diffuse(const Path& path, const DiffusePoint& point, Vec2 u) = 0;

    /// At a rough metal, before the reflection.
    virtual void glossy(const Path& /*path*/, const SurfacePoint& /*point*/, const ConductorShader& /*metal*/,
                        Vec2 /*u*/) {}

    /// These have ended, in any way.
    virtual void finish(std::span<Path* const> /*paths*/) {}

    /// After the last path: does what was put off to be done for many at once.
    virtual void flush() = 0;

  private:
    bool from_camera_, watches_segments_;
};

/// What a crystal is for a path's wavelengths, which it may part.
inline Medium medium_of(const PreparedScene& scene, BodyIndex crystal, Path& path) {
    if (crystal == kNoBody) return {};
    const CrystalShader& shader = scene.crystal(crystal);
    const Appearance& appearance = scene.appearances[crystal];
    if (shader.parts_wavelengths()) path.part_wavelengths();
    return shader.disperses() ? shader.medium(path.wavelengths, appearance.crystal_axes) : appearance.medium;
}

/// Gives a path the state that all start with, at a point in `inside`.
inline void begin_path(const PreparedScene& scene, const Enclosure& inside, Path& path) {
    path.ray.inside = inside;
    path.ray.touchable = scene.world.after_opaque();
    path.ray.behind = kNoBody;
    path.weight = broadcast(1);
    path.scatterings = 0;
    path.depth = 0;
    path.coherence_radius = scene.coherence.radius;
    path.events = {};
    path.has_scattered = path.since_specular = false;
    path.density = 0;
    path.crystal = scene.world.medium(inside);
    path.medium = medium_of(scene, path.crystal, path);
}

/// Takes a path's light along a stretch of the crystal that it is in.
inline void travel(const PreparedScene& scene, const CrystalShader::Stretch& stretch, Path& path) {
    Coherence coherence = scene.coherence;
    coherence.radius = path.coherence_radius;
    scene.crystal(path.crystal)
        .travel(stretch, scene.appearances[path.crystal].crystal_axes, coherence, path.light, path.weight,
                path.wavelengths);
}

}  // namespace conoid
