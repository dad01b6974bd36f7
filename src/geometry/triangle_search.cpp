#include "geometry/triangle_search.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geometry/triangle_search.cpp"
#include <hwy/foreach_target.h>

#include "base/short_list.h"
#include "geometry/descent-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {
namespace {

using Layout = Triangles::Layout;
using Inquiry = Triangles::Inquiry;

/// One coordinate of a mesh's points as a ray sees them. Every triangle gets the same bits for a point.
struct Coordinate {
    double per_x, per_y, per_z, offset;

    HWY_INLINE double operator()(const Vec3& p) const {
        return mul_add(per_x, p.x, mul_add(per_y, p.y, mul_add(per_z, p.z, offset)));
    }
};

/// One inquiry under way.
struct Seeker {
    /// Across the ray, so that the triangles that it looks for run counter-clockwise; and along it.
    Coordinate x, y, depth;
    double start;  ///< Where on the ray the descent begins, in radii.
    Inquiry* inquiry;
    std::uint32_t at;  ///< A node or a piece.
    Descent descent;

    /// False if the ray passes the mesh by.
    HWY_INLINE bool begin(const Layout& layout, const Hierarchy& hierarchy, double per_radius,
                          Inquiry& asked) {
        asked.found = {};
        const Ray ray{per_radius * (asked.ray.origin - layout.centre), asked.ray.direction};
        const double nearest = max(0.0, -dot(ray.origin, ray.direction));
        if (dot(ray.at(nearest), ray.at(nearest)) > square(1 + asked.search.contact * per_radius))
            return false;

        start = max(0.0, nearest - 1) - Triangles::kEarly;
        const Search::Kind kind = asked.search.kind;
        const double facing =
            static_cast<int>(kind == Search::kExit) - static_cast<int>(kind == Search::kEntry);
        at = hierarchy.root();
        descent.begin({ray.at(start), ray.direction}, facing);
        descent.end_at(asked.limit * per_radius - start);
        inquiry = &asked;

        const Mat3 frame = frame_around(ray.direction);
        const Vec3 offset = layout.to_ball.translation - ray.origin;
        const auto along = [&](Vec3 axis) {
            const auto [per_x, per_y, per_z] = in_frame(layout.to_ball.linear, axis);
            return Coordinate{per_x, per_y, per_z, dot(axis, offset)};
        };
        x = along(copysign(1.0, facing * layout.winding) * frame.x);
        y = along(frame.y);
        depth = along(frame.z);
        return true;
    }

    /// Whether the ray's line goes through a triangle, its edges included (Woop, Benthin and Wald 2013).
    /// Rounding can make an edge's two products equal, but never reverses them, so it opens no crack.
    HWY_INLINE bool pierces(const form::Mesh& mesh, std::uint32_t triangle) const {
        const auto& [i, j, k] = mesh.triangles[triangle];
        const Vec3 &a = mesh.positions[i], &b = mesh.positions[j], &c = mesh.positions[k];
        const double ax = x(a), ay = y(a), bx = x(b), by = y(b), cx = x(c), cy = y(c);
        const bool left = (ax * by >= ay * bx) & (bx * cy >= by * cx) & (cx * ay >= cy * ax),
                   right = (ax * by <= ay * bx) & (bx * cy <= by * cx) & (cx * ay <= cy * ax);
        // Both hold for any line in its plane.
        return (left != right) & (left | (inquiry->search.kind == Search::kEither));
    }

    /// Keeps a pierced triangle if it is the nearest so far. Of two at one distance the first counts.
    HWY_INLINE void consider(const Layout& layout, double per_radius, std::uint32_t triangle) {
        const auto& [i, j, k] = layout.mesh->triangles[triangle];
        const Vec3 &a = layout.mesh->positions[i], &b = layout.mesh->positions[j],
                   &c = layout.mesh->positions[k];
        const Mat3& linear = layout.to_ball.linear;
        const Vec3 area = cross(linear * (b - a), linear * (c - a)), direction = inquiry->ray.direction;
        const Vec3 origin = per_radius * (inquiry->ray.origin - layout.centre);
        const double to_plane = dot(area, layout.to_ball(a) - origin) / dot(area, direction);
        // Seen nearly edge on, its plane could be met anywhere.
        const double da = depth(a), db = depth(b), dc = depth(c);
        const double radii = min(max(to_plane, min(da, min(db, dc))), max(da, max(db, dc)));
        const Crossing crossing{radii * layout.radius, layout.winding * conoid::normalized(area), triangle};

        // A ray that came in through a body that touches this one can be a little beyond the face.
        constexpr double kOvershoot = 8;
        const Search& search = inquiry->search;
        const double cosine = abs(dot(crossing.normal, direction));
        const double clearance = search.kind != Search::kEither ? -kOvershoot : search.touching ? -1 : 1;
        Crossing& found = inquiry->found;
        const bool nearer = (crossing.distance < found.distance) |
                            ((crossing.distance == found.distance) & (triangle < found.triangle));
        if (!(nearer & (crossing.distance * cosine > clearance * search.contact) & (radii >= start) &
              (crossing.distance < inquiry->limit))) {
            return;
        }
        found = crossing;
        descent.end_at(radii - start);
    }
};

/// The seekers take turns. Each asks for what it needs next, and finds it in the cache a round later.
template <std::size_t kRoom>
class Rounds {
  public:
    HWY_INLINE Rounds(const Layout& layout, const Hierarchy& hierarchy)
        : layout_(layout), mesh_(*layout.mesh), hierarchy_(hierarchy), per_radius_(1 / layout.radius) {}

