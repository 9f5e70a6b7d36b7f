#include "ui/panels/performance_strip.hpp"

#include <array>
#include <map>
#include <tuple>

#include "engine/base/input_error.hpp"
#include "engine/song/chain.hpp"
#include "engine/song/morph.hpp"
#include "ui/keys/shortcuts.hpp"
#include "ui/widgets/learnable.hpp"

namespace hexdrum::ui {
namespace {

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

/// Takes a button from one end of the strip: the left for launching, and else the right.
void place(Frame& frame, Rect& strip, Button which, const StripButton& look) {
  std::string label(look.label);
  // Those whose label changes keep their width.
  float least_width = 26;
  if (which == Button::quantum)
    std::tie(label, least_width) = std::pair(quantum_label(frame.view.performance.quantum), 66.0F);
  if (which == Button::tape)
    std::tie(label, least_width) = std::pair(tape_label(frame.view.tape), 52.0F);
  const float width =
      std::max(frame.px(least_width), text_width(frame, Font::small, label) + frame.px(16));
  const bool left = look.group == StripGroup::launch;
  const Rect box = left ? strip.cut_left(width) : strip.cut_right(width);
  (left ? strip.left : strip.right) += frame.px(left ? 3 : -3);

  const bool idle = (which == Button::restore && !frame.is_lit(Button::snapshot)) ||
                    (which == Button::chain && frame.song().chain.empty());
  control_button(frame, box, which, label,
                 {.lit = frame.is_lit(which) ? std::optional(look.lit) : std::nullopt,
                  .font = Font::small,
                  .text = idle ? blend(colour::control, colour::muted, 0.5F) : colour::muted},
                 info_of(which).help);
  const std::optional<QueuedLaunch>& queued = frame.position().queued;
  if (which == Button::chain && queued && !queued->choice) outline(frame, box, colour::accent, 2);
}

}  // namespace

void PerformanceStrip::draw(Frame& frame, Rect box) {
  std::multimap<StripGroup, const Shortcut*> right;
  for (const Shortcut& shortcut : shortcuts()) {
    if (shortcut.strip.group == StripGroup::launch) {
      place(frame, box, std::get<Button>(shortcut.does), shortcut.strip);
    } else if (shortcut.strip.group != StripGroup::none) {
      right.emplace(shortcut.strip.group, &shortcut);
    }
  }
  if (chain_.open()) {
    type_chain(frame, box);
    return;
  }

  for (auto one = right.rbegin(); one != right.rend(); ++one) {
    const auto [group, shortcut] = *one;
    const Button button = std::get<Button>(shortcut->does);
    place(frame, box, button, shortcut->strip);
    if (button == Button::store_b)
      knobs_.fader(frame, box.cut_right(frame.px(84)).inset(frame.px(3), 0), morph_fader);
    if (shortcut == right.lower_bound(group)->second) box.cut_right(frame.px(11));
  }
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
  frame.name_item("line", "chain");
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
