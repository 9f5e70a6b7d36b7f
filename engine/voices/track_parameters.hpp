#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "engine/base/parameter.hpp"

namespace hexdrum {

/// The parameters that every track has, which stand first in every voice's table.
namespace track_knob {
enum Index : std::uint8_t {
  level,
  pan,
  shimmer,
  note,
  delay,
  drive,
  filter,
  glide,
  vary,
  duck,
  depth,
  depth2,
  depth3,
  resonance,
  band,
  crush,
  decimate,
  tilt,
  room,
  count
};
}

/// Where voices differ on those.
struct TrackDefaults {
  /// A pitched voice's root, or a drum's General MIDI note.
  double note = 60;
  double shimmer = 0;
  /// For a voice that has a knob of its own by that name.
  std::string_view room_name = "room";
};

constexpr Parameter filter_parameter{"filter",
                                     Unit::sweep,
                                     -1,
                                     1,
                                     0,
                                     Curve::linear,
                                     "A low-pass to the left, a high-pass to the right"};
constexpr Parameter duck_parameter{"duck",
                                   Unit::fraction,
                                   0,
                                   1,
                                   0,
                                   Curve::linear,
                                   "How far it dips at each hit of a ducker track"};

template <std::size_t Count>
constexpr auto with_track_parameters(TrackDefaults defaults,
                                     const std::array<Parameter, Count>& own) {
  static_assert(track_knob::count + Count <= max_parameters);
  std::array<Parameter, track_knob::count + Count> table{{
      {"level", Unit::gain, 0, 1, 0.7, Curve::linear, "How loud the track is"},
      {"pan", Unit::pan, -1, 1, 0, Curve::linear, "Its place from left to right"},
      {"shimmer", Unit::fraction, 0, 1, defaults.shimmer, Curve::linear,
       "How much is sent to the shimmer reverb"},
      {"note", Unit::note, 0, 127, defaults.note, Curve::whole,
       "The root note of a pitched voice, or the MIDI note of a drum"},
      {"delay", Unit::fraction, 0, 1, 0, Curve::linear, "How much is sent to the delay"},
      {"drive", Unit::fraction, 0, 1, 0, Curve::linear, "Saturation, from warmth to fuzz"},
      filter_parameter,
      {"glide", Unit::seconds, 0, 2, 0, Curve::squared,
       "The time for a pitched voice to slide from the last note"},
      {"vary", Unit::fraction, 0, 1, 0, Curve::linear,
       "How much the voice's own knobs change from hit to hit"},
      duck_parameter,
      {"depth", Unit::fraction, -1, 1, 0.25, Curve::linear, "How far the modulator moves its knob"},
      {"depth2", Unit::fraction, -1, 1, 0.25, Curve::linear,
       "How far the second modulator moves its knob"},
      {"depth3", Unit::fraction, -1, 1, 0.25, Curve::linear,
       "How far the third modulator moves its knob"},
      {"resonance", Unit::fraction, 0, 1, 0, Curve::linear,
       "How much the filter rings at its edge"},
      {"band", Unit::fraction, 0, 1, 0, Curve::linear, "Turns the filter into a band-pass"},
      {"crush", Unit::fraction, 0, 1, 0, Curve::linear, "Fewer bits, from 12 down to 3"},
      {"decimate", Unit::fraction, 0, 1, 0, Curve::linear,
       "A lower sample rate, from 24 kHz down to 500 Hz"},
      {"tilt", Unit::fraction, -1, 1, 0, Curve::linear,
       "The tone: darker to the left, brighter to the right"},
      {defaults.room_name, Unit::fraction, 0, 1, 0, Curve::linear,
       "How much is sent to the room reverb"},
  }};
  std::ranges::copy(own, table.begin() + track_knob::count);
  return table;
}

/// Parameters that mean the same on many voices.
constexpr Parameter tune_parameter{
    "tune", Unit::semitones, -24, 24, 0, Curve::linear, "Pitch, in semitones from the usual"};

constexpr Parameter decay_parameter(double initial_seconds, double longest_seconds) {
  return {"decay",
          Unit::seconds,
          0.005,
          longest_seconds,
          initial_seconds,
          Curve::exponential,
          "The time to fall 60 dB"};
}

constexpr Parameter attack_parameter(double initial_seconds) {
  return {"attack",           Unit::seconds,      0.0005, 10, initial_seconds,
          Curve::exponential, "The time to swell"};
}

constexpr Parameter sustain_parameter(double initial) {
  return {"sustain",
          Unit::fraction,
          0,
          1,
          initial,
          Curve::linear,
          "The level held while the step lasts"};
}

}  // namespace hexdrum
