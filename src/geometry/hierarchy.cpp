#include "geometry/hierarchy.h"

#include <atomic>
#include <vector>

#include "base/pages.h"
#include "geometry/embree.h"

namespace conoid {
namespace {

using Node = Hierarchy::Node;
using Cone = Hierarchy::Cone;
constexpr int kWidth = Hierarchy::kWidth;
constexpr std::uint32_t kNoChild = ~0U;

/// Has Embree group the pieces by the surface area heuristic, and notes no more than each node's children.
class Grouping {
  public:
    explicit Grouping(Node* room) : nodes_(room) {}

    /// Gives the root.
    std::uint32_t build(std::vector<RTCBuildPrimitive> pieces) {
        const std::shared_ptr<RTCBVHTy> builder(rtcNewBVH(embree::device()), rtcReleaseBVH);
        RTCBuildArguments arguments = rtcDefaultBuildArguments();
        arguments.bvh = builder.get();
        arguments.primitives = pieces.data();
        arguments.primitiveCount = arguments.primitiveArrayCapacity = pieces.size();
        arguments.maxDepth = Hierarchy::kDeepest - 1;
        // Embree's leaves become nodes too, so it is to fill them.
        arguments.maxBranchingFactor = arguments.sahBlockSize = kWidth;
        arguments.minLeafSize = arguments.maxLeafSize = kWidth;
        arguments.userPtr = this;
        arguments.createNode = [](RTCThreadLocalAllocator, unsigned, void* self) -> void* {
            return &static_cast<Grouping*>(self)->add_node();
        };
        arguments.setNodeBounds = [](void*, const RTCBounds**, unsigned, void*) {};
        arguments.setNodeChildren = [](void* node, void** children, unsigned count, void* self) {
            for (unsigned i = 0; i < count; ++i)
                static_cast<Node*>(node)->children[i] = static_cast<Grouping*>(self)->index_of(children[i]);
        };
        arguments.createLeaf = [](RTCThreadLocalAllocator, const RTCBuildPrimitive* leaves, std::size_t count,
                                  void* self) -> void* {
            Node& node = static_cast<Grouping*>(self)->add_node();
            for (std::size_t i = 0; i < count; ++i) node.children[i] = leaves[i].primID;
            return &node;
        };
        const void* root = rtcBuildBVH(&arguments);
        if (root == nullptr) throw std::runtime_error("Embree could not build a mesh's hierarchy");
        return index_of(root);
    }

  private:
    Node& add_node() {
        Node& node = nodes_[size_++];
        node.children.fill(kNoChild);
        return node;
    }
    std::uint32_t index_of(const void* node) const {
        return static_cast<std::uint32_t>(static_cast<const Node*>(node) - nodes_);
    }

