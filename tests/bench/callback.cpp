// Times the audio callback at 48 kHz. Name any of paced, unpaced, large and scaling to run only
// those.

#include <chrono>
#include <cstdio>
#include <iterator>
#include <random>
#include <thread>

#include "app/callback/engine_runner.hpp"
#include "busy_song.hpp"
#include "engine/dsp/instruction_set.hpp"
#include "engine/queues/engine_remote.hpp"
#include "engine/song/edit.hpp"
#include "timings.hpp"

namespace hexdrum::bench {
namespace {

constexpr std::size_t rate_hz = 48'000;

/// How a song is played.
struct Setting {
  std::size_t tracks = 32;
  std::size_t frames = block_frames;
  /// A paced one sleeps until each period, as a device's thread does, and so wakes to cold caches.
  bool paced = false;

  [[nodiscard]] std::size_t callbacks_per_second() const { return rate_hz / frames; }
  [[nodiscard]] double period_seconds() const { return static_cast<double>(frames) / rate_hz; }
};

/// A playing song, with a device's side and the editor's taking turns on one thread.
class Player {
 public:
  Player(Song first, const Setting& setting) : buffer_(2 * setting.frames), setting_(setting) {
    set(std::move(first));
    perform(action::Play{});
  }

  void set(Song next) {
    song_ = std::make_shared<Song>(std::move(next));
    remote_.set_song(song_);
  }
  void perform(const Action& action) { remote_.perform(action); }
  [[nodiscard]] const Song& song() const { return *song_; }

  double time_callback() {
    remote_.poll();
    while (runner_->queues().reports.pop(report_)) {
    }
    if (setting_.paced)
      std::this_thread::sleep_until(due_ +=
                                    std::chrono::duration<double>(setting_.period_seconds()));
    return seconds_of([&] { runner_->fill(ticket_, buffer_, 2); });
  }
  Timings time_callbacks(std::size_t seconds) {
    Timings timings;
    timings.seconds.resize(seconds * setting_.callbacks_per_second());
    std::ranges::generate(timings.seconds, [&] { return time_callback(); });
    return timings;
  }
  [[nodiscard]] PatternId pattern() const { return report_.status.position.pattern; }

 private:
  using Clock = std::chrono::steady_clock;

