#include "render/camera_paths.h"

#include "base/hot.h"

namespace conoid {
namespace {

/// The power heuristic's weight for the strategy that was used. A density of 0 is a choice without rival.
Packet heuristic(double used, double other) {
    return broadcast(used == 0 ? 1 : 1 / (1 + square(other / used)));
}

}  // namespace

Wavelengths shared_wavelengths(const PreparedScene& scene, std::uint32_t sample) {
    constexpr std::uint64_t kWholeFilm = ~0ULL - 2;
    return scene.film.sample_wavelengths(
        Sampler(scene.settings.seed, kWholeFilm, sample)(kStartDimension).first.x);
}

CameraPaths::CameraPaths(const PreparedScene& scene, const Work& work, std::span<double> sums,
                         Statistics& statistics, const PhotonMap* photons)
    : Estimator(true, false),
      scene_(scene),
      work_(work),
      sums_(sums),
      statistics_(statistics),
      photons_(photons),
      shared_(shared_wavelengths(scene, work.samples.first)),
      to_lights_(scene.world) {
    begin_pixel(work.first_pixel);
}

void CameraPaths::begin_pixel(std::size_t pixel) {
    const auto width = static_cast<std::size_t>(scene_.film.width());
    const std::size_t row = pixel / width, column = pixel % width;
    const std::uint64_t split = scene_.split(pixel);
    pixel_ = pixel;
    pixel_centre_ = {static_cast<double>(column) + 0.5, static_cast<double>(row) + 0.5};
    next_path_ = work_.samples.first * split + work_.branch.value_or(0);
    last_path_ = work_.branch ? next_path_ + 1 : work_.samples.last * split;
    share_ = 1 / static_cast<double>(split);
}

std::size_t CameraPaths::start(std::span<Path* const> paths) {
    std::size_t started = 0;
    while (started < paths.size()) {
        const std::size_t some =
            start_some(paths.subspan(started, std::min(paths.size() - started, Sampler::kMany)));
        if (some == 0) break;
        started += some;
    }
    return started;
}

/// Gives a path its pixel and its sampler, unless the work is done.
bool CameraPaths::assign(Path& path) {
    if (next_path_ == last_path_) {
        if (pixel_ + 1 == work_.last_pixel) return false;
        begin_pixel(pixel_ + 1);
    }
    path.pixel = (pixel_ - work_.first_pixel) * scene_.film.channels();
    path.share = share_;
    path.sampler = Sampler(scene_.settings.seed, pixel_, next_path_++);
    return true;
}

// Each step has a short loop of its own, so that the processor overlaps its work on several paths.
CONOID_HOT std::size_t CameraPaths::start_some(std::span<Path* const> paths) {
    const Camera& camera = scene_.camera;
    std::size_t count = 0;
    for (; count < paths.size() && assign(*paths[count]); ++count) {
        shots_[count].place = pixel_centre_;
        numbers_.ask(count, paths[count]->sampler, kStartDimension);
    }
    numbers_.draw();

    std::array<Camera::Shot*, Sampler::kMany> shots{};
    for (std::size_t i = 0; i < count; ++i) {
        Camera::Shot& shot = *(shots[i] = &shots_[i]);
        const Vec2 offset = scene_.film.sample_filter(numbers_[i].first);
        shot.place = {shot.place.x + offset.x, shot.place.y + offset.y};
        if (camera.has_lens()) shot.lens = uniform_disk(paths[i]->sampler(kLensDimension).first);
        paths[i]->choice = Choice(numbers_[i].second.y, paths[i]->sampler.stream(kStartDimension));
    }
    for (std::size_t i = 0; i < count; ++i)
        paths[i]->wavelengths =
            photons_ != nullptr ? shared_ : scene_.film.sample_wavelengths(numbers_[i].second.x);
    camera.shoot(std::span(shots).first(count));
    for (std::size_t i = 0; i < count; ++i) launch(*paths[i], shots_[i]);
    return count;
}

void CameraPaths::launch(Path& path, const Camera::Shot& shot) const {
    const Camera& camera = scene_.camera;
    path.ray.origin = shot.origin;
    begin_path(scene_, scene_.camera_may_be_inside ? scene_.world.enclosure(shot.origin) : Enclosure{}, path);
    // In place: a copy would have to wait for the stores that have just made it.
    new (&path.light)
        WavePair(WavePair::launch(path.medium, shot.frame, camera.analyzer(), path.choice.spare().next()));
    path.scale = broadcast(path.share * camera.gain() * path.medium.mean_permittivity());
}

void CameraPaths::add(std::size_t pixel, const Wavelengths& wavelengths, const Stokes& stokes) {
    if (std::isfinite(mean(stokes[0]))) {
        scene_.film.add(&sums_[pixel], wavelengths, stokes);
    } else {
        ++statistics_.leaked;
    }
}

Stokes CameraPaths::received_unpolarized(const Path& path, Packet radiance) const {
    const Packet total = radiance * path.weight * path.scale;
    if (!scene_.film.stokes()) return {total};
    return {total, total * path.polarization[0], total * path.polarization[1], total * path.polarization[2]};
}

Stokes CameraPaths::received(const Path& path, const WavePair& waves, const Light& light,
                             Packet weight) const {
    weight *= light.spectrum.at(path.wavelengths);
    const bool keeps_polarization = scene_.film.stokes() && !path.has_scattered;
    if (!keeps_polarization && !light.polarized())
        return received_unpolarized(path, weight * waves.jones.power());

    Jones arriving = transposed(waves.jones);
    if (light.polarized()) {
        const Mat3 frame = frame_toward(-normalized(waves.waves[0].k), light.polarization.reference);
        arriving = transposed(waves.amplitudes_along(frame.x, frame.y)) * light.state();
    }
    if (!keeps_polarization) return received_unpolarized(path, weight * arriving.power());
    Stokes stokes = arriving.stokes();
    for (Packet& component : stokes) component *= weight * path.weight * path.scale;
    return stokes;
}

bool CameraPaths::left_to_photons(const Path& path, const Light& light) const {
    return path.has_scattered && path.since_specular && scene_.sends_photons(light);
}

[[gnu::flatten]] void CameraPaths::escape(std::span<Path* const> paths) {
    for (const Light* light : scene_.far_lights) {
        const auto* environment = std::get_if<EnvironmentSource>(&light->source);
        for (const Path* path : paths) {
            if (left_to_photons(*path, *light)) continue;
            const Illumination seen =
                environment != nullptr
                    ? environment->seen(path->ray.direction, path->wavelengths)
                    : std::get<DistantSource>(light->source).seen(path->ray.direction, path->wavelengths);
            if (largest(seen.weight) == 0) continue;
            const Packet weight = seen.weight * heuristic(path->density, light->probability * seen.density);
            add(path->pixel, path->wavelengths, received(*path, path->light, *light, weight));
        }
    }
}

void CameraPaths::emitter(const Path& path, const Light& light) {
    if (dot(path.hit.normal, path.ray.direction) >= 0 || left_to_photons(path, light)) return;
    const double rival =
        light.probability * std::get<AreaSource>(light.source).density(path.ray.direction, path.hit);
    const Packet weight = heuristic(path.density, rival) * broadcast(1 / path.medium.mean_permittivity());
    add(path.pixel, path.wavelengths, received(path, path.light, light, weight));
}

CameraPaths::LightSample CameraPaths::sample_light(const Path& path, const SurfacePoint& point,
                                                   Vec2 u) const {
    if (scene_.sampled_lights.empty()) return {};
    const Light& light =
        *scene_.sampled_lights[scene_.sampled_lights.size() > 1 ? scene_.light_choice.choose(u.x) : 0];
    Illumination toward =
        std::visit([&](const auto& source) { return source.illuminate(point.position, u, path.wavelengths); },
                   light.source);
    if (!(largest(toward.weight) > 0 && dot(toward.direction, point.normal) > 0 &&
          dot(toward.direction, point.shading_normal) > 0)) {
        return {};
    }
    toward.weight *= broadcast(1 / (light.probability * path.medium.eps[0]));
    toward.density *= light.probability;
    return {toward, &light};
}

void CameraPaths::add_unless_blocked(const Path& path, const SurfacePoint& point, const Illumination& toward,
                                     Stokes stokes) {
    ++statistics_.rays;
    const Packet left =
        scene_.transmittance(path.crystal, toward.direction, toward.distance, path.wavelengths);
    for (Packet& component : stokes) component *= left;
    const BodyIndex behind = scene_.world.left_for_good(point.index, point.front);
    to_lights_.add({{point.position, toward.direction}, path.ray.inside, scene_.world.after_opaque(), behind},
                   toward.distance, toward.body, {path.pixel, path.wavelengths, stokes});
    if (to_lights_.full()) flush();
}

[[gnu::flatten]] void CameraPaths::flush() {
    to_lights_.test([&](const Splat& light) { add(light.pixel, light.wavelengths, light.stokes); });
}

[[gnu::flatten]] bool CameraPaths::diffuse(const Path& path, const DiffusePoint& point, Vec2 u) {
    // The lights' paths are sent on to the camera from what it sees directly, which is sharper than a disk.
    const bool seen_directly = path.depth == 1 && path.medium.isotropic() && !scene_.camera.is_sensor();
    if (seen_directly && scene_.integrator == scene::Integrator::kLight) return false;
    if (largest(path.weight * point.reflectance) == 0) return false;
    if (photons_ != nullptr && !seen_directly) gather_photons(path, point);
    if (!path.medium.isotropic()) return true;

    const LightSample sample = sample_light(path, point, u);
    if (sample.light == nullptr) return true;
    const double density = dot(sample.direction, point.shading_normal) / kPi;
    const Packet weight = point.reflectance * sample.weight * sample.light->spectrum.at(path.wavelengths) *
                          broadcast(density) * heuristic(sample.density, density);
    add_unless_blocked(path, point, sample, received_unpolarized(path, weight));
    return true;
}

void CameraPaths::gather_photons(const Path& path, const DiffusePoint& point) {
    const Packet irradiance =
        photons_->irradiance({point.position, point.normal, path.crystal,
                              scene_.settings.max_depth - path.depth, path.wavelengths.parted});
    if (!(largest(irradiance) > 0)) return;
    const Packet radiance =
        point.reflectance * irradiance * broadcast(2 / path.medium.projected_area(point.normal));
    add(path.pixel, path.wavelengths, received_unpolarized(path, radiance));
}

void CameraPaths::glossy(const Path& path, const SurfacePoint& point, const ConductorShader& metal, Vec2 u) {
    const LightSample sample = sample_light(path, point, u);
    if (sample.light == nullptr || left_to_photons(path, *sample.light)) return;
    const auto reflection =
        metal.evaluate(path.light, path.medium.eps[0], point, path.wavelengths, sample.direction);
    if (!reflection) return;
    const Packet weight = sample.weight * reflection->weight * broadcast(reflection->density) *
                          heuristic(sample.density, reflection->density);
    add_unless_blocked(path, point, sample, received(path, reflection->light, *sample.light, weight));
}

void CameraPaths::finish(std::span<Path* const> paths) {
    for (const Path* path : paths) scene_.film.count(&sums_[path->pixel], path->events, path->share);
}

}  // namespace conoid
