#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

namespace hexdrum {

/// Takes an item out, and puts it back at `to`, or at the end.
template <class Item>
void move_item(std::vector<Item>& items, std::size_t from, std::size_t to) {
  Item item = std::move(items[from]);
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(from));
  items.insert(items.begin() + static_cast<std::ptrdiff_t>(std::min(to, items.size())),
               std::move(item));
}

/// A list whose copies share each item until it is edited (copy on write), so that a copy costs a
/// pointer an item. Reading is real-time safe, and copies may be read and dropped on any threads.
template <class T>
class SharedList {
  using Pointer = std::shared_ptr<T>;

 public:
  class Iterator {
   public:
    using iterator_category = std::random_access_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    explicit Iterator(const Pointer* at) : at_(at) {}

    const T& operator*() const { return **at_; }
    const T* operator->() const { return at_->get(); }
    const T& operator[](difference_type places) const { return *at_[places]; }
    Iterator& operator+=(difference_type places) { return *this = *this + places; }
    Iterator& operator-=(difference_type places) { return *this += -places; }
    Iterator& operator++() { return *this += 1; }
    Iterator& operator--() { return *this -= 1; }
    Iterator operator++(int) { return Iterator(at_++); }
    Iterator operator--(int) { return Iterator(at_--); }
    friend Iterator operator+(Iterator it, difference_type places) {
      return Iterator(it.at_ + places);
    }
    friend Iterator operator+(difference_type places, Iterator it) { return it + places; }
    friend Iterator operator-(Iterator it, difference_type places) { return it + -places; }
    friend difference_type operator-(Iterator a, Iterator b) { return a.at_ - b.at_; }
    friend auto operator<=>(const Iterator&, const Iterator&) = default;

   private:
    const Pointer* at_ = nullptr;
  };

  SharedList(std::initializer_list<T> items = {}) {
    for (const T& item : items) push_back(item);
  }

  [[nodiscard]] Iterator begin() const { return Iterator(items_.data()); }
  [[nodiscard]] Iterator end() const { return Iterator(items_.data() + items_.size()); }
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] bool empty() const { return items_.empty(); }
  const T& operator[](std::size_t index) const { return *items_[index]; }
  [[nodiscard]] const T& front() const { return *items_.front(); }
  [[nodiscard]] const T& back() const { return *items_.back(); }

  /// The item for changing, copied first if it is shared. Do not write through the reference after
  /// the list has been copied, or the copy would change too.
  T& edit(std::size_t index) {
    Pointer& item = items_[index];
    if (item.use_count() > 1) item = std::make_shared<T>(*item);
    return *item;
  }
  T& push_back(T item) { return *items_.emplace_back(std::make_shared<T>(std::move(item))); }
  /// Adds an item of another list, which the two then share.
  void push_shared(const SharedList& other, std::size_t index) {
    items_.push_back(other.items_[index]);
  }
  void erase(std::size_t index) {
    items_.erase(items_.begin() + static_cast<std::ptrdiff_t>(index));
  }
  void clear() { items_.clear(); }
  void move(std::size_t from, std::size_t to) { move_item(items_, from, to); }

  friend bool operator==(const SharedList& a, const SharedList& b) {
    return std::ranges::equal(
        a.items_, b.items_, [](const Pointer& x, const Pointer& y) { return x == y || *x == *y; });
  }

 private:
  std::vector<Pointer> items_;
};

}  // namespace hexdrum
