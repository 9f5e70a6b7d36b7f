#include "ui/arrangement/song_tab.hpp"

#include "engine/base/input_error.hpp"
#include "engine/song/chain.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {

void SongTab::edit_chain(const Frame& frame) {
  if (std::exchange(opening_, frame.view.document.opening) != frame.view.document.opening)
    refused_.reset();
  const auto [text, caret] = std::exchange(refused_, std::nullopt)
                                 .value_or(std::pair(chain_text(frame.song()), std::string::npos));
  entry_.begin(text, std::min(caret, text.size()));
}

void SongTab::type_text(Frame& frame, Rect box) {
  const auto typed = entry_.draw(frame, box, Font::small_mono,
                                 "Patterns in order, such as: intro main*4 'the end'");
  try {
    if (typed) set_chain(frame, read_chain(*typed, frame.song()));
  } catch (const LineError& error) {
    frame.refusal = error.what();
    // The caret goes to the end of the word that is wrong.
    refused_ = {typed.value_or(""), typed.value_or("").find(' ', error.offset())};
    if (frame.pressed(Key::enter)) edit_chain(frame);
  }
}

void SongTab::draw_text(Frame& frame, Rect box) {
  const Song& song = frame.song();
  if (touch_area("text", box)) edit_chain(frame);
  frame.name_item("line", "chain");
  frame.explain(
      "The order of the patterns, such as: intro main*4 break. Click to type it (Ctrl+L).");
  fill(frame, box, colour::well);
  outline(frame, box, colour::outline);
  Rect words = box.inset(frame.px(6), 0);
  if (song.chain.empty())
    write(frame, words, Font::small_mono, colour::faint, "or type it: intro main*4 break");
  for (std::size_t i = 0; i < song.chain.size() && words.width() > 0; ++i) {
    const std::string word = entry_text(song, song.chain[i]);
    write(frame, words, Font::small_mono,
          i == frame.position().chain_entry ? colour::accent : colour::text, word);
    words.cut_left(text_width(frame, Font::small_mono, word + " "));
  }
}

void SongTab::draw(Frame& frame, PanelParts parts) {
  const IdScope scope("song tab");
  const float set_width = std::min(frame.px(300), std::round(parts.body.width() * 0.3F));
  set_.draw(frame, parts.heading.cut_right(set_width), parts.body.cut_right(set_width));
  parts.body.cut_right(frame.px(12));
  Rect text = parts.body.cut_bottom(frame.px(30)).cut_bottom(frame.px(25));
  text.cut_left(frame.px(70));
  blocks_.draw(frame, parts.body);
  write(frame, parts.heading, Font::small, colour::muted,
        frame.view.document.name() + "   " + blocks_.summary());
  if (opening_ != frame.view.document.opening) entry_ = {};
  entry_.open() ? type_text(frame, text) : draw_text(frame, text);
}

}  // namespace hexdrum::ui
