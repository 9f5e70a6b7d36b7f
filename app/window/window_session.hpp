#pragma once

#include <optional>
#include <vector>

#include "app/platform/system.hpp"
#include "app/session/device_options.hpp"
#include "app/session/host.hpp"
#include "app/session/session.hpp"
#include "app/window/device_notices.hpp"
#include "app/window/places_file.hpp"
#include "ui/screen/screen.hpp"

namespace hexdrum {

/// Joins the screen to a session with real devices, and to the user's own folders.
class WindowSession {
 public:
  /// Without `first`, opens the last song or set, or else the demo.
  WindowSession(ui::Screen& screen, std::optional<SongOrSet> first, const DeviceOptions& devices);
  WindowSession(const WindowSession&) = delete;
  WindowSession& operator=(const WindowSession&) = delete;
  /// Unless the user has quit, whatever is unsaved is kept for the next start.
  ~WindowSession();

  View view();
  /// Inside a frame of Dear ImGui: draws the screen, and carries out what it asks for.
  void draw(const View& view, const ui::Input& input, const ui::Theme& theme);
  void carry_out(const std::vector<WindowRequest>& requests);
  /// Gives the screen any messages, and the presses of its own buttons. Returns whether there were
  /// any, which it must then be drawn to answer.
  bool deliver_news();

  /// Saves it once the window has come to rest, or at the end.
  void remember(const WindowPlace& place);
  [[nodiscard]] WindowPlace window_place() const { return place_; }
  [[nodiscard]] double zoom() const { return preferences_.get().zoom; }
  Activity& activity() { return session_.activity(); }
  [[nodiscard]] bool finished() const { return host_.finished(); }

 private:
  void set_up_devices(const HostRequest& request);

  ui::Screen& screen_;
  PreferenceFile preferences_{settings_folder() / "settings.toml"};
  Session session_;
  Host host_;
  Worker keeping_{0.5, [this] { host_.recovery().keep(); }, Worker::Ending::waits};
  DeviceNotices devices_;
  PlacesFile places_;
  bool was_recording_ = false;
  WindowPlace place_ = preferences_.get().window;
  double moved_seconds_ = 0;
};

}  // namespace hexdrum
