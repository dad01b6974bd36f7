#include "jobs/provenance.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "jobs/installation.h"
#include "solver/solver.h"

namespace conoid {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kStatisticsFormat = 1;

/// Calls `visit` with each counter and its place in JSON, so that reading and writing cannot drift apart.
template <class Counters, class Visit>
void for_each_counter(Counters& statistics, Visit visit) {
    visit("/paths", statistics.paths);
    visit("/rays", statistics.rays);
    visit("/crystal_vertices", statistics.crystal_vertices);
    visit("/solves/filter", statistics.solves[static_cast<int>(Stage::kFilter)]);
    visit("/solves/interval", statistics.solves[static_cast<int>(Stage::kInterval)]);
    visit("/solves/exact", statistics.solves[static_cast<int>(Stage::kExact)]);
    visit("/events/conical", statistics.conical);
    visit("/events/grazing", statistics.grazing);
    visit("/events/branch", statistics.branch);
    visit("/events/near_axis", statistics.near_axis);
    visit("/cut_off", statistics.cut_off);
    visit("/leaked", statistics.leaked);
}

const char* name_of(scene::Integrator integrator) {
    switch (integrator) {
        case scene::Integrator::kPath:
            return "path";
        case scene::Integrator::kLight:
            return "light";
        case scene::Integrator::kPhoton:
            return "photon";
        case scene::Integrator::kAuto:
            break;
    }
    return "auto";
}

Provenance parse_provenance(const Attributes& attributes) {
    const auto text = [&](const std::string& name) -> const std::string& {
        const auto found = attributes.find("conoid:" + name);
        if (found == attributes.end()) throw InputError("conoid:" + name + " is missing");
        return found->second;
    };
    const auto json = [&](const std::string& name) { return Json::parse(text(name)); };
    Provenance provenance{.program = text("program"),
                          .scene_file = text("sceneFile"),
                          .scene_text = text("scene"),
                          .digest = text("digest"),
                          .integrator = text("integrator"),
                          .seed = json("seed"),
                          .planned_samples = json("plannedSamples"),
                          .samples = SampleSet::parse(text("sampleRanges")),
                          .seconds = json("seconds")};
    if (provenance.samples.size() == 0) throw InputError("it holds no samples");
    if (attributes.contains("conoid:shard")) provenance.shard = Shard::parse(text("shard"));
    if (attributes.contains("conoid:pixelSize")) provenance.pixel_size = json("pixelSize").get<double>();
    const Json counters = json("statistics");
    for_each_counter(provenance.statistics, [&](const char* place, std::uint64_t& count) {
        count = counters.at(Json::json_pointer(place));
    });
    return provenance;
}

}  // namespace

Provenance begin_provenance(const LoadedScene& loaded, const std::filesystem::path& file,
                            scene::Integrator integrator) {
    const scene::Scene& scene = loaded.scene;
    Provenance provenance{.program = program_version(),
                          .scene_file = file.filename(),
                          .scene_text = loaded.text,
                          .digest = loaded.digest,
                          .integrator = name_of(integrator),
                          .seed = scene.render.seed,
                          .planned_samples = scene.render.samples};
    if (scene.camera.projection != scene::Projection::kPerspective) {
        provenance.pixel_size = scene.metres_per_unit * scene.camera.width / scene.film.width;
    }
    return provenance;
}

void stamp(Attributes& attributes, const Provenance& provenance) {
    attributes["conoid:format"] = std::to_string(kImageFormat);
    attributes["conoid:program"] = provenance.program;
    attributes["conoid:sceneFile"] = provenance.scene_file;
    attributes["conoid:scene"] = provenance.scene_text;
    attributes["conoid:digest"] = provenance.digest;
    attributes["conoid:integrator"] = provenance.integrator;
    attributes["conoid:seed"] = std::to_string(provenance.seed);
    attributes["conoid:samples"] = std::to_string(provenance.samples.size());
    attributes["conoid:sampleRanges"] = provenance.samples.text();
    attributes["conoid:plannedSamples"] = std::to_string(provenance.planned_samples);
    attributes["conoid:seconds"] = fmt::format("{:.6f}", provenance.seconds);
    attributes["conoid:statistics"] = json_text(to_json(provenance.statistics));
    attributes.erase("conoid:shard");
    if (provenance.shard) attributes["conoid:shard"] = provenance.shard->text();
    if (provenance.pixel_size) attributes["conoid:pixelSize"] = fmt::to_string(*provenance.pixel_size);
}

bool has_provenance(const Attributes& attributes) { return attributes.contains("conoid:format"); }

Provenance read_provenance(const Attributes& attributes, const std::filesystem::path& file) {
    if (!has_provenance(attributes)) throw InputError(file.string() + ": not written by conoid render");
    if (const std::string& format = attributes.at("conoid:format"); parse_count(format) != kImageFormat) {
        throw InputError(fmt::format("{}: its format is {}, and this conoid reads format {}; use a newer one",
                                     file.string(), in_quotes(format), kImageFormat));
    }
    try {
        return parse_provenance(attributes);
    } catch (const std::exception& error) {
        throw InputError(fmt::format("{}: its attributes are damaged: {}", file.string(), error.what()));
    }
}

Rendering read_rendering(const std::filesystem::path& file) {
    Rendering rendering{read_image(file)};
    rendering.provenance = read_provenance(rendering.image.attributes, file);
    return rendering;
}

Json to_json(const Statistics& statistics) {
    Json json;
    for_each_counter(
        statistics, [&](const char* place, std::uint64_t count) { json[Json::json_pointer(place)] = count; });
    return json;
}

std::string json_text(const Json& json, int indent) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string statistics_report(const Provenance& provenance, double load_seconds, ProcessorSeconds processor) {
    Json report{{"version", kStatisticsFormat},
                {"program", provenance.program},
                {"isa", instruction_set()},
                {"integrator", provenance.integrator},
                {"samples", provenance.samples.size()},
                {"seconds", {{"load", load_seconds}, {"render", provenance.seconds}}},
                {"processor_seconds", {{"load", processor.load}, {"render", processor.render}}}};
    report.update(to_json(provenance.statistics));
    return json_text(report, 2) + '\n';
}

std::vector<std::string> lost_paths(const Statistics& statistics) {
    std::vector<std::string> sentences;
    const auto report = [&](std::uint64_t count, const char* what) {
        if (count == 0) return;
        const double percent = 100 * static_cast<double>(count) / static_cast<double>(statistics.paths);
        sentences.push_back(
            fmt::format("{} of {} paths ({:.3g}%) {}", count, statistics.paths, percent, what));
    };
    report(statistics.cut_off, "were cut off at render.max_depth; raise it to keep their light");
    report(statistics.leaked, "leaked: they lost track of their medium, as where crystals partly overlap");
    return sentences;
}

}  // namespace conoid
