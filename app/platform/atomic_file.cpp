#include "app/platform/atomic_file.hpp"

#include <cerrno>
#include <random>
#include "engine/base/input_error.hpp"

namespace hexdrum {

std::filesystem::path AtomicFile::temporary_beside(const std::filesystem::path& target) {
  return std::filesystem::path(target).replace_filename(
      ".hexdrum-" + std::to_string(std::random_device()()) + ".part");
}

void AtomicFile::fail() const {
  throw InputError(path_.string(),
                   "Cannot write it: " + std::generic_category().message(errno) + ".");
}

}  // namespace hexdrum
