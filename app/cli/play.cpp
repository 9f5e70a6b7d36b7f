
#include <algorithm>
#include <limits>
#include <vector>

#include "app/cli/open.hpp"
#include "app/cli/options.hpp"
#include "app/files/preferences.hpp"
#include "app/files/text_file.hpp"
#include "app/platform/keep_awake.hpp"
#include "app/platform/system.hpp"
#include "app/session/session.hpp"
#include "engine/base/text.hpp"

namespace hexdrum::cli {
namespace {

std::string describe(const AudioState& audio) {
  if (!audio.running) return "No sound: " + audio.problem + ". Looking for it again.";
  const AudioChoice& actual = audio.actual;
  return "Playing on " + actual.device + " (" + actual.api + ", " + std::to_string(actual.rate_hz) +
         " Hz, " + std::to_string(actual.buffer_frames) + " frames, " +
         format_fixed(audio.latency_seconds * 1000, 1) + " ms).";
}

/// Throws InputError if there is none.
void wait_for_device(AudioOutput& output, OutputPairs pairs) {
  const double give_up_seconds = steady_seconds() + 10;
  const auto is_ready = [&](const AudioState& audio) {
    return audio.running && (pairs & ~audio.wanted_pairs).none();
  };
  while (!is_ready(output.state()) && !interrupted()) {
    const std::string problem =
        steady_seconds() < give_up_seconds ? output.state().problem : "it does not answer";
    if (!problem.empty())
      throw InputError("hexdrum", "Cannot open an audio output: " + problem + ".");
    sleep_seconds(0.002);
  }
}

/// Throws InputError if a port was asked for and there is no MIDI system to look for it in.
void wait_for_midi(const MidiHub& midi) {
  const MidiChoice choice = midi.choice();
  if (choice.inputs.empty() && choice.outputs.empty()) return;
  const double give_up_seconds = steady_seconds() + 10;
  while (!midi.state().looked && !interrupted() && steady_seconds() < give_up_seconds)
    sleep_seconds(0.002);
  if (midi.state().api.empty()) {
    throw InputError("hexdrum",
                     "A MIDI port was asked for, but " +
                         (choice.api.empty() ? "no MIDI system is" : choice.api + " is not") +
                         " running.");
  }
  sleep_seconds(0.02);  // for the sending thread to find its ports
}

std::string describe(const MidiState& midi) {
  std::string text;
  for (const auto* ports : {&midi.inputs, &midi.outputs}) {
    const std::string kind = ports == &midi.inputs ? "MIDI input " : "MIDI output ";
    for (const MidiPortState& port : *ports) {
      if (port.connected) text += "Connected to " + kind + in_quotes(port.name) + ".\n";
      if (!port.present)
        text += "Waiting for a " + kind + "with " + in_quotes(port.name) + " in its name.\n";
    }
  }
  return text;
}

std::string describe_clock(const Position& position) {
  const Lock lock = position.lock;
  if (lock == Lock::internal || lock == Lock::locking) return "";
  return hexdrum::describe(lock, position.link_peers) +
         (lock == Lock::lost ? ". Playing on at the last tempo.\n" : ".\n");
}

/// A session that is there is found well within this time. Starting sooner would start off its bar.
void wait_for_link_peers(const Instrument& instrument) {
  const double give_up_seconds = steady_seconds() + 1.5;
  while (instrument.position().link_peers == 0 && !interrupted() &&
         steady_seconds() < give_up_seconds)
    sleep_seconds(0.01);
}

/// Throws InputError if it is a set with nothing to play.
void open_in(Session& session, SongOrSet first) {
  if (auto* song = std::get_if<SongFile>(&first)) {
    session.storage().open(std::move(*song));
  } else if (!session.set().open(std::get<SetList>(std::move(first)))) {
    const SetList set = session.set().set();
    throw InputError(set.path.string(), set.songs.empty() ? "This set has no songs."
                                                          : "No song of this set can be opened. " +
                                                                set.songs[0].problem);
  }
}

std::vector<std::string> describe(const Show& show) {
  const std::vector<SetSong>& songs = show.set->songs;
  std::vector<std::string> news;
  if (show.place)
    news.push_back("Song " + std::to_string(*show.place + 1) + " of " +
                   std::to_string(songs.size()) + ": " + songs[*show.place].name() + ".\n");
  for (const SetSong& song : songs) {
    if (!song.problem.empty()) news.push_back(song.problem + "\n");
  }
  return news;
}

void take_general_mappings(Instrument& instrument) {
  try {
    instrument.carry_out(
        request::SetGeneralMappings{read_general_mappings(settings_folder() / "settings.toml")});
  } catch (const InputError& error) {
    std::cerr << error.what() << "\nPlaying without the mappings in the settings.\n";
  }
}

}  // namespace

int run(const Play& options) {
  catch_interrupts();
  const MidiChoice midi = options.devices.over(MidiChoice());
  SongOrSet first = open_song_or_set(options.song);
  if (const auto* song = std::get_if<SongFile>(&first)) warn(song->source);
  Session session(options.devices.over(AudioChoice()), midi);
  open_in(session, std::move(first));
  take_general_mappings(session.instrument());
  wait_for_device(session.audio(), session.instrument().output_pairs());
  wait_for_midi(session.midi());
  if (!options.record.empty()) {
    require_other_file(options.song, options.record);
    session.recorder().wanted.set(options.record);
    while (session.recorder().state.get().path.empty()) sleep_seconds(0.005);
  }
  if (midi.sync.link) wait_for_link_peers(session.instrument());
  if (!midi.sync.follow || !midi.sync.follow_transport)
    session.instrument().carry_out(action::Play{Beats()});

  const KeepAwake keep_awake(/*wanted=*/true);
  const double end_seconds =
      steady_seconds() + options.seconds.value_or(std::numeric_limits<double>::infinity());
  std::vector<std::string> said;
  for (; steady_seconds() < end_seconds && !interrupted(); sleep_seconds(0.02)) {
    const AudioState audio = session.audio().state();
    std::vector news{describe(audio) + "\n", describe(session.midi().state()),
                     describe_clock(session.instrument().position())};
    std::ranges::move(describe(session.instrument().show()), std::back_inserter(news));
    if (const Notice file = session.storage().notice(); !file.text.empty())
      news.push_back(file.text + "\n");
    for (const Notice& notice : session.notices()) news.push_back(notice.text + "\n");
    for (const std::string& notice : audio.notices) news.push_back(notice + "\n");
    for (const std::string& text : news) {
      if (std::ranges::count(said, text) == 0) std::cerr << text;
    }
    said = news;
  }
  return session.recorder().state.get().problem.empty() ? success : bad_input;
}

}  // namespace hexdrum::cli
