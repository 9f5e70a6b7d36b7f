#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/instrument/host_request.hpp"
#include "engine/instrument/view.hpp"
#include "ui/frame/input.hpp"
#include "ui/frame/menu_item.hpp"
#include "ui/frame/places.hpp"
#include "ui/frame/selection.hpp"
#include "ui/frame/theme.hpp"

namespace hexdrum::ui {

/// One drawing of the window: what every panel reads, and where it leaves what it wants done.
struct Frame {
  const View& view;
  const Input& input;
  const Theme& theme;
  Selection& selection;
  /// Edits made with the same gesture are one undo step. A click, a key, or a turn of the wheel
  /// after a pause begins a new one.
  Gesture gesture;
  /// No text field, menu or dialog has the keyboard. A panel that uses a key clears this, so that
  /// the key does not also play.
  bool keys_free = false;
  /// Where to record the position of each control. Null unless a test or a script wants them.
  Places* places = nullptr;

  std::vector<WindowRequest> requests;
  /// For the status bar: what the thing under the pointer does.
  std::string hint;
  /// For the status bar: why something was not done.
  std::string refusal;
  /// Something has used the wheel, so nothing else should scroll.
  bool wheel_taken = false;
  /// A click has put something else under the pointer, which the rest of a double click must not
  /// hit.
  bool changed_under_pointer = false;
  /// The pointer is over the set list, so a song file that is dropped now is added to the set.
  bool points_at_set = false;
  /// What a panel asks of the window itself. It is run once all the panels are drawn.
  std::optional<MenuItem> command;

  [[nodiscard]] const Song& song() const { return *view.document.song; }
  [[nodiscard]] const Position& position() const { return view.playing.position; }
  /// The place in the song of a track or a pattern, or 0 if the song does not have it.
  [[nodiscard]] std::size_t index_of(TrackId id) const { return song().index_of(id).value_or(0); }
  [[nodiscard]] std::size_t index_of(PatternId id) const { return song().index_of(id).value_or(0); }
  /// The pattern that the grid shows, which need not be the one that plays.
  [[nodiscard]] const Pattern& pattern() const {
    return song().patterns[index_of(selection.pattern)];
  }
  /// A track's line and lanes in that pattern.
  [[nodiscard]] const Part& part_of(TrackId track) const {
    return pattern().parts[index_of(track)];
  }
  /// How much of the pattern the grid shows at once: whole bars, and at least two beats so that the
  /// steps stay steps.
  [[nodiscard]] Beats page_beats() const { return song().bar * ceil_divide(Beats(2), song().bar); }
  /// The beat of the pattern at which the page that is shown begins.
  [[nodiscard]] Beats page_start() const { return page_beats() * selection.pages.shown(); }
  /// Beats since the pattern that is shown began, if it is playing.
  [[nodiscard]] std::optional<double> pattern_beat() const {
    return position().playing && position().pattern == pattern().id
               ? std::optional(position().beat - position().pattern_origin_beat)
               : std::nullopt;
  }
  /// The selected track's place in the song.
  [[nodiscard]] std::optional<std::size_t> selected_index() const {
    return selection.track ? song().index_of(*selection.track) : std::nullopt;
  }
  [[nodiscard]] Colour colour_of(TrackId track) const { return selection.colours.at(track); }
  /// The track's colour, or grey while a mute or another's solo silences it.
  [[nodiscard]] Colour colour_if_audible(TrackId track) const {
    return audible(track) ? colour_of(track) : colour::faint;
  }
  /// Pixels for a length in the units of the 1280 by 720 layout.
  [[nodiscard]] float px(float length) const { return std::round(length * theme.scale()); }
  [[nodiscard]] bool pressed(Key key) const;
  /// These two go by the song that is heard, and ignore changes that are waiting for the bar.
  [[nodiscard]] bool is_on(TrackSwitch which) const;
  [[nodiscard]] bool audible(TrackId track) const;
  /// Whether the button is shown as switched on.
  [[nodiscard]] bool is_lit(Button button) const;

  void ask(WindowRequest request) { requests.push_back(std::move(request)); }
  void perform(const Action& action) { ask(Request(action)); }
  void edit(Edit change) { ask(request::Change{std::move(change)}); }
  /// An edit that is undone with the rest of this drag, or this turn of the wheel.
  void edit_in_gesture(Edit change) { ask(request::Change{std::move(change), gesture}); }
  /// Sounds the selected track, unless it is being heard in the song already.
  void audition_unless_heard();
  /// Adds the last item, or a box, to `places` as `kind:name`, or with no kind as `name`.
  void name_item(std::string_view kind, std::string_view name) const;
  void name_box(std::string_view kind, std::string_view name, Rect box) const;
  /// Gives the hint if the last item is under the pointer.
  void explain(std::string_view text);
};

}  // namespace hexdrum::ui
