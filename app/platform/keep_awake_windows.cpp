#include "app/platform/keep_awake.hpp"

#include <windows.h>

namespace hexdrum {

std::shared_ptr<void> KeepAwake::hold() {
  struct Wakefulness {
    Wakefulness() {
      SetThreadExecutionState(ES_CONTINUOUS | ES_SYSTEM_REQUIRED | ES_DISPLAY_REQUIRED);
    }
    ~Wakefulness() { SetThreadExecutionState(ES_CONTINUOUS); }
  };
  return std::make_shared<Wakefulness>();
}

}  // namespace hexdrum
