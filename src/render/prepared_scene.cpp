#include "render/prepared_scene.h"

#include <numeric>

#include "base/overloaded.h"
#include "render/integrator_choice.h"

namespace conoid {
namespace {

/// Across a gap of a thousandth of a wavelength, light does not notice the gap.
constexpr double kContactMetres = 0.5e-9;
constexpr double kCoherenceMetres = 50e-6;

const Spectrum& spectrum_of(const scene::Light& light) {
    return *std::visit(Overloaded{
                           [](const scene::EnvironmentLight& l) { return &l.radiance; },
                           [](const scene::PointLight& l) { return &l.intensity; },
                           [](const scene::DistantLight& l) { return &l.irradiance; },
                           [](const scene::BeamLight& l) { return &l.power; },
                       },
                       light.source);
}

SpectralGrid make_grid(const scene::Scene& scene) {
    std::vector<const Spectrum*> emitters;
    for (const scene::Shape& shape : scene.shapes) {
        if (shape.emission) emitters.push_back(&shape.emission->radiance);
    }
    for (const scene::Light& light : scene.lights) emitters.push_back(&spectrum_of(light));
    return {scene.film.shortest, scene.film.longest, scene.film.bands, emitters};
}

std::vector<Shader> make_shaders(const scene::Scene& scene, const SpectralGrid& grid) {
    std::vector<Shader> shaders;
    shaders.reserve(scene.materials.size());
    for (const scene::NamedMaterial& material : scene.materials) {
        shaders.push_back(make_shader(material.model, grid, scene.metres_per_unit));
    }
    return shaders;
}

std::vector<Body> make_bodies(const scene::Scene& scene, const std::vector<Shader>& shaders) {
    std::vector<Body> bodies;
    bodies.reserve(scene.shapes.size());
    for (const scene::Shape& shape : scene.shapes)
        bodies.emplace_back(shape.form, shape.to_world, role(shaders.at(shape.material)));
    return bodies;
}

/// Those of the emitting shapes first, in the shapes' order.
std::vector<Light> make_lights(const scene::Scene& scene, const SpectralGrid& grid, const World& world) {
    std::vector<Light> lights;
    for (BodyIndex index = 0; index < scene.shapes.size(); ++index) {
        const scene::Shape& shape = scene.shapes[index];
        if (!shape.emission) continue;
        lights.push_back({shape.name, AreaSource(world.bodies()[index], index),
                          grid.emission(shape.emission->radiance), shape.emission->polarization});
    }
    const Overloaded source{
        [&](const scene::EnvironmentLight& l) -> Light::Source { return EnvironmentSource(l, grid); },
        [&](const scene::PointLight& l) -> Light::Source { return PointSource(l, scene.metres_per_unit); },
        [&](const scene::DistantLight& l) -> Light::Source { return DistantSource(l); },
        [&](const scene::BeamLight& l) -> Light::Source { return BeamSource(l, scene.metres_per_unit); },
    };
    for (const scene::Light& light : scene.lights) {
        lights.push_back({light.name, std::visit(source, light.source), grid.emission(spectrum_of(light)),
                          light.polarization});
    }
    return lights;
}

std::vector<Appearance> make_appearances(const scene::Scene& scene, const std::vector<Shader>& shaders,
                                         const std::vector<Light>& lights) {
    std::vector<Appearance> appearances;
    appearances.reserve(scene.shapes.size());
    std::size_t next_light = 0;
    for (const scene::Shape& shape : scene.shapes) {
        appearances.push_back({shape.name, scene.materials[shape.material].name, &shaders[shape.material],
                               shape.emission ? &lights[next_light++] : nullptr, shape.rotation,
                               shape.crystal_axes});
        const auto* crystal = std::get_if<CrystalShader>(&shaders[shape.material]);
        if (crystal != nullptr && !crystal->disperses())
            appearances.back().medium = crystal->medium({}, shape.crystal_axes);
    }
    return appearances;
}

std::vector<const SpectralTable*> spectra_of(const std::vector<Light>& lights) {
    std::vector<const SpectralTable*> spectra;
    spectra.reserve(lights.size());
    for (const Light& light : lights) spectra.push_back(&light.spectrum);
    return spectra;
}

/// A lens focused at infinity brings all the parallel rays that enter it to one point, where they interfere.
double coherence_radius(const scene::Scene& scene) {
    const double usual = kCoherenceMetres / scene.metres_per_unit;
    const bool at_infinity = std::isinf(scene.camera.focus_distance);
    return scene.render.coherence_radius.value_or(at_infinity ? std::max(usual, scene.camera.aperture)
                                                              : usual);
}

/// Mostly by power, but a faint light may be the only one near some surface.
void choose_among_lights(PreparedScene& scene) {
    constexpr double kByPower = 0.75;
    const Aim anywhere({}, scene.world.bounds(), 0);
    std::vector<Light*> sampled;
    std::vector<double> weights;
    for (Light& light : scene.lights) {
        const auto* environment = std::get_if<EnvironmentSource>(&light.source);
        if (environment != nullptr || (light.is<DistantSource>() && light.has_extent()))
            scene.far_lights.push_back(&light);
        if (light.is<BeamSource>() || (environment != nullptr && environment->uniform())) continue;
        const double power = scene.grid.integral(light.spectrum) *
                             std::visit([&](const auto& s) { return s.power(anywhere); }, light.source);
        if (!(power > 0)) continue;
        sampled.push_back(&light);
        weights.push_back(power);
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t i = 0; i < sampled.size(); ++i) {
        sampled[i]->probability = weights[i] =
            kByPower * weights[i] / total + (1 - kByPower) / static_cast<double>(sampled.size());
    }
    scene.sampled_lights.assign(sampled.begin(), sampled.end());
    scene.light_choice = Distribution(weights);
}

/// The pixels that have a specular body at or next to them, as seen through the centre of the lens.
std::vector<bool> pixels_to_split(const PreparedScene& scene) {
    if (scene.settings.split == 1 || scene.camera.is_sensor()) return {};
    const int width = scene.film.width(), height = scene.film.height();
    std::vector<bool> split(scene.film.pixels());
    for (int row = 0; row < height; ++row) {
        for (int column = 0; column < width; ++column) {
            const Ray ray = scene.camera.central_ray({column + 0.5, row + 0.5});
            const Enclosure inside =
                scene.camera_may_be_inside ? scene.world.enclosure(ray.origin) : Enclosure{};
            const Hit hit = scene.world.intersect({ray, inside, scene.world.after_opaque()});
            if (!hit || !is_specular(*scene.appearances[hit.body].shader)) continue;
            for (int y = std::max(row - 1, 0); y < std::min(row + 2, height); ++y) {
                for (int x = std::max(column - 1, 0); x < std::min(column + 2, width); ++x)
                    split[static_cast<std::size_t>(y) * width + x] = true;
            }
        }
    }
    return split;
}

}  // namespace

PreparedScene::PreparedScene(const scene::Scene& scene)
    : settings(scene.render),
      grid(make_grid(scene)),
      shaders(make_shaders(scene, grid)),
      world(make_bodies(scene, shaders), kContactMetres / scene.metres_per_unit),
      camera(scene.camera, scene.film.width, scene.film.height),
      lights(make_lights(scene, grid, world)),
      appearances(make_appearances(scene, shaders, lights)),
      integrator(choose_integrator(settings.integrator, camera, lights, appearances)),
      film(scene.film, grid, spectra_of(lights), integrator != scene::Integrator::kPath),
      coherence{coherence_radius(scene), scene.metres_per_unit * 1e9, film.resolution()},
      camera_may_be_inside(world.may_enclose(camera.bounds())) {
    choose_among_lights(*this);
    split_pixels = pixels_to_split(*this);
    warnings = unseen_lights(*this);
}

}  // namespace conoid
