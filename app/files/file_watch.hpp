#pragma once

#include <cstdint>
#include <filesystem>
#include <tuple>
#include <utility>

namespace hexdrum {

/// Notices that a file has been saved. It goes by name and by polling, so it works as well for
/// editors that save by renaming, and on any file system.
class FileWatch {
 public:
  /// Call it several times a second. True once the file has changed and then held still for one
  /// call, so that it is not read half written.
  bool changed(const std::filesystem::path& path) {
    std::error_code error;
    const Stamp stamp{path, std::filesystem::last_write_time(path, error),
                      std::filesystem::file_size(path, error)};
    if (error || std::get<2>(stamp) == 0 || std::exchange(seen_, stamp) != stamp) return false;
    return std::exchange(reported_, stamp) != stamp;
  }

 private:
  using Stamp = std::tuple<std::filesystem::path, std::filesystem::file_time_type, std::uintmax_t>;
  Stamp seen_;
  Stamp reported_;
};

}  // namespace hexdrum
