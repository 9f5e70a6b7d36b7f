#include "ui/arrangement/set_panel.hpp"

#include <algorithm>
#include "engine/base/text.hpp"
#include "ui/panels/panel.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/learnable.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

constexpr float song_row_height = 28;

/// Null until it has loaded.
const Document* document_of(const View& view, Opening opening) {
  if (view.document.opening == opening) return &view.document;
  const auto shelved = std::ranges::find(view.show.shelved, opening, &Document::opening);
  return shelved != view.show.shelved.end() ? &*shelved : nullptr;
}

std::string detail_of(const SetSong& song, const Document* document) {
  if (song.unreadable) return "cannot be opened";
  if (document == nullptr) return "loading…";
  const std::string tempo =
      song.keeps_tempo ? "running tempo" : format_number(document->edited->tempo_bpm()) + " BPM";
  return (song.problem.empty() ? tempo : "see the warning") + (song.goes_on ? " ↓" : "");
}

void paint_song(const Frame& frame, Rect box, const std::string& name, const std::string& detail,
                Colour detail_ink, bool plays) {
  box = box.inset(frame.px(8), 0);
  write(frame, box.cut_right(text_width(frame, Font::small, detail) + frame.px(6)), Font::small,
        plays ? colour::ink : detail_ink, detail, Align::right);
  write(frame, box, Font::label, plays ? colour::ink : colour::text, name);
}

void move_song(Frame& frame, std::size_t from, std::size_t to) {
  std::vector<SetSong> songs = frame.view.show.set->songs;
  move_item(songs, from, to);
  frame.ask(request::ChangeSet{std::move(songs)});
}

void song_menu_items(Frame& frame, std::size_t place) {
  std::vector<SetSong> songs = frame.view.show.set->songs;
  SetSong& song = songs[place];
  if (labelled_item(frame, "Come in at its own tempo", {}, !song.keeps_tempo))
    song.keeps_tempo = false;
  if (labelled_item(frame, "Come in at the running tempo", {}, song.keeps_tempo))
    song.keeps_tempo = true;
  if (labelled_item(frame, "Then go on to the next", "after one pass", song.goes_on))
    song.goes_on = !song.goes_on;
  ImGui::Separator();
  if (labelled_item_if(place > 0, frame, "Move up")) move_song(frame, place, place - 1);
  if (labelled_item_if(place + 1 < songs.size(), frame, "Move down"))
    move_song(frame, place, place + 1);
  if (labelled_item(frame, "Take out of the set", "its file stays"))
    songs.erase(songs.begin() + static_cast<std::ptrdiff_t>(place));
  if (songs != frame.view.show.set->songs) frame.ask(request::ChangeSet{std::move(songs)});
}

void draw_set_heading(Frame& frame, Rect heading) {
  const std::filesystem::path& path = frame.view.show.set->path;
  Rect buttons = heading.cut_right(frame.px(118));
  write(frame, heading.inset(frame.px(4), 0), Font::label, colour::text,
        path.empty() ? "Set list" : path.stem().string());
  if (heading_button(frame, buttons, "add", "+ this song", colour::text))
    frame.command = MenuItem::add_song_to_set;
  frame.explain("Add the song that is open to the end of the set.");
  if (!option_menu(frame, buttons, "set menu", "…",
                   "Add a song from a file, or open, rename or close a set."))
    return;
  if (labelled_item(frame, "Add a song from a file…", "or drop it here"))
    frame.command = MenuItem::add_file_to_set;
  if (labelled_item(frame, "Add from the browser")) frame.command = MenuItem::browse_songs;
  ImGui::Separator();
  if (labelled_item(frame, "Open a set…")) frame.command = MenuItem::open;
  if (labelled_item_if(!path.empty(), frame, "Save the set as…", "it saves itself"))
    frame.command = MenuItem::save_set_as;
  if (labelled_item_if(!path.empty(), frame, "Close the set")) frame.ask(request::SaveSetAs{});
  ImGui::EndPopup();
}

void draw_song_outside_set(Frame& frame, Rect box, const Document& document) {
  const IdScope scope(document.opening);
  if (button(frame, "loose", box, "", {.bare = true}))
    frame.ask(request::CueSong{document.opening});
  frame.name_item("loose", document.name());
  frame.explain("This song has unsaved edits, and is not in the set. Click to go back to it.");
  paint_song(frame, box, "*" + document.name(), "not in the set", colour::muted, false);
  if (frame.view.show.cued == document.opening) outline(frame, box, colour::accent, 2);
}

}  // namespace

