#pragma once

#include <cstdint>
#include <cstdlib>
#include <optional>

#include "engine/base/midi.hpp"

namespace hexdrum {

/// Learns the loop that a master is playing, from its jumps. Places are in ticks of the song.
/// Real-time safe.
class MasterLoop {
 public:
  struct Span {
    std::int64_t start = 0;
    std::int64_t end = 0;

    friend bool operator==(Span, Span) = default;
  };

  /// The running master was about to play `from`, and went to `to`. A jump back from one beat to
  /// another is taken for a loop at once, and any other when it is made a second time.
  void jumped(std::int64_t from, std::int64_t to) {
    const std::int64_t sixteenth =
        (from + ticks_per_sixteenth / 2) / ticks_per_sixteenth * ticks_per_sixteenth;
    const Span span{to, is_near(from, sixteenth) ? sixteenth : from};
    const bool on_beats = span.start % ticks_per_beat == 0 && span.end % ticks_per_beat == 0;
    known_ =
        span.start < span.end && (on_beats || span == last_) ? std::optional(span) : std::nullopt;
    last_ = span;
  }
  void forget() { *this = {}; }

  [[nodiscard]] const std::optional<Span>& known() const { return known_; }
  [[nodiscard]] bool ends_at(std::int64_t tick) const {
    return known_ && is_near(tick, known_->end);
  }

 private:
  /// Masters differ on whether the tick at the end of the loop is sent.
  static bool is_near(std::int64_t a, std::int64_t b) { return std::abs(a - b) <= 1; }

  std::optional<Span> known_;
  std::optional<Span> last_;
};

}  // namespace hexdrum
