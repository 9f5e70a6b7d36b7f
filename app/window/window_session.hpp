#pragma once

#include <optional>

#include "app/files/preferences.hpp"
#include "app/platform/system.hpp"
#include "app/session/device_options.hpp"
#include "app/session/exporter.hpp"
#include "app/session/recovery.hpp"
#include "app/session/session.hpp"
#include "app/window/device_notices.hpp"
#include "ui/screen/screen.hpp"

namespace hexdrum {

/// Stands between the window and the session: makes what the one shows from the other, and carries
/// out what it asks for.
class WindowSession {
 public:
  /// Without `song`, opens the last one, or else the demo.
  WindowSession(ui::Screen& screen, std::optional<SongFile> song, const DeviceOptions& devices);

  WindowSession(const WindowSession&) = delete;
  WindowSession& operator=(const WindowSession&) = delete;
  /// Unless the user has quit, whatever is unsaved is kept for the next start.
  ~WindowSession();

  View view();
  /// In order. When one fails, the screen is told and the rest are dropped.
  void carry_out(const std::vector<ui::Request>& requests);

  [[nodiscard]] double zoom() const { return preferences_.get().zoom; }
  [[nodiscard]] bool finished() const { return finished_; }

 private:
  SongFile first_song(std::optional<SongFile> named);
  std::vector<Notice> notices(const View& view);
  void note_opened(const SongFile& file);
  void replace_song(SongFile file);
  template <class Change>
  void prefer(Change change);

  void carry_out(const ui::request::Change& change);
  void carry_out(const Action& action);
  void carry_out(ui::request::Undo undo);
  void carry_out(ui::request::Redo redo);
  void carry_out(ui::request::NewSong new_one);
  void carry_out(const ui::request::Open& open);
  void carry_out(const ui::request::Save& save);
  void carry_out(ui::request::Quit quit);
  void carry_out(const ui::request::ChooseAudio& choose);
  void carry_out(ui::request::LookForDevices look);
  void carry_out(const ui::request::ChooseMidi& choose);
  void carry_out(const ui::request::Learn& learn);
  void carry_out(const ui::request::Press& press);
  void carry_out(const ui::request::Export& wanted);
  void carry_out(ui::request::CancelExport cancel);
  void carry_out(const ui::request::LoadSample& load);
  void carry_out(ui::request::LookForPresets look);
  void carry_out(const ui::request::SavePreset& save);
  void carry_out(const ui::request::Recover& recover);
  void carry_out(ui::request::Zoom zoom);

  ui::Screen& screen_;
  PreferenceFile preferences_;
  Session session_;
  Exporter exporter_;
  Recovery recovery_{session_.editor(), state_folder() / "recovery"};
  Worker keeping_{0.5, [this] { recovery_.keep(); }, Worker::Ending::waits};
  DeviceNotices devices_;
  std::shared_ptr<const std::vector<Preset>> library_ = std::make_shared<std::vector<Preset>>();
  bool recording_ = false;
  bool finished_ = false;
};

}  // namespace hexdrum
