#pragma once

#include <span>
#include <vector>

#include "app/files/preferences.hpp"
#include "app/session/exporter.hpp"
#include "app/session/recovery.hpp"
#include "app/session/set_storage.hpp"

namespace hexdrum {

/// Carries out all that a window asks for. What is for the instrument goes on to it, and the rest
/// is done here: files, presets, exports and settings. It needs no window or device itself. For the
/// window's thread.
class Host {
 public:
  struct Folders {
    std::filesystem::path home;
    /// For the user's presets.
    std::filesystem::path settings;
    std::filesystem::path recovery;
  };

  /// Opens `first`, or else the last song or set, or else the demo.
  Host(Instrument& instrument, SongStorage& storage, SetStorage& set, PreferenceFile& preferences,
       Folders folders, std::optional<SongOrSet> first);

  /// In order. When a file cannot be read or written, the later requests for files are dropped,
  /// such as quitting after a save. A choice of devices is
  /// only remembered here.
  void carry_out(std::span<const WindowRequest> requests, double now_seconds);
  /// Saves the mappings for every song if they have changed, which a controller may have made them
  /// do.
  void keep_mappings();
  void remember(const WindowPlace& place);

  /// What the user has not been told yet.
  std::vector<Message> take_messages();
  /// All but the devices.
  [[nodiscard]] View view(double now_seconds) const;

  Recovery& recovery() { return recovery_; }
  /// The user has asked to leave.
  [[nodiscard]] bool finished() const { return finished_; }

 private:
  void open(SongFile file);
  void open(SetList set);
  void open(const request::Open& wanted);
  void open_first(std::optional<SongOrSet> named);
  void change_set(std::vector<SetSong> songs);
  void add_to_set();
  void save_shelved();
  void remember_what_is_open();
  [[nodiscard]] std::filesystem::path song_folder() const;
  void pass_on(const Request& request, double now_seconds = 0);
  void carry_out(const HostRequest& request);
  void load_sample_folder(const request::LoadSampleFolder& load);
  void render_track(const request::RenderTrack& wanted);
  void collect();
  void look_for_presets();
  template <class Change>
  void prefer(Change change);

  Instrument& instrument_;
  SongStorage& storage_;
  SetStorage& set_;
  PreferenceFile& preferences_;
  Folders folders_;
  Exporter exporter_;
  Recovery recovery_{instrument_, storage_, folders_.recovery};
  std::shared_ptr<const std::vector<Preset>> library_ = std::make_shared<std::vector<Preset>>();
  std::vector<Message> messages_;
  bool finished_ = false;
};

}  // namespace hexdrum
