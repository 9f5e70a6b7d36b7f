#pragma once

#include <array>
#include <memory>

#include "engine/dsp/colouring.hpp"
#include "engine/dsp/drive.hpp"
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
  /// Comes after `set`. A sound that is coloured has its first block made here, which takes the
  /// most work of any, so that it can be done ahead of time.
  void start(const Strike& strike);
  /// As `Voice::slide`.
  bool slide(Slide slide) { return voice_sounds_ && voice_->slide(slide); }

  /// As that of `Voice`. Returns whether this block is coloured. If so, `colour` comes once the
  /// parts have run, and then they are run again.
  bool prepare(SideBySide& parts) {
    if (first_block_waits_) return false;
    if (voice_sounds_) voice_->prepare(parts);
    return coloured_;
  }
  void colour(SideBySide& parts);

  /// The block, which is made in `room` if it is not made yet. The last one fades to nothing.
  /// Unless it is `stereo`, its two sides are the same block.
  struct Rendered {
    const Block& left;
    const Block& right;
    bool more = false;
  };
  Rendered render(StereoBlock& room) {
    if (!coloured_) {
      render_voice(room);
      return {room.left, stereo_ ? room.right : room.left, voice_sounds_};
    }
    first_block_waits_ = false;
    coloured_ = driven_ || colouring_.on();
    return {colouring_.signal(0), colouring_.signal(side_count() - 1), voice_sounds_ || rings()};
  }

 private:
  void render_voice(StereoBlock& sound) {
    if (!voice_sounds_ || !voice_->render(sound)) end_voice(sound);
  }
  void make_first_block();
  void end_voice(StereoBlock& sound);
  void start_drives(StereoBlock& sound, float amount);
  bool rings();
  [[nodiscard]] std::size_t side_count() const { return stereo_ ? 2 : 1; }

  std::unique_ptr<Voice> voice_;
  bool always_stereo_;
  bool stereo_;
  bool voice_sounds_ = false;
  bool coloured_ = false;
  bool first_block_waits_ = false;
  /// The drive is a block late, so from when a note first needs it the voice runs a block ahead.
  bool driven_ = false;
  float drive_ = 0;

  int blocks_since_end_ = 0;
  SampleRate rate_;
  Colouring colouring_;
  std::array<Drive, 2> drives_;
};

}  // namespace hexdrum
