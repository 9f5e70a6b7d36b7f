#include "app/platform/file_lock.hpp"

#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#include <utility>

namespace hexdrum {

/// Nobody else can open the file, and it is deleted as it closes.
FileLock::FileLock(std::filesystem::path path)
    : path_(std::move(path)),
      descriptor_(_wsopen(path_.c_str(), _O_RDWR | _O_CREAT | _O_TEMPORARY | _O_NOINHERIT,
                          _SH_DENYRW, _S_IREAD | _S_IWRITE)),
      held_(descriptor_ >= 0) {}

FileLock::~FileLock() {
  if (held_) _close(descriptor_);
}

}  // namespace hexdrum
