#include "ui/panels/sound_panel.hpp"

#include <utility>

#include "engine/song/general_control.hpp"
#include "ui/panels/panel.hpp"
#include "ui/panels/track_menus.hpp"
#include "ui/widgets/generations.hpp"

namespace hexdrum::ui {

bool SoundPanel::draw_heading(Frame& frame, Rect heading, const Track& track) {
  const auto tab = [&](const char* name, bool lit, std::string_view hint) {
    const Rect box = heading.cut_right(text_width(frame, Font::small, name) + frame.px(16))
                         .with_height(frame.px(22));
    heading.cut_right(frame.px(3));
    const bool clicked =
        button(frame, name, box, name,
               {.lit = lit ? std::optional(frame.colour_of(track.id)) : std::nullopt,
                .font = Font::small});
    frame.explain(hint);
    return clicked;
  };
  heading.cut_right(frame.px(6));
  const bool browse = tab("browse", false, "Try other sounds and kits, or save your own (Ctrl+B).");
  heading.cut_right(frame.px(8));
  if (tab("track effects", effects_, "Drive, filter, modulator, sends, choke, swing and outputs."))
    effects_ = true;
  if (tab("voice", !effects_, "The voice's own knobs, its lanes and MIDI.")) effects_ = false;

  // The name gets whatever the menus can spare.
  Rect name = Rect(heading).cut_left(std::max(frame.px(90), heading.width() - frame.px(440)));
  if (heading_button(frame, name, "name", track.name, frame.colour_of(track.id), Font::title))
    frame.perform(action::Audition{track.id, {.length = Beats(1, 2)}});
  frame.explain("Click to hear it.");
  heading.left = name.left;
  (effects_ ? draw_effect_menus : draw_sound_menus)(frame, heading, track);
  return browse;
}

bool SoundPanel::draw(Frame& frame, const PanelParts& parts, std::size_t index) {
  const Track& track = frame.song().tracks[index];
  const IdScope scope(track.id);
  const bool browse = draw_heading(frame, parts.heading, track);
  if (std::exchange(watched_, track.id) != track.id) frame.perform(action::Watch{track.id});
  Rect scope_box = parts.scope;
  if (const auto& stream = frame.pattern().parts[index].line->stream) {
    draw_generations(frame, scope_box.cut_right(scope_box.width() * 0.6F), stream->automaton,
                     frame.colour_of(track.id));
    scope_box.cut_right(frame.px(6));
  }
  waveform_.draw(frame, scope_box, track);
  const std::vector<std::size_t> order = page_knobs(*track.voice, effects_);
  for (std::size_t i = 0; i < order.size(); ++i) {
    knobs_.dial(frame, knob_place(frame, parts.knobs, i, order.size()), {track.id, order[i]},
                frame.colour_of(track.id));
  }
  return browse;
}

}  // namespace hexdrum::ui
