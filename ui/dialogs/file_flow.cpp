#include "ui/dialogs/file_flow.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/midi_file_name.hpp"
#include "engine/base/text.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum::ui {
namespace {

const std::vector<std::string> sound_extensions{".wav",  ".wave", ".flac", ".aif",
                                                ".aiff", ".aifc", ".ogg",  ".oga"};

}  // namespace

void FileFlow::choose_sample(const Frame& frame) {
  browser_.emplace(FileDialog::Purpose{"Load a sample", "Load", sound_extensions},
                   frame.view.usual_folder);
  browsing_to_save_ = false;
  const auto index = frame.selected_index();
  sample_track_ = index && frame.song().tracks[*index].voice == &sample_voice()
                      ? frame.selection.track
                      : std::nullopt;
}

void FileFlow::take_dropped(Frame& frame, const std::filesystem::path& path,
                            std::optional<TrackId> track, bool unsaved) {
  if (std::ranges::count(sound_extensions, lower_case(path.extension().string())) > 0) {
    frame.ask(request::LoadSample{path, track});
  } else if (is_midi_file(path) && !frame.song().tracks.empty()) {
    frame.ask(request::AddMidiFile{path, frame.pattern().id, track});
  } else {
    discard_for(frame, request::Open{path}, unsaved);
  }
}

void FileFlow::open(const Frame& frame) {
  browser_.emplace(FileDialog::Purpose{"Open a song, a MIDI file, or a Csound score that uses dseq",
                                       "Open",
                                       {".toml", ".mid", ".midi", ".csd", ".sco"}},
                   frame.view.usual_folder);
  browsing_to_save_ = false;
}

void FileFlow::save(Frame& frame) {
  if (frame.view.document.path.empty()) {
    save_as(frame);
  } else {
    save_to(frame, frame.view.document.path);
  }
}

void FileFlow::save_as(const Frame& frame) {
  const std::filesystem::path& path = frame.view.document.path;
  browser_.emplace(FileDialog::Purpose{"Save the song as", "Save", {".toml"}, true},
                   frame.view.usual_folder, path.empty() ? "song.toml" : path.filename().string());
  browsing_to_save_ = true;
}

void FileFlow::save_to(Frame& frame, const std::filesystem::path& path) {
  // The program drops the rest of a frame's requests for files when one fails.
  frame.ask(request::Save{path});
  if (auto next = std::exchange(waiting_, std::nullopt)) frame.ask(std::move(*next));
}

void FileFlow::discard_for(Frame& frame, HostRequest request, bool unsaved) {
  if (unsaved) {
    waiting_ = std::move(request);
  } else {
    frame.ask(std::move(request));
  }
}

void FileFlow::draw(Frame& frame, bool unsaved) {
  if (browser_) {
    draw_browser(frame, *browser_, unsaved);
  } else if (waiting_) {
    draw_question(frame);
  }
}

void FileFlow::draw_browser(Frame& frame, FileDialog& browser, bool unsaved) {
  if (browser.draw(frame) == Stays::yes) return;
  const std::optional<std::filesystem::path> path = browser.chosen();
  browser_.reset();
  if (!path) {
    waiting_.reset();
  } else if (browsing_to_save_) {
    save_to(frame, *path);
  } else if (is_midi_file(*path)) {
    discard_for(frame, request::Open{*path}, unsaved);
  } else {
    take_dropped(frame, *path, std::exchange(sample_track_, std::nullopt), unsaved);
  }
}

void FileFlow::draw_question(Frame& frame) {
  const std::filesystem::path& path = frame.view.document.path;
  begin_dialog(frame, "Save your changes?", 460);
  paragraph(frame, Font::label, colour::muted,
            (path.empty() ? "This song" : in_quotes(path.filename().string())) +
                " has changes that are not saved.");
  ImGui::Spacing();
  const bool saves = dialog_button(frame, "Save", true) || frame.pressed(Key::enter);
  ImGui::SameLine();
  const bool discards = dialog_button(frame, "Discard");
  ImGui::SameLine();
  const bool cancels = dialog_button(frame, "Cancel");
  if (end_dialog(frame, saves || discards || cancels) == Stays::yes) return;

  if (saves) {
    save(frame);
  } else if (auto next = std::exchange(waiting_, std::nullopt); next && discards) {
    frame.ask(std::move(*next));
  }
}

}  // namespace hexdrum::ui
