#include "ui/panels/transport.hpp"

#include <cmath>

#include "engine/base/text.hpp"
#include "ui/widgets/learnable.hpp"
#include "ui/widgets/scopes.hpp"
#include "ui/widgets/time_text.hpp"

namespace hexdrum::ui {
namespace {

void draw_play_button(Frame& frame, Rect box) {
  const bool playing = frame.position().playing || frame.position().armed;
  const Colour lit = frame.position().armed ? colour::warning : colour::accent;
  control_button(frame, box, Button::play, "", {.lit = lit_if(playing, lit)},
                 info_of(Button::play).help);
  const ImVec2 centre = box.centre();
  const float reach = frame.px(9);
  if (playing) {
    fill(frame, box.with_width(frame.px(16)).with_height(frame.px(16)), colour::ink, 2);
  } else {
    ImGui::GetWindowDrawList()->AddTriangleFilled(
        {centre.x - reach * 0.8F, centre.y - reach}, {centre.x + reach, centre.y},
        {centre.x - reach * 0.8F, centre.y + reach}, colour::accent);
  }
}

void draw_pattern_tempo(Frame& frame, Rect box, PatternId pattern, double tempo_bpm) {
  touch_area("pattern tempo", box);
  frame.name_item("", "pattern tempo");
  frame.explain(
      "This pattern has a tempo of its own. Drag or scroll to change it. Its right-click menu "
      "gives it back to the song.");
  const ImGuiIO& io = ImGui::GetIO();
  const double change_bpm =
      (ImGui::IsItemActive() ? -0.25 * io.MouseDelta.y / frame.theme.scale() : 0) +
      (ImGui::IsItemHovered() ? io.MouseWheel : 0);
  if (change_bpm != 0)
    frame.edit_in_gesture(
        edit::SetPatternTempo{pattern, std::round((tempo_bpm + change_bpm) * 10) / 10});
  write(frame, box.cut_top(frame.px(28)), Font::large_mono, colour::text,
        format_fixed(tempo_bpm, 1));
  write(frame, box, Font::small, colour::warning, "pattern BPM");
}

void draw_position(const Frame& frame, Rect box) {
  const double beat = std::max(0.0, frame.position().beat - frame.position().song_origin_beat);
  const std::string text = bar_and_beat(beat, frame.song().bar);
  const Font font =
      text_width(frame, Font::large_mono, text) > box.width() ? Font::mono : Font::large_mono;
  write(frame, box.cut_top(frame.px(28)), font, colour::text, text);
  write(frame, box, Font::small, colour::muted, "bar.beat");
}

Colour lock_colour(const Position& position) {
  const Lock lock = position.lock;
  if (lock == Lock::link && position.link_peers > 0) return colour::accent;
  if (lock == Lock::locked || lock == Lock::transport_only) return colour::accent;
  if (lock == Lock::lost) return colour::error;
  return lock == Lock::internal ? colour::faint : colour::warning;
}

float clock_width(Lock lock) {
  if (lock == Lock::internal) return 98;
  return lock == Lock::link ? 124 : 154;
}

bool draw_clock(Frame& frame, Rect box) {
  const Lock lock = frame.position().lock;
  const bool clicked = button(frame, "clock", box, "");
  frame.explain(
      lock == Lock::lost
          ? "The MIDI clock has gone. The song plays on at its last tempo, and will lock again."
          : "Where the beat comes from. Click for MIDI clock and Ableton Link.");
  box = box.inset(frame.px(10), 0);
  fill(frame, box.cut_left(frame.px(8)).with_height(frame.px(8)), lock_colour(frame.position()), 4);
  write(frame, box, Font::small, lock == Lock::internal ? colour::muted : colour::text,
        describe(lock, frame.position().link_peers), Align::right);
  return clicked;
}

}  // namespace

bool Transport::draw(Frame& frame, Rect& bar) {
  draw_play_button(frame, bar.cut_left(frame.px(52)).with_height(frame.px(40)));
  bar.cut_left(frame.px(18));
  const auto next = [&](float width) {
    return bar.cut_left(frame.px(width)).with_height(frame.px(44));
  };
  Rect tempo = next(84);
  const Position& position = frame.position();
  if (position.lock == Lock::locking || position.lock == Lock::locked ||
      position.lock == Lock::lost) {
    write(frame, tempo.cut_top(frame.px(28)), Font::large_mono, colour::text,
          format_fixed(position.tempo_bpm, 1));
    write(frame, tempo, Font::small, lock_colour(position), "MIDI BPM");
  } else if (const Pattern& pattern = frame.song().patterns[frame.index_of(position.pattern)];
             pattern.tempo_bpm && position.link_peers == 0) {
    draw_pattern_tempo(frame, tempo, pattern.id, *pattern.tempo_bpm);
  } else {
    // A line may have set a tempo of its own.
    const bool overruled = position.playing && !ImGui::IsAnyItemActive() &&
                           std::abs(position.tempo_bpm - frame.song().tempo_bpm()) > 0.05;
    knobs_.figure(frame, tempo, {Group::song, song_knob::tempo},
                  overruled ? "now " + format_fixed(position.tempo_bpm, 1) : "BPM", 0.25);
  }
  knobs_.figure(frame, next(60), {Group::song, song_knob::swing}, "swing", 0.15);
  draw_position(frame, next(76));
  return draw_clock(frame,
                    bar.cut_left(frame.px(clock_width(position.lock))).with_height(frame.px(30)));
}

void draw_master_meters(Frame& frame, Rect box) {
  const Meters& meters = frame.view.playing.meters;
  touch_area("meters", box);
  frame.explain("The output, over its top 48 dB. The red line shows the limiter turning it down.");
  box = box.with_height(frame.px(18));
  draw_meter(frame, box.cut_top(frame.px(7)), meters.left);
  draw_meter(frame, box.cut_bottom(frame.px(7)), meters.right);
  const float reduction = std::min(1.0F, 4 * (1 - meter_share(meters.limiter_gain))) * box.width();
  if (reduction >= 1)
    fill(frame, box.cut_right(reduction).with_height(frame.px(2)), colour::error, 0);
}

}  // namespace hexdrum::ui
