#include "ui/dialogs/file_flow.hpp"

#include <algorithm>
#include "engine/base/midi_file_name.hpp"
#include "engine/base/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

/// The names of the songs whose edits the request would lose. A song of the set stays open with its
/// edits, so only quitting loses those.
std::vector<std::string> songs_at_risk(const View& view, const HostRequest& request, bool edited) {
  const bool quits = std::holds_alternative<request::Quit>(request);
  const auto* open = std::get_if<request::Open>(&request);
  const bool is_kept =
      (open != nullptr && is_set_file(open->path)) ||
      std::ranges::count(view.show.set->songs, view.document.opening, &SetSong::opening) > 0;
  std::vector<std::string> names;
  if (edited && (quits || !is_kept)) names.push_back(in_quotes(view.document.name()));
  for (const Document& shelved : view.show.shelved) {
    if (quits && shelved.modified) names.push_back(in_quotes(shelved.name()));
  }
  return names;
}

}  // namespace

void add_to_set(Frame& frame, const std::vector<SetSong>& songs) {
  std::vector<SetSong> all = frame.view.show.set->songs;
  all.insert(all.end(), songs.begin(), songs.end());
  frame.ask(request::ChangeSet{std::move(all)});
}

void FileFlow::choose(Errand errand, FileDialog::Purpose purpose,
                      const std::filesystem::path& folder, std::string name) {
  errand_ = errand;
  sample_track_.reset();
  chooser_.emplace(std::move(purpose), folder, std::move(name));
}

void FileFlow::choose_sample(const Frame& frame) {
  choose(Errand::sample, {"Load a sample", "Load", sound_extensions}, frame.view.sample_folder);
  sample_track_ = frame.selection.track;
}

void FileFlow::take_dropped(Frame& frame, std::span<const std::filesystem::path> paths,
                            std::optional<TrackId> track, bool edited) {
  std::vector<SetSong> for_the_set;
  for (const std::filesystem::path& path : paths) {
    if (std::error_code unknown; std::filesystem::is_directory(path, unknown)) {
      frame.ask(request::LoadSampleFolder{path});
    } else if (is_sound_file(path)) {
      frame.ask(request::LoadSample{path, std::exchange(track, std::nullopt)});
    } else if (frame.points_at_set && !is_set_file(path)) {
      for_the_set.push_back({path});
    } else if (is_midi_file(path) && !frame.song().tracks.empty()) {
      frame.ask(request::AddMidiFile{path, frame.pattern().id, std::exchange(track, std::nullopt)});
    } else {
      discard_for(frame, request::Open{path}, edited);
    }
  }
  if (!for_the_set.empty()) add_to_set(frame, for_the_set);
}

void FileFlow::open(const Frame& frame) {
  choose(Errand::open,
         {"Open a song, a set, a MIDI file or a Csound score", "Open", song_extensions},
         frame.view.usual_folder);
}

void FileFlow::save(Frame& frame) {
  if (frame.view.document.path.empty()) {
    save_as(frame);
  } else {
    save_to(frame, frame.view.document.path);
  }
}

void FileFlow::save_as(const Frame& frame) {
  const Document& document = frame.view.document;
  const bool has_a_name = !document.path.empty() || !document.demo.empty();
  choose(Errand::save, {"Save the song as", "Save", {".toml"}, true}, frame.view.usual_folder,
         (has_a_name ? document.name() : "song") + ".toml");
}

void FileFlow::add_song_to_set(Frame& frame) {
  if (frame.view.document.path.empty() && frame.view.document.demo.empty()) {
    waiting_ = request::AddToSet{};
    save_as(frame);
  } else {
    frame.ask(request::AddToSet{});
  }
}

void FileFlow::add_file_to_set(const Frame& frame) {
  std::vector<std::string> extensions = song_extensions;
  std::erase(extensions, ".set");
  choose(Errand::add_to_set, {"Add a song to the set", "Add", extensions}, frame.view.usual_folder);
}

void FileFlow::save_set_as(const Frame& frame) {
  const std::filesystem::path& path = frame.view.show.set->path;
  choose(Errand::save_set, {"Save the set as", "Save", {".set"}, true}, path.parent_path(),
         path.filename().string());
}

void FileFlow::save_to(Frame& frame, const std::filesystem::path& path) {
  // The program drops the rest of a frame's requests for files when one fails.
  frame.ask(request::Save{path});
  if (auto next = std::exchange(waiting_, std::nullopt)) frame.ask(std::move(*next));
}

void FileFlow::discard_for(Frame& frame, HostRequest request, bool edited) {
  if (songs_at_risk(frame.view, request, edited).empty()) {
    frame.ask(std::move(request));
  } else {
    waiting_ = std::move(request);
  }
}

void FileFlow::draw(Frame& frame, bool edited) {
  if (!chooser_) {
    draw_question(frame, edited);
    return;
  }
  if (chooser_->draw(frame) == Stays::yes) return;
  const std::optional<std::filesystem::path> path = chooser_->chosen();
  chooser_.reset();
  if (path) {
    take_chosen(frame, path->lexically_normal(), edited);
  } else {
    waiting_.reset();
  }
}

void FileFlow::take_chosen(Frame& frame, const std::filesystem::path& path, bool edited) {
  const bool is_sound =
      errand_ == Errand::sample || (errand_ == Errand::open && is_sound_file(path));
  frame.ask(request::RememberFolder{path.parent_path(), is_sound});
  if (is_sound) {
    frame.ask(request::LoadSample{path, sample_track_});
  } else if (errand_ == Errand::save) {
    save_to(frame, path);
  } else if (errand_ == Errand::add_to_set) {
    add_to_set(frame, {{path}});
  } else if (errand_ == Errand::save_set) {
    frame.ask(request::SaveSetAs{path});
  } else {
    discard_for(frame, request::Open{path}, edited);
  }
}

void FileFlow::draw_question(Frame& frame, bool edited) {
  if (!waiting_) return;
  const std::vector<std::string> names = songs_at_risk(frame.view, *waiting_, edited);
  begin_dialog(frame, "Save your changes?", 460);
  paragraph(frame, Font::label, colour::muted,
            joined(std::vector<std::string_view>(names.begin(), names.end())) +
                (names.size() == 1 ? " has" : " have") + " changes that are not saved.");
  ImGui::Spacing();
  const bool saves = dialog_button(frame, "Save", true) || frame.pressed(Key::enter);
  ImGui::SameLine();
  const bool discards = dialog_button(frame, "Discard");
  ImGui::SameLine();
  const bool cancels = dialog_button(frame, "Cancel");
  if (end_dialog(frame, saves || discards || cancels) == Stays::yes) return;
  if (saves && std::holds_alternative<request::Quit>(*waiting_)) frame.ask(request::SaveShelved{});
  if (saves && edited) {
    save(frame);
  } else if (auto next = std::exchange(waiting_, std::nullopt); next && (discards || saves)) {
    frame.ask(std::move(*next));
  }
}

}  // namespace hexdrum::ui
