#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "geometry/ray.h"

namespace conoid {

/// A tree of boxes over the pieces of a surface that lies in the unit ball. Each box also bounds the normals
/// in it, so a ray that looks for a crystal's exit passes over all that faces it, its own origin included.
/// descent-inl.h takes rays through it.
class Hierarchy {
  public:
    static constexpr int kWidth = 8, kDeepest = 32;

    /// A child is a node's index, or this bit and whatever else names a piece.
    static constexpr std::uint32_t kPiece = 1U << 31;

    /// Boxes are larger than what is in them by this, which is many times the rounding of a float ray.
    static constexpr double kPadding = 0x1p-18;

    /// The length of a unit vector in `Node::axes`.
    static constexpr int kUnit = 126;

    /// Two cache lines. Bit i of a child's place says on which side along axis i it mostly lies.
    struct alignas(128) Node {
        template <class Value>
        using Each = std::array<Value, kWidth>;

        std::array<float, 3> corner;
        float step;
        std::array<Each<std::uint8_t>, 6> planes;  ///< In steps from the corner: low x, high x, low y, ...

        /// Nothing in a child faces along a unit vector d if dot(axis, d) + leeway is negative.
        std::array<Each<std::int8_t>, 3> axes;
        Each<std::uint8_t> leeway;
        Each<std::uint32_t> children;
    };

    /// The directions within `angle` of a unit vector.
    struct Cone {
        Vec3 axis{0, 0, 1};
        double angle = kPi;

        static Cone around(std::span<const Cone> cones);
    };

    /// There is at least one piece, and each has the bit kPiece.
    Hierarchy(std::span<const std::uint32_t> pieces, const std::function<Bounds(std::uint32_t)>& box_of,
              const std::function<Cone(std::uint32_t)>& normals_of);

    const Node* nodes() const { return nodes_.get(); }
    std::uint32_t root() const { return root_; }

  private:
    std::shared_ptr<Node[]> nodes_;  // NOLINT(modernize-avoid-c-arrays)
    std::uint32_t root_;
};

}  // namespace conoid
