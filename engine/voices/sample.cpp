#include "engine/dsp/sample.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "engine/dsp/envelope.hpp"
#include "engine/voices/registry.hpp"
#include "engine/voices/sample_cuts.hpp"

namespace hexdrum {
namespace {

namespace knob = sample_knob;

constexpr float longest_decay_seconds = 30;

constexpr auto parameters = with_track_parameters(
    {.note = 60},
    std::to_array<Parameter>({
        tune_parameter,
        {"start", Unit::fraction, 0, 1, 0, Curve::squared, "How much of the recording is skipped"},
        {"decay", Unit::seconds, 0.005, longest_decay_seconds, longest_decay_seconds,
         Curve::exponential, "The time to fall 60 dB; at its top the recording plays as it is"},
        {"reverse", Unit::number, 0, 1, 0, Curve::whole, "1 plays it backwards"},
        steady({"end", Unit::fraction, 0, 1, 1, Curve::linear, "Where in the recording it stops"}),
        steady({"attack", Unit::seconds, 0, 10, 0, Curve::squared, "The time to swell"}),
        steady({"loop", Unit::number, 0, 1, 0, Curve::whole,
                "1 goes round for as long as the note is held"}),
        steady({"loop_start", Unit::fraction, 0, 1, 0, Curve::linear,
                "Where the loop goes back to; at 0 the file's own loop is used, if it has one"}),
        steady({"slices", Unit::number, 1, max_slices, 1, Curve::whole,
                "How many pieces it is cut into"}),
        steady({"transients", Unit::number, 0, 1, 0, Curve::whole,
                "1 cuts at the strongest attacks, and 0 evenly"}),
        steady({"slice", Unit::number, 0, max_slices - 1, 0, Curve::whole,
                "The piece that is played, which a digit can pick"}),
        steady({"fit", Unit::number, 0, 64, 0, Curve::whole,
                "Changes its speed so that it lasts this many beats; 0 is off"}),
    }));

constexpr float edge_seconds = 0.001F;
constexpr float splice_seconds = 0.01F;
constexpr float loop_release_seconds = 0.1F;

/// Plays the track's recording, with a short fade wherever it is cut. A note keeps the cuts that it
/// started with.
class Sampler : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    sample_ = strike.sample;
    if (sample_ == nullptr) return;
    knobs_ = knobs;
    strike_ = strike;
    set_speed();
    set_level();
  }

  void start(const Strike& strike) override {
    if (sample_ == nullptr) return;
    const SampleCuts cuts(*sample_, knobs_);
    span_ = cuts.played;
    loop_ = cuts.loop;
    reverse_ = cuts.reversed;
    fitted_beats_ = std::round(knobs_[knob::fit]);
    fitted_frames_ = std::max(1.0, cuts.whole.frames());
    played_ = span_.begin;
    fades_in_ = span_.begin > 0 || reverse_;
    swell_per_block_ = strike.rate.block_seconds() / std::max(knobs_[knob::attack], edge_seconds);
    swell_ = knobs_[knob::attack] > 0 ? 0 : 1;
    released_ = gone_round_ = false;
    set_speed();
    set_level();
    speed_ = goal_speed_;
    level_.start();
  }

  void release() override {
    released_ = true;
    if (sample_ != nullptr) set_level();
  }

  bool render(StereoBlock& output) override {
    if (sample_ == nullptr) {
      output = {};
      return false;
    }
    const double step = (speed_ + goal_speed_) / 2;
    const double block_end = played_ + step * block_frames;
    read(played_, output);
    if (loop_) splice(*loop_, step, output);
    Block level = level_.next();
    if ((fades_in_ && played_ < span_.begin + edge_frames_) ||
        (!loop_ && block_end > span_.end - edge_frames_))
      level = level * edge_fade(step);
    if (swell_ < 1) {
      level = level * s_curve(Slope::between(swell_, swell_ + swell_per_block_));
      swell_ += swell_per_block_;
    }
    output = {output.left * level, output.right * level};
    played_ = block_end;
    speed_ = goal_speed_;
    if (loop_ && played_ >= loop_->end) {
      played_ = loop_->begin + std::fmod(played_ - loop_->begin, loop_->frames());
      fades_in_ = false;
      gone_round_ = true;
    }
    return (loop_ || played_ < span_.end + step * block_frames) && level_.audible();
  }

