#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/notation/notes/staff.hpp"
#include "engine/notation/notes/word.hpp"

namespace hexdrum::hexnote {

constexpr std::size_t max_chord_notes = 32;

/// Follows words in the order they are played, and keeps what each leaves in force for the next.
/// Whatever fails throws LineError.
class Interpreter {
 public:
  explicit Interpreter(PhraseBuilder& builder) : staff_(builder) {}

  void perform(const Word& word);
  /// After the last word.
  void finish() const;

 private:
  /// A level that is reached over some notes.
  struct Loudness {
    int from = mezzo_forte;
    int to = mezzo_forte;
    int notes = 1;
    int played = 0;

    [[nodiscard]] Digit after(int count) const;
  };
  struct Chord {
    std::size_t offset = 0;
    std::vector<Sound> sounds;
  };

  void obey(const word::Note& note);
  void obey(const word::PianoKey& key);
  void obey(const word::Rest& rest);
  void obey(const word::Mute& mute) { muted_notes_ = mute.notes; }
  void obey(const word::Alter& alter) { alter_ = alter; }
  void obey(const word::Dynamics& dynamics);
  void obey(const word::Defaults& defaults);
  void obey(const word::KeyChange& change);
  void obey(const word::Octave& change);
  void obey(word::Open /*open*/);
  void obey(word::Close close);
  /// Labels, gotos and bar markers make no sound.
  static void obey(const auto& /*marker*/) {}

  Accidental take_accidental();
  Beats take_length(Duration duration);
  [[nodiscard]] std::vector<int> figure(const word::Note& note, int pitch,
                                        Accidental accidental) const;
  void play(const std::vector<int>& pitches, Duration duration);
  void put(const Sound& sound);
  void require_playable(int pitch) const;
  [[noreturn]] void fail(const std::string& hint) const;

  Staff staff_;
  TextSpan source_;
  word::Defaults defaults_;
  Key key_;
  int degree_ = 0;
  int octave_ = first_octave;
  word::Alter alter_{{}, 0};
  int muted_notes_ = 0;
  Loudness loudness_;
  std::optional<Beats> previous_length_;
  std::optional<int> previous_pitch_;
  std::optional<Chord> chord_;
};

}  // namespace hexdrum::hexnote
