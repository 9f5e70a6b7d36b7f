#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <type_traits>

#include "engine/base/parameter.hpp"
#include "engine/dsp/block.hpp"
#include "engine/dsp/envelope.hpp"
#include "engine/dsp/instruction_set.hpp"
#include "engine/dsp/smoothed_settings.hpp"
#include "engine/dsp/units.hpp"
#include "engine/voices/track_parameters.hpp"

namespace hexdrum {

class Sample;
class SideBySide;

/// What sets one hit apart from another.
struct Strike {
  /// 0 to 1. The mixer applies it to the level; the voice makes softer hits darker or shorter.
  float velocity = 1;
  /// For a pitched voice a MIDI note, and for a drum the semitones above its own tuning.
  float pitch = 0;
  std::uint64_t seed = 0;
  SampleRate rate;
  /// The track's recording, if it has one.
  const Sample* sample = nullptr;
  /// The level under which the voice would not be heard in the mix.
  float faintest = inaudible;
  float tempo_bpm = 120;

  friend bool operator==(const Strike&, const Strike&) = default;
};

/// One sounding note. Everything here runs on the audio thread.
class Voice {
 public:
  Voice() = default;
  Voice(const Voice&) = delete;
  Voice& operator=(const Voice&) = delete;
  virtual ~Voice() = default;

  /// Maps the knobs onto the model. Called before `start`, and again before each block in which
  /// one moves. The parts in engine/dsp then cross that block smoothly; a gain needs a `Ramped`.
  virtual void tune(const Knobs& knobs, const Strike& strike) = 0;
  /// Starts every part, so that nothing is left of the note before.
  virtual void start(const Strike& strike) = 0;
  /// Becomes the next note of a glide, and keeps its phases. Returns false if it cannot, and the
  /// next note then gets a voice of its own.
  virtual bool slide(Slide /*slide*/) { return false; }
  /// The note's step has ended. Drums take no notice.
  virtual void release() {}
  /// Whether a voice of a kind that is not stereo has two sides now. It keeps them until `start`.
  [[nodiscard]] virtual bool spreads() const { return false; }

  /// Comes before each `render`. A voice with a part in which each frame waits for the last gives
  /// it its input here and adds it to `parts`. Its output is ready in `render`.
  virtual void prepare(SideBySide& /*parts*/) {}
  /// Writes the next block, only to `left` unless it has two sides. Returns whether more follows.
  virtual bool render(StereoBlock& output) = 0;
};

/// Prepares a voice and runs its parts, with no others beside them.
void prepare_alone(Voice& voice);
/// One block of a voice that plays outside the mixer. Returns whether more follows.
bool render_alone(Voice& voice, StereoBlock& output);

/// What the rest of the program knows about a voice.
struct VoiceKind {
  std::string_view name;
  std::string_view description;
  /// Starts with the parameters of every track. Make it with `with_track_parameters`.
  ParameterTable parameters;
  /// How the window lays out its own knobs: `Pitch: tune punch; Envelope: decay`.
  std::string_view knob_groups;
  std::unique_ptr<Voice> (*make)() = nullptr;
  /// How many notes sound together before the oldest is faded out.
  std::size_t polyphony = 1;
  /// The same, for a voice with no pitch of its own that is played across a keyboard.
  std::size_t keyboard_polyphony = 1;
  bool pitched = false;
  bool stereo = false;
  /// It is tuned again when the tempo moves.
  bool follows_tempo = false;
};

/// A voice whose work on blocks is compiled for each instruction set.
template <class Model>
class WideVoice final : public Model {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    widest([&] { Model::tune(knobs, strike); });
  }
  void prepare(SideBySide& parts) override {
    if constexpr (!std::is_same_v<decltype(&Model::prepare), decltype(&Voice::prepare)>)
      widest([&] { Model::prepare(parts); });
  }
  bool render(StereoBlock& output) override {
    return widest([&] { return Model::render(output); });
  }
};

template <class Model>
std::unique_ptr<Voice> make_voice() {
  return std::make_unique<WideVoice<Model>>();
}

}  // namespace hexdrum
