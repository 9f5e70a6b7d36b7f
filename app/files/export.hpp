#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "engine/offline/render.hpp"

namespace hexdrum {

struct ExportJob {
  /// By its extension: `.flac`, `.mid`, or else WAV. It may be empty if there are stems.
  std::filesystem::path output;
  std::filesystem::path stems_folder;
  RenderOptions render;
  bool loop = false;
  bool sixteen_bits = false;
  /// The song's own file, which no output may replace.
  std::filesystem::path input;
};

/// Is told the share that is done, and returns false to cancel.
using ExportProgress = std::function<bool(double share)>;

/// Each file appears only once all are complete. Throws InputError, also when cancelled.
/// Returns what the user should be told of it, which is mostly nothing.
std::string export_song(const Song& song, const ExportJob& job, const ExportProgress& progress);

}  // namespace hexdrum