    Node* nodes_;
    std::atomic<std::size_t> size_ = 0;
};

/// Each child's place: greedily, the corner of the node that it lies farthest toward.
Node::Each<int> places_of(std::span<const Bounds> boxes, Vec3 centre) {
    Node::Each<Node::Each<double>> fits;
    for (std::size_t child = 0; child < boxes.size(); ++child) {
        const auto [x, y, z] = boxes[child].centre() - centre;
        for (int place = 0; place < kWidth; ++place)
            fits[child][place] = (place & 1 ? x : -x) + (place & 2 ? y : -y) + (place & 4 ? z : -z);
    }
    Node::Each<int> places{};
    for (std::size_t placed = 0; placed < boxes.size(); ++placed) {
        const auto best_of = [](const auto& row) { return *std::max_element(row.begin(), row.end()); };
        std::size_t child = 0;
        for (std::size_t other = 1; other < boxes.size(); ++other) {
            if (best_of(fits[other]) > best_of(fits[child])) child = other;
        }
        auto& own = fits[child];
        places[child] = static_cast<int>(std::max_element(own.begin(), own.end()) - own.begin());
        own.fill(-kInfinity);
        for (auto& row : fits) row[places[child]] = -kInfinity;
    }
    return places;
}

/// Lays a grid over a box, in a node that has no children yet.
void lay_grid(Node& node, const Bounds& box) {
    double longest = 0;
    for (int axis = 0; axis < 3; ++axis) {
        node.corner[axis] = static_cast<float>(box.low[axis] - 2 * Hierarchy::kPadding);
        longest = std::max(longest, box.high[axis] - box.low[axis] + 4 * Hierarchy::kPadding);
    }
    node.step = static_cast<float>(longest / 255);
    for (std::size_t side = 0; side < node.planes.size(); ++side)
        node.planes[side].fill(side % 2 == 0 ? 255 : 0);
    node.axes = {};
    node.leeway = {};
}

/// Everything is rounded outward.
void enter_child(Node& node, int place, const Bounds& box, const Cone& normals) {
    for (std::size_t i = 0; i < 3; ++i) {
        const auto axis = static_cast<int>(i);
        const double low = box.low[axis] - Hierarchy::kPadding - node.corner[i],
                     high = box.high[axis] + Hierarchy::kPadding - node.corner[i];
        node.planes[2 * i][place] = static_cast<std::uint8_t>(low / node.step);
        node.planes[2 * i + 1][place] = static_cast<std::uint8_t>(high / node.step + 1);
        node.axes[i][place] = static_cast<std::int8_t>(std::lround(Hierarchy::kUnit * normals.axis[axis]));
    }
    // One more is for the axis, which has moved by up to sqrt(3) / 2.
    node.leeway[place] = normals.angle < kPi / 2
                             ? static_cast<std::uint8_t>(Hierarchy::kUnit * std::sin(normals.angle) + 2)
                             : 255;
}

/// Fills in the boxes and cones, from the pieces up.
struct Measuring {
    Node* nodes;
    const std::function<Bounds(std::uint32_t)>& box_of;
    const std::function<Cone(std::uint32_t)>& normals_of;

    std::pair<Bounds, Cone> operator()(std::uint32_t index) const {
        if (index >= Hierarchy::kPiece) return {box_of(index), normals_of(index)};
        Node& node = nodes[index];
        const Node::Each<std::uint32_t> children = node.children;
        Node::Each<Bounds> boxes;
        Node::Each<Cone> cones;
        Bounds whole;
        std::size_t count = 0;
        for (; count < kWidth && children[count] != kNoChild; ++count) {
            std::tie(boxes[count], cones[count]) = (*this)(children[count]);
            whole.add(boxes[count]);
        }
        lay_grid(node, whole);
        const Node::Each<int> places = places_of(std::span(boxes).first(count), whole.centre());
        for (std::size_t i = 0; i < count; ++i) {
            node.children[places[i]] = children[i];
            enter_child(node, places[i], boxes[i], cones[i]);
        }
        return {whole, Cone::around(std::span(cones).first(count))};
    }
};

}  // namespace

Cone Cone::around(std::span<const Cone> cones) {
    Vec3 sum;
    for (const Cone& cone : cones) sum = sum + cone.axis;
    if (!(length(sum) > 0.1)) return {};
    Cone whole{normalized(sum), 0};
    for (const Cone& cone : cones)
        whole.angle =
            std::max(whole.angle, cone.angle + std::acos(std::clamp(dot(whole.axis, cone.axis), -1.0, 1.0)));
    return whole;
}

Hierarchy::Hierarchy(std::span<const std::uint32_t> pieces,
                     const std::function<Bounds(std::uint32_t)>& box_of,
                     const std::function<Cone(std::uint32_t)>& normals_of) {
    // Room for the worst case. What is never written takes no memory.
    const std::size_t room = 2 * pieces.size();
    nodes_.reset(new Node[room]);
    prefer_huge_pages(std::as_writable_bytes(std::span(nodes_.get(), room)));

    std::vector<RTCBuildPrimitive> boxes;
    boxes.reserve(pieces.size());
    for (const std::uint32_t piece : pieces) {
        const auto [low, high] = box_of(piece);
        const auto f = [](double x) { return static_cast<float>(x); };
        boxes.push_back({f(low.x), f(low.y), f(low.z), 0, f(high.x), f(high.y), f(high.z), piece});
    }
    root_ = Grouping(nodes_.get()).build(std::move(boxes));
    Measuring{nodes_.get(), box_of, normals_of}(root_);
}

}  // namespace conoid
