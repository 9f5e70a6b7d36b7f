#include "engine/effects/delay_bus.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/dsp/instruction_set.hpp"
#include "engine/effects/bus_level.hpp"
#include "engine/voices/track_parameters.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { time, feedback, tone, width, level, duck };
}

constexpr auto table = std::to_array<Parameter>({
    {"time", Unit::number, 1, 16, 3, Curve::whole, "Sixteenths between echoes"},
    {"feedback", Unit::fraction, 0, 1, 0.4, Curve::linear, "How much of each echo comes again"},
    {"tone", Unit::hertz, 400, 20'000, 4500, Curve::exponential, "Above this each echo is darker"},
    {"width", Unit::fraction, 0, 1, 0.8, Curve::linear,
     "How far the echoes bounce from side to side"},
    {"level", Unit::gain, 0, 1, 0.7, Curve::linear, "How loud the echoes are"},
    duck_parameter,
});

/// A longer time is halved until it fits.
constexpr float longest_seconds = 4;

}  // namespace

ParameterTable DelayBus::parameters() {
  return table;
}

DelayBus::DelayBus(SampleRate rate, const Settings& settings, Paging paging)
    : rate_(rate), settings_(table, settings) {
  for (Side& side : sides_) {
    side.line = DelayLine(rate.whole_frames(longest_seconds), paging);
    side.bottom.set(Pass::high, 90, flat_q, rate);
    side.bottom.start();
  }
}

void DelayBus::tune() {
  for (Side& side : sides_) side.top.set(Pass::low, settings_.now()[knob::tone], flat_q, rate_);
}

/// A followed tempo is never quite still. The time keeps still unless the tempo has really moved,
/// or has come to rest.
void DelayBus::follow_tempo(double tempo_bpm) {
  steady_blocks_ = std::exchange(tempo_bpm_, tempo_bpm) == tempo_bpm ? steady_blocks_ + 1 : 0;
  double seconds = std::round(settings_.now()[knob::time]) * 15 / tempo_bpm;
  while (seconds > longest_seconds) seconds /= 2;
  const double frames = seconds * rate_.hz;
  const bool at_rest = static_cast<float>(steady_blocks_) * rate_.block_seconds() > 0.3F;
  if (at_rest || std::abs(frames - static_cast<double>(delay_frames_)) > 0.004 * frames)
    delay_frames_ = static_cast<std::size_t>(std::lround(frames));
}

bool DelayBus::process(const StereoBlock& send, double tempo_bpm, const Block& ducking,
                       StereoBlock& output) {
  return widest([&]() -> bool {
    const bool fed = std::max(peak(send.left), peak(send.right)) > bus_silence;
    if (blocks_to_sleep_ == 0) {
      if (!fed) return false;
      settings_.settle();
      delay_frames_ = 0;
      tune();
      for (Side& side : sides_) {
        side.tap = {};
        side.top.start();
      }
    }
    const Knobs before = settings_.now();
    if (settings_.advance(rate_)[knob::tone]) tune();
    const auto slope = [&](knob::Index index) {
      return Slope::between(before[index], settings_.now()[index]);
    };
    follow_tempo(tempo_bpm);

    const auto echo = [&](Side& side) {
      return side.bottom(
          side.top(side.tap.read(side.line, delay_frames_, rate_.block_seconds() / 0.04F)));
    };
    const Block left = echo(sides_[0]);
    const Block right = echo(sides_[1]);
    const auto feed = [&](Side& side, const Block& signal) {
      side.line.write(side.limiter(signal, rate_));
    };
    feed(sides_[0], send.left + right * slope(knob::feedback));
    feed(sides_[1], send.right + left * slope(knob::feedback));

    const Block level = bus_level(slope(knob::level), slope(knob::duck), ducking) * 0.5F;
    const Block middle = left + right;
    const Block side = (left - right) * slope(knob::width);
    output = {(middle + side) * level, (middle - side) * level};

    const bool heard = fed || std::max(peak(left), peak(right)) > 2 * bus_silence;
    blocks_to_sleep_ =
        heard ? rate_.whole_frames(longest_seconds + 0.1F) / block_frames : blocks_to_sleep_ - 1;
    return true;
  });
}

}  // namespace hexdrum
