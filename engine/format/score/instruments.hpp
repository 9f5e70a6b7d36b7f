#pragma once

#include <array>
#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/song/song.hpp"

namespace hexdrum::csound {

/// The numbers that a statement passes to its instrument. The first is the amplitude.
using Numbers = std::array<double, 5>;

/// An instrument as a statement sets it up. Each distinct one becomes a track.
struct Setup {
  std::string name;
  Numbers numbers{};
  /// What the instrument reads from an `f` table, if it reads one and that was found.
  std::vector<double> table;

  friend auto operator<=>(const Setup&, const Setup&) = default;
};

class Patch;

/// One of the dseq library's instruments, as a preset of one of our voices.
struct CsoundInstrument {
  std::string_view name;
  std::string_view voice;
  /// The defaults for the numbers that a statement leaves off.
  Numbers usual{};
  void (*apply)(Patch& patch, const Numbers& numbers) = nullptr;
  /// How many values it reads from the table that its second number names.
  std::size_t table_size = 0;
};

/// Ignores upper and lower case. Null if the library has none of that name.
const CsoundInstrument* find_instrument(std::string_view name);
/// The library's, or else a stand-in that takes only the amplitude.
const CsoundInstrument& instrument_or_stand_in(std::string_view name);

/// Adds a track that sounds like the setup, at the song's tempo.
void add_instrument_track(Song& song, std::string name, const Setup& setup);

}  // namespace hexdrum::csound
