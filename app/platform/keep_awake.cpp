#include "app/platform/keep_awake.hpp"

namespace hexdrum {

KeepAwake::KeepAwake(bool wanted)
    : wanted_(std::make_shared<std::atomic<bool>>(wanted)),
      worker_(0.25, [wish = wanted_, held = std::shared_ptr<void>()]() mutable {
        if (!*wish) {
          held.reset();
        } else if (!held) {
          held = hold();
        }
      }) {}

}  // namespace hexdrum
