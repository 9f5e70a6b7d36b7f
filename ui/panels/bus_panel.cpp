#include "ui/panels/bus_panel.hpp"

#include "ui/panels/output_menu.hpp"
#include "ui/panels/panel.hpp"

namespace hexdrum::ui {
namespace {

Colour group_colour(Group group) {
  if (group == Group::delay) return rgb(0x69a7ff);
  return group == Group::shimmer ? rgb(0xf78fc2) : colour::accent;
}

}  // namespace

void BusPanel::draw(Frame& frame, PanelParts parts) {
  for (const Group group : std::span(all_groups).subspan(1)) {
    const IdScope tab(group);
    const bool shown = group == shown_;
    if (heading_button(frame, parts.heading, "tab", group_name(group),
                       shown ? group_colour(group) : colour::muted,
                       shown ? Font::title : Font::label)) {
      shown_ = group;
    }
    frame.explain("Show the knobs of the " + std::string(group_name(group)) + ".");
  }

  const IdScope scope(group_name(shown_));
  if (const auto index = bus_index(shown_)) {
    OutputPair pair = frame.song().bus_outputs[*index];
    output_menu(frame, parts.heading, pair);
    if (pair != frame.song().bus_outputs[*index]) frame.edit(edit::SetBusOutput{*index, pair});
  }
  const Playing& playing = frame.view.playing;
  const Playing::Scope& bus = shown_ == Group::shimmer ? playing.shimmer : playing.delay;
  spectrum_.draw(frame, parts.scope, shown_ == Group::master ? playing.output : bus,
                 group_colour(shown_));
  const std::size_t count = group_parameters(shown_).size();
  for (std::size_t i = 0; i < count; ++i) {
    knobs_.dial(frame, knob_place(frame, parts.knobs, i, count), {shown_, i}, group_colour(shown_));
  }
}

}  // namespace hexdrum::ui
