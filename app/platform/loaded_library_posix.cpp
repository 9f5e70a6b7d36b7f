#include "app/platform/loaded_library.hpp"

#include <dlfcn.h>

namespace hexdrum {

LoadedLibrary::LoadedLibrary(const char* file_name) : handle_(dlopen(file_name, RTLD_NOW)) {}

void* LoadedLibrary::find(const char* name) const {
  return handle_ != nullptr ? dlsym(handle_, name) : nullptr;
}

}  // namespace hexdrum
