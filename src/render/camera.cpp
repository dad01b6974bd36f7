#include "render/camera.h"

#include "base/warp.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/camera.cpp"
#include <hwy/foreach_target.h>

#include "algebra/group-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

/// The x and y axes of a frame after the least turn that takes its -z to a direction.
template <class Real>
HWY_INLINE std::array<Vector3<Real>, 2> turned_axes(const Mat3& frame, const Vector3<Real>& direction) {
    const Vector3<Real> x = spread<Real>(frame.x), y = spread<Real>(frame.y), z = spread<Real>(frame.z);
    const Vector3<Real> scaled = reciprocal(Real(1) - dot(direction, z)) * (direction - z);
    return {x - dot(x, direction) * scaled, y - dot(y, direction) * scaled};
}

void shoot_rays(const scene::Camera& camera, Vec2 centre, double pitch, std::span<Camera::Shot* const> list) {
    const auto in_world = [&](const Vector& v) HWY_ATTR {
        const Mat3& frame = camera.frame;
        return v.x * spread<Lanes>(frame.x) + v.y * spread<Lanes>(frame.y) + v.z * spread<Lanes>(frame.z);
    };
    for (std::size_t i = 0; i < list.size(); i += Lanes::kCount) {
        const Group<Camera::Shot> shots(list, i);
        const auto [column, row] = shots.load_two(shots->place.x);
        const auto [x, y] = shots.load_two(shots->lens.x);
        const Vector on_film{(column - centre.x) * pitch, (centre.y - row) * pitch, 0};
        const Vector offset{camera.aperture * x, camera.aperture * y, 0};
        const Vector to_focus = Vector{0, 0, -1} - Lanes(1 / camera.focus_distance) * offset;

        Vector origin = on_film + offset, direction = to_focus;
        if (camera.projection == scene::Projection::kPerspective) {
            origin = offset;
            direction = on_film + to_focus;
        } else if (camera.projection == scene::Projection::kSensor) {
            origin = on_film;
            direction = {-x, -y, -sqrt(max(1 - x * x - y * y, 0))};
        }
        direction = in_world((1 / sqrt(dot(direction, direction))) * direction);
        const auto [right, up] = turned_axes(camera.frame, direction);
        shots.store_two(shots->frame.x, right, up);
        shots.store_two(shots->frame.z, direction, spread<Lanes>(camera.position) + in_world(origin));
    }
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(shoot_rays);

Camera::Camera(const scene::Camera& camera, int width, int height)
    : camera_(camera),
      centre_{width / 2.0, height / 2.0},
      pitch_((perspective() ? 2 * std::tan(camera.fov / 2) : camera.width) / width) {
    if (!camera.analyzer) return;
    const double c = std::cos(*camera.analyzer), s = std::sin(*camera.analyzer);
    analyzer_ = Jones::real(c * c, c * s, c * s, s * s);
}

void Camera::shoot(std::span<Shot* const> shots) const {
    HWY_DYNAMIC_DISPATCH(shoot_rays)(camera_, centre_, pitch_, shots);
}

Ray Camera::central_ray(Vec2 place) const {
    Shot shot{place};
    shoot(std::array{&shot});
    return {shot.origin, shot.frame.z};
}

Mat3 Camera::polarization_frame(Vec3 direction) const {
    using namespace HWY_NAMESPACE;
    const auto [x, y] = turned_axes(camera_.frame, spread<double>(direction));
    return {{x.x, x.y, x.z}, {y.x, y.y, y.z}, direction};
}

std::optional<Camera::Sight> Camera::sight_of(Vec3 point, Vec2 lens) const {
    const Vec2 on_lens = has_lens() ? uniform_disk(lens) : Vec2{};
    const Vec3 seen = in_frame(camera_.frame, point - camera_.position),
               offset = camera_.aperture * Vec3{on_lens.x, on_lens.y, 0};
    const double depth = -seen.z;
    if (depth <= 0) return std::nullopt;
    const Vec3 blur = offset / camera_.focus_distance;
    const Vec3 origin = perspective() ? offset : Vec3{seen.x, seen.y, 0} + depth * blur;
    const Vec3 on_film = perspective() ? (seen - offset) / depth + blur : origin - offset;
    const double distance = length(seen - origin), secant = distance / depth;
    const Ray ray{camera_.position + camera_.frame * origin, camera_.frame * ((seen - origin) / distance)};
    return Sight{place_of(on_film), ray, distance, secant / square(pixel_width(point))};
}

std::optional<Camera::Sight> Camera::sensor_crossing(const Ray& ray) const {
    const double approach = dot(ray.direction, camera_.frame.z);
    if (approach <= 0) return std::nullopt;
    const double distance = dot(camera_.position - ray.origin, camera_.frame.z) / approach;
    const Vec3 point = ray.at(distance);
    return Sight{place_of(in_frame(camera_.frame, point - camera_.position)),
                 {point, -ray.direction},
                 distance,
                 1 / square(pitch_)};
}

double Camera::pixel_width(Vec3 point) const {
    return perspective() ? pitch_ * std::abs(dot(point - camera_.position, camera_.frame.z)) : pitch_;
}

Bounds Camera::bounds() const {
    const double film = perspective() ? 0 : pitch_;
    const double right = (centre_.x + kFilterReach) * film + camera_.aperture;
    const double up = (centre_.y + kFilterReach) * film + camera_.aperture;
    Bounds bounds;
    for (const double x : {-right, right}) {
        for (const double y : {-up, up}) bounds.add(camera_.position + camera_.frame * Vec3{x, y, 0});
    }
    return bounds;
}

}  // namespace conoid
#endif