 private:
  void set_speed() {
    const double frames_a_second = fitted_beats_ > 0
                                       ? fitted_frames_ * strike_.tempo_bpm / (60 * fitted_beats_)
                                       : sample_->rate_hz();
    goal_speed_ =
        frames_a_second / strike_.rate.hz * semitones_to_ratio(knobs_[knob::tune] + strike_.pitch);
    edge_frames_ = goal_speed_ * strike_.rate.frames(edge_seconds);
  }

  void set_level() {
    // A softer hit is shorter, but only a little, since the recording has its own character.
    const float seconds = knobs_[knob::decay] * (0.8F + 0.2F * strike_.velocity);
    const float as_it_is_seconds = loop_ && released_ ? loop_release_seconds : 1e9F;
    level_.set(knobs_[knob::decay] < longest_decay_seconds ? seconds : as_it_is_seconds,
               strike_.rate);
  }

  void read(double from, StereoBlock& output) const {
    const double direction = reverse_ ? -1 : 1;
    sample_->read(reverse_ ? sample_->frames() - 1 - from : from, direction * speed_,
                  direction * goal_speed_, output);
  }

  /// Towards the loop's end, `output` crosses over to what leads into the loop's beginning. A short
  /// loop goes round more than once in a block.
  void splice(FrameSpan loop, double step, StereoBlock& output) const {
    constexpr int most_laps = 8;
    // A file that is all loop was made to join up, and is silent outside, so its laps just add up.
    const bool joins = loop.frames() == sample_->frames();
    const double lead_frames =
        loop.begin > 0 ? std::min(loop.begin, loop.frames() / 2) : loop.frames() / 16;
    const double fade_frames =
        std::clamp(lead_frames, 0.5, double{splice_seconds * sample_->rate_hz()});
    for (int lap = joins ? -1 : 1; lap <= most_laps; ++lap) {
      const double from = played_ - lap * loop.frames();
      if (from + step * block_frames < loop.begin - fade_frames - block_frames) break;
      if (lap == 0 || (lap < 0 && !gone_round_)) continue;
      StereoBlock next;
      read(from, next);
      if (joins) {
        output = {output.left + next.left, output.right + next.right};
        continue;
      }
      const Block share = make_block([&](std::size_t i) {
        const double to_go = loop.begin - from - step * static_cast<double>(i);
        return s_curve(static_cast<float>(std::clamp(1 - to_go / fade_frames, 0.0, 1.0)));
      });
      output = {output.left + (next.left - output.left) * share,
                output.right + (next.right - output.right) * share};
    }
  }

  /// A recording that plays forwards from its top keeps its own attack.
  [[nodiscard]] Block edge_fade(double step) const {
    return make_block([&](std::size_t i) {
      const double at = played_ + step * static_cast<double>(i);
      const double from_edge = std::min(fades_in_ ? at - span_.begin : edge_frames_,
                                        loop_ ? edge_frames_ : span_.end - at);
      return s_curve(static_cast<float>(std::clamp(from_edge / edge_frames_, 0.0, 1.0)));
    });
  }

  Decay level_;
  const Sample* sample_ = nullptr;
  /// These count the recording's frames, in the direction of playing.
  double speed_ = 1;
  double goal_speed_ = 1;
  double edge_frames_ = 1;
  double played_ = 0;
  FrameSpan span_;
  std::optional<FrameSpan> loop_;
  double fitted_frames_ = 1;

  double fitted_beats_ = 0;
  float swell_ = 1;
  float swell_per_block_ = 0;
  bool reverse_ = false;
  bool fades_in_ = false;
  bool released_ = false;
  bool gone_round_ = false;
  Knobs knobs_{};
  Strike strike_;
};

}  // namespace

const VoiceKind& sample_voice() {
  static constexpr VoiceKind kind{
      .name = "sample",
      .description = "A WAV, FLAC, AIFF, Ogg or MP3 file, dropped on the track",
      .parameters = parameters,
      .knob_groups =
          "Playing: tune fit reverse; Cut: start end loop loop_start; Slices: slices transients "
          "slice; Envelope: attack decay",
      .make = make_voice<Sampler>,
      .keyboard_polyphony = 8,
      .stereo = true,
      .follows_tempo = true};
  return kind;
}

}  // namespace hexdrum
