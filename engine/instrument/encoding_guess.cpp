#include "engine/instrument/encoding_guess.hpp"

#include <algorithm>
#include <cstdlib>

namespace hexdrum {
namespace {

/// An encoder that is spun fast reports up to this many clicks at once.
constexpr int most_clicks = 15;

}  // namespace

int clicks_of(std::uint8_t value, Encoding encoding) {
  if (encoding == Encoding::offset) return value - 64;
  if (value < 64) return value;
  return encoding == Encoding::sign_bit ? 64 - value : value - 128;
}

/// A knob with ends sends only when its value changes, and then moves through neighbouring values.
/// An endless one repeats itself, and leaps when it turns round.
Encoding guess_knob_encoding(std::span<const std::uint8_t> values) {
  std::size_t telling = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    const int step = std::abs(values[i] - values[i - 1]);
    const bool skips_64 = values[i] + values[i - 1] == 128 && step == 2;
    telling += step == 0 || step > 2 * most_clicks || skips_64 ? 1U : 0U;
  }
  if (3 * telling + 1 < values.size() || telling == 0) return Encoding::absolute;

  // The commonest come first, for a knob that has been turned only one way so far.
  for (const Encoding encoding :
       {Encoding::twos_complement, Encoding::offset, Encoding::sign_bit}) {
    const auto fits = [&](std::uint8_t value) {
      const int clicks = std::abs(clicks_of(value, encoding));
      return clicks > 0 && clicks <= most_clicks;
    };
    if (std::ranges::all_of(values, fits)) return encoding;
  }
  return Encoding::absolute;
}

}  // namespace hexdrum
