#include "render/light_paths.h"

#include "render/camera_paths.h"

namespace conoid {

LightPaths::LightPaths(const PreparedScene& scene, const Emitters& emitters, const Work& work, Result& result)
    : Estimator(false, scene.camera.is_sensor()),
      scene_(scene),
      emitters_(emitters),
      work_(work),
      result_(result),
      photons_(scene.integrator == scene::Integrator::kPhoton),
      shared_(
          shared_wavelengths(scene, static_cast<std::uint32_t>(work.first / emitters.paths_per_sample()))),
      to_camera_(scene.world) {}

std::size_t LightPaths::start(std::span<Path* const> paths) {
    constexpr std::uint64_t kNoPixel = ~0ULL - 1;
    const std::size_t count = std::min<std::uint64_t>(paths.size(), work_.last - work_.first);
    for (Path* path : paths.first(count)) {
        path->sampler = Sampler(scene_.settings.seed, kNoPixel, work_.first++);
        const Sample4 u = path->sampler(kStartDimension);
        path->wavelengths = photons_ ? shared_ : scene_.film.sample_wavelengths(u.first.x);
        path->choice = Choice(u.second.x, path->sampler.stream(kStartDimension));
        emitters_.emit(u.first.y, *path);
    }
    return count;
}

std::optional<std::size_t> LightPaths::pixel_at(const Path& path, Vec2 place) const {
    const Film& film = scene_.film;
    RandomStream random = path.sampler.stream(kLensDimension + static_cast<std::uint32_t>(path.depth));
    // A pixel's box is the floor below. A wider filter is drawn from, to choose one of the pixels it covers.
    Vec2 offset;
    if (film.filter() != scene::Filter::kBox) offset = film.sample_filter({random.next(), random.next()});
    const double column = std::floor(place.x + offset.x), row = std::floor(place.y + offset.y);
    if (!(column >= 0 && column < film.width() && row >= 0 && row < film.height())) return std::nullopt;
    return static_cast<std::size_t>(row * film.width() + column);
}

void LightPaths::land(const Splat& light) {
    if (std::isfinite(mean(light.stokes[0]))) {
        result_.splats.push_back(light);
    } else {
        ++result_.statistics.leaked;
    }
}

void LightPaths::flush() {
    to_camera_.test([&](const Splat& light) { land(light); });
}

void LightPaths::segment(const Path& path) {
    const Hit& hit = path.hit;
    const auto sight = scene_.camera.sensor_crossing(path.ray);
    if (!sight) return;

    // A sensor that touches a crystal's face lies in the gap of air outside it, in front of anything opaque.
    const World& world = scene_.world;
    const double slack = world.contact() / std::abs(dot(path.ray.direction, scene_.camera.axis()));
    const bool from_gap =
        path.ray.touchable.last == world.in_gap().last && path.ray.touchable.first == 0 && path.depth > 1;
    const bool into_gap = hit && (world.bodies()[hit.body].role() != Role::kCrystal || hit.enters);
    if (sight->distance < (from_gap ? -slack : slack) ||
        sight->distance > hit.distance + (into_gap ? slack : -slack))
        return;

    const auto pixel = pixel_at(path, sight->place);
    if (!pixel) return;
    Path arrived = path;
    if (path.crystal != kNoBody) travel(scene_, {sight->distance, {}, arrived.choice}, arrived);
    const Mat3 frame = scene_.camera.polarization_frame(-normalized(path.light.waves[0].k));
    Stokes stokes = (scene_.camera.analyzer() * arrived.light.amplitudes_along(frame.x, frame.y)).stokes();
    for (Packet& component : stokes) component *= arrived.weight * path.scale * broadcast(sight->gain);
    land({*pixel, arrived.wavelengths, stokes, path.events});
}

void LightPaths::send_to_camera(const Path& path, const DiffusePoint& point, Vec2 u) {
    const auto sight = scene_.camera.sight_of(point.position, u);
    if (!sight) return;
    const double cosine = -dot(sight->ray.direction, point.normal);
    const auto pixel = pixel_at(path, sight->place);
    if (cosine <= 0 || !pixel) return;

    // Looking from the camera, as its own paths do, settles touching surfaces in the same way.
    ++result_.statistics.rays;
    const World& world = scene_.world;
    const Enclosure inside = scene_.camera_may_be_inside ? world.enclosure(sight->ray.origin) : Enclosure{};
    if (world.medium(inside) != path.crystal) return;

    const Packet radiance =
        path.weight * path.scale * point.reflectance * broadcast(cosine / kPi * sight->gain) *
        scene_.transmittance(path.crystal, sight->ray.direction, sight->distance, path.wavelengths);
    Stokes stokes = scene_.camera.analyzer().stokes();
    for (Packet& component : stokes) component *= radiance;
    to_camera_.add({sight->ray, inside, world.after_opaque()}, sight->distance, point.index,
                   {*pixel, path.wavelengths, stokes, path.events});
    if (to_camera_.full()) flush();
}

bool LightPaths::diffuse(const Path& path, const DiffusePoint& point, Vec2 u) {
    if (scene_.camera.is_sensor()) return true;
    // The camera's paths find direct light themselves, where they can sample it or meet it.
    const Light& light = *path.source;
    const bool found_by_camera =
        !path.since_specular && (light.has_extent() || (path.medium.isotropic() && !light.is<BeamSource>()));
    if (photons_ && found_by_camera) return false;
    if (path.medium.isotropic()) send_to_camera(path, point, u);
    if (!photons_) return true;

    const Vec3 n = point.normal;
    result_.photons.push_back({point.position,
                               {static_cast<float>(n.x), static_cast<float>(n.y), static_cast<float>(n.z)},
                               path.crystal,
                               path.weight * path.scale,
                               path.depth,
                               path.wavelengths.parted});
    return false;
}

}  // namespace conoid
