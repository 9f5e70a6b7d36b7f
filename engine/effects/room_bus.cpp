#include "engine/effects/room_bus.hpp"

#include <algorithm>
#include <cmath>
#include "engine/dsp/instruction_set.hpp"
#include "engine/effects/bus_level.hpp"
#include "engine/voices/track_parameters.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { size, decay, tone, early, level, duck };
}

constexpr float largest_metres = 16;
constexpr float metres_per_second = 343;

constexpr auto table = std::to_array<Parameter>({
    {"size", Unit::number, 2, largest_metres, 6, Curve::exponential,
     "The length of the room, in metres"},
    {"decay", Unit::seconds, 0.1, 3, 0.55, Curve::exponential,
     "The time for the reverb to fall 60 dB"},
    {"tone", Unit::hertz, 1000, 20'000, 8000, Curve::exponential,
     "Above this the walls take the sound"},
    {"early", Unit::fraction, 0, 1, 0.5, Curve::linear, "From all tail to all first reflections"},
    {"level", Unit::gain, 0, 1, 0.7, Curve::linear, "How loud the room is"},
    duck_parameter,
});

/// How much further than the direct sound each reflection goes, in lengths of the room. They are
/// for the left and the right in turn, and no two gaps are alike.
constexpr std::array extra_lengths{0.23F, 0.31F, 0.47F, 0.41F, 0.71F, 0.83F,
                                   1.07F, 0.97F, 1.31F, 1.49F, 1.91F, 1.73F};
/// Fainter with distance. On each side their squares add up to about 1.
constexpr std::array reflection_gains{0.56F, 0.54F,  -0.47F, 0.49F, 0.41F, -0.39F,
                                      0.35F, -0.36F, -0.31F, 0.3F,  0.26F, -0.28F};
constexpr float longest_seconds = 2 * largest_metres / metres_per_second;

}  // namespace

ParameterTable RoomBus::parameters() {
  return table;
}

RoomBus::RoomBus(SampleRate rate, const Settings& settings)
    : rate_(rate),
      settings_(table, settings),
      air_(rate.whole_frames(longest_seconds)),
      tail_(rate, 0.37F) {
  bottom_.set(Pass::high, 70, flat_q, rate);
  bottom_.start();
}

void RoomBus::tune() {
  const Knobs& knobs = settings_.now();
  walls_.set(Pass::low, knobs[knob::tone], 0.5F, rate_);
  tail_.set(knobs[knob::decay], 1.5F * knobs[knob::tone]);
}

bool RoomBus::process(const Block& send, const Block& ducking, StereoBlock& output) {
  return widest([&]() -> bool {
    const bool fed = peak(send) > bus_silence;
    if (!sounding()) {
      if (!fed) return false;
      settings_.settle();
      reflections_ = {};
      tail_tap_ = {};
      tune();
      walls_.start();
      tail_.settle();
    }
    const Knobs before = settings_.now();
    if (settings_.advance(rate_).any()) tune();
    const Knobs& knobs = settings_.now();

    const auto read = [&](FadingTap& tap, float lengths) {
      return tap.read(air_, rate_.whole_frames(lengths * knobs[knob::size] / metres_per_second),
                      rate_.block_seconds() / 0.04F);
    };
    StereoBlock early{};
    for (std::size_t i = 0; i < reflection_count; ++i)
      (i % 2 == 0 ? early.left : early.right) +=
          read(reflections_[i], extra_lengths[i]) * reflection_gains[i];
    const StereoBlock tail = tail_(read(tail_tap_, 0.6F));
    air_.write(walls_(bottom_(send)));

    const auto share = [&](float quarter_turns) {
      const auto at = [&](const Knobs& of) {
        return scalar::sine((of[knob::early] + quarter_turns) / 4);
      };
      return Slope::between(at(before), at(knobs));
    };
    const Block level = bus_level(Slope::between(before[knob::level], knobs[knob::level]),
                                  Slope::between(before[knob::duck], knobs[knob::duck]), ducking);
    output = {(early.left * share(0) + tail.left * share(1)) * level,
              (early.right * share(0) + tail.right * share(1)) * level};

    // It sleeps only when silence has flushed its delays, so that it wakes with nothing stale.
    const bool heard = fed || std::max(peak(tail.left), peak(tail.right)) > bus_silence;
    blocks_to_sleep_ =
        heard ? rate_.whole_frames(2 * longest_seconds) / block_frames : blocks_to_sleep_ - 1;
    return true;
  });
}

}  // namespace hexdrum
