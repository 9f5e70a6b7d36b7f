#include "ui/panels/performance_strip.hpp"

#include <array>

#include "engine/base/input_error.hpp"
#include "engine/song/chain.hpp"
#include "ui/widgets/learnable.hpp"

namespace hexdrum::ui {
namespace {

enum class Side : bool { left, right };

/// Takes a button from one end of the strip.
void place(Frame& frame, Rect& strip, Side side, Button which, std::string_view label,
           Colour lit = colour::accent, float least_width = 26) {
  const float width =
      std::max(frame.px(least_width), text_width(frame, Font::small, label) + frame.px(16));
  const Rect box = side == Side::left ? strip.cut_left(width) : strip.cut_right(width);
  (side == Side::left ? strip.left : strip.right) += frame.px(side == Side::left ? 3 : -3);
  const bool follows_chain =
      which == Button::chain && !frame.position().chosen && !frame.song().chain.empty();
  const bool on = frame.view.performance.is_on(which) || follows_chain;
  const bool idle = (which == Button::restore && !frame.view.performance.is_on(Button::snapshot)) ||
                    (which == Button::chain && frame.song().chain.empty());
  control_button(frame, box, which, label,
                 {.lit = on ? std::optional(lit) : std::nullopt,
                  .font = Font::small,
                  .text = idle ? blend(colour::control, colour::muted, 0.5F) : colour::muted},
                 info_of(which).help);
  const std::optional<QueuedLaunch>& queued = frame.position().queued;
  if (which == Button::chain && queued && !queued->choice) outline(frame, box, colour::accent, 2);
}

std::string quantum_label(Quantum quantum) {
  static constexpr std::array names{"at once", "on beat", "on bar", "at end"};
  return names[static_cast<std::size_t>(quantum)];
}

/// The entry before the one that is playing, if that leaves room for it.
std::size_t first_entry_shown(const Frame& frame, Rect box, std::size_t playing) {
  const Song& song = frame.song();
  if (playing == 0 || playing >= song.chain.size()) return 0;
  constexpr std::size_t most_that_could_fit = 64;
  if (song.chain.size() < most_that_could_fit &&
      text_width(frame, Font::small_mono, chain_text(song)) <= box.width())
    return 0;
  const float width =
      text_width(frame, Font::small_mono, entry_text(song, song.chain[playing - 1]));
  return width < box.width() / 2 ? playing - 1 : playing;
}

std::string tape_label(const RecorderState& tape) {
  if (!tape.recording) return "tape";
  const auto seconds = static_cast<int>(tape.seconds);
  return std::to_string(seconds / 60) + (seconds % 60 < 10 ? ":0" : ":") +
         std::to_string(seconds % 60);
}

}  // namespace

void PerformanceStrip::draw(Frame& frame, Rect box) {
  const auto left = [&](Button which, std::string_view label, float width = 26) {
    place(frame, box, Side::left, which, label, colour::accent, width);
  };
  const auto right = [&](Button which, std::string_view label, Colour lit = colour::accent) {
    place(frame, box, Side::right, which, label, lit);
  };
  const auto gap = [&] { box.cut_right(frame.px(11)); };
  left(Button::previous, "←");
  left(Button::next, "→");
  left(Button::quantum, quantum_label(frame.view.performance.quantum), 66);
  left(Button::chain, "chain");
  if (chain_.open()) {
    type_chain(frame, box);
    return;
  }

  right(Button::full_screen, "full");
  place(frame, box, Side::right, Button::tape, tape_label(frame.view.tape), colour::error, 52);
  gap();
  right(Button::freeze, "freeze");
  gap();
  right(Button::store_b, "B");
  knobs_.fader(frame, box.cut_right(frame.px(84)).inset(frame.px(3), 0),
               {Group::song, song_knob::morph});
  right(Button::store_a, "A");
  gap();
  right(Button::restore, "back");
  right(Button::snapshot, "snap");
  gap();
  right(Button::metronome, "click");
  right(Button::record, "rec", colour::error);
  gap();
  right(Button::faster, "+");
  right(Button::slower, "–");
  right(Button::tap, "tap");
  gap();
  right(Button::repeat_quarter, "¼");
  right(Button::repeat_half, "½");
  right(Button::repeat_beat, "repeat");
  right(Button::fill, "fill");
  right(Button::hold, "hold", colour::warning);
  gap();
  draw_chain(frame, box);
}

void PerformanceStrip::edit_chain(const Frame& frame) {
  chain_.begin(std::exchange(refused_chain_, std::nullopt).value_or(chain_text(frame.song())));
}

void PerformanceStrip::type_chain(Frame& frame, Rect box) {
  const IdScope scope("chain entry");
  const auto typed = chain_.draw(frame, box, Font::small_mono,
                                 "Patterns in order, such as: intro main*4 'the end'");
  try {
    if (!typed) return;
    frame.edit(edit::SetChain{read_chain(*typed, frame.song())});
    // A first chain is there to be heard.
    if (frame.song().chain.empty() && frame.position().chosen)
      frame.ask(request::Press{Button::chain});
  } catch (const LineError& error) {
    frame.refusal = error.what();
    refused_chain_ = typed;
    if (frame.pressed(Key::enter)) edit_chain(frame);
  }
}

void PerformanceStrip::draw_chain(Frame& frame, Rect box) {
  const IdScope scope("chain text");
  const Song& song = frame.song();

  if (touch_area("text", box)) edit_chain(frame);
  frame.explain(
      "The order of the patterns, such as: intro main*4 break. Click to edit it (Ctrl+L).");
  fill(frame, box, colour::well);
  Rect words = box.inset(frame.px(8), 0);
  if (song.chain.empty()) write(frame, words, Font::small, colour::faint, "no chain");
  const std::size_t playing = frame.position().chain_entry.value_or(song.chain.size());
  for (std::size_t i = first_entry_shown(frame, words, playing);
       i < song.chain.size() && words.width() > 0; ++i) {
    const std::string word = entry_text(song, song.chain[i]);
    write(frame, words, Font::small_mono, i == playing ? colour::accent : colour::muted, word);
    words.cut_left(text_width(frame, Font::small_mono, word + " "));
  }
}

}  // namespace hexdrum::ui
