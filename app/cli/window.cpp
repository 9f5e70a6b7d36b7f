#include <algorithm>
#include <tuple>
#include <utility>

#include "app/cli/options.hpp"
#include "app/platform/keep_awake.hpp"
#include "app/platform/system.hpp"
#include "app/window/lost_window.hpp"
#include "app/window/surface.hpp"
#include "app/window/window_session.hpp"
#include "ui/frame/pace.hpp"

namespace hexdrum::cli {
namespace {

/// How soon a still picture shows what a controller or a device has done.
constexpr double idle_seconds = 0.1;
constexpr double resting_seconds = 0.25;

std::string title_of(const Document& document) {
  const std::string name =
      document.path.empty() ? document.name() : document.path.filename().string();
  return (document.modified ? "*" : "") + name + " - hexdrum";
}

bool is_moving(const View& view) {
  return view.playing.position.playing || view.playing.meters.left > 0 ||
         view.playing.meters.right > 0;
}

/// What can change without the user, while nothing is moving.
auto still_picture(const View& view) {
  return std::tuple(
      view.document.song, view.audio.running, view.audio.problem, view.playing.position.pattern,
      view.playing.position.lock, view.playing.position.link_peers, view.playing.position.armed,
      view.general_mappings, view.playing.position.tempo_bpm, view.midi_activity.learning,
      view.performance, view.notices, static_cast<int>(view.tape.seconds), view.show.set,
      view.show.cued, view.show.shelved.size());
}

/// Asks for frames when the picture would differ from the last, though the user has done nothing.
class PictureChanges {
 public:
  void look_at(const View& view, ui::FramePace& pace) {
    const StillPicture picture = still_picture(view);
    if (std::exchange(picture_, picture) != picture || is_moving(view)) pace.wake(steady_seconds());
    if (std::exchange(dropouts_, view.audio.dropouts) != view.audio.dropouts) pace.show_once();
  }

 private:
  using StillPicture = decltype(still_picture(View()));

  StillPicture picture_;
  std::uint64_t dropouts_ = 0;
};

void draw_frame(const View& view, WindowSession& session, Surface& surface, ui::FramePace& pace) {
  const ui::Input input = surface.begin_frame(session.zoom());
  session.draw(view, input, surface.theme());
  const double now_seconds = steady_seconds();
  const bool shown = pace.should_show(now_seconds, surface.has_events());
  surface.end_frame(shown);
  if (shown) pace.shown(now_seconds, steady_seconds());
}

}  // namespace

int run(const Window& options) {
  catch_interrupts();
  std::optional<SongOrSet> first;
  if (!options.song.empty()) first = open_song_or_set(options.song);
  ui::Screen screen;
  WindowSession session(screen, std::move(first), options.devices);
  Surface surface(session.window_place());
  LostWindow lost_window;
  KeepAwake keep_awake;

  ui::FramePace pace;
  pace.wake(steady_seconds());
  PictureChanges changes;
  while (!session.finished() && !interrupted()) {
    const View view = session.view();
    const bool playing = view.playing.position.playing;
    keep_awake.want(playing);
    if (is_moving(view)) session.activity().note();  // or the meters of a tail would jerk
    if (!lost_window.goes_on(surface, playing && view.audio.running)) break;
    const bool hidden = surface.hidden();
    if (session.deliver_news() || surface.has_events() || surface.needs_frame())
      pace.wake(steady_seconds());
    if (!hidden) changes.look_at(view, pace);
    const bool busy = pace.busy(steady_seconds());
    if (busy || (screen.restless() && !hidden)) draw_frame(view, session, surface, pace);
    surface.set_full_screen(screen.wants_full_screen());
    surface.set_title(title_of(view.document));
    session.remember(surface.place());
    const double still_seconds =
        session.activity().at_rest() && !screen.restless() ? resting_seconds : idle_seconds;
    surface.wait(busy ? pace.next_frame_seconds() - steady_seconds() : still_seconds);
  }
  return success;
}

}  // namespace hexdrum::cli
