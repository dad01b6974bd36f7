#include "geometry/shortlist.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geometry/shortlist.cpp"
#include <hwy/foreach_target.h>

#include "algebra/group-inl.h"
#include "geometry/crossings-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {
namespace {

using Bodies = Shortlist::Bodies;

/// A set of bodies for each lane.
struct BodyLanes {
    std::array<std::uint64_t, Lanes::kCount> sets;

    HWY_INLINE Mask has(BodyIndex body) const {
        const hn::RebindToUnsigned<LanesTag> words;
        const auto bit = hn::Set(words, std::uint64_t{1} << body);
        return {hn::RebindMask(LanesTag(), hn::TestBit(hn::LoadU(words, sets.data()), bit))};
    }
};

/// The nearest crossing so far, and the bodies that touch there.
template <class Real>
struct Leader {
    Meeting<Real> meeting;
    Real cosine;
    Real bodies;  ///< The sum of their bits.

    HWY_INLINE void offer(Meeting<Real> other, MaskOf<Real> found, const Vector3<Real>& direction,
                          BodyIndex body, double contact) {
        other.distance = max(other.distance, Real(0));
        const Real its_cosine = abs(dot(other.normal, direction)), bit(1U << body);
        const MaskOf<Real> touches =
            found & (abs(other.distance - meeting.distance) * max(its_cosine, cosine) <= Real(contact));
        const MaskOf<Real> nearer = found & (other.distance < meeting.distance);
        bodies = select(touches, bodies + bit, select(nearer, bit, bodies));
        meeting = select(nearer, other, meeting);
        cosine = select(nearer, its_cosine, cosine);
    }
};

HWY_INLINE Meeting<Lanes> crossing(const Body& body, const Probe<Lanes>& rays) {
    if (const auto* flat = body.surface<Flat>()) return crossing(*flat, rays);
    if (const auto* box = body.surface<Parallelepiped>()) return crossing(*box, rays);
    if (const auto* quadric = body.surface<Quadric>()) return crossing(*quadric, rays);
    if (const auto* solid = body.surface<Polyhedron>()) return crossing(*solid, rays);
    return Meeting<Lanes>::none();
}

/// Leaves out the meshes.
HWY_INLINE void search_group(const Shortlist& list, const Group<Cast>& casts, Bodies* nearest) {
    BodyLanes inside, possible, touchable;
    Bodies left = 0;
    for (std::size_t lane = 0; lane < Lanes::kCount; ++lane) {
        const Shortlist::Relations relations = list.relations(casts[lane].ray);
        inside.sets[lane] = relations.inside;
        possible.sets[lane] = relations.possible;
        touchable.sets[lane] = relations.touchable;
        left |= relations.possible;
    }
    const auto [origin, direction] = casts.load_two(casts->ray.origin);
    const Lanes limit = casts.load(casts->limit);
    const double contact = list.contact();

    Leader<Lanes> leader{Meeting<Lanes>::none(), 0, 0};
    for (; left != 0; left &= left - 1) {
        const auto index = static_cast<BodyIndex>(std::countr_zero(left));
        const Body& body = list.bodies()[index];
        const Probe<Lanes> rays{origin,
                                direction,
                                limit,
                                select(touchable.has(index), -contact, contact),
                                possible.has(index),
                                inside.has(index),
                                body.role() != Role::kCrystal};
        const Meeting<Lanes> meeting = crossing(body, rays);
        leader.offer(meeting, rays.wanted & (meeting.distance < limit), direction, index, contact);
    }
    const auto& [distance, normal] = leader.meeting;
    casts.store_two(casts->hit.distance, distance, normal.x);
    casts.store_two(casts->hit.normal.y, normal.y, normal.z);
    const auto bodies = values_of(leader.bodies);
    for (std::size_t lane = 0; lane < casts.size(); ++lane) nearest[lane] = static_cast<Bodies>(bodies[lane]);
}

void search_mesh(const Shortlist& list, BodyIndex index, std::span<Cast* const> casts,
                 std::span<Bodies> nearest) {
    const Body& body = list.bodies()[index];
    for (std::size_t i = 0; i < casts.size(); ++i) {
        const PlacedRay& ray = casts[i]->ray;
        Crossing& best = casts[i]->hit;
        const Shortlist::Relations relations = list.relations(ray);
        if ((relations.possible >> index & 1) == 0) continue;
        const bool exits = (relations.inside >> index & 1) != 0;
        const Search search{exits                           ? Search::kExit
                            : body.role() == Role::kCrystal ? Search::kEntry
                                                            : Search::kEither,
                            list.contact(), (relations.touchable >> index & 1) != 0};
        const Vector3<double> direction = spread<double>(ray.direction);
        Leader<double> leader{{best.distance, spread<double>(best.normal)},
                              abs(dot(best.normal, ray.direction)),
                              static_cast<double>(nearest[i])};
        const double limit =
            exits ? casts[i]->limit : min(casts[i]->limit, best.distance + list.contact() / leader.cosine);
        Crossing found;
        if (!body.cross(ray, search, limit, found)) continue;
        leader.offer({found.distance, spread<double>(found.normal)}, true, direction, index, list.contact());
        nearest[i] = static_cast<Bodies>(leader.bodies);
        if (leader.meeting.distance < best.distance)
            best = {leader.meeting.distance, found.normal, found.triangle};
    }
}

}  // namespace

void search_bodies(const Shortlist& list, std::span<Cast* const> casts, std::span<Bodies> nearest) {
    for (std::size_t i = 0; i < casts.size(); i += Lanes::kCount) search_group(list, {casts, i}, &nearest[i]);
    for (BodyIndex index = 0; index < list.bodies().size(); ++index) {
        if (list.bodies()[index].surface<Triangles>() != nullptr) search_mesh(list, index, casts, nearest);
    }
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(search_bodies);

Shortlist::Shortlist(std::span<const Body> bodies, std::span<const std::uint32_t> ranks, double contact)
    : bodies_(bodies), contact_(contact), neighbours_(bodies.size()), before_rank_(bodies.size() + 1) {
    // A mesh's exit may lie several times the contact behind a ray.
    const Vec3 reach = 16 * contact * Vec3{1, 1, 1};
    for (BodyIndex index = 0; index < bodies.size(); ++index) {
        const Bodies bit = 1U << index;
        const Bounds around{bodies[index].bounds().low - reach, bodies[index].bounds().high + reach};
        all_ |= bit;
        for (BodyIndex other = 0; other < bodies.size(); ++other) {
            if (other != index && bodies[other].bounds().overlaps(around)) neighbours_[other] |= bit;
        }
        if (bodies[index].role() == Role::kCrystal) continue;
        for (std::size_t rank = ranks[index] + 1; rank < before_rank_.size(); ++rank)
            before_rank_[rank] |= bit;
    }
}

void Shortlist::search(std::span<Cast* const> casts, std::span<Bodies> nearest) const {
    HWY_DYNAMIC_DISPATCH(search_bodies)(*this, casts, nearest);
}

}  // namespace conoid
#endif
