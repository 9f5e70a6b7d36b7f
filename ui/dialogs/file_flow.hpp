#pragma once

#include "ui/dialogs/file_dialog.hpp"

namespace hexdrum::ui {

/// New, open, save and quit, with the questions that they raise. Nothing unsaved is discarded
/// without asking, and a save that fails stops whatever was waiting for it. `edited` says whether
/// the song that is shown has unsaved edits.
class FileFlow {
 public:
  void open(const Frame& frame);
  /// For the selected track, which becomes a sampler.
  void choose_sample(const Frame& frame);
  /// A folder becomes a kit. A sound file goes on `track`, or on a new one, and so does a MIDI file
  /// if the song has tracks. Anything else is opened. Over the set list, songs and MIDI files go
  /// into the set instead.
  void take_dropped(Frame& frame, std::span<const std::filesystem::path> paths,
                    std::optional<TrackId> track, bool edited);
  void save(Frame& frame);
  void save_as(const Frame& frame);
  /// A song with no file is saved first.
  void add_song_to_set(Frame& frame);
  void add_file_to_set(const Frame& frame);
  void save_set_as(const Frame& frame);
  /// Makes a request that would discard a song, asking first if that would lose edits.
  void discard_for(Frame& frame, HostRequest request, bool edited);

  /// Draws whichever question is open.
  void draw(Frame& frame, bool edited);
  [[nodiscard]] bool asking() const { return chooser_ || waiting_; }

 private:
  enum class Errand : std::uint8_t { open, sample, save, add_to_set, save_set };

  void choose(Errand errand, FileDialog::Purpose purpose, const std::filesystem::path& folder,
              std::string name = "");
  void take_chosen(Frame& frame, const std::filesystem::path& path, bool edited);
  void draw_question(Frame& frame, bool edited);
  void save_to(Frame& frame, const std::filesystem::path& path);

  std::optional<FileDialog> chooser_;
  Errand errand_ = Errand::open;
  std::optional<TrackId> sample_track_;
  /// The request that is held back until the user has saved or discarded the edits.
  std::optional<HostRequest> waiting_;
};

void add_to_set(Frame& frame, const std::vector<SetSong>& songs);

}  // namespace hexdrum::ui
