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
        const Mask found = rays.wanted & (meeting.distance < limit);
        if (any(found)) leader.offer(meeting, found, direction, index, contact);
    }
    const auto& [distance, normal] = leader.meeting;
    casts.store_two(casts->hit.distance, distance, normal.x);
    casts.store_two(casts->hit.normal.y, normal.y, normal.z);
    const auto bodies = values_of(leader.bodies);
    for (std::size_t lane = 0; lane < casts.size(); ++lane) nearest[lane] = static_cast<Bodies>(bodies[lane]);
}

/// Lets a mesh's crossings compete with those found so far.
class MeshSearch {
  public:
    MeshSearch(const Shortlist& list, BodyIndex index) : list_(list), index_(index) {}

    void run(std::span<Cast* const> casts, std::span<Bodies> nearest) {
        const Triangles& mesh = *list_.bodies()[index_].surface<Triangles>();
        for (std::size_t next = 0; next < casts.size();) {
            std::size_t count = 0;
            for (; next < casts.size() && count < Triangles::kMostRays; ++next) {
                asked_[count] = next;
                count += ask(*casts[next], inquiries_[count]) ? 1 : 0;
            }
            mesh.cross(std::span(inquiries_).first(count));
            for (std::size_t i = 0; i < count; ++i)
                offer(inquiries_[i].found, *casts[asked_[i]], nearest[asked_[i]]);
        }
    }

  private:
    /// False if the mesh does not concern this ray.
    bool ask(const Cast& cast, Triangles::Inquiry& inquiry) const {
        const Shortlist::Relations relations = list_.relations(cast.ray);
        const bool exits = (relations.inside >> index_ & 1) != 0;
        const bool crystal = list_.bodies()[index_].role() == Role::kCrystal;
        const double touching = list_.contact() / abs(dot(cast.hit.normal, cast.ray.direction));
        inquiry.ray = cast.ray;
        inquiry.search = {!crystal ? Search::kEither
                          : exits  ? Search::kExit
                                   : Search::kEntry,
                          list_.contact(), (relations.touchable >> index_ & 1) != 0};
        inquiry.limit = min(cast.limit, select(exits, kInfinity, cast.hit.distance + touching));
        return (relations.possible >> index_ & 1) != 0;
    }

    void offer(const Crossing& found, Cast& cast, Bodies& nearest) const {
        Crossing& best = cast.hit;
        Leader<double> leader{{best.distance, spread<double>(best.normal)},
                              abs(dot(best.normal, cast.ray.direction)),
                              static_cast<double>(nearest)};
        if (found.distance == kInfinity) return;
        leader.offer({found.distance, spread<double>(found.normal)}, true, spread<double>(cast.ray.direction),
                     index_, list_.contact());
        nearest = static_cast<Bodies>(leader.bodies);
        if (leader.meeting.distance < best.distance)
            best = {leader.meeting.distance, found.normal, found.triangle};
    }

    const Shortlist& list_;
    BodyIndex index_;
    std::array<Triangles::Inquiry, Triangles::kMostRays> inquiries_;
    std::array<std::size_t, Triangles::kMostRays> asked_;
};

}  // namespace

void search_bodies(const Shortlist& list, std::span<Cast* const> casts, std::span<Bodies> nearest) {
    for (std::size_t i = 0; i < casts.size(); i += Lanes::kCount) search_group(list, {casts, i}, &nearest[i]);
    for (BodyIndex index = 0; index < list.bodies().size(); ++index) {
        if (list.bodies()[index].surface<Triangles>() != nullptr) MeshSearch(list, index).run(casts, nearest);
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
