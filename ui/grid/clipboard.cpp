#include "ui/grid/clipboard.hpp"

#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"
#include "engine/notation/notation.hpp"

namespace hexdrum::ui {
namespace {

std::string clipboard_text() {
  const char* text = ImGui::GetClipboardText();
  return text != nullptr ? text : "";
}

/// A row as its line, and the others as the lines of a pattern in a song's file.
std::string text_of(const Clipping& clipping) {
  const std::vector<Part>& parts = clipping.song->patterns.front().parts;
  if (clipping.kind == Clipping::Kind::row) return parts[0].line->text;
  std::string text;
  for (std::size_t track = 0; track < parts.size(); ++track)
    text += in_quotes(clipping.song->tracks[track].name) + " = " +
            in_quotes(parts[track].line->text) + "\n";
  return text;
}

}  // namespace

Line pasted_line() {
  if (clipboard_text().empty()) throw LineError(0, "There is nothing to paste.");
  return compile_line(std::string(trimmed(clipboard_text())));
}

std::string Clipboard::copy(Frame& frame, Clipping::Kind kind) {
  const Song& song = frame.song();
  const auto track = frame.selected_index();
  if (!track) return "";
  std::string what = frame.pattern().name;
  try {
    if (kind == Clipping::Kind::pattern) clipping_ = copy_pattern(song, frame.pattern());
    if (kind == Clipping::Kind::row) {
      clipping_ = copy_row(song, frame.pattern(), *track);
      what = "the row of " + song.tracks[*track].name;
    }
    if (kind == Clipping::Kind::bar) {
      clipping_ = copy_bar(song, frame.pattern(), frame.page_start(), frame.page_beats());
      what = "bar " + std::to_string(floor_divide(frame.page_start(), song.bar) + 1);
    }
  } catch (const LineError& error) {
    frame.refusal = error.what();
    return "";
  }
  if (clipping_) ImGui::SetClipboardText(text_of(*clipping_).c_str());
  text_ = clipboard_text();
  return "Copied " + what + ".";
}

void Clipboard::paste(Frame& frame) const {
  frame.selection.pages.hold();
  if (clipping_ && clipboard_text() == text_) {
    frame.edit(
        edit::Paste{*clipping_, frame.pattern().id, frame.selection.track, frame.page_start()});
    return;
  }
  try {
    if (frame.selection.track)
      frame.edit(edit::SetLine{{frame.pattern().id, *frame.selection.track, {}}, pasted_line()});
  } catch (const LineError& error) {
    frame.refusal = std::string("That cannot be pasted. ") + error.what();
  }
}

}  // namespace hexdrum::ui
