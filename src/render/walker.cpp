#include "render/walker.h"

#include "base/hot.h"
#include "base/overloaded.h"
#include "render/parted_waves.h"
#include "render/path_log.h"
#include "shaders/glass_face.h"

namespace conoid {
namespace {

/// A metal within a birefringent crystal: a permittivity so negative that the face reflects everything.
constexpr Medium kPerfectMetal{{-1e12, -1e12, -1e12}};

/// Folds the light's polarization into the path, for a surface that forgets it.
void depolarize(Path& path, bool keep_for_camera) {
    const Packet power = path.light.jones.power();
    if (keep_for_camera && !path.has_scattered) {
        const Stokes stokes = transposed(path.light.jones).stokes();
        for (int i = 0; i < 3; ++i) path.polarization[i] = stokes[i + 1] / (power + 1e-30F);
    }
    path.weight *= power;
}

/// Russian roulette, once a path has lost enough to be worth less than its next ray.
bool survives(Path& path) {
    // Direct light, also through crystals and polarizers, stays free of noise, however dim it is.
    constexpr int kShortPath = 8, kLongPath = 16;
    const bool scattered_twice = path.scatterings > 1;
    const float full_worth = scattered_twice ? 0.25F : path.depth > kShortPath ? 0.05F : 1e-3F;
    const float worth = largest(path.weight * path.light.jones.power()) / full_worth;
    // Even a white room has to end its paths, but clear crystals end theirs by letting them out.
    const bool wandering = path.depth > kLongPath && path.has_scattered && !path.since_specular;
    const float chance = std::min(worth, wandering ? 0.98F : 1.0F);
    if (chance == 1) return true;
    if (!path.choice.happens(chance)) return false;
    path.weight /= chance;
    return true;
}

void count_solves(const CrystalFaces& faces, std::size_t paths, Statistics& statistics) {
    for (const CrystalFaces::Side& side : faces.sides()) {
        if (!side.birefringent) continue;
        const std::span stages(side.roots.stage.data(), paths);
        const auto filtered = static_cast<std::size_t>(std::ranges::count(stages, Stage::kFilter));
        statistics.solves[0] += filtered;
        if (filtered == paths) continue;
        for (const Stage stage : {Stage::kInterval, Stage::kExact})
            statistics.solves[static_cast<std::size_t>(stage)] += std::ranges::count(stages, stage);
    }
}

void count_events(Events events, Statistics& statistics) {
    statistics.conical += events.has(Event::kConical) ? 1 : 0;
    statistics.grazing += events.has(Event::kGrazing) ? 1 : 0;
    statistics.branch += events.has(Event::kBranch) ? 1 : 0;
    statistics.near_axis += events.has(Event::kNearAxis) ? 1 : 0;
}

}  // namespace

Walker::Walker(const PreparedScene& scene)
    : scene_(scene),
      paths_(kPaths),
      met_at_{kNothing},
      crystal_faces_{{{true, false, scene.settings.event_angle},
                      {false, true, scene.settings.event_angle},
                      {true, true, scene.settings.event_angle}}} {
    for (Path& path : paths_) idle_.add(&path);
    for (const Body& body : scene.world.bodies())
        met_at_.push_back(body.role() == Role::kCrystal ? kFace : kSurface);
}

void Walker::run(Estimator& estimator, Statistics& statistics, PathLog* log) {
    estimator_ = &estimator;
    statistics_ = &statistics;
    log_ = log;
    more_to_start_ = true;
    while (more_to_start_ || idle_.size() < kPaths) {
        more_to_start_ = more_to_start_ && start_paths();
        for (Waiting<Cast>& flying : flying_) find_hits(flying);
        meet_faces();
        meet_surfaces();
        cross_faces();
        end_paths();
    }
    estimator.flush();
}

std::size_t Walker::ready(std::size_t waiting) const {
    constexpr std::size_t kMostLanes = 8;
    return more_to_start_ ? waiting - waiting % kMostLanes : waiting;
}

void Walker::send_on(Path& path) {
    path.ray.direction = path.light.direction;
    flying_[path.ray.inside.empty() ? 0 : 1].add(&path);
}

bool Walker::start_paths() {
    const std::size_t wanted = ready(idle_.size()), started = estimator_->start(idle_.first(wanted));
    statistics_->paths += started;
    for (Path* path : idle_.first(started)) {
        if (largest(path->weight) == 0) {
            ended_.add(path);
            continue;
        }
        if (log_ != nullptr) log_->start(*path, estimator_->from_camera());
        send_on(*path);
    }
    idle_.drop_first(started);
    return started == wanted;
}

void Walker::find_hits(Waiting<Cast>& flying) {
    const std::span<Cast* const> casts = flying.first(ready(flying.size()));
    scene_.world.intersect(casts);
    statistics_->rays += casts.size();
    for (Cast* cast : casts) {
        Path& path = static_cast<Path&>(*cast);
        ++path.depth;
        if (path.hit.too_deep | (!path.hit & !path.ray.inside.empty())) {
            ++statistics_->leaked;
            ended_.add(&path);
            continue;
        }
        if (log_ != nullptr) log_->meet(path);
        if (estimator_->watches_segments()) estimator_->segment(path);
        arrived_[met_at_[static_cast<BodyIndex>(path.hit.body + 1)]].add(&path);
    }
    flying.drop_first(casts.size());
}

/// Takes a path along its ray to its hit. False if it may go no farther.
bool Walker::arrive(Path& path, Vec3 face_normal) {
    const Appearance& appearance = scene_.appearances[path.hit.body];
    if (path.crystal != kNoBody) travel(scene_, {path.hit.distance, face_normal, path.choice}, path);
    if (appearance.light != nullptr) estimator_->emitter(path, *appearance.light);
    if (path.depth < scene_.settings.max_depth) return true;
    if (!std::holds_alternative<BlackShader>(*appearance.shader)) ++statistics_->cut_off;
    return false;
}

CONOID_HOT void Walker::meet_faces() {
    split_.clear();
    for (Path* path : arrived_[kFace]) split_.add_if(path->light.split, path);
    drop_parted_waves(split_.all(), scene_.coherence.nanometres_per_unit);

    for (Path* path : arrived_[kFace]) {
        const Hit& hit = path->hit;
        const bool dims = path->crystal != kNoBody && scene_.crystal(path->crystal).absorbs();
        if (!arrive(*path, hit.normal) || (dims && !survives(*path))) {
            ended_.add(path);
            continue;
        }
        ++statistics_->crystal_vertices;
        path->ray.origin = path->ray.at(hit.distance);
        path->normal = std::copysign(1.0, dot(hit.normal, path->ray.direction)) * hit.normal;
        path->crystal_beyond = scene_.world.medium(hit.beyond);
        if (path->crystal_beyond == path->crystal) {  // A displaced crystal's face: there is nothing there.
            path->beyond = path->medium;
            path->outcome = {true};
            pass_face(*path);
            continue;
        }
        path->beyond = medium_of(scene_, path->crystal_beyond, *path);
        if (log_ != nullptr) log_->arrive(*path);
        wait_at_face(*path);
    }
    arrived_[kFace].clear();
}

void Walker::wait_at_face(Path& path) {
    const int birefringent = (path.medium.isotropic() ? 0 : 1) + (path.beyond.isotropic() ? 0 : 2);
    if (birefringent != 0 || path.medium.eps[0] != path.beyond.eps[0])
        return at_faces_[birefringent].add(&path);
    path.outcome = {true};
    pass_face(path);
}

CONOID_HOT void Walker::cross_faces() {
    for (std::size_t birefringent = 0; birefringent < at_faces_.size(); ++birefringent) {
        Waiting<AtFace>& waiting = at_faces_[birefringent];
        while (ready(waiting.size()) > 0) {
            const auto paths = waiting.first(std::min(ready(waiting.size()), kBatchSize));
            if (birefringent == 0) {
                cross_glass_faces(paths);
            } else {
                CrystalFaces& faces = crystal_faces_[birefringent - 1];
                faces.cross(paths);
                count_solves(faces, paths.size(), *statistics_);
                if (log_ != nullptr) log_->solved(faces);
            }
            for (AtFace* path : paths) pass_face(static_cast<Path&>(*path));
            waiting.drop_first(paths.size());
        }
    }
}

void Walker::pass_face(Path& path) {
    const Hit& hit = path.hit;
    const FaceOutcome& outcome = path.outcome;
    if (outcome.transmitted) {
        path.ray.inside = hit.beyond;
        path.medium = path.beyond;
        path.crystal = path.crystal_beyond;
    }
    const bool outside = outcome.transmitted ? hit.leaves : hit.enters;
    path.ray.touchable = outside ? scene_.world.in_gap() : Touchable{};
    path.ray.behind = scene_.world.left_for_good(hit.body, outside);
    path.since_specular = true;
    path.density = 0;
    if (log_ != nullptr) log_->leave(path);
    if (outcome.events.any()) {
        path.events.add(outcome.events);
        count_events(outcome.events, *statistics_);
    }
    send_on(path);
}

CONOID_HOT void Walker::meet_surfaces() {
    for (auto left = arrived_[kSurface].all(); !left.empty();) {
        const auto paths = left.first(std::min(left.size(), Sampler::kMany));
        left = left.subspan(paths.size());
        for (std::size_t i = 0; i < paths.size(); ++i)
            numbers_.ask(i, paths[i]->sampler, kFirstVertexDimension + paths[i]->scatterings);
        numbers_.draw();
        for (std::size_t i = 0; i < paths.size(); ++i) meet_surface(*paths[i], numbers_[i]);
    }
    arrived_[kSurface].clear();
}

void Walker::meet_surface(Path& path, const Sample4& u) {
    const Overloaded meeting{
        [](const BlackShader&) { return Step::kEnd; },
        [](const CrystalShader&) { return Step::kEnd; },
        [&](const DiffuseShader& matte) { return meet(path, matte, u); },
        [&](const ConductorShader& metal) { return meet(path, metal, u); },
        [&](const auto& sheet) { return meet(path, sheet); },
    };
    const Step next =
        arrive(path, {}) ? std::visit(meeting, *scene_.appearances[path.hit.body].shader) : Step::kEnd;
    if (next == Step::kGoOn && survives(path)) {
        send_on(path);
    } else if (next != Step::kWait) {
        ended_.add(&path);
    }
}

void Walker::end_paths() {
    estimator_->escape(arrived_[kNothing].all());
    for (Waiting<Path>* done : {&arrived_[kNothing], &ended_}) {
        estimator_->finish(done->all());
        for (Path* path : *done) idle_.add(path);
        done->clear();
    }
}

Walker::Step Walker::meet(Path& path, const DiffuseShader& shader, const Sample4& u) {
    const Hit& hit = path.hit;
    const bool from_camera = estimator_->from_camera();
    ++path.scatterings;
    DiffusePoint point{{scene_.world, hit, path.ray}};
    point.reflectance = shader.reflectance(point, path.wavelengths);
    depolarize(path, from_camera && scene_.film.stokes());
    if (!path.medium.isotropic()) point.shading_normal = point.normal;
    if (!from_camera && point.shading_normal != point.normal) {
        // A shading normal changes the cosine on the light's side alone (Veach 1997, section 5.3).
        path.weight *= broadcast(std::max(
            0.0, dot(path.ray.direction, point.shading_normal) / dot(path.ray.direction, point.normal)));
        point.shading_normal = point.normal;
    }
    if (!estimator_->diffuse(path, point, u.first)) return Step::kEnd;

    path.weight *= point.reflectance;
    if (path.medium.isotropic()) {
        path.light = DiffuseShader::scatter(path.medium, point.shading_normal, u.second);
        path.density = dot(path.light.direction, point.shading_normal) / kPi;
    } else {
        path.light = DiffuseShader::scatter_into_crystal(path.medium, point.normal, path.choice.spare());
        path.density = 0;
    }
    path.ray.origin = point.position;
    path.ray.touchable = scene_.world.after_opaque();
    path.ray.behind = scene_.world.left_for_good(hit.body, point.front);
    path.has_scattered = true;
    path.since_specular = false;
    return dot(path.light.direction, point.normal) > 0 ? Step::kGoOn : Step::kEnd;
}

Walker::Step Walker::meet(Path& path, const ConductorShader& shader, const Sample4& u) {
    const Hit& hit = path.hit;
    const SurfacePoint point(scene_.world, hit, path.ray);
    if (!shader.reflects(point)) return Step::kEnd;
    path.since_specular = true;
    path.ray.origin = point.position;
    path.ray.touchable = scene_.world.after_opaque();
    path.ray.behind = scene_.world.left_for_good(hit.body, point.front);
    if (!path.medium.isotropic()) {
        path.weight *= shader.reflectance(path.medium.mean_permittivity(), path.wavelengths);
        if (!survives(path)) return Step::kEnd;
        path.beyond = kPerfectMetal;
        path.normal = -point.normal;
        wait_at_face(path);
        return Step::kWait;
    }
    ++path.scatterings;
    if (shader.rough()) estimator_->glossy(path, point, shader, u.first);
    const auto reflection = shader.sample(path.light, path.medium.eps[0], point, path.wavelengths, u.second);
    if (!reflection) return Step::kEnd;
    path.light = reflection->light;
    path.weight *= reflection->weight;
    path.density = reflection->density;
    return Step::kGoOn;
}

template <class Sheet>
Walker::Step Walker::meet(Path& path, const Sheet& shader) {
    const Hit& hit = path.hit;
    const Vec3 wave_normal =
        path.medium.isotropic() ? path.light.direction : normalized(path.light.waves[0].k);
    const Mat3 frame = frame_toward(
        wave_normal, shader.axis(scene_.appearances[hit.body].rotation, hit.normal, wave_normal));
    Jones jones = path.light.amplitudes_along(frame.x, frame.y);
    shader.transmit(jones, path.weight, path.wavelengths);
    path.light = WavePair::launch(path.medium, frame, jones, path.choice.spare().next());
    path.ray.behind = kNoBody;
    path.ray.touchable = scene_.world.after_sheet(path.ray, hit);
    path.ray.origin = path.ray.at(hit.distance);
    path.since_specular = true;
    path.density = 0;
    return Step::kGoOn;
}

}  // namespace conoid
