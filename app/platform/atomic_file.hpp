#pragma once

#include <filesystem>
#include <string_view>

namespace hexdrum {

/// A file that replaces another whole, or not at all. It is written beside its target, flushed to
/// the disk and renamed, so a crash at any moment leaves the old one or the new. A link stays a
/// link, and but for Windows permissions stay. Whatever fails throws InputError.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  /// Without `commit`, leaves nothing behind.
  ~AtomicFile();

  [[nodiscard]] int descriptor() const { return descriptor_; }
  void write(std::string_view bytes);
  void commit();

 private:
  static std::filesystem::path temporary_beside(const std::filesystem::path& target);
  /// Tells the cause that is in `errno`.
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  int descriptor_ = -1;
  bool nameless_ = false;
};

}  // namespace hexdrum
