#include "render/path_log.h"

#include <algorithm>

namespace conoid {
namespace {

std::string_view kind_of(const Shader& shader) {
    if (std::holds_alternative<DiffuseShader>(shader)) return "diffuse";
    if (std::holds_alternative<ConductorShader>(shader)) return "conductor";
    return role(shader) == Role::kCrystal ? "face" : role(shader) == Role::kSheet ? "sheet" : "black";
}

std::vector<TracedSide::Root> isotropic_roots(double eps, Vec3 k_par) {
    const double squared = eps - dot(k_par, k_par);
    if (squared < 0) return {};
    if (squared == 0) return {{0, 4, "degenerate"}};
    return {{-std::sqrt(squared), 2, "degenerate"}, {std::sqrt(squared), 2, "degenerate"}};
}

/// The near side was solved for the opposite normal, which `mirrored` undoes.
std::vector<TracedSide::Root> certified_roots(const RootBatch& batch, bool mirrored) {
    constexpr std::size_t kPlace = 0;  // A logged path is alone.
    std::vector<TracedSide::Root> roots;
    const unsigned repeated = batch.events[kPlace];
    for (int i = 0; i < batch.count[kPlace]; ++i) {
        const double s = mirrored ? -batch.s[i][kPlace] : batch.s[i][kPlace];
        const bool forward = (batch.forward[kPlace] >> i & 1) != 0;
        if (repeated == 0 || roots.empty() || roots.back().s != s) {
            roots.push_back({s, 1, forward != mirrored ? "forward" : "backward"});
            continue;
        }
        // Of two kinds of repeated root on one line, the grazing one is where the direction turns.
        const bool turns = forward != ((batch.forward[kPlace] >> (i - 1) & 1) != 0);
        const bool grazing =
            repeated == RootBatch::kGrazing || ((repeated & RootBatch::kGrazing) != 0 && turns);
        ++roots.back().multiplicity;
        roots.back().kind = grazing                                 ? "grazing"
                            : (repeated & RootBatch::kConical) != 0 ? "conical"
                                                                    : "degenerate";
    }
    if (mirrored) std::reverse(roots.begin(), roots.end());
    return roots;
}

}  // namespace

void PathLog::start(const Path& path, bool from_camera) {
    vertices_.push_back({from_camera ? "camera" : "light", from_camera ? "" : path.source->name,
                         path.ray.origin, path.light.direction, path.wavelengths.hero});
}

void PathLog::meet(const Path& path) {
    const Hit& hit = path.hit;
    const Vec3 direction = path.ray.direction;
    vertices_.back().ray = direction;
    if (!hit) {
        vertices_.push_back({"escaped", "", path.ray.origin, direction, path.wavelengths.hero});
        return;
    }
    const Appearance& appearance = scene_.appearances[hit.body];
    vertices_.push_back({kind_of(*appearance.shader), appearance.name, path.ray.at(hit.distance),
                         std::copysign(1.0, dot(hit.normal, direction)) * hit.normal, path.wavelengths.hero});
}

void PathLog::arrive(const Path& path) {
    TracedVertex& vertex = vertices_.back();
    const Vec3 k = path.light.waves[0].k, k_par = k - dot(k, vertex.normal) * vertex.normal;
    const auto side = [&](BodyIndex crystal, const Medium& filling) {
        TracedSide traced{crystal == kNoBody ? "" : scene_.appearances[crystal].material, filling};
        if (filling.isotropic()) traced.roots = isotropic_roots(filling.eps[0], k_par);
        return traced;
    };
    vertex.face = {k_par, side(path.crystal, path.medium), side(path.crystal_beyond, path.beyond)};
}

void PathLog::solved(const CrystalFaces& faces) {
    std::optional<TracedFace>& face = vertices_.back().face;
    if (!face) return;
    for (const bool near : {true, false}) {
        const CrystalFaces::Side& side = faces.sides()[near ? 0 : 1];
        if (!side.birefringent) continue;
        TracedSide& traced = near ? face->from : face->to;
        traced.roots = certified_roots(side.roots, near);
        traced.stage = side.roots.stage[0];
    }
}

void PathLog::leave(const Path& path) {
    const FaceOutcome& outcome = path.outcome;
    TracedVertex& vertex = vertices_.back();
    vertex.events = outcome.events;
    if (!vertex.face) return;
    vertex.face->transmitted = outcome.transmitted;
    vertex.face->s = dot(path.light.waves[0].k, vertex.normal);
    vertex.face->share = outcome.share;
    vertex.face->paired = path.light.split;
}

}  // namespace conoid
