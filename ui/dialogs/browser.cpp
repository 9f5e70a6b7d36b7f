#include "ui/dialogs/browser.hpp"

#include <imgui_stdlib.h>

#include <algorithm>
#include <random>

#include "engine/base/text.hpp"
#include "engine/song/sounds.hpp"

namespace hexdrum::ui {
namespace {

std::string detail_of(const Preset& preset) {
  if (!preset.problem.empty()) return "cannot be read";
  if (!preset.built_in) return "yours";
  if (preset.kind == Preset::Kind::song) return format_number(preset.song.tempo_bpm()) + " BPM";
  return preset.kind == Preset::Kind::sound && !preset.song.tracks.empty()
             ? std::string(preset.song.tracks[0].voice->name)
             : "";
}

}  // namespace

void Browser::try_out(Frame& frame, Edit change) {
  frame.ask(request::Change{std::move(change), visit_});
  changed_ = true;
  const auto index = frame.selected_index();
  if (!index) return;
  // A track that is playing is its own audition.
  const Track& track = frame.song().tracks[*index];
  const bool has_hits =
      std::ranges::any_of(frame.pattern().parts[*index].line->steps,
                          [](const Step& step) { return step.value.has_value(); });
  if (!frame.position().playing || !has_hits)
    frame.perform(action::Audition{track.id, {.length = Beats(1, 2)}, true});
}

void Browser::choose(Frame& frame, const Preset& preset) {
  chosen_ = preset.path;
  if (!preset.problem.empty()) {
    frame.refusal = preset.problem.substr(0, preset.problem.find('\n'));
  } else if (preset.kind == Preset::Kind::song) {
    song_ = request::Open{preset.path, preset.built_in};
  } else if (preset.kind == Preset::Kind::kit) {
    try_out(frame, edit::SetKit{std::make_shared<Song>(preset.song)});
  } else if (frame.selection.track && !preset.song.tracks.empty()) {
    try_out(frame, edit::SetSound{*frame.selection.track, preset.song.tracks[0]});
  }
}

void Browser::draw_list(Frame& frame, Preset::Kind kind, const char* heading, float width) {
  ImGui::BeginGroup();
  menu_heading(frame, heading);
  ImGui::PushStyleColor(ImGuiCol_ChildBg, colour::well);
  ImGui::BeginChild(heading, {width, frame.px(340)}, true);
  ImGui::PopStyleColor();
  for (const Preset& preset : *frame.view.library) {
    if (preset.kind == kind &&
        labelled_item(frame, preset.name, detail_of(preset), preset.path == chosen_,
                      ImGuiSelectableFlags_DontClosePopups)) {
      choose(frame, preset);
    }
  }
  ImGui::EndChild();
  ImGui::EndGroup();
}

void Browser::draw_saving(Frame& frame) {
  const auto index = frame.selected_index();
  const SharedList<Track>& tracks = frame.song().tracks;
  ImGui::SetNextItemWidth(frame.px(200));
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                      {frame.px(10), (frame.px(34) - ImGui::GetFontSize()) / 2});
  ImGui::InputTextWithHint("##name", "A name for your own", &name_);
  ImGui::PopStyleVar();
  const std::string name(trimmed(name_));
  ImGui::SameLine();
  if (dialog_button(frame, "Save sound") && index) {
    frame.ask(request::SavePreset{Preset::Kind::sound, name.empty() ? tracks[*index].name : name,
                                  as_preset({tracks[*index]})});
  }
  ImGui::SameLine();
  if (dialog_button(frame, "Save kit"))
    frame.ask(
        request::SavePreset{Preset::Kind::kit, name.empty() ? "my kit" : name, as_preset(tracks)});
}

Stays Browser::draw(Frame& frame) {
  const auto index = frame.selected_index();
  begin_dialog(frame, "Browse", 900);
  if (ImGui::IsWindowAppearing()) {
    frame.ask(request::LookForPresets{});
    ++visit_.number;
    changed_ = false;
    chosen_.clear();
  }
  const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
  draw_list(frame, Preset::Kind::sound, "Sounds, for the selected track", width);
  ImGui::SameLine();
  draw_list(frame, Preset::Kind::kit, "Kits, which keep your patterns", width);
  ImGui::SameLine();
  draw_list(frame, Preset::Kind::song, "Songs", width);

  for (const auto& [label, share] : {std::pair("Randomise", 0.4), {"Mutate", 0.07}}) {
    if (dialog_button(frame, label) && index)
      try_out(frame, edit::Mutate{frame.song().tracks[*index].id, share, std::random_device()()});
    ImGui::SameLine();
  }
  draw_saving(frame);
  const bool kept = dialog_button(frame, "Keep", true);
  ImGui::SameLine();
  const bool put_back = dialog_button(frame, "Put back");
  if (put_back && changed_) frame.ask(request::Undo{visit_});
  return end_dialog(frame, kept || put_back || song_);
}

}  // namespace hexdrum::ui
