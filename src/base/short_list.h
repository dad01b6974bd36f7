#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <span>

namespace conoid {

/// A list that is known never to outgrow its room, so that adding to it costs no branch.
template <class Item, std::size_t kRoom>
class ShortList {
  public:
    void add(Item item) { add_if(true, item); }
    void add_if(bool wanted, Item item) {
        assert(size_ < kRoom);
        items_[size_] = item;
        size_ += wanted ? 1 : 0;
    }

    void drop_first(std::size_t count) {
        if (count > 0) std::copy(begin() + count, end(), items_.begin());
        size_ -= count;
    }
    void clear() { size_ = 0; }

    std::size_t size() const { return size_; }
    const Item* begin() const { return items_.data(); }
    const Item* end() const { return items_.data() + size_; }
    std::span<const Item> first(std::size_t count) const { return {begin(), count}; }
    std::span<const Item> all() const { return first(size_); }

  private:
    std::array<Item, kRoom> items_;
    std::size_t size_ = 0;
};

}  // namespace conoid