    HWY_INLINE void run(std::span<Inquiry> inquiries) {
        for (Inquiry& inquiry : inquiries) {
            Seeker& seeker = seekers_[at_nodes_.size()];
            at_nodes_.add_if(seeker.begin(layout_, hierarchy_, per_radius_, inquiry), &seeker);
        }
        while (at_nodes_.size() + before_pieces_.size() + at_pieces_.size() > 0) {
            test_pieces();
            visit_nodes();
            fetch_corners();
            send_on();
        }
    }

  private:
    using Seekers = ShortList<Seeker*, kRoom + 1>;

    /// Nodes are asked for this many turns early. More requests at once would block the processor.
    static constexpr std::size_t kAhead = 6;

    HWY_INLINE void fetch_node(const Seeker& seeker) const {
        const Hierarchy::Node& node = hierarchy_.nodes()[seeker.at];
        __builtin_prefetch(&node.corner);
        __builtin_prefetch(&node.children);
    }

    HWY_INLINE void visit_nodes() {
        const std::span<Seeker* const> seekers = at_nodes_.all();
        for (std::size_t i = 0; i < seekers.size(); ++i) {
            fetch_node(*seekers[std::min(i + kAhead, seekers.size() - 1)]);
            seekers[i]->descent.visit(hierarchy_.nodes()[seekers[i]->at]);
            free_.add(seekers[i]);
        }
    }

    HWY_INLINE void send_on() {
        at_nodes_.clear();
        for (Seeker* seeker : free_) {
            const std::uint32_t at = seeker->at = seeker->descent.next();
            at_nodes_.add_if(at < Descent::kEnd, seeker);
            before_pieces_.add_if(at > Descent::kEnd, seeker);
        }
        free_.clear();
        for (const Seeker* seeker : at_nodes_.first(std::min(at_nodes_.size(), kAhead))) fetch_node(*seeker);
        for (const Seeker* seeker : before_pieces_) {
            __builtin_prefetch(&mesh_.triangles[Triangles::first_of(seeker->at)].front());
            __builtin_prefetch(&mesh_.triangles[Triangles::last_of(seeker->at)].back());
        }
    }

    HWY_INLINE void fetch_corners() {
        for (Seeker* seeker : before_pieces_) {
#pragma GCC unroll 3
            for (int corner = 0; corner < 3; ++corner) {
                __builtin_prefetch(
                    &mesh_.positions[mesh_.triangles[Triangles::first_of(seeker->at)][corner]].x);
                __builtin_prefetch(
                    &mesh_.positions[mesh_.triangles[Triangles::last_of(seeker->at)][corner]].z);
            }
            at_pieces_.add(seeker);
        }
        before_pieces_.clear();
    }

    HWY_INLINE void test_pieces() {
        pierced_.clear();
        for (Seeker* seeker : at_pieces_) {
            for (std::uint32_t t = Triangles::first_of(seeker->at); t <= Triangles::last_of(seeker->at); ++t)
                pierced_.add_if(seeker->pierces(mesh_, t), {seeker, t});
            free_.add(seeker);
        }
        at_pieces_.clear();
        for (const auto& [seeker, triangle] : pierced_) seeker->consider(layout_, per_radius_, triangle);
    }

    struct Pierced {
        Seeker* seeker;
        std::uint32_t triangle;
    };

    const Layout& layout_;
    const form::Mesh& mesh_;
    const Hierarchy& hierarchy_;
    double per_radius_;
    Seekers free_, at_nodes_, before_pieces_, at_pieces_;
    ShortList<Pierced, 2 * kRoom> pierced_;
    std::array<Seeker, kRoom> seekers_;
};

}  // namespace

[[gnu::flatten]] void search_mesh(const Layout& layout, const Hierarchy& hierarchy,
                                  std::span<Inquiry> inquiries) {
    if (inquiries.size() == 1) return Rounds<1>(layout, hierarchy).run(inquiries);
    Rounds<Triangles::kMostRays>(layout, hierarchy).run(inquiries);
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace conoid {

HWY_EXPORT(search_mesh);

void search_triangles(const Triangles::Layout& layout, const Hierarchy& hierarchy,
                      std::span<Triangles::Inquiry> inquiries) {
    HWY_DYNAMIC_DISPATCH(search_mesh)(layout, hierarchy, inquiries);
}

}  // namespace conoid
#endif
