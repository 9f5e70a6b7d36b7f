#include "ui/widgets/knob.hpp"

#include <numbers>

#include "engine/base/text.hpp"
#include "engine/song/control_names.hpp"
#include "engine/song/morph.hpp"
#include "ui/widgets/learnable.hpp"

namespace hexdrum::ui {
namespace {

Target lane_for(KnobAddress knob) {
  return knob.index == track_knob::note
             ? Target{Target::Kind::pitch}
             : Target{Target::Kind::parameter, static_cast<std::uint8_t>(knob.index)};
}

float angle_at(double position) {
  return std::numbers::pi_v<float> * (0.75F + 1.5F * static_cast<float>(position));
}

/// Null for a knob of the song, a bus or the master.
const Track* track_of(const Song& song, KnobAddress knob) {
  const auto* owner = std::get_if<TrackId>(&knob.owner);
  const auto index = owner != nullptr ? song.index_of(*owner) : std::nullopt;
  return index ? &song.tracks[*index] : nullptr;
}

/// Of the circle just outside a dial, on which its marks lie.
float mark_radius(const Frame& frame, Rect dial) {
  return std::min(dial.width(), dial.height()) / 2 + frame.px(3);
}

/// A dot at the knob's value in each of the morph's two scenes.
void paint_morph_ends(const Frame& frame, Rect dial, KnobAddress knob) {
  const Song& song = frame.song();
  const float radius = mark_radius(frame, dial);
  for (const std::size_t scene : {0U, 1U}) {
    const float angle =
        angle_at(song.parameter(knob)->position_of(stored_value(song, scene, knob)));
    ImGui::GetWindowDrawList()->AddCircleFilled(
        {dial.centre().x + radius * std::cos(angle), dial.centre().y + radius * std::sin(angle)},
        frame.px(2.5F), colour::text);
  }
}

/// An arc over the part of the knob's travel that a modulator sweeps.
void paint_modulator_reach(const Frame& frame, Rect dial, KnobAddress knob, Modulator::Shape shape,
                           double depth) {
  const double middle = frame.song().parameter(knob)->position_of(frame.song().value(knob));
  const double reach = std::max(0.02, std::abs(depth));
  const bool one_way = shape == Modulator::Shape::envelope || shape == Modulator::Shape::level;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.PathArcTo(dial.centre(), mark_radius(frame, dial),
                 angle_at(std::max(0.0, one_way && depth >= 0 ? middle : middle - reach)),
                 angle_at(std::min(1.0, one_way && depth < 0 ? middle : middle + reach)), 24);
  list.PathStroke(colour::accent, 0, frame.px(2));
}

/// Three small bars in the gap at the foot of the dial.
void paint_lane_mark(const Frame& frame, Rect dial) {
  Rect bars{dial.centre().x - frame.px(6), dial.bottom - frame.px(9), dial.right, dial.bottom};
  for (const float height : {4.0F, 8.0F, 6.0F})
    fill(frame, bars.cut_left(frame.px(4)).cut_left(frame.px(3)).cut_bottom(frame.px(height)),
         colour::text, 0);
}

/// Marks a dial with whatever else moves its knob: the morph, a modulator, or a line's digits.
/// Returns the same in words, for the hint.
std::string mark_movers(const Frame& frame, Rect dial, KnobAddress knob) {
  const Song& song = frame.song();
  std::string movers;
  const auto describe = [&](const char* kind, const char* words) {
    movers += words;
    if (frame.places != nullptr) frame.name_box(kind, control_name(song, knob), dial);
  };
  if (stored_value(song, 0, knob) != stored_value(song, 1, knob)) {
    paint_morph_ends(frame, dial, knob);
    describe("morphed", "The morph moves it. ");
  }
  const Track* track = track_of(song, knob);
  if (track == nullptr) return movers;
  for (std::size_t i = 0; i < modulator_count; ++i) {
    const std::optional<Modulator>& modulator = track->options.modulators[i];
    if (!modulator || modulator->parameter != knob.index) continue;
    paint_modulator_reach(frame, dial, knob, modulator->shape,
                          track->settings[track_knob::depth + i]);
    describe("modulated", "A modulator moves it. ");
  }
  if (frame.part_of(track->id).lane(lane_for(knob)) != nullptr ||
      (knob.index != track_knob::note && track->options.value == lane_for(knob))) {
    paint_lane_mark(frame, dial);
    describe("stepped", "Digits set it step by step. ");
  }
  return movers;
}

void draw_dial(const Frame& frame, Rect box, const Parameter& parameter, double value,
               Colour colour) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float thickness = frame.px(box.height() < frame.px(30) ? 3 : 4);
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
  const Part& part = frame.part_of(track.id);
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
  const double step = parameter.curve == Curve::whole ? 1 : notch * fineness;
  const auto set = [&](double wanted) {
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
  } else if (ImGui::IsItemHovered() && io.MouseWheel != 0 && !frame.wheel_taken) {
    const int turns = wheel_.take(io.MouseWheel);
    if (turns == 0) return;
    set(step > 0 ? value + turns * step
                 : parameter.at(parameter.position_of(value) + turns * 0.025 * fineness));
  }
}

void KnobTurner::draw_menu(Frame& frame, KnobAddress knob) {
  if (!begin_menu(frame, "menu", false)) return;
  if (const Track* track = track_of(frame.song(), knob))
    lane_item(frame, *track, lane_for(knob), "Lane", "set it step by step");
  learn_items(frame, knob);
  ImGui::EndPopup();
}

void KnobTurner::show_value(Frame& frame, Rect box, KnobAddress knob, Font font, Align align) {
  const Parameter& parameter = *frame.song().parameter(knob);
  const double value = frame.song().value(knob);
  if (!is_typed_into(knob)) {
    std::string text = parameter.display(value);
    // If there is no room, drop the unit rather than cut the number short.
    if (text_width(frame, font, text) > box.width())
      text.resize(std::min(text.size(), text.find(' ')));
    write(frame, box, font, colour::text, text, align);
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
  turn(frame, is_typed_into(knob) ? rest : box, knob, 1 / frame.px(200), 0);
  const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
  write(frame,
        rest.cut_bottom(frame.px(17)).inset(box.width() < frame.px(56) ? 0 : -frame.px(4), 0),
        Font::small, lit ? colour::text : colour::muted, parameter.name, Align::centre);
  rest = rest.inset(frame.px(7), 0).with_height(std::min(rest.height(), frame.px(52)));
  draw_dial(frame, rest, parameter, frame.song().value(knob),
            lit ? blend(colour, colour::text, 0.3F) : colour);
  if (const std::string movers = mark_movers(frame, rest, knob); lit) frame.hint.insert(0, movers);
  draw_menu(frame, knob);
}

void KnobTurner::small_dial(Frame& frame, Rect box, KnobAddress knob, Colour colour,
                            std::string_view label) {
  const IdScope scope(knob.index);
  const Parameter& parameter = *frame.song().parameter(knob);
  if (is_typed_into(knob)) {
    show_value(frame, box.with_height(frame.px(17)).inset(-frame.px(16), 0), knob, Font::small_mono,
               Align::centre);
    return;
  }
  turn(frame, box, knob, 1 / frame.px(200), 0);
  const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
  box = box.with_height(std::min(box.height() - frame.px(6), frame.px(42)));
  const Rect words = box.cut_bottom(frame.px(13)).inset(-frame.px(12), 0);
  box = box.inset(frame.px(2), 0);
  draw_dial(frame, box, parameter, frame.song().value(knob), colour);
  mark_movers(frame, box, knob);
  write(frame, words, Font::small, lit ? colour::text : colour::faint,
        lit ? parameter.display(frame.song().value(knob)) : std::string(label), Align::centre);
  draw_menu(frame, knob);
}

void KnobTurner::upright_fader(Frame& frame, Rect box, Rect value_box, KnobAddress knob) {
  const IdScope scope(knob.index);
  show_value(frame, value_box, knob, Font::small_mono, Align::centre);
  const float cap = frame.px(10);
  const float travel = box.height() - cap;
  const float top =
      box.top + travel * static_cast<float>(1 - frame.song().parameter(knob)->position_of(
                                                    frame.song().value(knob)));
  fill(frame, box.with_width(frame.px(4)), colour::outline, 2);
  fill(frame, {box.left, top, box.right, top + cap}, colour::text, 3);
  turn(frame, box, knob, 1 / travel, 0);
  draw_menu(frame, knob);
}

void KnobTurner::fader(Frame& frame, Rect box, KnobAddress knob) {
  const Parameter& parameter = *frame.song().parameter(knob);
  const IdScope scope(parameter.name);
  if (is_typed_into(knob)) {
    show_value(frame, box, knob, Font::small_mono, Align::centre);
    return;
  }
  const float travel = box.width() - frame.px(10);
  const float x =
      box.left + travel * static_cast<float>(parameter.position_of(frame.song().value(knob)));
  fill(frame, box.with_height(frame.px(4)), colour::outline, 2);
  const float from = parameter.unit == Unit::pan ? box.centre().x : box.left;
  fill(frame,
       Rect{std::min(from, x), box.top, std::max(from, x), box.bottom}.with_height(frame.px(4)),
       colour::accent, 2);
  fill(frame, Rect{x, box.top, x + frame.px(10), box.bottom}.inset(0, frame.px(4)), colour::accent,
       3);
  turn(frame, box, knob, 1 / travel, 0);
  draw_menu(frame, knob);
}

void KnobTurner::figure(Frame& frame, Rect box, KnobAddress knob, std::string_view caption,
                        double per_pixel) {
  const Parameter& parameter = *frame.song().parameter(knob);
  const IdScope scope(parameter.name);
  Rect rest = box;
  show_value(frame, rest.cut_top(frame.px(28)), knob, Font::large_mono, Align::left);
  turn(frame, is_typed_into(knob) ? rest : box, knob,
       per_pixel / frame.theme.scale() / (parameter.maximum - parameter.minimum), 1);
  write(frame, rest, Font::small, ImGui::IsItemHovered() ? colour::text : colour::muted, caption);
  draw_menu(frame, knob);
}

}  // namespace hexdrum::ui
