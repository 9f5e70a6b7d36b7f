#include "ui/panels/mixer_tab.hpp"

#include <algorithm>
#include "ui/panels/effects_tab.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/learnable.hpp"
#include "ui/widgets/paint.hpp"
#include "ui/widgets/scopes.hpp"

namespace hexdrum::ui {
namespace {

constexpr float narrowest_strip = 58;
constexpr float widest_strip = 92;

/// Draws its ground and its name, and returns the rest of it.
Rect begin_strip(const Frame& frame, Rect box, std::string_view name, Colour colour,
                 bool selected) {
  fill(frame, box,
       selected ? blend(colour::background, colour, 0.16F)
                : blend(colour::background, colour::panel, 0.4F));
  fill(frame, box.cut_top(frame.px(3)), colour, 1);
  write(frame, box.cut_top(frame.px(21)).inset(frame.px(2), 0), Font::small, colour::text, name,
        Align::centre);
  return box.inset(frame.px(3), 0);
}

}  // namespace

void MixerTab::draw_level(Frame& frame, Rect box, Rect value_box, KnobAddress knob, float peak,
                          Colour colour) {
  box = box.with_width(std::min(box.width(), frame.px(32)));
  Rect meter = box.cut_right(frame.px(5));
  fill(frame, meter, colour::well, 2);
  if (meter_share(peak) > 0)
    fill(frame, meter.cut_bottom(meter.height() * meter_share(peak)), meter_colour(peak, colour),
         2);
  box.cut_right(frame.px(2));
  knobs_.upright_fader(frame, box, value_box.with_width(std::min(value_box.width(), frame.px(40))),
                       knob);
}

void MixerTab::draw_track(Frame& frame, Rect box, std::size_t index) {
  const Track& track = frame.song().tracks[index];
  const IdScope scope(track.id);
  const Colour colour = frame.colour_if_audible(track.id);
  if (touch_area("name", Rect(box).cut_top(frame.px(24)))) frame.selection.track = track.id;
  frame.name_item("strip", track.name);
  frame.explain(track.name + ": click to select it.");
  box = begin_strip(frame, box, track.name, colour, track.id == frame.selection.track);
  draw_switches(frame, box.cut_bottom(frame.px(24)).cut_top(frame.px(21)), track.id);

  const Rect value = box.cut_bottom(frame.px(17));
  knobs_.fader(frame, box.cut_top(frame.px(12)).inset(frame.px(3), -frame.px(2)),
               {track.id, track_knob::pan});
  Rect dials = box.cut_left(std::floor(box.width() * 0.55F));
  const float height = std::floor(std::min(frame.px(52), dials.height() / 3));
  for (const auto& [knob, label] : {std::pair(track_knob::room, "room"),
                                    {track_knob::shimmer, "shim"},
                                    {track_knob::delay, "delay"}})
    knobs_.small_dial(frame, dials.cut_top(height), {track.id, knob}, colour, label);

  draw_level(frame, box, value, {track.id, track_knob::level},
             frame.view.playing.meters.tracks[index], colour);
}

void MixerTab::draw_group(Frame& frame, Rect box, Group group) {
  const IdScope scope(group_name(group));
  const Meters& meters = frame.view.playing.meters;
  const auto bus = bus_index(group);
  box = begin_strip(frame, box, group_name(group), group_colour(group), false);
  box.cut_bottom(frame.px(24));
  const Rect value = box.cut_bottom(frame.px(17));
  draw_level(frame, box, value,
             {group, find_parameter(group_parameters(group), "level").value_or(0)},
             bus ? meters.buses[*bus] : std::max(meters.left, meters.right), group_colour(group));
}

/// With more tracks than there is room for, the wheel scrolls them and moves no fader.
void MixerTab::scroll(Frame& frame, PanelParts parts, std::size_t room) {
  const std::size_t count = frame.song().tracks.size();
  const auto selected = frame.selected_index();
  if (std::exchange(followed_, frame.selection.track) != frame.selection.track && selected)
    first_shown_ = std::clamp(first_shown_, *selected - std::min(*selected, room - 1), *selected);
  auto first = static_cast<std::ptrdiff_t>(first_shown_);
  if (count > room) {
    if (heading_button(frame, parts.heading, "before", "←", colour::text))
      first -= static_cast<std::ptrdiff_t>(room);
    write(frame, parts.heading.cut_left(frame.px(150)), Font::small, colour::muted,
          "tracks " + std::to_string(first_shown_ + 1) + " to " +
              std::to_string(first_shown_ + room) + " of " + std::to_string(count),
          Align::centre);
    if (heading_button(frame, parts.heading, "after", "→", colour::text))
      first += static_cast<std::ptrdiff_t>(room);
    if (parts.body.contains(ImGui::GetIO().MousePos) && ImGui::IsWindowHovered()) {
      frame.wheel_taken = true;
      first -= wheel_.take(ImGui::GetIO().MouseWheel);
    }
  }
  first_shown_ = static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(
      first, 0, static_cast<std::ptrdiff_t>(count - std::min(count, room))));
}

void MixerTab::draw(Frame& frame, PanelParts parts) {
  const IdScope scope("mixer");

  const std::size_t count = frame.song().tracks.size();
  const float gap = frame.px(3);
  const float group_width = frame.px(narrowest_strip + 4);
  Rect buses = parts.body.cut_right(group_width * static_cast<float>(effect_groups.size()) - gap);
  parts.body.cut_right(frame.px(8));
  const auto room =
      static_cast<std::size_t>(std::max(1.0F, parts.body.width() / frame.px(narrowest_strip)));
  scroll(frame, parts, room);
  const std::size_t shown = std::min(count, room);
  const float width = std::min(
      frame.px(widest_strip),
      std::floor(parts.body.width() / static_cast<float>(std::max<std::size_t>(1, shown))));
  for (std::size_t i = 0; i < shown; ++i)
    draw_track(frame, parts.body.cut_left(width).cut_left(width - gap), first_shown_ + i);
  for (const Group group : effect_groups)
    draw_group(frame, buses.cut_left(group_width).cut_left(group_width - gap), group);
}

}  // namespace hexdrum::ui
