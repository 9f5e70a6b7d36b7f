#include "app/window/window_session.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "app/files/library.hpp"
#include "app/files/samples.hpp"
#include "app/files/text_file.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {

namespace request = ui::request;

WindowSession::WindowSession(ui::Screen& screen, std::optional<SongFile> song,
                             const DeviceOptions& devices)
    : screen_(screen),
      preferences_(settings_folder() / "settings.toml"),
      session_(first_song(std::move(song)), devices.over(preferences_.get().audio),
               devices.over(preferences_.get().midi)) {
  if (!preferences_.problem().empty())
    screen_.report(
        {"The settings could not be read, so the defaults are in use", preferences_.problem()});
}

template <class Change>
void WindowSession::prefer(Change change) {
  Preferences preferences = preferences_.get();
  change(preferences);
  try {
    preferences_.set(preferences);
  } catch (const InputError& error) {
    screen_.announce(error.what(), ui::colour::error);
  }
}

SongFile WindowSession::first_song(std::optional<SongFile> named) {
  const std::filesystem::path last = preferences_.get().last_song;
  try {
    if (!named && !last.empty()) named = open_song(last);
  } catch (const InputError& error) {
    screen_.report({"The last song could not be opened, so here is the demo", error.what()});
    prefer([](Preferences& preferences) { preferences.last_song.clear(); });
  }
  SongFile file = named ? std::move(*named) : demo_song();
  note_opened(file);
  return file;
}

void WindowSession::note_opened(const SongFile& file) {
  if (!file.path.empty())
    prefer([&](Preferences& preferences) { preferences.last_song = file.path; });
  std::string warnings;
  for (const Diagnostic& warning : file.source.warnings) warnings += warning.to_string() + "\n";
  if (!warnings.empty()) screen_.report({"The song is open, with warnings", warnings});
}

void WindowSession::replace_song(SongFile file) {
  note_opened(file);
  session_.editor().replace(std::move(file));
}

WindowSession::~WindowSession() {
  if (finished_) {
    recovery_.discard();
  } else {
    recovery_.keep(screen_.unsent());
  }
}

View WindowSession::view() {
  const std::filesystem::path& last = preferences_.get().last_song;
  View view{.document = session_.editor().document(),
            .playing = session_.monitor().playing(steady_seconds()),
            .audio = session_.audio().state(),
            .audio_choice = session_.audio().choice(),
            .audio_devices = session_.audio().devices(),
            .usual_folder = last.empty() ? home_folder() : last.parent_path(),
            .midi = session_.midi().state(),
            .midi_choice = session_.midi().choice(),
            .midi_activity = session_.router().activity.get(),
            .midi_apis = midi_api_names(),
            .performance = session_.performer().performance(),
            .tape = session_.recorder().state.get(),
            .exporting = exporter_.state(),
            .library = library_,
            .left_work = recovery_.left_work()};
  view.notices = notices(view);
  if (std::exchange(recording_, view.tape.recording) && !view.tape.recording &&
      view.tape.problem.empty())
    screen_.announce("Recorded " + view.tape.path.string());
  return view;
}

std::vector<Notice> WindowSession::notices(const View& view) {
  std::vector<Notice> notices = session_.notices();
  for (Notice& notice : notices) {
    if (notice.is_error && notice == view.document.notice)
      notice.text.insert(0, "The last good song plays on. ");
  }
  if (std::string problem = recovery_.problem(); !problem.empty())
    notices.push_back({std::move(problem), true});
  std::ranges::move(devices_.missing(view.audio, view.midi), std::back_inserter(notices));
  return notices;
}

void WindowSession::carry_out(const std::vector<ui::Request>& requests) {
  session_.performer().focus(screen_.shown_pattern());
  for (const ui::Request& request : requests) {
    try {
      std::visit([this](const auto& one) { carry_out(one); }, request);
    } catch (const EditRefused& refusal) {
      screen_.announce(refusal.what(), ui::colour::error);
    } catch (const InputError& error) {
      const bool saving = std::holds_alternative<request::Save>(request) ||
                          std::holds_alternative<request::SavePreset>(request);
      screen_.report({saving ? "That was not saved" : "That could not be opened", error.what()});
      return;
    }
  }
}

void WindowSession::carry_out(const request::Change& change) {
  session_.editor().apply(change.edit, change.gesture);
}

void WindowSession::carry_out(const Action& action) {
  session_.editor().perform(action);
}

void WindowSession::carry_out(request::Undo undo) {
  session_.editor().undo(undo.gesture);
}

void WindowSession::carry_out(request::Redo /*redo*/) {
  session_.editor().redo();
}

void WindowSession::carry_out(request::NewSong /*new_one*/) {
  replace_song(new_song());
}

void WindowSession::carry_out(const request::Open& open) {
  replace_song(open.built_in ? built_in_song(open.path.string()) : open_song(open.path));
}

void WindowSession::carry_out(const request::Save& save) {
  session_.editor().save_as(save.path);
  screen_.announce("Saved " + save.path.string());
  prefer(
      [&](Preferences& preferences) { preferences.last_song = session_.editor().document().path; });
}

void WindowSession::carry_out(request::Quit /*quit*/) {
  finished_ = true;
}

void WindowSession::carry_out(const request::ChooseAudio& choose) {
  session_.audio().choose(choose.choice);
  prefer([&](Preferences& preferences) { preferences.audio = choose.choice; });
}

void WindowSession::carry_out(request::LookForDevices /*look*/) {
  session_.audio().look_for_devices();
}

void WindowSession::carry_out(const request::ChooseMidi& choose) {
  session_.midi().choose(choose.choice);
  devices_.forget_ports();
  prefer([&](Preferences& preferences) { preferences.midi = choose.choice; });
}

void WindowSession::carry_out(const request::Learn& learn) {
  session_.router().activity.with(
      [&](MidiActivity& activity) { activity.learning = learn.control; });
}

void WindowSession::carry_out(const request::Press& press) {
  session_.performer().press(press.control, press.down, steady_seconds());
}

void WindowSession::carry_out(const request::Export& wanted) {
  exporter_.start(session_.editor().document(), wanted.choice);
}

void WindowSession::carry_out(request::CancelExport /*cancel*/) {
  exporter_.cancel();
}

void WindowSession::carry_out(const request::LoadSample& load) {
  const SampleFile sample = load_sample(load.path);
  if (!sample.data) throw InputError(sample.path, sample.problem);
  session_.editor().apply(
      edit::SetSample{load.track, sample, safe_file_name(load.path.stem().string())});
}

void WindowSession::carry_out(request::LookForPresets /*look*/) {
  library_ = std::make_shared<const std::vector<Preset>>(load_library(settings_folder()));
}

void WindowSession::carry_out(const request::SavePreset& save) {
  screen_.announce("Saved " +
                   save_preset(settings_folder(), save.kind, save.name, save.preset).string());
  carry_out(request::LookForPresets{});
}

void WindowSession::carry_out(const request::Recover& recover) {
  if (recover.wanted) {
    recovery_.recover(recover.file);
  } else {
    recovery_.remove(recover.file);
  }
}

void WindowSession::carry_out(request::Zoom zoom) {
  prefer([&](Preferences& preferences) {
    preferences.zoom =
        zoom.steps == 0 ? 1
                        : std::clamp(preferences.zoom + 0.125 * zoom.steps, least_zoom, most_zoom);
  });
}

}  // namespace hexdrum
