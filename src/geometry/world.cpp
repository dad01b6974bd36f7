#include "geometry/world.h"

#include <bit>
#include <numeric>
#include <tuple>

#include "geometry/convex_mesh.h"
#include "geometry/embree.h"

namespace conoid {
namespace {

/// An index of bodies' boxes pads them by this share of the scene's radius, for Embree's rounding.
constexpr double kPadding = 0x1p-19;

}  // namespace

/// Collects the nearest crossing along a ray and those that touch it, and settles which of them counts.
class World::Nearest {
  public:
    Nearest(const World& world, const PlacedRay& ray, double limit)
        : world_(world), ray_(ray), limit_(limit) {}

    const PlacedRay& ray() const { return ray_; }
    double limit() const { return limit_; }

    /// The faces that the ray leaves its crystals by. They come first, since nothing beyond them matters.
    void try_exits() {
        for (const BodyIndex index : ray_.inside) try_crossing(index, {Search::kExit, world_.contact_});
    }

    /// For a body that the ray does not start in.
    void try_body(BodyIndex index) {
        const bool crystal = world_.bodies_[index].role() == Role::kCrystal;
        try_crossing(index, {crystal ? Search::kEntry : Search::kEither, world_.contact_,
                             !crystal && ray_.touchable.contains(world_.ranks_[index])});
    }

    Hit settle() const {
        Hit hit;
        if (count_ == 0) return hit;
        const Candidate* first = &candidates_[0];
        bool gap = first->kind == Search::kEither;
        for (int i = 1; i < count_; ++i) {
            const Candidate& other = candidates_[i];
            gap = gap || other.kind == Search::kEither;
            if (order(other) < order(*first)) first = &other;
        }
        static_cast<Crossing&>(hit) = first->crossing;
        hit.body = first->body;
        if (first->kind == Search::kEither) return hit;

        hit.beyond = ray_.inside;
        for (int i = 0; i < count_; ++i) {
            const Candidate& face = candidates_[i];
            if (face.kind == Search::kExit) {
                hit.beyond.remove(face.body);
                hit.leaves = true;
            } else if (face.kind == Search::kEntry && !gap) {
                hit.too_deep = hit.too_deep || !hit.beyond.add(face.body);
                hit.enters = true;
            }
        }
        if (hit.leaves && hit.enters) hit.leaves = hit.enters = false;
        return hit;
    }

  private:
    struct Candidate {
        Crossing crossing;
        double cosine;
        BodyIndex body;
        Search::Kind kind;
    };

    std::pair<int, std::uint32_t> order(const Candidate& c) const {
        return {c.kind == Search::kExit ? 0 : c.kind == Search::kEither ? 1 : 2, world_.ranks_[c.body]};
    }

    bool touch(const Candidate& a, const Candidate& b) const {
        return std::abs(a.crossing.distance - b.crossing.distance) * std::max(a.cosine, b.cosine) <=
               world_.contact_;
    }

    void try_crossing(BodyIndex body, const Search& search) {
        // It is found in the place after the last candidate, where it most often stays.
        Candidate& next = *std::construct_at(&candidates_[count_]);
        if (!world_.bodies_[body].cross(ray_, search, limit_, next.crossing)) return;
        next.crossing.distance = std::max(next.crossing.distance, 0.0);
        next.cosine = std::abs(dot(next.crossing.normal, ray_.direction));
        next.body = body;
        next.kind = search.kind;
        if (count_ > 0 && !touch(next, candidates_[0])) {
            if (next.crossing.distance > candidates_[0].crossing.distance) return;
            candidates_[0] = next;
            count_ = 0;
        }
        if (count_ == kMostTouching) return;
        ++count_;
        limit_ = std::min(limit_, next.crossing.distance + world_.contact_ / next.cosine);
    }

    static constexpr int kMostTouching = 2 * Enclosure::kDeepest + 2;

