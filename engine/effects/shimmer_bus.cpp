#include "engine/effects/shimmer_bus.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "engine/dsp/instruction_set.hpp"
#include "engine/dsp/kernels.hpp"
#include "engine/effects/bus_level.hpp"
#include "engine/voices/track_parameters.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { predelay, decay, tone, feedback, pitch, bloom, level, duck };
}

constexpr float longest_delay_seconds = 1;

constexpr auto table = std::to_array<Parameter>({
    {"predelay", Unit::seconds, 0, longest_delay_seconds, 0.1, Curve::squared,
     "The wait before the reverb"},
    {"decay", Unit::seconds, 0.3, 30, 5, Curve::exponential,
     "The time for the reverb to fall 60 dB"},
    {"tone", Unit::hertz, 1000, 20'000, 12'000, Curve::exponential,
     "Above this the tail dies faster"},
    {"feedback", Unit::fraction, 0, 1, 0.45, Curve::linear,
     "How much of the shifted tail goes round again"},
    {"pitch", Unit::semitones, -24, 24, 12, Curve::whole, "The shift on each trip round"},
    {"bloom", Unit::seconds, 0.1, longest_delay_seconds, 0.1, Curve::exponential,
     "The wait before the shifted tail returns"},
    {"level", Unit::gain, 0, 1, 0.7, Curve::linear, "How loud the reverb is"},
    duck_parameter,
});

}  // namespace

ParameterTable ShimmerBus::parameters() {
  return table;
}

ShimmerBus::ShimmerBus(SampleRate rate, const Settings& settings, Paging paging)
    : rate_(rate),
      settings_(table, settings),
      predelay_(rate.whole_frames(longest_delay_seconds), paging),
      reverb_(rate),
      shifter_(rate),
      bloom_(rate.whole_frames(longest_delay_seconds), paging) {
  dc_blocker_.set(Pass::high, 50, flat_q, rate);
  dc_blocker_.start();
}

void ShimmerBus::tune() {
  const Knobs& knobs = settings_.now();
  // What the reverb lets in goes by the root of this, and has to close smoothly.
  const float open = 1 - s_curve(frozen_);
  const float thawed = std::max(1e-5F, open * open);
  reverb_.set(knobs[knob::decay] / thawed, knobs[knob::tone] / thawed);
  shifter_.set(knobs[knob::pitch]);
}

bool ShimmerBus::process(const Block& send, const Block& ducking, StereoBlock& output) {
  return widest([&]() -> bool {
    const bool fed = peak(send) > bus_silence;
    if (!sounding()) {
      if (!fed) return false;
      settings_.settle();
      predelay_tap_ = bloom_tap_ = {};
      tune();
      reverb_.settle();
    }
    const float frozen =
        std::clamp(frozen_ + rate_.block_seconds() / (freezes_ ? 0.05F : -0.05F), 0.0F, 1.0F);
    const bool freezing = std::exchange(frozen_, frozen) != frozen;
    const Knobs before = settings_.now();
    if (settings_.advance(rate_).any() || freezing) tune();
    const Knobs& knobs = settings_.now();

    const float fade = rate_.block_seconds() / 0.04F;
    const std::size_t bloom_frames = rate_.whole_frames(knobs[knob::bloom]);
    const std::size_t wait_frames =
        bloom_frames - std::min(bloom_frames, shifter_.latency_frames());
    const Block dry =
        predelay_tap_.read(predelay_, rate_.whole_frames(knobs[knob::predelay]), fade);
    const float overload = tail_level_ * tail_level_ / 0.4F;
    const float feedback = knobs[knob::feedback] / (1 + overload * overload);
    const Block back = bloom_tap_.read(bloom_, wait_frames, fade) * ramp(feedback_, feedback);
    feedback_ = feedback;
    predelay_.write(send);

    const StereoBlock tail = reverb_(limiter_(dc_blocker_(dry + back), rate_));
    const Block middle = (tail.left + tail.right) * (1 / std::numbers::sqrt2_v<float>);
    bloom_.write(shifter_(middle));
    const float loudest = peak(middle);
    tail_level_ += (loudest - tail_level_) * rate_.block_seconds() / 0.1F;

    const Block level = bus_level(Slope::between(before[knob::level], knobs[knob::level]),
                                  Slope::between(before[knob::duck], knobs[knob::duck]), ducking);
    output = {tail.left * level, tail.right * level};

    // It sleeps only when silence has flushed both delays, so that it wakes with nothing stale.
    const std::size_t flush_blocks =
        rate_.whole_frames(longest_delay_seconds + 0.3F) / block_frames;
    blocks_to_sleep_ = fed || loudest > bus_silence ? flush_blocks : blocks_to_sleep_ - 1;
    return true;
  });
}

}  // namespace hexdrum
