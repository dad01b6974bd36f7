// Moves the members of ordinary structs into SIMD lanes and back.
#if defined(CONOID_ALGEBRA_GROUP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CONOID_ALGEBRA_GROUP_INL_H
#undef CONOID_ALGEBRA_GROUP_INL_H
#else
#define CONOID_ALGEBRA_GROUP_INL_H
#endif

#include <algorithm>
#include <array>
#include <span>

#include "algebra/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace conoid::HWY_NAMESPACE {

/// Items that lie anywhere in memory, one for each lane. A member is named through the first of them:
///
///     const Vector origin = rays.load(rays->origin);
///
/// At the end of a list, the spare lanes read its last item, and what they store is thrown away.
template <class Item>
class Group {
  public:
    HWY_INLINE Group(std::span<Item* const> list, std::size_t first)
        : items_(list.data() + first), targets_(items_), size_(std::min(list.size() - first, Lanes::kCount)) {
        if (size_ == Lanes::kCount) return;
        for (std::size_t lane = 0; lane < Lanes::kCount; ++lane) {
            padded_items_[lane] = items_[std::min(lane, size_ - 1)];
            padded_targets_[lane] = lane < size_ ? items_[lane] : reinterpret_cast<Item*>(waste_.data());
        }
        items_ = padded_items_.data();
        targets_ = padded_targets_.data();
    }
    Group(const Group&) = delete;
    Group& operator=(const Group&) = delete;

    HWY_INLINE std::size_t size() const { return size_; }
    HWY_INLINE Item& operator[](std::size_t lane) const { return *items_[lane]; }
    HWY_INLINE const Item* operator->() const { return items_[0]; }

    /// A member and the double that follows it.
    HWY_INLINE std::array<Lanes, 2> load_two(const double& member) const {
#if HWY_TARGET == HWY_SCALAR
        return {member, (&member)[1]};
#else
        const std::ptrdiff_t offset = offset_of(member);
        const auto even = load_pairs(LanesTag(), 0, offset), odd = load_pairs(LanesTag(), 1, offset);
        return {Lanes(hn::InterleaveLower(LanesTag(), even, odd)),
                Lanes(hn::InterleaveUpper(LanesTag(), even, odd))};
#endif
    }

    HWY_INLINE void store_two(const double& member, Lanes first, Lanes second) const {
        const std::ptrdiff_t offset = offset_of(member);
#if HWY_TARGET == HWY_SCALAR
        first.store(at(targets_[0], offset));
        second.store(at(targets_[0], offset) + 1);
#else
        store_pairs(hn::InterleaveLower(LanesTag(), first.raw, second.raw), LanesTag(), 0, offset);
        store_pairs(hn::InterleaveUpper(LanesTag(), first.raw, second.raw), LanesTag(), 1, offset);
#endif
    }

    /// It also reads the eight bytes that follow, so the member must not be the item's last.
    HWY_INLINE Lanes load(const double& member) const { return load_two(member)[0]; }

    HWY_INLINE Vector load(const Vec3& member) const {
        const auto [x, y] = load_two(member.x);
        return {x, y, load_two(member.y)[1]};
    }

    HWY_INLINE void store(const Vec3& member, const Vector& v) const {
        store_two(member.x, v.x, v.y);
        store_two(member.y, v.y, v.z);
    }

    /// A member and the vector that follows it.
    HWY_INLINE std::array<Vector, 2> load_two(const Vec3& member) const {
        const auto [a, b] = load_two(member.x);
        const auto [c, d] = load_two(member.z);
        const auto [e, f] = load_two((&member)[1].y);
        return {{{a, b, c}, {d, e, f}}};
    }

    HWY_INLINE void store_two(const Vec3& member, const Vector& first, const Vector& second) const {
        store_two(member.x, first.x, first.y);
        store_two(member.z, first.z, second.x);
        store_two((&member)[1].y, second.y, second.z);
    }

  private:
    HWY_INLINE std::ptrdiff_t offset_of(const double& member) const {
        return reinterpret_cast<const std::byte*>(&member) - reinterpret_cast<const std::byte*>(items_[0]);
    }
    template <class Value>
    using AsConst = std::conditional_t<std::is_const_v<Item>, const Value, Value>;

    static HWY_INLINE AsConst<double>* at(Item* item, std::ptrdiff_t offset) {
        return reinterpret_cast<AsConst<double>*>(reinterpret_cast<AsConst<std::byte>*>(item) + offset);
    }

#if HWY_TARGET != HWY_SCALAR
    // Every second item fills one 128-bit block of a register, so most of the transposition is done by the
    // loads and stores themselves. Gather instructions are several times slower.
    template <class Tag>
    HWY_INLINE hn::Vec<Tag> load_pairs(Tag tag, std::size_t lane, std::ptrdiff_t offset) const {
        if constexpr (hn::MaxLanes(Tag()) == 2) {
            return hn::LoadU(tag, at(items_[lane], offset));
        } else {
            const hn::Half<Tag> half;
            return hn::Combine(tag, load_pairs(half, lane + hn::MaxLanes(half), offset),
                               load_pairs(half, lane, offset));
        }
    }

    template <class Tag>
    HWY_INLINE void store_pairs(hn::Vec<Tag> pairs, Tag tag, std::size_t lane, std::ptrdiff_t offset) const {
        if constexpr (hn::MaxLanes(Tag()) == 2) {
            hn::StoreU(pairs, tag, at(targets_[lane], offset));
        } else {
            const hn::Half<Tag> half;
            store_pairs(hn::LowerHalf(half, pairs), half, lane, offset);
            store_pairs(hn::UpperHalf(half, pairs), half, lane + hn::MaxLanes(half), offset);
        }
    }
#endif

    Item* const* items_;
    Item* const* targets_;
    std::size_t size_;
    std::array<Item*, Lanes::kCount> padded_items_, padded_targets_;
    alignas(Item) std::array<std::byte, sizeof(Item)> waste_;
};

/// The lanes' values, to be read one by one.
HWY_INLINE std::array<double, Lanes::kCount> values_of(Lanes lanes) {
    std::array<double, Lanes::kCount> values;
    lanes.store(values.data());
    return values;
}

}  // namespace conoid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
