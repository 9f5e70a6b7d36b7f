#include "ui/frame/frame.hpp"

#include <algorithm>

#include "engine/song/morph.hpp"

namespace hexdrum::ui {
namespace {

/// The song that is heard, or the edited one if the track is new and is still waiting for the bar.
const Song& song_heard_with(const View& view, TrackId track) {
  return view.playing.song->index_of(track) ? *view.playing.song : *view.document.song;
}

}  // namespace

bool Frame::pressed(Key key) const {
  return std::ranges::any_of(input.keys,
                             [&](const KeyPress& press) { return press.down && press.key == key; });
}

bool Frame::is_on(TrackSwitch which) const {
  const Song& heard = song_heard_with(view, which.track);
  return heard.tracks[heard.index_of(which.track).value_or(0)].is_on(which.kind);
}

bool Frame::audible(TrackId track) const {
  const Song& heard = song_heard_with(view, track);
  return heard.audible(heard.tracks[heard.index_of(track).value_or(0)]);
}

bool Frame::is_lit(Button button) const {
  // The first store fills both scenes alike and moves the fader to the end that was stored, so
  // while the scenes are equal only that end is lit.
  const auto stored = [&](bool at_b) {
    const auto& [a, b] = song().scenes;
    return a != b || (!a.empty() && (song().value(morph_fader) > 0.5) == at_b);
  };
  switch (button) {
    case Button::chain: return !position().chosen && !song().chain.empty();
    case Button::store_a: return stored(false);
    case Button::store_b: return stored(true);
    case Button::full_screen: return selection.full_screen;
    case Button::next_tracks: return selection.first_keyed_track > 0;
    default: return view.performance.is_on(button);
  }
}

void Frame::audition_unless_heard() {
  const auto index = selected_index();
  if (!index) return;
  const TrackId track = song().tracks[*index].id;
  if (!pattern_beat() || !pattern().parts[*index].has_hits() || !audible(track))
    perform(action::Audition{track, {.length = Beats(1, 2)}, true});
}

void Frame::name_item(std::string_view kind, std::string_view name) const {
  if (places == nullptr || !ImGui::IsItemVisible()) return;
  const ImVec2 from = ImGui::GetItemRectMin();
  const ImVec2 to = ImGui::GetItemRectMax();
  name_box(kind, name, {from.x, from.y, to.x, to.y});
}

void Frame::name_box(std::string_view kind, std::string_view name, Rect box) const {
  if (places != nullptr)
    (*places)[std::string(kind) + (kind.empty() ? "" : ":") + std::string(name)] = box;
}

void Frame::explain(std::string_view text) {
  if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsItemActive())
    hint = text;
}

}  // namespace hexdrum::ui
