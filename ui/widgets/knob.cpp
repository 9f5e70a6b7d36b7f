#include "ui/widgets/knob.hpp"

#include <numbers>

#include "engine/base/text.hpp"
#include "ui/widgets/learnable.hpp"

namespace hexdrum::ui {
namespace {

float angle_at(double position) {
  return std::numbers::pi_v<float> * (0.75F + 1.5F * static_cast<float>(position));
}

void draw_dial(const Frame& frame, Rect box, const Parameter& parameter, double value,
               Colour colour) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float thickness = frame.px(4);
  const float radius = (std::min(box.width(), box.height()) - thickness) / 2;
  const ImVec2 centre = box.centre();
  const float angle = angle_at(parameter.position_of(value));
  const float rest = angle_at(parameter.position_of(std::max(0.0, parameter.minimum)));
  const auto arc = [&](float from, float to, Colour ink) {
    list.PathArcTo(centre, radius, std::min(from, to), std::max(from, to), 32);
    list.PathStroke(ink, 0, thickness);
  };
  arc(angle_at(0), angle_at(1), colour::outline);
  if (angle != rest) arc(rest, angle, colour);
  const auto along = [&](float share) {
    return ImVec2(centre.x + std::cos(angle) * radius * share,
                  centre.y + std::sin(angle) * radius * share);
  };
  list.AddLine(along(0.25F), along(0.72F), colour::text, frame.px(2));
}

}  // namespace

void lane_item(Frame& frame, const Track& track, Target target, std::string_view label,
               std::string_view detail) {
  const Part& part = frame.pattern().parts[frame.song().index_of(track.id).value_or(0)];
  const bool present = part.lane(target) != nullptr;
  if (!labelled_item(frame, label, present ? "click to remove it" : detail, present)) return;
  frame.edit(
      edit::SetLine{{frame.pattern().id, track.id, target}, present ? nullptr : silent_line()});
}

void KnobTurner::turn(Frame& frame, Rect box, KnobAddress knob, double per_pixel, double notch) {
  const Parameter& parameter = *frame.song().parameter(knob);
  const double value = frame.song().value(knob);
  const ImGuiIO& io = ImGui::GetIO();
  const double fineness = io.KeyShift ? 0.1 : 1;
  const auto set = [&](double wanted) {
    const double step = parameter.curve == Curve::whole ? 1 : notch * fineness;
    frame.edit_in_gesture(
        edit::SetKnob{knob, parameter.tidy(step > 0 ? std::round(wanted / step) * step : wanted)});
  };

  const bool clicked = touch_area("knob", box);
  frame.explain(std::string(parameter.help) +
                ". Drag or scroll, Shift for fine; double-click resets; Ctrl-click types; "
                "right-click for more.");

  mark_mapping(frame, box, knob);
  if (right_clicked()) ImGui::OpenPopup("menu");
  if (ImGui::IsItemActivated()) position_ = parameter.position_of(value);
  if (io.KeyCtrl || io.KeySuper) {
    if (!clicked) return;
    typed_into_ = knob;
    entry_.begin(parameter.display(value));
  } else if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
    frame.edit(edit::SetKnob{knob, parameter.initial});
    position_ = parameter.position_of(parameter.initial);
  } else if (ImGui::IsItemActive() && !ImGui::IsItemActivated() &&
             (io.MouseDelta.x != 0 || io.MouseDelta.y != 0)) {
    position_ = std::clamp(position_ + (io.MouseDelta.x - io.MouseDelta.y) * per_pixel * fineness,
                           0.0, 1.0);
    set(parameter.at(position_));
  } else if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
    wheel_ += io.MouseWheel;
    const float turns = std::trunc(wheel_);
    wheel_ -= turns;
    if (turns == 0) return;
    const double step = parameter.curve == Curve::whole ? 1 : notch * fineness;
    set(step > 0 ? value + turns * step
                 : parameter.at(parameter.position_of(value) + turns * 0.025 * fineness));
  }
}

