#include "app/platform/atomic_file.hpp"

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>
#include <algorithm>
#include <cerrno>
#include <utility>
#include "app/platform/system.hpp"
#include "engine/base/input_error.hpp"

namespace hexdrum {
namespace {

constexpr int plain_bytes = _O_BINARY | _O_NOINHERIT;

HANDLE handle_of(int descriptor) {
  return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
}

/// With every link followed. Empty for a device or a pipe.
std::filesystem::path real_path_of(int descriptor, const std::filesystem::path& opened_as) {
  if (GetFileType(handle_of(descriptor)) != FILE_TYPE_DISK) return {};
  std::wstring name(0x8000, 0);
  name.resize(GetFinalPathNameByHandleW(handle_of(descriptor), name.data(), 0x8000, 0));
  return name.empty() ? opened_as : std::filesystem::path(name);
}

/// A file cannot be replaced while anyone reads it, as a virus scanner does for a moment.
bool replace_when_free(const std::filesystem::path& from, const std::filesystem::path& to) {
  const double give_up_seconds = steady_seconds() + 1;
  while (MoveFileExW(from.c_str(), to.c_str(),
                     MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) == 0) {
    const bool in_use =
        GetLastError() == ERROR_ACCESS_DENIED || GetLastError() == ERROR_SHARING_VIOLATION;
    if (!in_use || steady_seconds() > give_up_seconds) return false;
    sleep_seconds(0.02);
  }
  return true;
}

}  // namespace

AtomicFile::AtomicFile(std::filesystem::path path) : path_(std::move(path)), target_(path_) {
  descriptor_ = _wopen(path_.c_str(), _O_WRONLY | plain_bytes);
  if (descriptor_ < 0 && errno != ENOENT) fail();
  if (descriptor_ >= 0) {
    target_ = real_path_of(descriptor_, path_);
    if (target_.empty()) return;  // which is written to, never replaced
    _close(descriptor_);
  }
  temporary_ = temporary_beside(target_);
  descriptor_ =
      _wopen(temporary_.c_str(), _O_RDWR | _O_CREAT | _O_EXCL | plain_bytes, _S_IREAD | _S_IWRITE);
  if (descriptor_ < 0) fail();
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) _close(descriptor_);
  if (!temporary_.empty()) _wunlink(temporary_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const int written =
        _write(descriptor_, bytes.data(),
               static_cast<unsigned>(std::min<std::size_t>(bytes.size(), 1U << 30U)));
    if (written < 0) fail();
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void AtomicFile::commit() {
  if (temporary_.empty()) return;
  if (_commit(descriptor_) != 0 || _close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!replace_when_free(temporary_, target_))
    throw InputError(path_.string(),
                     "Cannot write it: another program has it open, or it is protected.");
  temporary_.clear();
}

}  // namespace hexdrum
