#pragma once

#include <cstddef>
#include <memory>
#include <utility>

namespace hexdrum {

/// A container whose copies share their contents until one of them is edited (copy on write).
/// Reading is real-time safe, and copies may be read and dropped on any threads.
template <class Container>
class Shared {
 public:
  Shared(Container contents = {}) : contents_(std::make_shared<Container>(std::move(contents))) {}
  /// Declaring the copy makes a move copy too, so that no Shared is ever left without contents.
  Shared(const Shared&) = default;
  Shared& operator=(const Shared&) = default;
  ~Shared() = default;

  [[nodiscard]] const Container& get() const { return *contents_; }
  /// The contents for changing, copied first if they are shared. Do not write through the reference
  /// after this object has been copied, or the copy would change too.
  Container& edit() {
    if (contents_.use_count() > 1) contents_ = std::make_shared<Container>(*contents_);
    return *contents_;
  }

  [[nodiscard]] auto begin() const { return get().begin(); }
  [[nodiscard]] auto end() const { return get().end(); }
  [[nodiscard]] std::size_t size() const { return get().size(); }
  [[nodiscard]] bool empty() const { return get().empty(); }
  const auto& operator[](std::size_t index) const { return get()[index]; }

  friend bool operator==(const Shared& a, const Shared& b) {
    return a.contents_ == b.contents_ || a.get() == b.get();
  }

 private:
  std::shared_ptr<Container> contents_;
};

}  // namespace hexdrum
