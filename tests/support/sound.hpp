#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "engine/audio_thread/engine.hpp"
#include "engine/queues/engine_remote.hpp"
#include "engine/song/edit.hpp"

namespace hexdrum::test {

/// A stretch of stereo sound, and ways to measure it. Times are in seconds.
struct Sound {
  std::vector<float> left;
  std::vector<float> right;
  double rate_hz = 48'000;

  void append(std::span<const float> interleaved);
  [[nodiscard]] double seconds() const { return static_cast<double>(left.size()) / rate_hz; }
  /// The mean of the two sides.
  [[nodiscard]] std::vector<float> middle(double from = 0, double to = 1e9) const;

  /// Infinite if any sample is not finite.
  [[nodiscard]] float peak(double from = 0, double to = 1e9) const;
  [[nodiscard]] double energy_db(double from = 0, double to = 1e9) const;
  /// When this share of the energy has passed.
  [[nodiscard]] double energy_seconds(double share = 0.95) const;
  /// The largest step from one sample to the next.
  [[nodiscard]] float largest_step(double from = 0, double to = 1e9) const;
  /// The frames at which it gets loud after 20 ms of quiet.
  [[nodiscard]] std::vector<double> onsets() const;
};

class Spectrum {
 public:
  /// A whole sound that starts and ends in silence.
  explicit Spectrum(const Sound& sound);
  /// A part of one, under a Blackman-Harris window.
  Spectrum(const Sound& sound, double from, double to);

  [[nodiscard]] double band_db(double low_hz, double high_hz) const;
  [[nodiscard]] double strongest_hz() const;
  [[nodiscard]] double centroid_hz() const;
  /// What lies away from the multiples of a frequency, up to `top_hz`, against the whole.
  [[nodiscard]] double inharmonic_db(double fundamental_hz, double width_hz,
                                     double top_hz = 1e9) const;

 private:
  void analyse(std::vector<float> samples, double rate_hz);

  std::vector<double> power_;
  double bin_hz_ = 1;
};

Sound rendered(const Song& song, Beats beats, double rate_hz = 48'000,
               std::size_t buffer_frames = 512);

/// One second of a sine at half scale, as a recording.
std::shared_ptr<const Sample> tone_sample(double hz, float rate_hz);

/// The beats, at 120 BPM, on which blips were heard. Throws if one is off the sixteenths.
std::vector<double> blip_beats(const Sound& sound, const Engine& engine);

/// The engine with both its sides, in virtual time.
struct Stage {
  explicit Stage(const Song& first, bool playing = true);
  void set(Song next);
  void apply(const Edit& change) { set(edited(song, change)); }
  void set_on_the_bar(Song next);
  [[nodiscard]] std::vector<double> heard_beats() const { return blip_beats(sound, *engine); }
  /// It arrives on this frame of the next buffer.
  void receive(const MidiMessage& message, std::size_t frame = 0) {
    midi_in.push_back({message, frame});
  }
  /// Adds this much to `sound`, and to `midi_out`.
  void run(double seconds, std::size_t buffer_frames = 64);

  EngineQueues queues;
  EngineRemote remote{queues};
  std::unique_ptr<Engine> engine = std::make_unique<Engine>(queues, 48'000);
  Song song;
  Sound sound;
  Status status;
  std::vector<FramedMidi> midi_in;
  /// With frames that count from the start of `sound`.
  std::vector<FramedMidi> midi_out;

 private:
  std::unique_ptr<MidiBuffer> sent_ = std::make_unique<MidiBuffer>();
};

}  // namespace hexdrum::test
