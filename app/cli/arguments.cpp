

#include "app/audio/stream.hpp"
#include "app/cli/option_types.hpp"
#include "app/cli/options.hpp"
#include "app/link/link_peer.hpp"
#include "app/midi/ports.hpp"
#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"

namespace hexdrum::cli {
namespace {

void add_following(CLI::App& app, SyncOptions& sync) {
  add_choice(app, "--follow", sync.follow, {"both", "tempo", "transport"},
             "What to take from a MIDI master");
  add_offset(app, "--offset", sync.offset_ms,
             "Play this much later than the master, or earlier if negative");
}

void add_switches(CLI::App& app, const std::string& name,
                  std::map<std::string, PortSwitches>& ports, const std::string& help) {
  const auto take = [&ports, name](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      const std::size_t equals = text.rfind('=');
      const auto switches = equals == std::string::npos || equals == 0
                                ? std::nullopt
                                : read_switches(text.substr(equals + 1));
      if (!switches)
        throw CLI::ValidationError(name, "expects a port, = and some of " + switches_text({}) +
                                             ", not " + in_quotes(text));
      ports[text.substr(0, equals)] = *switches;
    }
  };
  app.add_option_function<std::vector<std::string>>(
         name, take, help + ", as in keys=notes,controls. May be repeated")
      ->allow_extra_args(false)
      ->type_name("PORT=LIST");
}

void add_midi(CLI::App& app, DeviceOptions& devices) {
  add_choice(app, "--midi-api", devices.midi_api, midi_api_names(), "The MIDI system");
  app.add_option("--midi-in", devices.midi_inputs, "Any part of an input's name. May be repeated")
      ->allow_extra_args(false)
      ->type_name("NAME");
  app.add_option("--midi-out", devices.midi_outputs,
                 "Any part of an output's name. May be repeated")
      ->allow_extra_args(false)
      ->type_name("NAME");
  add_switches(app, "--take", devices.input_switches, "All that is taken from an input");
  add_switches(app, "--send", devices.output_switches, "All that is sent to an output");
  add_read(
      app, "--program-channel", devices.sync.program_channel,
      [](const std::string& text) {
        const std::int64_t channel = parse_count(text).value_or(-1);
        return channel >= 0 && channel <= midi_channels ? std::optional(static_cast<int>(channel))
                                                        : std::nullopt;
      },
      "0 to 16", "The channel whose program changes launch patterns, or 0 for any")
      ->type_name("N");
  std::vector<std::string> sources{"internal", "midi"};
  if (has_link()) sources.emplace_back("link");
  add_choice(app, "--sync", devices.sync.source, sources, "Where the beat comes from");
  app.add_flag("--link-start-stop", devices.sync.link_start_stop,
               "Share start and stop with the Link session");
  add_following(app, devices.sync);
  add_choice(app, "--send-clock", devices.sync.send_clock, {"playing", "always", "never"},
             "When to send MIDI clock");
  add_offset(app, "--send-offset", devices.sync.send_offset_ms,
             "Send the clock this much later than what is heard");
}

void add_devices(CLI::App& app, DeviceOptions& devices) {
  add_choice(app, "--audio-api", devices.audio.api, audio_api_names(), "The sound system");
  app.add_option("--device", devices.audio.device, "Any part of the output's name")
      ->type_name("NAME");
  add_whole(app, "--rate", devices.audio.rate_hz, lowest_rate_hz, highest_rate_hz,
            "The sample rate to ask for")
      ->type_name("HZ");
  add_whole(app, "--buffer", devices.audio.buffer_frames, smallest_buffer_frames,
            largest_buffer_frames, "The buffer to ask for")
      ->type_name("FRAMES");
  add_whole(app, "--metronome-pair", devices.metronome_pair, 1U, unsigned{max_output_pairs},
            "The pair of outputs for the metronome: 2 is outputs 3 and 4")
      ->type_name("PAIR");
  add_midi(app, devices);
}

/// Holds what the options are read into until one subcommand is chosen.
class Parser {
 public:
  Parser() {
    app_.allow_windows_style_options(false);  // or a path that starts with a slash would be one
    app_.set_version_flag("--version", "hexdrum " HEXDRUM_VERSION);
    app_.require_subcommand(0, 1);
    add_path(app_, "song", window_.song,
             "The song to open in the window. The last one if left out");
    add_devices(app_, window_.devices);

    CLI::App& play = add("play", "Play a song with no window", play_);
    add_path(play, "song", play_.song, "The song")->required();
    const auto read_seconds = [](const std::string& text) {
      return parse_number(text) >= 0.0 ? parse_number(text) : std::nullopt;
    };
    add_read(play, "--seconds", play_.seconds, read_seconds, "a number from 0 up",
             "Stop after this long")
        ->type_name("S");
    add_path(play, "--record", play_.record, "Record the output to this WAV file");
    add_devices(play, play_.devices);

    CLI::App& render = add("render", "Write a song to a WAV, FLAC or MIDI file", render_);
    add_path(render, "song", render_.song, "The song")->required();
    add_path(render, "-o,--output", render_.output, "The file to write: .wav, .flac or .mid");
    add_path(render, "--stems", render_.stems_folder, "A folder for a file of each track and bus")
        ->type_name("DIR");
    render.add_flag("--loop", render_.loop,
                    "Exactly the asked length, as it sounds when it plays round and round");
    render.add_option("--bits", render_.bits, "24, or 16 with dither")
        ->check(CLI::IsMember({16, 24}));
    add_beats(render, render_.beats);
    add_whole(render, "--rate", render_.rate_hz, lowest_rate_hz, highest_rate_hz, "The sample rate")
        ->type_name("HZ");
    add_whole(render, "--block", render_.block_frames, 1, 65'536, "Frames to ask for at a time")
        ->type_name("FRAMES");

    CLI::App& events = add("events", "Print every hit as tab-separated text", events_);
    CLI::Option* song = add_path(events, "song", events_.song, "The song");
    const auto take_line = [this](const std::string& text) { events_.line = text; };
    events
        .add_option_function<std::string>("--line", take_line,
                                          "One line, played at 120 BPM on a pitched track")
        ->excludes(song);
    add_beats(events, events_.beats);
    add_path(events, "--clock", events_.clock_log, "Follow this log of MIDI input");
    add_following(events, events_.sync);
    add_whole(events, "--block", events_.block_frames, 1, 65'536,
              "The buffer with which the log is replayed")
        ->type_name("FRAMES");

    const auto take_songs = [this](const std::vector<std::string>& songs) {
      check_.songs.assign(songs.begin(), songs.end());
    };
    add("check", "Report what is wrong with songs", check_)
        .add_option_function<std::vector<std::string>>("songs", take_songs, "The songs")
        ->required()
        ->type_name("FILE");
    CLI::App& import =
        add("import", "Turn a MIDI file, or a Csound score that uses dseq, into a song", import_);
    add_path(import, "score", import_.score, "A .mid, .csd or .sco file")->required();
    add_path(import, "-o,--output", import_.output, "The song to write")->required();
    CLI::App& collect =
        add("collect", "Copy a song and its samples into a folder that can be moved", collect_);
    add_path(collect, "song", collect_.song, "The song")->required();
    add_path(collect, "-o,--output", collect_.folder, "The folder")->required()->type_name("DIR");
    add("devices", "List the audio outputs and MIDI ports", devices_);
    add("voices", "List the voices and effects with their parameters", voices_);
  }

  Invocation parse(int count, const char* const* arguments) {
    try {
      refuse_misspelt_subcommand(count > 1 ? arguments[1] : "");
      app_.parse(count, arguments);
      if (app_.got_subcommand("events") && events_.song.empty() && !events_.line)
        throw CLI::RequiredError("A song or --line");
      if (app_.got_subcommand("render") && render_.output.empty() && render_.stems_folder.empty())
        throw CLI::RequiredError("--output");
      if (!chosen_) return window_;
      if (!app_.parse_order().empty()) {
        throw CLI::ValidationError("A subcommand comes first, before its song and options");
      }
      return *chosen_;
    } catch (const CLI::ParseError& error) {
      return Exit{app_.exit(error) == 0 ? success : bad_usage};
    }
  }

 private:
  template <class Options>
  CLI::App& add(const std::string& name, const std::string& help, const Options& options) {
    CLI::App& command = *app_.add_subcommand(name, help);
    command.callback([this, &options] { chosen_ = options; });
    names_.push_back(command.get_name());
    return command;
  }

  void refuse_misspelt_subcommand(const std::string& word) const {
    std::error_code error;
    const Spelling nearest = nearest_name(word, names_);
    if (nearest.likely_meant && nearest.name != word && !word.starts_with('-') &&
        !std::filesystem::exists(word, error)) {
      throw CLI::ValidationError("There is no subcommand or file " + in_quotes(word) + ". " +
                                 suggest_name(word, names_));
    }
  }

  CLI::App app_{"A drum machine and synth in which every track is a line of text.", "hexdrum"};
  std::vector<std::string_view> names_;
  std::optional<Invocation> chosen_;
  Window window_;
  Play play_;
  Render render_;
  Events events_;
  Check check_;
  Import import_;
  Collect collect_;
  Devices devices_;
  Voices voices_;
};

}  // namespace

Invocation parse_arguments(const std::vector<std::string>& arguments) {
  std::vector<const char*> words(arguments.size());
  std::ranges::transform(arguments, words.begin(),
                         [](const std::string& word) { return word.c_str(); });
  return Parser().parse(static_cast<int>(words.size()), words.data());
}

}  // namespace hexdrum::cli
