#include "ui/panels/effects_tab.hpp"

#include <array>
#include <numeric>
#include "ui/panels/output_menu.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

std::vector<KnobGroup> knobs_of(Group group) {
  KnobGroup all{group_name(group), std::vector<std::size_t>(group_parameters(group).size())};
  std::iota(all.knobs.begin(), all.knobs.end(), 0);
  return {all};
}

}  // namespace

Colour group_colour(Group group) {
  if (group == Group::delay) return rgb(0x69a7ff);
  if (group == Group::room) return rgb(0xe0b56b);
  return group == Group::shimmer ? rgb(0xf78fc2) : colour::accent;
}

void EffectsTab::draw_heading(Frame& frame, Rect heading) {
  for (const Group group : effect_groups) {
    const IdScope scope(group);
    if (heading_button(frame, heading, "watch", group_name(group),
                       group == spectrum_group_ ? group_colour(group) : colour::muted))
      spectrum_group_ = group;
    frame.explain("Show the spectrum of the " + std::string(group_name(group)) + ".");
    if (const auto bus = bus_index(group)) {
      OutputPair pair = frame.song().bus_outputs[*bus];
      output_menu(frame, heading, pair);
      if (pair != frame.song().bus_outputs[*bus]) frame.edit(edit::SetBusOutput{*bus, pair});
    }
    heading.cut_left(frame.px(14));
  }
}

void EffectsTab::draw(Frame& frame, PanelParts parts) {
  draw_heading(frame, parts.heading);
  const float height = std::min(frame.px(108), std::floor(parts.body.height() / 2 - frame.px(3)));
  Rect lower = parts.body.cut_bottom(height);
  parts.body.cut_bottom(frame.px(6));
  Rect upper = Rect(parts.body).cut_bottom(height);
  const float width = std::min(
      knob_width_for(frame, {knobs_of(Group::delay)[0], knobs_of(Group::master)[0]}, lower.width()),
      knob_width_for(frame, {knobs_of(Group::shimmer)[0], knobs_of(Group::room)[0]},
                     upper.width() - frame.px(300)));
  for (const Group group : effect_groups)
    draw_knob_groups(frame, group == Group::shimmer || group == Group::room ? upper : lower,
                     knobs_of(group), group, knobs_, width, group_colour(group));

  const Playing& playing = frame.view.playing;
  const std::array buses{&playing.shimmer, &playing.delay, &playing.room};
  const auto bus = bus_index(spectrum_group_);
  const bool tall = parts.body.height() - height > frame.px(70);
  spectrum_.draw(frame,
                 tall ? parts.body.cut_top(parts.body.height() - height - frame.px(6)) : upper,
                 bus ? *buses[*bus] : playing.output, group_colour(spectrum_group_));
}

}  // namespace hexdrum::ui