void KnobTurner::draw_menu(Frame& frame, KnobAddress knob) {
  if (!begin_menu(frame, "menu", false)) return;
  const auto* owner = std::get_if<TrackId>(&knob.owner);
  if (const auto index = owner != nullptr ? frame.song().index_of(*owner) : std::nullopt) {
    const Target target =
        knob.index == track_knob::note
            ? Target{Target::Kind::pitch}
            : Target{Target::Kind::parameter, static_cast<std::uint8_t>(knob.index)};
    lane_item(frame, frame.song().tracks[*index], target, "Lane", "set it step by step");
  }
  learn_items(frame, knob);
  ImGui::EndPopup();
}

void KnobTurner::show_value(Frame& frame, Rect box, KnobAddress knob, Font font, Align align) {
  const Parameter& parameter = *frame.song().parameter(knob);
  const double value = frame.song().value(knob);
  if (typed_into_ != knob || !entry_.open()) {
    write(frame, box, font, colour::text, parameter.display(value), align);
    return;
  }
  const auto typed = entry_.draw(frame, box.inset(0, -frame.px(2)), font);
  if (!typed || *typed == parameter.display(value)) return;
  const auto wanted = parameter.read(*typed, value);
  if (wanted && *wanted >= parameter.minimum && *wanted <= parameter.maximum) {
    frame.edit(edit::SetKnob{knob, parameter.tidy(*wanted)});
  } else {
    frame.refusal = in_quotes(*typed) + " will not do: " + std::string(parameter.name) +
                    " is from " + parameter.display(parameter.minimum) + " to " +
                    parameter.display(parameter.maximum) + ".";
  }
}

void KnobTurner::dial(Frame& frame, Rect box, KnobAddress knob, Colour colour) {
  const IdScope scope(knob.index);
  const Parameter& parameter = *frame.song().parameter(knob);
  Rect rest = box;
  show_value(frame, rest.cut_bottom(frame.px(17)), knob, Font::small_mono, Align::centre);
  const bool typing = typed_into_ == knob && entry_.open();
  turn(frame, typing ? rest : box, knob, 1 / frame.px(200), 0);
  const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
  write(frame, rest.cut_bottom(frame.px(17)), Font::small, lit ? colour::text : colour::muted,
        parameter.name, Align::centre);
  draw_dial(frame, rest.inset(frame.px(4), 0), parameter, frame.song().value(knob),
            lit ? blend(colour, colour::text, 0.3F) : colour);
  draw_menu(frame, knob);
}

void KnobTurner::fader(Frame& frame, Rect box, KnobAddress knob) {
  const Parameter& parameter = *frame.song().parameter(knob);
  const IdScope scope(parameter.name);
  if (typed_into_ == knob && entry_.open()) {
    show_value(frame, box, knob, Font::small_mono, Align::centre);
    return;
  }
  fill(frame, box, colour::well);
  const float travel = box.width() - frame.px(8);
  const float x =
      box.left + travel * static_cast<float>(parameter.position_of(frame.song().value(knob)));
  write(frame, box, Font::small, colour::faint, parameter.name, Align::centre);
  fill(frame, {x, box.top, x + frame.px(8), box.bottom}, colour::accent, 3);
  turn(frame, box, knob, 1 / travel, 0);
  draw_menu(frame, knob);
}

void KnobTurner::figure(Frame& frame, Rect box, KnobAddress knob, std::string_view caption,
                        double per_pixel) {
  const Parameter& parameter = *frame.song().parameter(knob);
  const IdScope scope(parameter.name);
  Rect rest = box;
  show_value(frame, rest.cut_top(frame.px(28)), knob, Font::large_mono, Align::left);
  const bool typing = typed_into_ == knob && entry_.open();
  turn(frame, typing ? rest : box, knob,
       per_pixel / frame.theme.scale() / (parameter.maximum - parameter.minimum), 1);
  write(frame, rest, Font::small, ImGui::IsItemHovered() ? colour::text : colour::muted, caption);
  draw_menu(frame, knob);
}

}  // namespace hexdrum::ui
