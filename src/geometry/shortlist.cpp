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

/// Whether rays come into a box before their limits. `slowness` is the reciprocal of their directions.
HWY_INLINE Mask comes_into(const Bounds& box, const Vector& origin, const Vector& slowness, Lanes limit) {
    Lanes near = 0, far = limit;
    const auto narrow = [&](Lanes low, Lanes high) HWY_ATTR {
        near = max(near, min(low, high));
        far = min(far, max(low, high));
    };
    const Vector low = spread<Lanes>(box.low) - origin, high = spread<Lanes>(box.high) - origin;
    narrow(low.x * slowness.x, high.x * slowness.x);
    narrow(low.y * slowness.y, high.y * slowness.y);
    narrow(low.z * slowness.z, high.z * slowness.z);
    return near <= far;
}

HWY_INLINE void store_bodies(Lanes sums, std::size_t count, Bodies* to) {
    const auto values = values_of(sums);
    for (std::size_t lane = 0; lane < count; ++lane) to[lane] = static_cast<Bodies>(values[lane]);
}

/// Of meshes it only notes which ones each ray has to ask.
HWY_INLINE void search_group(const Shortlist& list, const Group<Cast>& casts, Bodies* nearest,
                             Bodies* to_ask) {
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
    for (Bodies shapes = left & ~list.meshes(); shapes != 0; shapes &= shapes - 1) {
        const auto index = static_cast<BodyIndex>(std::countr_zero(shapes));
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
    store_bodies(leader.bodies, casts.size(), nearest);
    if (list.meshes() == 0) return;

    const Vector slowness{Lanes(1) / direction.x, Lanes(1) / direction.y, Lanes(1) / direction.z};
    const Lanes reach = min(limit, distance + Lanes(contact) / leader.cosine);
    Lanes near_meshes = 0;
    for (Bodies meshes = left & list.meshes(); meshes != 0; meshes &= meshes - 1) {
        const auto index = static_cast<BodyIndex>(std::countr_zero(meshes));
        const Mask near = possible.has(index) & comes_into(list.around(index), origin, slowness, reach);
        near_meshes += select(near | inside.has(index), Lanes(1U << index), 0);
    }
    store_bodies(near_meshes, casts.size(), to_ask);
}

/// Lets a mesh's crossings compete with those found so far.
class MeshSearch {
  public:
    explicit MeshSearch(const Shortlist& list) : list_(list) {}

    void run(BodyIndex index, std::span<Cast* const> casts, const Bodies* to_ask, std::span<Bodies> nearest) {
        const Triangles& mesh = *list_.bodies()[index].surface<Triangles>();
        for (std::size_t next = 0; next < casts.size();) {
            std::size_t count = 0;
            for (; next < casts.size() && count < Triangles::kMostRays; ++next) {
                asked_[count] = next;
                count += to_ask[next] >> index & 1;
            }
            for (std::size_t i = 0; i < count; ++i) ask(index, *casts[asked_[i]], inquiries_[i]);
            mesh.cross(std::span(inquiries_).first(count));
            for (std::size_t i = 0; i < count; ++i)
                offer(index, inquiries_[i].found, *casts[asked_[i]], nearest[asked_[i]]);
        }
    }

  private:
    void ask(BodyIndex index, const Cast& cast, Triangles::Inquiry& inquiry) const {
        const bool exits = cast.ray.inside.contains(index);
        const bool crystal = list_.bodies()[index].role() == Role::kCrystal;
        const double touching = list_.contact() / abs(dot(cast.hit.normal, cast.ray.direction));
        inquiry.ray = cast.ray;
        inquiry.search = {!crystal ? Search::kEither
                          : exits  ? Search::kExit
                                   : Search::kEntry,
                          list_.contact(), (list_.touchable(cast.ray) >> index & 1) != 0};
        inquiry.limit = min(cast.limit, select(exits, kInfinity, cast.hit.distance + touching));
    }

    void offer(BodyIndex index, const Crossing& found, Cast& cast, Bodies& nearest) const {
        Crossing& best = cast.hit;
        Leader<double> leader{{best.distance, spread<double>(best.normal)},
                              abs(dot(best.normal, cast.ray.direction)),
                              static_cast<double>(nearest)};
        if (found.distance == kInfinity) return;
        leader.offer({found.distance, spread<double>(found.normal)}, true, spread<double>(cast.ray.direction),
                     index, list_.contact());
        nearest = static_cast<Bodies>(leader.bodies);
        if (leader.meeting.distance < best.distance)
            best = {leader.meeting.distance, found.normal, found.triangle};
    }

    const Shortlist& list_;
    std::array<Triangles::Inquiry, Triangles::kMostRays> inquiries_;
    std::array<std::size_t, Triangles::kMostRays> asked_;
};

}  // namespace

void search_bodies(const Shortlist& list, std::span<Cast* const> casts, std::span<Bodies> nearest) {
    std::array<Bodies, Shortlist::kMostRays> to_ask;
    for (std::size_t i = 0; i < casts.size(); i += Lanes::kCount)
        search_group(list, {casts, i}, &nearest[i], &to_ask[i]);
    if (list.meshes() == 0) return;
    MeshSearch search(list);
    for (Bodies meshes = list.meshes(); meshes != 0; meshes &= meshes - 1)
        search.run(std::countr_zero(meshes), casts, to_ask.data(), nearest);
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(search_bodies);

Shortlist::Shortlist(std::span<const Body> bodies, std::span<const std::uint32_t> ranks, double contact)
    : bodies_(bodies), contact_(contact), neighbours_(bodies.size()), before_rank_(bodies.size() + 1) {
    for (BodyIndex index = 0; index < bodies.size(); ++index) {
        const Bodies bit = 1U << index;
        const bool mesh = bodies[index].surface<Triangles>() != nullptr;
        const Bounds& bounds = bodies[index].bounds();
        // A mesh's crossing may lie a little behind a ray.
        const Vec3 reach =
            (16 * contact + (mesh ? 2 * Triangles::kEarly * bounds.radius() : 0)) * Vec3{1, 1, 1};
        const Bounds& around = around_.emplace_back(Bounds{bounds.low - reach, bounds.high + reach});
        all_ |= bit;
        meshes_ |= mesh ? bit : 0;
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
