// One ray's way through a Hierarchy, with a node's children in the SIMD lanes.
#if defined(CONOID_GEOMETRY_DESCENT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_GEOMETRY_DESCENT_INL_H
#undef CONOID_GEOMETRY_DESCENT_INL_H
#else
#define CONOID_GEOMETRY_DESCENT_INL_H
#endif

#include <bit>

#include "algebra/lanes-inl.h"
#include "geometry/hierarchy.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

/// It goes one node at a time and has no branches, so that many can take turns while memory answers them.
class Descent {
  public:
    /// What `next` gives after all else. No node has this index.
    static constexpr std::uint32_t kEnd = Hierarchy::kPiece - 1;

    /// The ray starts near the unit ball. It looks for surfaces whose fronts it leaves if `facing` is 1,
    /// comes to if that is -1, and for both if it is 0.
    HWY_INLINE void begin(const Ray& ray, double facing) {
        octant_ = 0;
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; ++axis) {
            const double rate = ray.direction[axis];
            slowness_[axis] = 1 / static_cast<float>(copysign(max(abs(rate), 1e-18), rate));
            start_[axis] = -static_cast<float>(ray.origin[axis]) * slowness_[axis];
            facing_[axis] = static_cast<float>(facing * rate);
            const unsigned backward = std::signbit(rate) ? 1 : 0;
            near_sides_[axis] = 2 * axis + backward;
            octant_ |= backward << axis;
        }
        waiting_[0] = {&kEnds, 1};
        top_ = 0;
    }

    /// Passes over all boxes beyond this distance.
    HWY_INLINE void end_at(double distance) { end_ = static_cast<float>(min(distance, 4.0)); }

    /// The node or piece to look at, roughly from near to far.
    HWY_INLINE std::uint32_t next() {
        Siblings& siblings = waiting_[top_];
        const unsigned place = std::countr_zero(siblings.turns) ^ octant_;
        siblings.turns &= siblings.turns - 1;
        top_ -= siblings.turns == 0 ? 1 : 0;
        return (*siblings.children)[place];
    }

    /// The first node is the root.
    HWY_INLINE void visit(const Hierarchy::Node& node) {
        unsigned places = 0;
        for (std::uint32_t first = 0; first < Hierarchy::kWidth; first += kLanes) {
            std::array<std::uint8_t, 8> bytes;
            hn::StoreMaskBits(Floats(), meets(node, first), bytes.data());
            places |= bytes[0] << first;
        }
        waiting_[top_ + 1] = {&node.children, kTurns[octant_][places]};
        top_ += places != 0 ? 1 : 0;
    }

  private:
    using Floats = hn::CappedTag<float, Hierarchy::kWidth>;
    static constexpr std::uint32_t kLanes = hn::MaxLanes(Floats());

    using Children = Hierarchy::Node::Each<std::uint32_t>;
    static constexpr Children kEnds{kEnd, kEnd, kEnd, kEnd, kEnd, kEnd, kEnd, kEnd};

    struct Siblings {
        const Children* children;
        std::uint64_t turns;  ///< Bit i is for the one at the place i ^ octant.
    };

    /// The turns of any set of places, in each octant.
    static constexpr auto kTurns = [] {
        std::array<std::array<std::uint8_t, 256>, 8> table{};
        for (unsigned octant = 0; octant < 8; ++octant) {
            for (unsigned places = 0; places < 256; ++places) {
                for (unsigned place = 0; place < 8; ++place)
                    table[octant][places] |= (places >> place & 1) << (place ^ octant);
            }
        }
        return table;
    }();

    template <class Byte>
    static HWY_INLINE hn::Vec<Floats> floats_of(const Byte& first) {
        const auto bytes = hn::LoadU(hn::Rebind<Byte, Floats>(), &first);
        return hn::ConvertTo(Floats(), hn::PromoteTo(hn::RebindToSigned<Floats>(), bytes));
    }

    HWY_INLINE hn::Mask<Floats> meets(const Hierarchy::Node& node, std::uint32_t first) const {
        const Floats tag;
        auto near = hn::Zero(tag), far = hn::Set(tag, end_), lean = floats_of(node.leeway[first]);
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; ++axis) {
            const auto slowness = hn::Set(tag, slowness_[axis]);
            const auto step = hn::Mul(hn::Set(tag, node.step), slowness),
                       corner =
                           hn::MulAdd(hn::Set(tag, node.corner[axis]), slowness, hn::Set(tag, start_[axis]));
            near = hn::Max(near, hn::MulAdd(floats_of(node.planes[near_sides_[axis]][first]), step, corner));
            far =
                hn::Min(far, hn::MulAdd(floats_of(node.planes[near_sides_[axis] ^ 1][first]), step, corner));
            lean = hn::MulAdd(floats_of(node.axes[axis][first]), hn::Set(tag, facing_[axis]), lean);
        }
        return hn::And(hn::Le(near, far), hn::Ge(lean, hn::Zero(tag)));
    }

    // A plane at x along an axis is met at the distance x * slowness + start.
    std::array<float, 3> slowness_, start_, facing_;
    float end_;
    std::array<std::uint32_t, 3> near_sides_;
    std::uint32_t octant_, top_;
    std::array<Siblings, Hierarchy::kDeepest + 2> waiting_;
};

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
