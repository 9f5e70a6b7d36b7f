#pragma once

#include <array>
#include <memory>

#include "engine/dsp/crusher.hpp"
#include "engine/dsp/drive.hpp"
#include "engine/dsp/sweep.hpp"
#include "engine/dsp/tilt.hpp"
#include "engine/voices/voice.hpp"

namespace hexdrum {

/// A voice through its track's drive, crusher, filter and tone, which ring on for as long as they
/// need after it has ended. With all at rest they cost nothing. Only the constructor allocates.
class ColouredVoice {
 public:
  explicit ColouredVoice(const VoiceKind& kind)
      : voice_(kind.make()), always_stereo_(kind.stereo), stereo_(kind.stereo) {}

  [[nodiscard]] Voice& voice() { return *voice_; }
  [[nodiscard]] bool stereo() const { return stereo_; }

  /// Comes after the voice's `tune`.
  void set(const Knobs& knobs, SampleRate rate);
  /// Comes after `set`.
  void start(const Strike& strike);
  /// As `Voice::slide`.
  bool slide(Slide slide) { return voice_sounds_ && voice_->slide(slide); }

  /// As those of `Voice`. The last block fades to nothing.
  void prepare(SideBySide& parts) {
    if (voice_sounds_) voice_->prepare(parts);
  }
  bool render(StereoBlock& sound) {
    render_voice(sound);
    return coloured_ ? colour(sound) : voice_sounds_;
  }

 private:
  struct Side {
    Sweep sweep;
    Crusher crusher;
    Tilt tilt;
    Drive drive;

    [[nodiscard]] bool on() const { return sweep.on() || crusher.on() || tilt.on(); }
  };

  void render_voice(StereoBlock& sound) {
    if (!voice_sounds_ || !voice_->render(sound)) end_voice(sound);
  }
  void end_voice(StereoBlock& sound);
  void run_ahead(StereoBlock& sound);
  bool colour(StereoBlock& sound);
  [[nodiscard]] std::size_t side_count() const { return stereo_ ? 2 : 1; }

  std::unique_ptr<Voice> voice_;
  bool always_stereo_;
  bool stereo_;
  bool voice_sounds_ = false;
  bool coloured_ = false;
  /// The drive is a block late, so from when a note first needs it the voice runs a block ahead.
  bool driven_ = false;
  float drive_ = 0;
  /// What the drive was when the note started.
  float first_drive_ = 0;
  int blocks_since_end_ = 0;
  SampleRate rate_;
  std::array<Side, 2> sides_;
};

}  // namespace hexdrum
