#include "shaders/crystal_face.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shaders/crystal_face.cpp"
#include <hwy/foreach_target.h>

#include "optics/face_lanes-inl.h"
#include "shaders/face-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {
namespace {

using Sides = std::array<CrystalFaces::Side, 2>;
constexpr int kNear = 0, kFar = 1;

/// A group's faces. Each medium is in its own side's frame; of glass only `eps1` is set.
struct Setting {
    FaceFrame frame;
    std::array<Principal<Lanes>, 2> media;
};

HWY_INLINE void set_up(const Group<AtFace>& paths, const Sides& sides, Setting& faces) {
    faces.frame = face_frame(paths.load(paths->normal), paths.load(paths->light.waves[0].k));
#pragma GCC unroll 2
    for (const int side : {kNear, kFar}) {
        const Medium& medium = side == kNear ? paths->medium : paths->beyond;
        const auto [eps1, eps2] = paths.load_two(medium.eps[0]);
        faces.media[side].eps1 = eps1;
        if (!sides[side].birefringent) continue;
        const auto [axis1, axis3] = paths.load_two(medium.axis1);
        faces.media[side] = seen_from(side == kNear ? faces.frame.mirrored() : faces.frame,
                                      {eps1, eps2, paths.load(medium.eps[2]), axis1, axis3});
    }
}

/// Which of the four waves that leave a face.
struct Way {
    Mask transmitted, second;

    HWY_INLINE Way other() const { return {transmitted, !second}; }

    template <class Value>
    HWY_INLINE Value of(const Value& near0, const Value& near1, const Value& far0, const Value& far1) const {
        return select(transmitted, select(second, far1, far0), select(second, near1, near0));
    }

    /// Its k and its unit field, in the world's frame.
    HWY_INLINE std::array<Vector, 2> wave(const FaceFrame& frame, const std::array<Side, 2>& sides) const {
        const auto &near = sides[kNear].space.waves, &far = sides[kFar].space.waves;
        return in_world({frame.x, frame.y, select(transmitted, 1, -1) * frame.z, frame.kx},
                        of(near[0].s, near[1].s, far[0].s, far[1].s),
                        of(near[0].e, near[1].e, far[0].e, far[1].e));
    }
};

/// Light that skims the face exchanges no flux with it. In the limit it is mirrored, and loses nothing.
HWY_NOINLINE void skim(const Group<AtFace>& paths, Mask skims, const Vector& normal, Departure& out) {
    const auto mirror = [&](const Vec3& member, Vector& to) HWY_ATTR {
        const Vector v = paths.load(member);
        to = select(skims, v - 2 * dot(v, normal) * normal, to);
    };
    mirror(paths->light.direction, out.direction);
    std::array<double, Lanes::kCount> was_split{};
    for (std::size_t lane = 0; lane < Lanes::kCount; ++lane)
        was_split[lane] = paths[lane].light.split ? 1 : 0;
    for (int w = 0; w < 2; ++w) {
        mirror(paths->light.waves[w].k, out.k[w]);
        mirror(paths->light.waves[w].e, out.e[w]);
        out.amplitudes[w] = select(skims, Row{{{1 - w, 0}, {w, 0}}}, out.amplitudes[w]);
    }
    out.transmitted = out.transmitted & !skims;
    out.split = (out.split & !skims) | (skims & (Lanes::load(was_split.data()) > 0));
    out.grazing = out.grazing | skims;
    out.low = select(skims, 0, out.low);
    out.chance = select(skims, 1, out.chance);
    out.share = select(skims, 1, out.share);
}

HWY_INLINE Departure choose_ways(const Group<AtFace>& paths, const Sides& kinds, const FaceFrame& frame,
                                 const std::array<Side, 2>& sides) {
    const Arrival in(paths);
    const Face<Lanes> face(sides[kNear].space, sides[kFar].space, frame.kx);
    const auto scatter = [&](const Wave& wave) HWY_ATTR {
        const auto [k, e] = paths.load_two(wave.k);
        return face.scatter(incident_fields(frame, k, e));
    };
    // In a thick crystal only one wave arrives, and the other's amplitudes would multiply nothing.
    const Amplitudes<Lanes> a = scatter(paths->light.waves[0]),
                            b = any(in.power[1] > 0) ? scatter(paths->light.waves[1]) : a;
    const Row r0{a.reflected[0], b.reflected[0]}, r1{a.reflected[1], b.reflected[1]},
        t0{a.transmitted[0], b.transmitted[0]}, t1{a.transmitted[1], b.transmitted[1]};
    const Leaving back0 = in.leaving(r0), back1 = in.leaving(r1), on0 = in.leaving(t0), on1 = in.leaving(t1);

    const Lanes reflected = back0.power + back1.power, transmitted = on0.power + on1.power;
    const Lanes total = reflected + transmitted, target = in.choice * total;
    const Mask through = (target >= reflected) & (transmitted > 0);
    const Mask splits = select(through, kinds[kFar].birefringent, kinds[kNear].birefringent) > 0;
    const Lanes start = select(through, reflected, 0), side = select(through, transmitted, reflected);
    const Lanes first = select(through, on0.power, back0.power),
                second = select(through, on1.power, back1.power);
    const Way way{through, splits & (target >= start + first) & (second > 0)};

    Departure out;
    out.transmitted = through;
    out.split = splits & (way.other().of(back0.bound, back1.bound, on0.bound, on1.bound) > 0);
    out.grazing = sides[kNear].grazing | sides[kFar].grazing;

    // Two waves of slightly different tilts are not quite a solution, so the power is set, not kept.
    const Lanes scale = in.total() * inverse_sqrt(in.total() * side);
    out.amplitudes = {scale * way.of(r0, r1, t0, t1), scale * way.other().of(r0, r1, t0, t1)};
    const auto [k0, e0] = way.wave(frame, sides);
    const auto [k1, e1] = Way{through, way.second ^ (out.split | !splits)}.wave(frame, sides);
    out.k = {k0, k1};
    out.e = {e0, e1};
    out.direction = normalized(poynting(k0, e0));

    const Lanes per_total = reciprocal(total);
    out.low = (start + select(way.second, first, 0)) * per_total;
    out.chance = select(splits, select(way.second, second, first), side) * per_total;
    out.share = side * per_total;

    const Mask crosses = (total > 1e-6 * in.total()) & (total < 1e6 * in.total()) & (out.chance > 0) &
                         (dot(paths.load(paths->light.direction), frame.z) > kEventAngle);
    if (!all(crosses)) skim(paths, !crosses, frame.z, out);
    return out;
}

/// Those of one birefringent side, which few faces have.
HWY_INLINE void add_events(const Group<AtFace>& paths, int side, const RootBatch& roots, std::size_t i,
                           Lanes off_axis, double near_axis) {
    unsigned unusual = bits(off_axis <= near_axis);
    static_assert(Stage::kFilter == Stage{});
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < Lanes::kCount; ++lane)
        unusual |= roots.events[i + lane] | static_cast<unsigned>(roots.stage[i + lane]);
    if (unusual == 0) return;

