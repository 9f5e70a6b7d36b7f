#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <utility>

namespace hexdrum {

/// A list that never allocates, for the audio thread. The caller checks `full()` before adding.
template <class T, std::size_t Capacity>
class FixedVector {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t room() const { return Capacity - size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] bool full() const { return size_ == Capacity; }

  T* begin() { return items_.data(); }
  T* end() { return items_.data() + size_; }
  [[nodiscard]] const T* begin() const { return items_.data(); }
  [[nodiscard]] const T* end() const { return items_.data() + size_; }
  T& operator[](std::size_t index) { return items_[index]; }
  const T& operator[](std::size_t index) const { return items_[index]; }

  void push_back(T item) {
    assert(!full());
    items_[size_++] = std::move(item);
  }
  void insert(T* before, T item) {
    push_back(std::move(item));
    std::rotate(before, end() - 1, end());
  }
  void erase(T* item) {
    std::move(item + 1, end(), item);
    --size_;
  }
  template <class Predicate>
  void erase_if(Predicate unwanted) {
    size_ = static_cast<std::size_t>(std::remove_if(begin(), end(), unwanted) - begin());
  }
  void clear() { size_ = 0; }

 private:
  // NOLINTNEXTLINE(bugprone-invalid-enum-default-initialization): it overlooks member initialisers.
  std::array<T, Capacity> items_{};
  std::size_t size_ = 0;
};

}  // namespace hexdrum
