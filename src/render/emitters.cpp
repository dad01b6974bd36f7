#include <numeric>

#include "render/light_paths.h"

namespace conoid {
namespace {

std::vector<Bounds> specular_bounds(const PreparedScene& scene) {
    std::vector<Bounds> targets;
    for (std::size_t i = 0; i < scene.appearances.size(); ++i) {
        if (is_specular(*scene.appearances[i].shader)) targets.push_back(scene.world.bodies()[i].bounds());
    }
    return targets;
}

/// A box around what the camera sees, as far as a coarse grid of rays can tell.
Bounds view_bounds(const PreparedScene& scene) {
    if (scene.camera.is_sensor()) return scene.camera.bounds();
    constexpr int kSteps = 8;
    Bounds bounds;
    for (int row = 0; row <= kSteps; ++row) {
        for (int column = 0; column <= kSteps; ++column) {
            const Vec2 place{1.0 * scene.film.width() * column / kSteps,
                             1.0 * scene.film.height() * row / kSteps};
            const Ray ray = scene.camera.central_ray(place);
            const Hit hit = scene.world.intersect({ray, scene.world.enclosure(ray.origin)});
            if (hit) bounds.add(ray.at(hit.distance));
        }
    }
    return bounds;
}

/// Caustics start at specular bodies, so photons need go nowhere else.
Aim make_aim(const PreparedScene& scene) {
    Bounds whole = scene.world.bounds();
    if (scene.camera.is_sensor()) whole.add(scene.camera.bounds());
    std::vector<Bounds> targets = specular_bounds(scene);
    if (scene.integrator == scene::Integrator::kPhoton) return {targets, whole, 0};
    if (const Bounds view = view_bounds(scene); view.radius() > 0) targets.push_back(view);
    return {targets, whole, 0.25};
}

/// Two pixels, at the depth of the crystals that caustics are seen through.
double default_photon_radius(const PreparedScene& scene) {
    Bounds bounds;
    for (const Bounds& target : specular_bounds(scene)) bounds.add(target);
    const Bounds view = view_bounds(scene);
    const double width = std::min(scene.camera.pixel_width(view.centre()),
                                  bounds.empty() ? kInfinity : scene.camera.pixel_width(bounds.centre()));
    return 2 * std::max({width, 1e-3 * scene.camera.pixel_width(view.centre()), scene.world.contact()});
}

}  // namespace

Emitters::Emitters(const PreparedScene& scene) : scene_(scene), paths_per_sample_(scene.film.pixels()) {
    if (scene.integrator == scene::Integrator::kPath) return;
    aim_ = make_aim(scene);
    const bool photons = scene.integrator == scene::Integrator::kPhoton,
               any_specular = !specular_bounds(scene).empty();
    if (photons) first_radius_ = scene.settings.photon_radius.value_or(default_photon_radius(scene));
    if (scene.settings.photons && !scene.camera.is_sensor()) paths_per_sample_ = *scene.settings.photons;

    std::vector<double> weights;
    for (const Light& light : scene.lights) {
        if (photons && !(scene.sends_photons(light) && (any_specular || light.is<BeamSource>()))) continue;
        const double power = scene.grid.integral(light.spectrum) *
                             std::visit([&](const auto& s) { return s.power(aim_); }, light.source);
        if (!(power > 0)) continue;
        lights_.push_back(&light);
        // A laser's milliwatt can outshine a lamp's watts where it falls, so power counts only by its root.
        weights.push_back(std::sqrt(power));
    }
    choice_ = Distribution(weights);
}

double Emitters::photon_radius(std::uint32_t sample) const {
    return first_radius_ * std::pow(sample + 1.0, -1.0 / 6);
}

void Emitters::emit(double choice, Path& path) const {
    const std::size_t chosen = choice_.choose(choice);
    const Light& light = *lights_[chosen];
    const auto* beam = std::get_if<BeamSource>(&light.source);
    if (beam != nullptr) path.part_wavelengths();  // Its divergence depends on the wavelength.

    const Sample4 u = path.sampler(kLensDimension);
    const Emission emission =
        std::visit([&](const auto& source) { return source.emit(aim_, u, path.wavelengths); }, light.source);
    path.source = &light;
    path.ray.origin = emission.ray.origin;
    path.scale = emission.power * light.spectrum.at(path.wavelengths) *
                 broadcast(1 / (choice_.probability(chosen) * static_cast<double>(paths_per_sample_)));
    begin_path(scene_, scene_.world.enclosure(emission.ray.origin), path);
    if (beam != nullptr) path.coherence_radius = scene_.settings.coherence_radius.value_or(beam->waist());

    const double eps = path.medium.mean_permittivity(), lean = dot(emission.spread, emission.spread) / eps;
    if (!(largest(path.scale) > 0) || lean >= 1) {
        path.weight = Packet{};
        return;
    }
    const Vec3 wave_normal = std::sqrt(1 - lean) * emission.ray.direction + emission.spread / std::sqrt(eps);
    path.light = WavePair::launch(path.medium, frame_toward(wave_normal, light.polarization.reference),
                                  light.state(), choice);
    if (emission.normal == Vec3{}) return;

    // In glass this is the cosine. In a crystal, too, it fills all the states that leave the surface equally.
    const double states = dot(sheet_area(path.light.waves[0]), emission.normal) / eps;
    path.scale *= broadcast(states);
    if (!(states > 0)) path.weight = Packet{};
}

}  // namespace conoid
