#include <chrono>
#include <limits>
#include <thread>

#include "app/cli/open.hpp"
#include "app/cli/options.hpp"
#include "app/platform/system.hpp"
#include "app/session/session.hpp"
#include "engine/base/text.hpp"

namespace hexdrum::cli {
namespace {

void pause(double seconds = 0.02) {
  std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
}

std::string describe(const AudioState& audio) {
  if (!audio.running) return "No sound: " + audio.problem + ". Looking for it again.";
  const AudioChoice& actual = audio.actual;
  return "Playing on " + actual.device + " (" + actual.api + ", " + std::to_string(actual.rate_hz) +
         " Hz, " + std::to_string(actual.buffer_frames) + " frames, " +
         format_fixed(audio.latency_seconds * 1000, 1) + " ms).";
}

/// Throws InputError if there is none.
void wait_for_device(AudioOutput& output) {
  const double give_up_seconds = steady_seconds() + 10;
  while (!output.state().running && !interrupted()) {
    const std::string problem =
        steady_seconds() < give_up_seconds ? output.state().problem : "it does not answer";
    if (!problem.empty())
      throw InputError("hexdrum", "Cannot open an audio output: " + problem + ".");
    pause(0.002);
  }
}

/// Lets the level glide down, so that leaving makes no click.
void fade_out(Session& session) {
  session.editor().perform(action::Stop{});
  session.editor().apply(edit::SetKnob{{Group::master, 0}, 0});
  pause(0.05 + session.audio().state().latency_seconds);
}

}  // namespace

int run(const Play& options) {
  catch_interrupts();
  Session session(open_and_warn(options.song), options.devices.audio);
  wait_for_device(session.audio());
  session.editor().perform(action::Play{Beats()});

  const double end_seconds =
      steady_seconds() + options.seconds.value_or(std::numeric_limits<double>::infinity());
  for (std::string said; steady_seconds() < end_seconds && !interrupted(); pause()) {
    const std::string news = describe(session.audio().state());
    if (news != said) std::cerr << (said = news) << '\n';
  }
  fade_out(session);
  return success;
}

}  // namespace hexdrum::cli
