#pragma once

namespace hexdrum {

/// A shared library that the program can run without, such as a sound server's. It stays loaded.
///
/// Its functions are pointers of the same names in our own namespace, which hide the library's
/// declarations, so a call to one reads as usual. They are all found before the first is called.
class LoadedLibrary {
 public:
  explicit LoadedLibrary(const char* file_name);

  /// Null if it is not there.
  [[nodiscard]] void* find(const char* name) const;

  template <class Function>
  void require(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(find(name));
    complete_ = complete_ && function != nullptr;
  }
  /// It is there, with all that has been required of it.
  [[nodiscard]] bool complete() const { return complete_; }

 private:
  void* handle_;
  bool complete_ = true;
};

// For a list of a library's functions: one makes the pointers, and the other fills them in.
// NOLINTNEXTLINE(bugprone-macro-parentheses): the name is being declared.
#define HEXDRUM_LOADED_POINTER(name) inline decltype(&::name) name = nullptr;
#define HEXDRUM_REQUIRE_LOADED(name) library.require(name, #name);

}  // namespace hexdrum
