#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>
#include "engine/base/text.hpp"

namespace hexdrum {

/// Names one opening of a song, for as long as that stays open. It is not saved.
enum class Opening : std::uint64_t {};

inline Opening new_opening() {
  static std::atomic<std::uint64_t> next{1};
  return Opening{next++};
}

constexpr std::size_t max_set_songs = 200;

struct SetSong {
  /// If it is built in, its path in `presets/`.
  std::filesystem::path path;
  bool built_in = false;
  /// It comes in at the tempo that is running, and not at its own.
  bool keeps_tempo = false;
  /// The next song comes in by itself, after one pass of this one.
  bool goes_on = false;
  /// The lines above it in the file.
  std::string comments;

  Opening opening = new_opening();
  /// Why it cannot be opened, or what is amiss in it.
  std::string problem;
  bool unreadable = false;

  [[nodiscard]] std::string name() const { return path.stem().string(); }
  friend bool operator==(const SetSong&, const SetSong&) = default;
};

/// The songs of a show, in order.
struct SetList {
  /// Empty while there is no set.
  std::filesystem::path path;
  std::vector<SetSong> songs;
  std::string closing_comments;

  friend bool operator==(const SetList&, const SetList&) = default;
};

inline bool is_set_file(const std::filesystem::path& path) {
  return lower_case(path.extension().string()) == ".set";
}

}  // namespace hexdrum
