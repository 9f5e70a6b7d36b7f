#pragma once

#include <cstdint>
#include <optional>

namespace hexdrum::ui {

/// Which page of the pattern the grid and the piano roll show: the playhead's, unless the user is
/// working on another.
class Pages {
 public:
  /// Call it once a frame. `playing` is the playhead's page, unless that is not to be followed.
  void follow(std::optional<std::int64_t> playing, std::int64_t count);
  void turn_to(std::int64_t page);
  /// Keeps the page from turning with the playhead for a while.
  void hold(double seconds = usual_hold_seconds);

  [[nodiscard]] std::int64_t shown() const { return shown_; }
  [[nodiscard]] std::int64_t count() const { return count_; }

 private:
  static constexpr double usual_hold_seconds = 4;

  std::int64_t shown_ = 0;
  std::int64_t count_ = 1;
  double held_until_seconds_ = 0;
};

}  // namespace hexdrum::ui
