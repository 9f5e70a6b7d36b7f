#include "engine/dsp/sample.hpp"

#include <algorithm>
#include <cmath>

#include "engine/dsp/envelope.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { tune = track_knob::count, start, decay, reverse };
}

constexpr float longest_decay_seconds = 30;

constexpr auto parameters = with_track_parameters(
    {.note = 60},
    std::to_array<Parameter>({
        tune_parameter,
        {"start", Unit::fraction, 0, 1, 0, Curve::squared, "How much of the recording is skipped"},
        {"decay", Unit::seconds, 0.005, longest_decay_seconds, longest_decay_seconds,
         Curve::exponential, "The time to fall 60 dB; at its top the recording plays as it is"},
        {"reverse", Unit::number, 0, 1, 0, Curve::whole, "1 plays it backwards"},
    }));

constexpr float edge_seconds = 0.001F;

/// Plays the track's recording, with a short fade wherever it is cut.
class Sampler final : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    sample_ = strike.sample;
    if (sample_ == nullptr) return;
    goal_speed_ = double{sample_->rate_hz()} / strike.rate.hz *
                  semitones_to_ratio(knobs[knob::tune] + strike.pitch);
    edge_frames_ = goal_speed_ * strike.rate.frames(edge_seconds);
    skipped_ = knobs[knob::start];
    wants_reverse_ = knobs[knob::reverse] > 0.5F;
    // A softer hit is shorter, but only a little, since the recording has its own character.
    const float seconds = knobs[knob::decay] * (0.8F + 0.2F * strike.velocity);
    level_.set(knobs[knob::decay] < longest_decay_seconds ? seconds : 1e9F, strike.rate);
  }

  void start(const Strike& /*strike*/) override {
    played_ = first_ = sample_ != nullptr ? std::round(skipped_ * sample_->frames()) : 0;
    reverse_ = wants_reverse_;
    speed_ = goal_speed_;
    level_.start();
  }

  bool render(StereoBlock& output) override {
    if (sample_ == nullptr) {
      output = {};
      return false;
    }
    const double frames = sample_->frames();
    const double direction = reverse_ ? -1 : 1;
    sample_->read(reverse_ ? frames - 1 - played_ : played_, direction * speed_,
                  direction * goal_speed_, output);
    const double step = (speed_ + goal_speed_) / 2;
    Block level = level_.next();
    if (played_ < first_ + edge_frames_ || played_ + step * block_frames > frames - edge_frames_)
      level = level * edge_fade(step);
    output = {output.left * level, output.right * level};
    played_ += step * block_frames;
    speed_ = goal_speed_;
    return played_ < frames + step * block_frames && level_.audible();
  }

 private:
  /// A recording that plays forwards from its top keeps its own attack.
  [[nodiscard]] Block edge_fade(double step) const {
    const double frames = sample_->frames();
    return make_block([&](std::size_t i) {
      const double at = played_ + step * static_cast<double>(i);
      const double from_edge =
          first_ > 0 || reverse_ ? std::min(at - first_, frames - at) : frames - at;
      return s_curve(static_cast<float>(std::clamp(from_edge / edge_frames_, 0.0, 1.0)));
    });
  }

  Decay level_;
  const Sample* sample_ = nullptr;
  /// These count the recording's frames, in the direction of playing.
  double speed_ = 1;
  double goal_speed_ = 1;
  double edge_frames_ = 1;
  double first_ = 0;
  double played_ = 0;
  float skipped_ = 0;
  bool wants_reverse_ = false;
  bool reverse_ = false;
};

}  // namespace

const VoiceKind& sample_voice() {
  static constexpr VoiceKind kind{
      .name = "sample",
      .description = "A WAV, FLAC, AIFF, Ogg or MP3 file, dropped on the track",
      .parameters = parameters,
      .knob_groups = "Playing: tune start reverse; Envelope: decay",
      .make = make_voice<Sampler>,
      .keyboard_polyphony = 8,
      .stereo = true};
  return kind;
}

}  // namespace hexdrum