    const World& world_;
    const PlacedRay& ray_;
    double limit_;
    int count_ = 0;
    union {  // Left unconstructed: clearing it would cost as much as a ray.
        Candidate candidates_[kMostTouching + 1];  // NOLINT(modernize-avoid-c-arrays)
    };
};

World::World(std::vector<Body> bodies, double contact) : bodies_(std::move(bodies)), contact_(contact) {
    for (const Body& body : bodies_) {
        bounds_.add(body.bounds());
        if (body.role() == Role::kCrystal &&
            std::holds_alternative<std::shared_ptr<const form::Mesh>>(body.form())) {
            contact_ = std::max(contact_, body.bounds().radius() * kMeshRounding);
        }
    }
    contact_ = std::max(contact_, (length(bounds_.centre()) + bounds_.radius()) * 0x1p-45);
    rank_bodies();
    if (bodies_.size() > Shortlist::kMostBodies) {
        build_hierarchy();
    } else {
        shortlist_ = Shortlist(bodies_, ranks_, contact_);
    }
}

void World::rank_bodies() {
    std::vector<std::tuple<int, double, BodyIndex>> keys;
    for (BodyIndex index = 0; index < bodies_.size(); ++index) {
        const Body& body = bodies_[index];
        const Role role = body.role();
        // Sheets keep the scene's order; the smaller of two opaque bodies lies on top, as a label does.
        if (role == Role::kSheet) keys.emplace_back(0, 0, index);
        if (role == Role::kOpaque) keys.emplace_back(1, body.bounds().radius(), index);
        if (role == Role::kCrystal) keys.emplace_back(2, body.volume(), index);
        sheets_ += role == Role::kSheet ? 1 : 0;
    }
    std::sort(keys.begin(), keys.end());
    ranks_.resize(keys.size());
    for (std::uint32_t rank = 0; rank < keys.size(); ++rank) ranks_[std::get<BodyIndex>(keys[rank])] = rank;
}

namespace {

template <class Nearest>
struct Query : embree::Context {
    Nearest& nearest;
    const embree::FloatRay& ray;
    double radius;
};

}  // namespace

void World::build_hierarchy() {
    const auto box = [](const RTCBoundsFunctionArguments* arguments) {
        const auto& world = *static_cast<const World*>(arguments->geometryUserPtr);
        const Bounds& bounds = world.bodies_[arguments->primID].bounds();
        const Vec3 padding = (world.bounds_.radius() * kPadding + world.contact_) * Vec3{1, 1, 1};
        const Vec3 low = bounds.low - world.bounds_.centre() - padding,
                   high = bounds.high - world.bounds_.centre() + padding;
        const auto f = [](double x) { return static_cast<float>(x); };
        *arguments->bounds_o = {f(low.x), f(low.y), f(low.z), 0, f(high.x), f(high.y), f(high.z), 0};
    };
    const auto visit = [](const RTCIntersectFunctionNArguments* arguments) {
        const auto& query = static_cast<const Query<Nearest>&>(*arguments->context);
        const PlacedRay& ray = query.nearest.ray();
        if (arguments->primID == ray.behind || ray.inside.contains(arguments->primID)) return;
        query.nearest.try_body(arguments->primID);
        reinterpret_cast<RTCRayHit*>(arguments->rayhit)->ray.tfar =
            query.ray.end(query.radius, query.nearest.limit());
    };
    hierarchy_ = embree::build(RTC_GEOMETRY_TYPE_USER, [&](RTCGeometry geometry) {
        rtcSetGeometryUserPrimitiveCount(geometry, static_cast<unsigned>(bodies_.size()));
        rtcSetGeometryUserData(geometry, this);
        rtcSetGeometryBoundsFunction(geometry, box, nullptr);
        rtcSetGeometryIntersectFunction(geometry, visit);
    });
}

void World::search_hierarchy(Cast& cast) const {
    Nearest nearest(*this, cast.ray, cast.limit);
    nearest.try_exits();
    const double radius = bounds_.radius();
    embree::FloatRay ray({cast.ray.origin - bounds_.centre(), cast.ray.direction}, radius, nearest.limit());
    Query<Nearest> query{{}, nearest, ray, radius};
    embree::initialize(query);
    embree::intersect(hierarchy_.get(), query, ray.query);
    cast.hit = nearest.settle();
}

inline void World::settle_alone(Cast& cast, BodyIndex body) const {
    Hit& hit = cast.hit;
    hit.body = body;
    hit.leaves = hit.enters = hit.too_deep = false;
    if (body == kNoBody || bodies_[body].role() != Role::kCrystal) return;
    hit.beyond = cast.ray.inside;
    hit.leaves = hit.beyond.remove(body);
    hit.enters = !hit.leaves;
    hit.too_deep = hit.enters && !hit.beyond.add(body);
}

void World::settle_touching(Cast& cast, Shortlist::Bodies touching) const {
    Nearest nearest(*this, cast.ray, cast.limit);
    nearest.try_exits();
    for (; touching != 0; touching &= touching - 1) {
        const auto body = static_cast<BodyIndex>(std::countr_zero(touching));
        if (!cast.ray.inside.contains(body)) nearest.try_body(body);
    }
    cast.hit = nearest.settle();
}

void World::intersect(std::span<Cast* const> casts) const {
    if (hierarchy_) {
        for (Cast* cast : casts) search_hierarchy(*cast);
        return;
    }
    std::array<Shortlist::Bodies, Shortlist::kMostRays> nearest;
    for (std::size_t first = 0; first < casts.size(); first += nearest.size()) {
        const auto part = casts.subspan(first, std::min(nearest.size(), casts.size() - first));
        shortlist_.search(part, nearest);
        for (std::size_t i = 0; i < part.size(); ++i) {
            if ((nearest[i] & (nearest[i] - 1)) != 0) {
                settle_touching(*part[i], nearest[i]);
            } else {
                settle_alone(*part[i], nearest[i] == 0 ? kNoBody : std::countr_zero(nearest[i]));
            }
        }
    }
}

Hit World::intersect(const PlacedRay& ray) const {
    Cast cast{ray};
    intersect(std::array{&cast});
    return cast.hit;
}

bool World::may_enclose(const Bounds& box) const {
    return std::any_of(bodies_.begin(), bodies_.end(), [&](const Body& body) {
        return body.role() == Role::kCrystal && body.bounds().overlaps(box);
    });
}

Enclosure World::enclosure(Vec3 point) const {
    // No face that a person would make is parallel to this direction.
    const Vec3 probe = normalized({0.5377, 0.3188, 0.7805});
    Enclosure inside;
    for (BodyIndex index = 0; index < bodies_.size(); ++index) {
        const Body& body = bodies_[index];
        if (body.role() != Role::kCrystal || !body.bounds().contains(point)) continue;
        const auto leaves_along = [&](Vec3 direction) {
            Crossing next;
            if (!body.cross({point, direction}, {Search::kEither, contact_, true}, kInfinity, next))
                return false;
            return next.distance * dot(next.normal, direction) > contact_;
        };
        if (leaves_along(probe) && leaves_along(-probe)) inside.add(index);
    }
    return inside;
}

}  // namespace conoid
