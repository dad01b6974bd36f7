#pragma once

#include <optional>
#include <span>

#include "geometry/ray.h"
#include "optics/jones.h"
#include "scene/scene.h"

namespace conoid {

/// The farthest that a filter reaches from its pixel, for all practical purposes.
inline constexpr double kFilterReach = 4;

/// Places on the film are counted in pixels from its top left corner.
class Camera {
  public:
    Camera(const scene::Camera& camera, int width, int height);

    bool is_sensor() const { return camera_.projection == scene::Projection::kSensor; }

    Vec3 axis() const { return -camera_.frame.z; }

    /// Whether a Shot needs its `lens`.
    bool has_lens() const { return is_sensor() || camera_.aperture > 0; }

    /// A ray from the camera. A sensor's cover the hemisphere before it, by the cosine.
    struct Shot {
        Vec2 place;
        Vec2 lens;  ///< In the unit disk.

        Mat3 frame;  ///< The `polarization_frame` of its direction.
        Vec3 origin;
    };

    /// Fills in each one's frame and origin, with another in each SIMD lane.
    void shoot(std::span<Shot* const> shots) const;

    /// The ray through the middle of the lens.
    Ray central_ray(Vec2 place) const;

    /// What a ray's radiance is multiplied by: pi on a sensor, which records irradiance.
    double gain() const { return is_sensor() ? kPi : 1; }

    /// The image's right and up as a ray that leaves the camera sees them, after the least turn from the
    /// view's axis to the ray. That is how a lens carries polarization.
    Mat3 polarization_frame(Vec3 direction) const;

    /// The analyzer, or the identity, on those two axes.
    const Jones& analyzer() const { return analyzer_; }

    /// How a point is seen, or how a ray meets a sensor.
    struct Sight {
        Vec2 place;
        Ray ray;          ///< From the camera.
        double distance;  ///< Along it to the point, or to the ray's origin.
        double gain;      ///< From the point's intensity, or the ray's power, to a pixel's value.
    };

    std::optional<Sight> sight_of(Vec3 point, Vec2 lens) const;
    std::optional<Sight> sensor_crossing(const Ray& ray) const;

    /// The width of a pixel at the depth of a point.
    double pixel_width(Vec3 point) const;

    /// A box around the origins of all rays.
    Bounds bounds() const;

  private:
    bool perspective() const { return camera_.projection == scene::Projection::kPerspective; }
    Vec2 place_of(Vec3 on_film) const {
        return {on_film.x / pitch_ + centre_.x, centre_.y - on_film.y / pitch_};
    }

    scene::Camera camera_;
    Vec2 centre_;
    double pitch_;  ///< Of the pixels: on the film, or in perspective at unit distance.
    Jones analyzer_ = Jones::identity();
};

}  // namespace conoid
