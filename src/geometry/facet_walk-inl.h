// Takes lines over a FacetGraph to their exits, with another line in each SIMD lane.
#if defined(CONOID_GEOMETRY_FACET_WALK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_GEOMETRY_FACET_WALK_INL_H
#undef CONOID_GEOMETRY_FACET_WALK_INL_H
#else
#define CONOID_GEOMETRY_FACET_WALK_INL_H
#endif

#include <bit>

#include "algebra/group-inl.h"
#include "geometry/facet_graph.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

class FacetWalk {
  public:
    /// Of each line's last facet.
    Vector normal;
    Lanes distance;

    /// A line that neither leaves nor misses is undecided: it went round an edge that it all but touches.
    Mask leaves, misses;

    HWY_INLINE FacetWalk(const FacetGraph& graph, const Vector& origin, const Vector& direction, Mask wanted)
        : graph_(graph) {
        const Vector nearest = origin - dot(origin, direction) * direction;
        const Lanes half_chord =
            sqrt(max(square(graph.reach) - dot(nearest, nearest), square(graph.reach / 4)));
        start_toward(nearest + half_chord * direction, bits(wanted));
        Lanes rate = go_to_planes(origin, direction);
        if (const Mask behind = wanted & !(rate > 0); any(behind)) {
            start_toward(direction, bits(behind));
            rate = go_to_planes(origin, direction);
        }
        const Mask started = rate > 0;
        unsigned moved = 0;
        for (std::size_t left = 12 + graph.stops.size() / 8; left > 0; --left) {
            moved = step(origin + distance * direction, bits(rate > 0));
            if (moved == 0) break;
            rate = go_to_planes(origin, direction);
        }
        // A plane that the line enters by, after it has left by another, proves that it misses the solid.
        misses = started & !(rate > 0);
        leaves = (rate > 0) & !mask_of(moved);
    }

  private:
    using Stop = FacetGraph::Stop;

    HWY_INLINE void start_toward(const Vector& point, unsigned lanes) {
        constexpr int kCells = FacetGraph::kCells;
        const Lanes scale = 0.4999 * kCells / (abs(point.x) + abs(point.y) + abs(point.z) + 1e-200);
        const Mask finite = scale > 0;
        const Lanes row = point.y * scale + select(point.z < 0, 0.5 * kCells, 1.5 * kCells);
        const auto columns = values_of(select(finite, point.x * scale + 0.5 * kCells, 0)),
                   rows = values_of(select(finite, row, 0));
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < Lanes::kCount; ++lane) {
            const std::uint32_t start =
                graph_.starts[static_cast<int>(rows[lane]) * kCells + static_cast<int>(columns[lane])];
            at_[lane] = (lanes >> lane & 1) != 0 ? start : at_[lane];
        }
    }

    /// Gives the rate at which each line leaves by its facet's plane.
    HWY_INLINE Lanes go_to_planes(const Vector& origin, const Vector& direction) {
        std::array<const Stop*, Lanes::kCount> list;
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < Lanes::kCount; ++lane) list[lane] = &graph_.stops[at_[lane]];
        const Group<const Stop> stops(list, 0);
        const auto [x, y] = stops.load_two(stops->own.normal.x);
        const auto [z, height] = stops.load_two(stops->own.normal.z);
        normal = {x, y, z};
        const Lanes rate = dot(normal, direction);
        distance = (height - dot(normal, origin)) / rate;
        return rate;
    }

    /// Gives the lanes that have moved on.
    HWY_INLINE unsigned step(const Vector& points, unsigned lanes) {
        const auto x = values_of(points.x), y = values_of(points.y), z = values_of(points.z);
        unsigned moved = 0;
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < Lanes::kCount; ++lane) {
            const Stop& stop = graph_.stops[at_[lane]];
            const unsigned outside = sides_passed(stop, {x[lane], y[lane], z[lane]});
            const unsigned going = lanes >> lane & 1;
            const std::uint32_t next = stop.next[std::countr_zero(outside | 1U << FacetGraph::kSides)];
            moved |= (next != at_[lane] ? going : 0) << lane;
            at_[lane] = next * going;
        }
        static_assert(FacetGraph::kNowhere == 0);
        return moved;
    }

    /// Bit i says whether a point is outside neighbour i.
    static HWY_INLINE unsigned sides_passed(const Stop& stop, Vec3 point) {
        const hn::CappedTag<double, FacetGraph::kSides> tag;
        unsigned outside = 0;
        for (std::size_t side = 0; side < FacetGraph::kSides; side += hn::MaxLanes(tag)) {
            auto room = hn::LoadU(tag, &stop.distances[side]);
#pragma GCC unroll 3
            for (int axis = 0; axis < 3; ++axis)
                room =
                    hn::NegMulAdd(hn::LoadU(tag, &stop.normals[axis][side]), hn::Set(tag, point[axis]), room);
            std::array<std::uint8_t, 8> bytes;
            hn::StoreMaskBits(tag, hn::Lt(room, hn::Zero(tag)), bytes.data());
            outside |= bytes[0] << side;
        }
        return outside;
    }

    const FacetGraph& graph_;
    std::array<std::uint32_t, Lanes::kCount> at_{};
};

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
