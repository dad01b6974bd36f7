#include "render/sources.h"

#include "base/warp.h"

namespace conoid {

Illumination AreaSource::illuminate(Vec3 point, Vec2 u, const Wavelengths& /*wavelengths*/) const {
    const SurfaceSampler::Point on_light = surface_.sample(u);
    const Vec3 way = on_light.position - point;
    const double height = -dot(way, on_light.normal), squared = dot(way, way), distance = std::sqrt(squared);
    if (!(height > 0)) return {};
    const double spread = surface_.density(on_light.normal) * squared * distance;
    return {distance * (1 / squared) * way, distance, broadcast(height / spread), spread / height, index_};
}

Emission AreaSource::emit(const Aim& aim, const Sample4& u, const Wavelengths& /*wavelengths*/) const {
    const SurfaceSampler::Point point = surface_.sample(u.second);
    const auto [direction, chance] = aim.direction(point.position, point.normal, u.first);
    return {
        {point.position, direction}, broadcast(1 / (chance * surface_.density(point.normal))), point.normal};
}

double AreaSource::power(const Aim& aim) const {
    return aim.solid_angle(centre_) / 4 / surface_.density(surface_.sample({0.5, 0.5}).normal);
}

Illumination PointSource::illuminate(Vec3 point, Vec2 /*u*/, const Wavelengths& /*wavelengths*/) const {
    const double distance = length(position_ - point);
    return {(position_ - point) / distance, distance, broadcast(scale_ / square(distance))};
}

Emission PointSource::emit(const Aim& aim, const Sample4& u, const Wavelengths& /*wavelengths*/) const {
    const auto [direction, chance] = aim.direction(position_, {}, u.first);
    return {{position_, direction}, broadcast(scale_ / chance)};
}

DistantSource::DistantSource(const scene::DistantLight& light)
    : frame_(frame_around(-light.direction)), height_(2 * square(std::sin(light.angle / 4))) {}

Illumination DistantSource::illuminate(Vec3 /*point*/, Vec2 u, const Wavelengths& /*wavelengths*/) const {
    // A disk of radiance L gives the irradiance pi L height (2 - height).
    return {frame_ * uniform_cone(u, height_), kInfinity, broadcast(2 / (2 - height_)),
            has_disk() ? 1 / (2 * kPi * height_) : 0};
}

Illumination DistantSource::seen(Vec3 direction, const Wavelengths& /*wavelengths*/) const {
    const Vec3 offset = direction - frame_.z;
    if (dot(offset, offset) >= 2 * height_) return {};
    return {direction, kInfinity, broadcast(1 / (kPi * height_ * (2 - height_))), 1 / (2 * kPi * height_)};
}

Emission DistantSource::emit(const Aim& aim, const Sample4& u, const Wavelengths& wavelengths) const {
    const Illumination from = illuminate({}, u.second, wavelengths);
    const auto [origin, chance] = aim.origin(-from.direction, u.first);
    return {{origin, -from.direction}, from.weight * broadcast(1 / chance)};
}

Emission BeamSource::emit(const Aim& aim, const Sample4& u, const Wavelengths& wavelengths) const {
    const Vec2 place = normal_pair(u.second), lean = normal_pair(u.first);
    const double half_divergence = wavelengths.hero * 1e-9 / metres_per_unit_ / (2 * kPi * waist_);
    return {{position_ + waist_ / 2 * (frame_ * Vec3{place.x, place.y, 0}), frame_.z},
            broadcast(power(aim)),
            {},
            half_divergence * (frame_ * Vec3{lean.x, lean.y, 0})};
}

}  // namespace conoid
