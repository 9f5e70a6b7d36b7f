#include "app/platform/keep_awake.hpp"

#include "app/platform/dbus.hpp"

namespace hexdrum {
namespace {

constexpr dbus::Object screen_saver{"org.freedesktop.ScreenSaver", "/org/freedesktop/ScreenSaver",
                                    "org.freedesktop.ScreenSaver"};
constexpr dbus::Object portal{"org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop",
                              "org.freedesktop.portal.Inhibit"};
constexpr dbus::Object logind{"org.freedesktop.login1", "/org/freedesktop/login1",
                              "org.freedesktop.login1.Manager"};
/// The flags of the portal's Inhibit.
constexpr std::uint32_t portal_suspend = 4;
constexpr std::uint32_t portal_idle = 8;

/// Lasts as long as this object. The desktop ends its part when the connection that asked closes,
/// and logind when the file that it gave closes, so a crash leaves nothing behind either.
class Inhibition {
 public:
  Inhibition() {
    const std::string who = "hexdrum";
    const std::string why = "Playing music";
    // The portal comes second because it says yes even when it has nobody to pass the request to.
    if (!desktop_.call(screen_saver, "Inhibit", {who, why})) {
      desktop_.call(portal, "Inhibit",
                    {"", portal_suspend | portal_idle, dbus::Options{{"reason", why}}});
    }
    // Any user may hold off idleness, but as a rule only one at the machine may hold off sleep.
    dbus::Connection system(dbus::Bus::system);
    for (const char* what : {"idle:sleep", "idle"}) {
      if (!logind_lock_) logind_lock_ = system.call(logind, "Inhibit", {what, who, why, "block"});
    }
  }

 private:
  dbus::Connection desktop_{dbus::Bus::session};
  std::optional<dbus::Reply> logind_lock_;
};

}  // namespace

std::shared_ptr<void> KeepAwake::hold() {
  return std::make_shared<Inhibition>();
}

}  // namespace hexdrum
