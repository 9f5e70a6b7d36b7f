#include "app/platform/keep_awake.hpp"

#include <IOKit/pwr_mgt/IOPMLib.h>

namespace hexdrum {

std::shared_ptr<void> KeepAwake::hold() {
  struct Assertion {
    Assertion() {
      IOPMAssertionCreateWithName(kIOPMAssertionTypePreventUserIdleDisplaySleep,
                                  kIOPMAssertionLevelOn, CFSTR("Playing music"), &id);
    }
    ~Assertion() { IOPMAssertionRelease(id); }

    IOPMAssertionID id = kIOPMNullAssertionID;
  };
  return std::make_shared<Assertion>();
}

}  // namespace hexdrum