  std::unique_ptr<EngineRunner> runner_ = std::make_unique<EngineRunner>();
  EngineRunner::Ticket ticket_ = runner_->begin_stream(rate_hz, 0, EngineRunner::Pace::any);
  EngineRemote remote_{runner_->queues()};
  std::shared_ptr<const Song> song_;
  std::vector<float> buffer_;
  EngineReport report_;
  Setting setting_;
  std::chrono::time_point<Clock, std::chrono::duration<double>> due_ = Clock::now();
};

void print_shares(const char* what, const Timings& timings, const Setting& setting) {
  const auto percent = [&](double seconds) { return 100 * seconds / setting.period_seconds(); };
  std::printf("  %-34s %9zu %6.1f%% %6.1f%% %6.1f%%\n", what, timings.seconds.size(),
              percent(timings.mean()), percent(timings.quantile(0.999)),
              percent(timings.quantile(1)));
}

Edit any_knob_turn(const Song& song, std::mt19937& random) {
  const Track& track = song.tracks[random() % song.tracks.size()];
  const Group group = all_groups[1 + random() % (all_groups.size() - 1)];
  const KnobAddress knob = random() % 8 == 0
                               ? KnobAddress{group, random() % group_parameters(group).size()}
                               : KnobAddress{track.id, random() % track.voice->parameters.size()};
  return edit::SetKnob{knob,
                       song.parameter(knob)->at(std::uniform_real_distribution(0.2, 0.8)(random))};
}

Edit any_line_change(const Song& song, std::mt19937& random) {
  const std::size_t track = random() % song.tracks.size();
  return edit::SetLine{{song.patterns[0].id, song.tracks[track].id},
                       song.patterns[random() % 2].parts[(track + 1) % song.tracks.size()].line};
}

constexpr std::size_t load_interval_seconds = 5;
constexpr std::size_t load_count = 4;

struct Show {
  Timings timings;
  /// The callbacks that reported another pattern.
  std::vector<std::size_t> pattern_changes;
};

/// Each second has 100 knob turns and 10 changes of line. The pattern changes at most bars, and
/// every 5 seconds a song is loaded that gives each track another voice. It is the same every time.
Show perform_show(Player& player, const Setting& setting) {
  std::vector<Song> songs(load_count);
  for (std::size_t i = 0; i < load_count; ++i)
    songs[i] = busy_song({.tracks = setting.tracks, .first_voice = i});

  std::mt19937 random(1);
  Show show;
  constexpr std::size_t load_interval = load_interval_seconds * rate_hz;
  for (std::size_t frame = 0; frame < load_count * load_interval; frame += setting.frames) {
    const auto is_due = [&](std::size_t interval, std::size_t first) {
      return (frame + interval - first) % interval < setting.frames;
    };
    if (is_due(load_interval, 0)) player.set(songs[frame / load_interval]);
    if (is_due(rate_hz / 100, 224))
      player.set(edited(player.song(), any_knob_turn(player.song(), random)));
    if (is_due(rate_hz / 10, 2240))
      player.set(edited(player.song(), any_line_change(player.song(), random)));
    const PatternId pattern = player.pattern();
    if (is_due(rate_hz, rate_hz / 3)) {
      const auto& patterns = player.song().patterns;
      player.perform(action::Launch{patterns[pattern == patterns[0].id ? 1 : 0].id});
    }
    const std::size_t count = show.timings.seconds.size();
    show.timings.seconds.push_back(player.time_callback());
    if (count > 16 && player.pattern() != pattern) show.pattern_changes.push_back(count);
  }
  return show;
}

/// An interrupt or a neighbour slows a callback in one run, and the engine's own work in all.
void keep_least(Timings& least, const Timings& run) {
  if (least.seconds.empty()) least = run;
  std::ranges::transform(least.seconds, run.seconds, least.seconds.begin(), std::ranges::min);
}

void worst_case(const Setting& setting) {
  std::printf("%zu tracks at %zu frames, %s\n", setting.tracks, setting.frames,
              setting.paced ? "paced in real time" : "back to back");
  Show least;
  Timings all;
  Timings tails;
  for (int run = 0; run < 3; ++run) {
    Player player(Song(), setting);
    const Show show = perform_show(player, setting);
    all.seconds.insert(all.seconds.end(), show.timings.seconds.begin(), show.timings.seconds.end());
    keep_least(least.timings, show.timings);
    least.pattern_changes = show.pattern_changes;
    player.perform(action::Stop{});
    keep_least(tails, player.time_callbacks(setting.paced ? 3 : 60));
  }

  // A report comes up to nine callbacks after what it tells of.
  const auto add_16 = [&](Timings& some, std::size_t first) {
    std::ranges::copy(std::span(least.timings.seconds).subspan(first, 16),
                      std::back_inserter(some.seconds));
  };
  Timings loads;
  Timings changes;
  for (std::size_t i = 1; i < load_count; ++i)
    add_16(loads, i * load_interval_seconds * setting.callbacks_per_second());
  for (const std::size_t count : least.pattern_changes) add_16(changes, count - 15);

  print_shares("every callback of 3 runs", all, setting);
  print_shares("each one's least of the 3", least.timings, setting);
  print_shares("  at song loads", loads, setting);
  print_shares("  at pattern changes", changes, setting);
  print_shares("  as the tails die", tails, setting);
}

double mean_microseconds(const Busyness& busyness) {
  Timings least;
  for (int run = 0; run < 3; ++run) {
    Player player(busy_song(busyness), {});
    player.time_callbacks(2);
    keep_least(least, player.time_callbacks(10));
  }
  return 1e6 * least.mean();
}

void scaling() {
  std::printf("\nMean callback with the effects off\n");
  Player silent(busy_song({.tracks = 60}), {});
  silent.perform(action::Stop{});
  std::printf("  60 tracks, none sounding     %7.2f us\n", 1e6 * silent.time_callbacks(20).mean());
  for (const std::size_t tracks : {6U, 12U, 30U, 60U}) {
    const double microseconds = mean_microseconds({.tracks = tracks, .effects = false});
    std::printf("  %2zu tracks, %4d steps a line %7.2f us, %.2f us a track\n", tracks, 16,
                microseconds, microseconds / static_cast<double>(tracks));
  }
  for (const std::size_t steps : {256U, 4096U}) {
    std::printf("  30 tracks, %4zu steps a line %7.2f us\n", steps,
                mean_microseconds({.tracks = 30, .steps = steps, .effects = false}));
  }
}

}  // namespace
}  // namespace hexdrum::bench

int main(int count, char** arguments) {
  using namespace hexdrum::bench;
  const std::vector<std::string_view> named(arguments + 1, arguments + count);
  const auto wanted = [&](std::string_view part) {
    return named.empty() || std::ranges::count(named, part) > 0;
  };
  std::printf("Callback's share of its period, with %s\n",
              std::string(hexdrum::instruction_set_name()).c_str());
  std::printf("  %-34s %9s %7s %7s %7s\n", "", "callbacks", "mean", "99.9%", "most");
  if (wanted("paced")) worst_case({.paced = true});
  if (wanted("unpaced")) worst_case({});
  if (wanted("large")) worst_case({.tracks = 64, .frames = 128, .paced = true});
  if (wanted("scaling")) scaling();
}
