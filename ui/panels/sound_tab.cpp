#include "ui/panels/sound_tab.hpp"

#include <algorithm>
#include "engine/song/sound_category.hpp"
#include "ui/panels/track_menus.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/generations.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

/// Compares the voice, its sample and its own knobs, and ignores the knobs that every track has.
bool sounds_like(const Track& track, const Track& sound) {
  return track.voice == sound.voice && track.sample == sound.sample &&
         std::equal(track.settings.begin() + track_knob::count, track.settings.end(),
                    sound.settings.begin() + track_knob::count);
}

}  // namespace

void SoundTab::draw_presets(Frame& frame, Rect& heading, const Track& track) {
  const Preset* present = nullptr;
  for (const Preset& preset : *frame.view.library) {
    if (preset.kind != Preset::Kind::sound || preset.song.tracks.empty() ||
        !sounds_like(track, preset.song.tracks[0]))
      continue;
    if (present == nullptr || preset.path == stepped_to_[track.id]) present = &preset;
  }
  const std::string category = present != nullptr ? present->category : category_of(track);
  const auto arrow = [&](const char* label, int way) {
    const bool clicked = heading_button(frame, heading, label, label, colour::text);
    frame.explain("Step through the " + category + " in the library.");
    if (!clicked) return;
    std::vector<const Preset*> like;
    for (const Preset& preset : *frame.view.library) {
      if (preset.kind == Preset::Kind::sound && preset.category == category)
        like.push_back(&preset);
    }
    if (like.empty()) return;
    const auto place = present != nullptr ? std::ranges::find(like, present) - like.begin() + way
                                          : std::min(0, way);
    const Preset& next =
        *like[static_cast<std::size_t>((place + std::ssize(like)) % std::ssize(like))];
    stepped_to_[track.id] = next.path;
    frame.edit(edit::SetSound{track.id, next.song.tracks[0]});
    frame.audition_unless_heard();
  };
  arrow("←", -1);
  if (button(
          frame, "preset",
          heading.cut_left(std::min(frame.px(130), heading.width() / 3)).with_height(frame.px(24)),
          present != nullptr ? present->name : "browse sounds", {.font = Font::small}))
    frame.command = MenuItem::browse;
  frame.explain("Try other sounds and kits, or save your own (Ctrl+B).");
  heading.cut_left(frame.px(4));
  arrow("→", 1);
}

void SoundTab::draw_heading(Frame& frame, Rect heading, const Track& track) {
  // The name gets whatever the menus can spare.
  Rect name = Rect(heading).cut_left(std::max(frame.px(70), heading.width() - frame.px(500)));
  draw_track_title(frame, name, track);
  heading.left = name.left;
  draw_voice_menu(frame, heading, track);
  heading.cut_left(frame.px(8));
  draw_presets(frame, heading, track);
  heading.cut_left(frame.px(8));
  draw_digit_menus(frame, heading, track);
}

void SoundTab::draw_scope(Frame& frame, Rect box, std::size_t index) {
  const Track& track = frame.song().tracks[index];
  if (const auto& stream = frame.pattern().parts[index].line->stream) {
    draw_generations(frame, box.cut_right(box.width() * 0.6F), stream->automaton,
                     frame.colour_of(track.id));
    box.cut_right(frame.px(6));
  }
  if (track.sample.data) {
    sample_.draw(frame, box, track);
  } else {
    waveform_.draw(frame, box, track);
  }
}

void SoundTab::draw(Frame& frame, const PanelParts& parts, std::size_t index) {
  const Track& track = frame.song().tracks[index];
  const IdScope scope(track.id);
  draw_heading(frame, parts.heading, track);
  if (std::exchange(watched_, track.id) != track.id) frame.perform(action::Watch{track.id});

  // The waveform goes above the knobs in a tall panel, and beside the voice's own in a low one.
  Rect body = parts.body;
  const bool tall = body.height() > frame.px(280);
  if (tall) {
    draw_scope(frame, body.cut_top(body.height() - frame.px(222)), index);
    body.cut_top(frame.px(6));
  }
  Rect upper = body.cut_top(std::floor(body.height() / 2 - frame.px(3)));
  Rect lower = body.cut_bottom(upper.height());
  const std::vector<KnobGroup> own = voice_knob_groups(*track.voice);
  std::vector<KnobGroup> common = track_knob_groups(modulator_);
  const auto common_width = [&] {
    return knob_width_for(frame, common, lower.width() - frame.px(280));
  };
  // In a narrow panel, as beside the browser, the Mix knobs are left to the Mixer tab.
  if (common_width() < frame.px(50))
    std::erase_if(common, [](const KnobGroup& group) { return group.name == "Mix"; });
  const float width = common_width();
  draw_knob_groups(
      frame, upper, own, track.id, knobs_,
      std::min(width, knob_width_for(frame, own, upper.width() - frame.px(tall ? 0 : 150))),
      frame.colour_of(track.id));
  if (!tall) draw_scope(frame, upper, index);
  draw_knob_groups(frame, lower, common, track.id, knobs_, width, frame.colour_of(track.id));
  draw_option_menus(frame, begin_card(frame, lower, "Options"), track, modulator_);
}

}  // namespace hexdrum::ui
