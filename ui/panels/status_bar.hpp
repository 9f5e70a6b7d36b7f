#pragma once

#include <string>

#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// The foot of the window: a hint or a piece of news, and how the sound card is doing.
class StatusBar {
 public:
  /// Returns true when the sound card's figures are clicked.
  bool draw(Frame& frame, Rect box);

  /// Stands in for the hint for a few seconds.
  void announce(std::string news, Colour colour);
  [[nodiscard]] bool announcing() const { return !news_.empty(); }

 private:
  std::string news_;
  Colour news_colour_ = 0;
  std::optional<double> news_until_seconds_;
};

}  // namespace hexdrum::ui
