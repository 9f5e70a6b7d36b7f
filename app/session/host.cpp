#include "app/session/host.hpp"

#include <algorithm>
#include <utility>

#include "app/files/library.hpp"
#include "app/files/samples.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/overloaded.hpp"

namespace hexdrum {

Host::Host(Instrument& instrument, SongStorage& storage, PreferenceFile& preferences,
           Folders folders, std::optional<SongFile> song)
    : instrument_(instrument),
      storage_(storage),
      preferences_(preferences),
      folders_(std::move(folders)) {
  open_first(std::move(song));
  instrument_.carry_out(request::SetGeneralMappings{preferences_.get().mappings});
  if (!preferences_.problem().empty())
    messages_.push_back({preferences_.problem(), true,
                         "The settings could not be read, so the defaults are in use"});
}

template <class Change>
void Host::prefer(Change change) {
  Preferences preferences = preferences_.get();
  change(preferences);
  try {
    preferences_.set(preferences);
  } catch (const InputError& error) {
    messages_.push_back({error.what(), true});
  }
}

void Host::open_first(std::optional<SongFile> named) {
  const std::filesystem::path last = preferences_.get().last_song;
  try {
    if (!named && !last.empty()) named = open_song(last);
  } catch (const InputError& error) {
    messages_.push_back(
        {error.what(), true, "The last song could not be opened, so here is the demo"});
    prefer([](Preferences& preferences) { preferences.last_song.clear(); });
  }
  open(named ? std::move(*named) : demo_song());
}

void Host::open(SongFile file) {
  if (!file.path.empty())
    prefer([&](Preferences& preferences) { preferences.last_song = file.path; });
  std::string warnings;
  for (const Diagnostic& warning : file.source.warnings) warnings += warning.to_string() + "\n";
  if (!warnings.empty()) messages_.push_back({warnings, false, "The song is open, with warnings"});
  storage_.open(std::move(file));
}

std::vector<Message> Host::take_messages() {
  if (std::string problem = instrument_.take_recording_problem(); !problem.empty())
    messages_.push_back({std::move(problem), true});
  return std::exchange(messages_, {});
}

void Host::keep_mappings() {
  prefer([&](Preferences& kept) { kept.mappings = instrument_.general_mappings(); });
}

View Host::view(double now_seconds) const {
  View view{instrument_.view(now_seconds)};
  const std::filesystem::path& last = preferences_.get().last_song;
  view.usual_folder = last.empty() ? folders_.home : last.parent_path();
  view.exporting = exporter_.state();
  view.library = library_;
  view.left_work = recovery_.left_work();
  if (Notice notice = storage_.notice(); !notice.text.empty()) {
    if (notice.is_error) notice.text.insert(0, "The last good song plays on. ");
    view.notices.push_back(std::move(notice));
  }
  if (std::string problem = recovery_.problem(); !problem.empty())
    view.notices.push_back({std::move(problem), true});
  return view;
}

void Host::carry_out(std::span<const WindowRequest> requests, double now_seconds) {
  bool failed = false;
  for (const WindowRequest& one : requests) {
    if (const auto* request = std::get_if<Request>(&one)) {
      pass_on(*request, now_seconds);
      continue;
    }
    const auto& request = std::get<HostRequest>(one);
    try {
      if (!failed) carry_out(request);
    } catch (const InputError& error) {
      const bool saving = std::holds_alternative<request::Save>(request) ||
                          std::holds_alternative<request::SavePreset>(request);
      messages_.push_back(
          {error.what(), true, saving ? "That was not saved" : "That could not be opened"});
      failed = true;
    }
  }
}

void Host::pass_on(const Request& request, double now_seconds) {
  if (std::string refusal = instrument_.carry_out(request, now_seconds).refusal; !refusal.empty())
    messages_.push_back({std::move(refusal), true});
}

void Host::look_for_presets() {
  library_ = std::make_shared<const std::vector<Preset>>(load_library(folders_.settings));
}

void Host::carry_out(const HostRequest& request) {
  const Overloaded carry_out{
      [&](request::NewSong) { open(new_song()); },
      [&](const request::Open& song) {
        open(song.built_in ? built_in_song(song.path.string()) : open_song(song.path));
      },
      [&](const request::Save& save) {
        storage_.save_as(save.path);
        messages_.push_back({"Saved " + save.path.string()});
        prefer([&](Preferences& kept) { kept.last_song = instrument_.document().path; });
      },
      [&](const request::Recover& left) {
        left.wanted ? recovery_.recover(left.file) : recovery_.remove(left.file);
      },
      [&](request::Quit) { finished_ = true; },

      [&](const request::LoadSample& load) {
        const SampleFile sample = load_sample(load.path);
        if (!sample.data) throw InputError(sample.path, sample.problem);
        pass_on(request::Change{
            edit::SetSample{load.track, sample, safe_file_name(load.path.stem().string())}});
      },
      [&](const request::AddMidiFile& add) {
        const SongSource source = import_midi(add.path, instrument_.document().song->tempo_bpm());
        pass_on(request::Change{
            edit::TakeTracks{std::make_shared<const Song>(source.song), add.pattern, add.onto}});
        std::string left_out;
        for (const Diagnostic& warning : source.warnings)
          left_out += warning.message.substr(warning.message.find(' ') + 1) + " ";
        if (!left_out.empty()) messages_.push_back({left_out});
      },
      [&](request::LookForPresets) { look_for_presets(); },
      [&](const request::SavePreset& save) {
        messages_.push_back(
            {"Saved " +
             save_preset(folders_.settings, save.kind, save.name, save.preset).string()});
        look_for_presets();
      },
      [&](const request::Export& wanted) {
        exporter_.start(instrument_.document(), wanted.choice);
      },
      [&](request::CancelExport) { exporter_.cancel(); },

      [](request::LookForDevices) {},
      [&](const request::ChooseAudio& audio) {
        prefer([&](Preferences& kept) { kept.audio = audio.choice; });
      },
      [&](const request::ChooseMidi& midi) {
        prefer([&](Preferences& kept) { kept.midi = midi.choice; });
      },
      [&](request::Zoom zoom) {
        prefer([&](Preferences& kept) {
          kept.zoom = zoom.steps == 0
                          ? 1
                          : std::clamp(kept.zoom + 0.125 * zoom.steps, least_zoom, most_zoom);
        });
      }};
  std::visit(carry_out, request);
}

}  // namespace hexdrum