    const auto sines = values_of(off_axis);
    for (std::size_t lane = 0; lane < paths.size(); ++lane) {
        const unsigned repeated = roots.events[i + lane];
        const bool biaxial = (side == kNear ? paths[lane].medium : paths[lane].beyond).biaxial();
        Events& events = paths[lane].outcome.events;
        events.add(Event::kConical,
                   (repeated & RootBatch::kConical) != 0 || (biaxial && sines[lane] <= square(kEventAngle)));
        events.add(Event::kGrazing, (repeated & RootBatch::kGrazing) != 0);
        events.add(Event::kNearAxis, sines[lane] <= near_axis);
        events.add(Event::kBranch, repeated != 0);
        events.add(Event::kInterval, roots.stage[i + lane] == Stage::kInterval);
        events.add(Event::kExact, roots.stage[i + lane] == Stage::kExact);
    }
}

[[gnu::flatten]] void cross_group(const Group<AtFace>& paths, const Setting& faces, const Sides& kinds,
                                  std::size_t i, double near_axis) {
    Mask close = Lanes(0) > 0;
    for (const CrystalFaces::Side& kind : kinds) {
        if (kind.birefringent) close = close | passes_node(kind.roots, i);
    }
    const ConeChoice<Lanes> cone = cone_choice(
        close, [&](std::size_t lane) { return lane < paths.size() ? paths[lane].choice.spare().next() : 0; });

    std::array<Side, 2> sides;
    for (const int side : {kNear, kFar}) {
        if (kinds[side].birefringent) {
            sides[side].find(faces.media[side], faces.frame.kx, real_roots(kinds[side].roots, i), cone);
        } else {
            sides[side].find(faces.media[side].eps1, faces.frame.kx);
        }
    }
    choose_ways(paths, kinds, faces.frame, sides).apply(paths);
    for (const int side : {kNear, kFar}) {
        if (kinds[side].birefringent)
            add_events(paths, side, kinds[side].roots, i, sides[side].off_axis, near_axis);
    }
}

}  // namespace

void cross_crystal(std::span<AtFace* const> paths, Sides& sides, double near_axis) {
    std::array<Setting, kBatchSize / Lanes::kCount> faces;
    for (std::size_t i = 0; i < paths.size(); i += Lanes::kCount)
        set_up({paths, i}, sides, faces[i / Lanes::kCount]);
    for (const int side : {kNear, kFar}) {
        if (!sides[side].birefringent) continue;
        LineBatch lines;
        for (std::size_t i = 0; i < paths.size(); i += Lanes::kCount)
            store_lines(faces[i / Lanes::kCount].media[side], faces[i / Lanes::kCount].frame.kx, lines, i);
        solve_batch(lines, paths.size(), sides[side].roots);
    }
    for (std::size_t i = 0; i < paths.size(); i += Lanes::kCount)
        cross_group({paths, i}, faces[i / Lanes::kCount], sides, i, near_axis);
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(cross_crystal);

CrystalFaces::CrystalFaces(bool near_birefringent, bool far_birefringent, double event_angle)
    : sides_{{{near_birefringent}, {far_birefringent}}},
      near_axis_(square(std::sin(std::clamp(event_angle, kEventAngle, kPi / 2)))) {}

void CrystalFaces::cross(std::span<AtFace* const> paths) {
    HWY_DYNAMIC_DISPATCH(cross_crystal)(paths, sides_, near_axis_);
}

}  // namespace conoid
#endif
