#include "app/session/host.hpp"

#include <algorithm>
#include <utility>

#include "app/files/library.hpp"
#include "app/files/samples.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/overloaded.hpp"

namespace hexdrum {

Host::Host(Instrument& instrument, SongStorage& storage, SetStorage& set,
           PreferenceFile& preferences, Folders folders, std::optional<SongOrSet> first)
    : instrument_(instrument),
      storage_(storage),
      set_(set),
      preferences_(preferences),
      folders_(std::move(folders)) {
  open_first(std::move(first));
  look_for_presets();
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

void Host::open_first(std::optional<SongOrSet> named) {
  const std::filesystem::path last = preferences_.get().last_song;
  try {
    if (!named && !last.empty()) named = open_song_or_set(last);
  } catch (const InputError& error) {
    messages_.push_back(
        {error.what(), true, "The last song could not be opened, so here is the demo"});
    prefer([](Preferences& preferences) { preferences.last_song.clear(); });
  }
  if (!named || std::holds_alternative<SetList>(*named)) open(demo_song());
  if (named) std::visit([&](auto& one) { open(std::move(one)); }, *named);
}

void Host::remember_what_is_open() {
  const std::filesystem::path set = set_.set().path;
  const std::filesystem::path song = instrument_.document().path;
  const auto place = instrument_.show().place;
  const bool in_set =
      !set.empty() && (song.empty() || (place && set_.set().songs.at(*place).opening ==
                                                     instrument_.document().opening));
  if (!in_set && song.empty()) return;
  prefer([&](Preferences& kept) {
    kept.last_song = in_set ? set : song;
    kept.song_folder = kept.last_song.parent_path();
  });
}

std::filesystem::path Host::song_folder() const {
  const Preferences& kept = preferences_.get();
  if (!kept.song_folder.empty()) return kept.song_folder;
  return kept.last_song.empty() ? folders_.home : kept.last_song.parent_path();
}

void Host::open(SetList set) {
  const std::filesystem::path path = set.path;
  if (!set_.open(std::move(set)))
    messages_.push_back({"No song of this set can be opened. The Song tab lists them.", true});
  prefer([&](Preferences& kept) {
    kept.last_song = path;
    kept.song_folder = path.parent_path();
  });
}

void Host::open(const request::Open& wanted) {
  if (is_set_file(wanted.path)) {
    open(open_set(wanted.path));
    return;
  }
  // One song with two sets of edits would lose one of them when it is saved.
  for (const Document& shelved : instrument_.show().shelved) {
    if (std::error_code error; std::filesystem::equivalent(shelved.path, wanted.path, error)) {
      pass_on(request::CueSong{shelved.opening});
      return;
    }
  }
  SongFile file =
      wanted.built_in ? built_in_song(wanted.path.generic_string()) : open_song(wanted.path);
  wanted.auditions ? storage_.audition(std::move(file)) : open(std::move(file));
}

void Host::change_set(std::vector<SetSong> songs) {
  SetList set = set_.set();
  set.songs = std::move(songs);
  const bool is_new = set.path.empty();
  if (is_new) set.path = unused_path(song_folder() / "my set.set", "");
  set_.change(set);
  if (is_new) messages_.push_back({"The set list is kept in " + set.path.string()});
  prefer([&](Preferences& kept) { kept.last_song = set.path; });
}

void Host::add_to_set() {
  const Document document = instrument_.document();
  const bool built_in = document.path.empty();
  std::vector<SetSong> songs = set_.set().songs;
  songs.push_back({.path = built_in ? document.demo : document.path.lexically_normal(),
                   .built_in = built_in,
                   .opening = document.opening});
  change_set(std::move(songs));
}

void Host::save_shelved() {
  for (const Document& shelved : instrument_.show().shelved) {
    if (shelved.modified)
      storage_.save_as(shelved, shelved.path.empty()
                                    ? unused_path(song_folder() / (shelved.name() + ".toml"), "")
                                    : shelved.path);
  }
  set_.keep_up();
}

void Host::remember(const WindowPlace& place) {
  prefer([&](Preferences& kept) { kept.window = place; });
}

void Host::open(SongFile file) {
  const bool has_a_file = !file.path.empty();
  std::string warnings;
  for (const Diagnostic& warning : file.source.warnings) warnings += warning.to_string() + "\n";
  if (!warnings.empty()) messages_.push_back({warnings, false, "The song is open, with warnings"});
  storage_.open(std::move(file));
  if (has_a_file) remember_what_is_open();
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
  view.usual_folder = song_folder();
  const std::filesystem::path& samples = preferences_.get().sample_folder;
  view.sample_folder = samples.empty() ? view.usual_folder : samples;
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
      if (std::holds_alternative<request::EndAudition>(*request)) remember_what_is_open();
      continue;
    }
    const auto& request = std::get<HostRequest>(one);
    try {
      if (!failed) carry_out(request);
    } catch (const InputError& error) {
      const bool saving = std::holds_alternative<request::Collect>(request) ||
                          std::holds_alternative<request::RenderTrack>(request) ||
                          std::holds_alternative<request::Save>(request) ||
                          std::holds_alternative<request::SavePreset>(request) ||
                          std::holds_alternative<request::SaveShelved>(request) ||
                          std::holds_alternative<request::ChangeSet>(request) ||
                          std::holds_alternative<request::AddToSet>(request) ||
                          std::holds_alternative<request::SaveSetAs>(request);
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
      [&](const request::Open& wanted) { open(wanted); },
      [&](const request::ChangeSet& changed) { change_set(changed.songs); },
      [&](request::AddToSet) { add_to_set(); },
      [&](const request::SaveSetAs& save) {
        SetList set = save.path.empty() ? SetList() : set_.set();
        set.path = save.path;
        set_.change(set);
        prefer([&](Preferences& kept) {
          kept.last_song = save.path.empty() ? instrument_.document().path : save.path;
        });
      },
      [&](request::SaveShelved) { save_shelved(); },
      [&](const request::RememberFolder& last) {
        prefer([&](Preferences& kept) {
          (last.for_samples ? kept.sample_folder : kept.song_folder) = last.folder;
        });
      },
      [&](const request::Save& save) {
        storage_.save_as(save.path);
        messages_.push_back({"Saved " + save.path.string()});
        remember_what_is_open();
      },
      [&](const request::Recover& left) {
        left.wanted ? recovery_.recover(left.file) : recovery_.remove(left.file);
      },
      [&](request::Quit) { finished_ = true; },

      [&](const request::LoadSample& load) {
        const SampleFile sample = load_sample(load.path);
        if (!sample.data) throw InputError(sample.path, sample.problem);
        pass_on(request::Change{
            edit::SetSample{load.track, sample, safe_file_name(load.path.stem().string())},
            load.gesture});
      },
      [&](const request::LoadSampleFolder& load) { load_sample_folder(load); },
      [&](const request::RenderTrack& wanted) { render_track(wanted); },
      [&](request::Collect) { collect(); },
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