void SetPanel::draw_song(Frame& frame, Rect box, std::size_t place) {
  const IdScope scope(place);
  const Show& show = frame.view.show;
  const SetSong& song = show.set->songs[place];
  const Document* document = document_of(frame.view, song.opening);
  const bool plays = show.place == place && document == &frame.view.document;
  const bool clicked = button(frame, "song", box, "", {.lit = lit_if(plays)});
  frame.name_item("set", std::to_string(place + 1));
  frame.explain(song.problem.empty() ? "Click to bring it in on the bar, drag to move it, or "
                                       "right-click for its tempo and more."
                                     : song.problem);
  if (ImGui::IsItemActive()) {
    const float rows =
        std::round((ImGui::GetIO().MousePos.y - box.centre().y) / frame.px(song_row_height));
    const float to = std::clamp(static_cast<float>(place) + rows, 0.0F,
                                static_cast<float>(show.set->songs.size() - 1));
    dragged_to_ = static_cast<std::size_t>(to);
    const float y = box.top + frame.px(song_row_height) *
                                  (to - static_cast<float>(place) + (rows > 0 ? 1.0F : 0.0F));
    const InFront in_front;
    if (dragged_to_ != place)
      fill(frame, {box.left, y - frame.px(3), box.right, y}, colour::text, 1);
  } else if (ImGui::IsItemDeactivated() && dragged_to_ && dragged_to_ != place) {
    move_song(frame, place, *dragged_to_);
  } else if (clicked) {
    frame.ask(request::CueSong{place});
  }
  const Colour trouble = song.unreadable ? colour::error : colour::warning;
  paint_song(frame, box,
             std::to_string(place + 1) + "  " +
                 (document != nullptr && document->modified ? "*" : "") + song.name(),
             detail_of(song, document), song.problem.empty() ? colour::muted : trouble, plays);
  if (show.cued == song.opening) outline(frame, box, colour::accent, 2);
  if (!begin_menu(frame, "menu", right_clicked())) return;
  song_menu_items(frame, place);
  ImGui::EndPopup();
}

void SetPanel::draw(Frame& frame, Rect heading, Rect body) {
  const IdScope scope("set");
  const Show& show = frame.view.show;
  draw_set_heading(frame, heading);
  frame.points_at_set = body.contains(ImGui::GetIO().MousePos);
  frame.name_box("", "set list", body);
  ImGui::SetCursorScreenPos(body.min());
  ImGui::BeginChild("songs", body.size());
  if (ImGui::GetScrollMaxY() > 0) body.cut_right(frame.px(12));
  body.top -= ImGui::GetScrollY();
  const auto next_row = [&] {
    return body.cut_top(frame.px(song_row_height)).cut_top(frame.px(song_row_height - 3));
  };
  for (std::size_t place = 0; place < show.set->songs.size(); ++place)
    draw_song(frame, next_row(), place);
  for (const Document& shelved : show.shelved) {
    if (shelved.modified &&
        std::ranges::count(show.set->songs, shelved.opening, &SetSong::opening) == 0)
      draw_song_outside_set(frame, next_row(), shelved);
  }
  if (show.set->songs.empty()) {
    write(frame, next_row().inset(frame.px(4), 0), Font::small, colour::muted,
          "Line up the songs of a show here.");
    write(frame, body.cut_top(frame.px(16)).inset(frame.px(4), 0), Font::small, colour::muted,
          "Each comes in on the bar, with no gap.");
  }
  ImGui::EndChild();
}

void draw_next_song(Frame& frame, Rect& bar) {
  const Show& show = frame.view.show;
  const std::vector<SetSong>& songs = show.set->songs;
  if (songs.empty()) return;
  Rect box = bar.cut_right(frame.px(156)).with_height(frame.px(40));
  control_button(frame, box, Button::next_song, "", {}, info_of(Button::next_song).help);
  if (show.cued) outline(frame, box, colour::accent, 2);

  const bool in_set = show.place && songs[*show.place].opening == frame.view.document.opening;
  const auto cued = std::ranges::find(songs, show.cued, &SetSong::opening);
  const auto after = songs.begin() + static_cast<std::ptrdiff_t>(show.place ? *show.place + 1 : 0);
  const auto next =
      show.cued ? cued : std::ranges::find(after, songs.end(), false, &SetSong::unreadable);
  box = box.inset(frame.px(8), frame.px(3));
  write(
      frame, box.cut_top(box.height() / 2), Font::small, colour::text,
      (in_set ? std::to_string(*show.place + 1) + "/" + std::to_string(songs.size()) + "  " : "") +
          frame.view.document.name());
  const std::string coming = show.cued ? "coming: " : "next: ";
  write(frame, box, Font::small, show.cued ? colour::accent : colour::muted,
        next != songs.end() ? coming + next->name() : "the last song");
}

}  // namespace hexdrum::ui
