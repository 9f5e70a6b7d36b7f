#include "engine/song/control_names.hpp"
#include "engine/song/mapping_names.hpp"
#include "ui/dialogs/simple_dialogs.hpp"

namespace hexdrum::ui {
namespace {

bool turns_a_knob(const Control& control) {
  return std::holds_alternative<KnobAddress>(control);
}

bool turns_a_knob(const GeneralControl& control) {
  using Kind = GeneralControl::Kind;
  return control.kind == Kind::fixed
             ? turns_a_knob(control.fixed)
             : control.kind == Kind::selected_knob || control.kind == Kind::selected_track_knob ||
                   control.kind == Kind::track_knob;
}

/// Returns the one that was chosen.
std::optional<Encoding> choose_encoding(Frame& frame, Rect box, const MappingKey& key,
                                        bool for_knob, const std::string& name) {
  const bool clicked =
      button(frame, "encoding", box, std::string(encoding_name(key.encoding)) + "  ↓",
             {.font = Font::small});
  frame.name_item("encoding", name);
  frame.explain("How its messages are read. Learn guesses this, and here you can correct it.");
  if (!begin_menu(frame, "encodings", clicked, box)) return std::nullopt;
  std::optional<Encoding> chosen;
  for (const auto& [encoding, label, help] : encodings) {
    const bool of_use =
        encoding == Encoding::absolute || (encoding == Encoding::latching) != for_knob;
    if (of_use && suits(encoding, key.source) &&
        labelled_item(frame, label, help, encoding == key.encoding))
      chosen = encoding;
  }
  ImGui::EndPopup();
  return chosen;
}

void drag_percent(Frame& frame, Rect box, const char* end, const std::string& name, int& percent) {
  const IdScope scope(end);
  ImGui::SetCursorScreenPos(box.min());
  ImGui::SetNextItemWidth(box.width());
  ImGui::DragInt("##percent", &percent, 0.5F, 0, 100, (end + std::string(" %d%%")).c_str(),
                 ImGuiSliderFlags_AlwaysClamp);
  frame.name_item(end, name);
  frame.explain(
      "The part of the knob's travel that it covers. Drag, or double-click to type. It can run "
      "backwards.");
}

/// Returns the list as the user has left it.
template <class Mapped, class NameOf>
std::vector<MappingTo<Mapped>> draw_mapping_list(Frame& frame, const char* heading,
                                                 std::vector<MappingTo<Mapped>> mappings,
                                                 NameOf name_of) {
  const IdScope list(heading);
  menu_heading(frame, mappings.empty() ? heading + std::string(": none yet") : heading);
  std::optional<std::size_t> deleted;
  for (std::size_t i = 0; i < mappings.size(); ++i) {
    const IdScope scope(i);
    MappingTo<Mapped>& mapping = mappings[i];
    const std::string name = name_of(mapping.control);
    const bool for_knob = turns_a_knob(mapping.control);
    Rect row = labelled_row(frame, source_name(mapping.source).c_str(), 28);
    const auto next = [&](float width) {
      return row.cut_right(frame.px(width + 6)).cut_right(frame.px(width));
    };
    if (button(frame, "delete", next(64), "delete", {.font = Font::small})) deleted = i;
    frame.name_item("delete", name);
    const Rect to = next(92);
    const Rect from = next(104);
    if (for_knob) {
      drag_percent(frame, from, "from", name, mapping.travel.from_percent);
      drag_percent(frame, to, "to", name, mapping.travel.to_percent);
    }
    if (const auto encoding =
            choose_encoding(frame, next(130), {mapping.source, mapping.encoding}, for_knob, name))
      set_encoding(mappings, mapping.source, *encoding);
    write(frame, row, Font::label, colour::text, name);
  }
  if (deleted) mappings.erase(mappings.begin() + static_cast<std::ptrdiff_t>(*deleted));
  return mappings;
}

}  // namespace

Stays draw_mappings(Frame& frame) {
  begin_dialog(frame, "MIDI mappings", 840);
  paragraph(frame, Font::small, colour::muted,
            "To add one, right-click a knob, a button or a pattern, choose MIDI learn, and move a "
            "controller. Turn an endless knob both ways.");
  const Song& song = frame.song();
  const auto own =
      draw_mapping_list(frame, "In this song", song.mappings.get(),
                        [&](const Control& control) { return control_name(song, control); });
  if (own != song.mappings.get()) frame.edit_in_gesture(edit::SetMappings{own});
  ImGui::Separator();
  const auto general =
      draw_mapping_list(frame, "In every song", frame.view.general_mappings, general_name);
  if (general != frame.view.general_mappings) frame.ask(request::SetGeneralMappings{general});
  ImGui::Spacing();
  return end_dialog(frame, dialog_button(frame, "Close", true));
}

}  // namespace hexdrum::ui
