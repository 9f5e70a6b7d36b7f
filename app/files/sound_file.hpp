#pragma once

#include <sndfile.h>
#include <filesystem>

namespace hexdrum {

/// `sf_open`, for a name in any language.
inline SNDFILE* open_sound_file(const std::filesystem::path& path, int mode, SF_INFO& info) {
#if defined(_WIN32)
  return sf_wchar_open(path.c_str(), mode, &info);
#else
  return sf_open(path.c_str(), mode, &info);
#endif
}

}  // namespace hexdrum
