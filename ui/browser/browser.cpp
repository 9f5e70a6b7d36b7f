#include "ui/browser/browser.hpp"

#include <imgui_stdlib.h>
#include <algorithm>
#include "engine/base/text.hpp"
#include "engine/song/sounds.hpp"
#include "ui/dialogs/file_flow.hpp"
#include "ui/panels/panel.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

constexpr float browser_width = 312;
constexpr float item_height = 24;

/// A small button, taken from the left of `line`.
bool tool_button(Frame& frame, Rect& line, const std::string& label, std::string_view hint,
                 bool lit = false) {
  const bool clicked = button(
      frame, label.c_str(),
      line.cut_left(std::min(line.width(), text_width(frame, Font::small, label) + frame.px(14))),
      label, {.lit = lit_if(lit), .font = Font::small});
  frame.explain(hint);
  line.cut_left(frame.px(4));
  return clicked;
}

}  // namespace

void Browser::show(Frame& frame, std::optional<Shelf> shelf) {
  if (open_ && !shelf) {
    close(frame);
    return;
  }
  open_ = true;
  frame.selection.release_keys();
  frame.ask(request::LookForPresets{});
  turn_to(frame, shelf.value_or(shelf_), shelf.value_or(shelf_) == shelf_ ? category_ : 0);
}

void Browser::close(Frame& frame) {
  tryout_.end(frame, true);
  open_ = false;
}

void Browser::turn_to(Frame& frame, Shelf shelf, std::size_t category) {
  if (std::exchange(shelf_, shelf) != shelf) {
    tryout_.end(frame, true);
    tryout_.adds_tracks = false;
    search_.clear();
  }
  category_ = category;
  scroll_pending_ = true;
  if (shows_files())
    enter(frame, shelf_ == Shelf::samples ? frame.view.sample_folder : frame.view.usual_folder);
}

void Browser::enter(Frame& frame, const std::filesystem::path& folder) {
  const std::filesystem::path left = listing_.folder.parent_path();
  listing_ = {folder, shelf_ == Shelf::samples ? sound_extensions : song_extensions};
  chosen_ = left;
  scroll_pending_ = true;
  frame.refusal = listing_.problem;
  if (listing_.problem.empty())
    frame.ask(request::RememberFolder{listing_.folder, shelf_ == Shelf::samples});
}

/// Marks an item and tries it out. A folder or a set cannot be tried, and is opened only if
/// `opens`.
void Browser::choose(Frame& frame, const BrowserItem& item, bool opens) {
  chosen_ = item.path;
  if (item.is_folder && opens) {
    search_.clear();
    frame.changed_under_pointer = true;
    enter(frame, item.path);
  } else if (is_set_file(item.path) && opens) {
    tryout_.end(frame, false);
    frame.ask(request::Open{item.path});
  } else if (!item.is_folder && !is_set_file(item.path)) {
    tryout_.try_out(frame, shelf_, item);
  }
}

void Browser::draw_tabs(Frame& frame, Rect box) {
  if (button(frame, "close", box.cut_right(frame.px(26)), "×",
             {.bare = true, .text = colour::muted}))
    close(frame);
  frame.explain("Close the browser, and keep what you have chosen (Ctrl+B).");
  for (const auto& [shelf, name] : {std::pair(Shelf::sounds, "Sounds"),
                                    {Shelf::kits, "Kits"},
                                    {Shelf::samples, "Samples"},
                                    {Shelf::songs, "Songs"}}) {
    const Rect tab = box.cut_left(text_width(frame, Font::label, name) + frame.px(16));
    if (button(frame, name, tab, name,
               {.bare = true, .text = shelf == shelf_ ? colour::text : colour::muted}))
      turn_to(frame, shelf, 0);
    if (shelf == shelf_)
      fill(frame, tab.inset(frame.px(8), 0).cut_bottom(frame.px(2)), colour::accent, 1);
  }
}

void Browser::draw_search(Frame& frame, Rect box) {
  ImGui::SetCursorScreenPos(box.min());
  ImGui::SetNextItemWidth(box.width());
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                      {frame.px(8), (box.height() - ImGui::GetFontSize()) / 2});
  frame.theme.notice_letters(search_);
  scroll_pending_ = ImGui::InputTextWithHint("##search", "Search", &search_) || scroll_pending_;
  ImGui::PopStyleVar();
  frame.name_item("", "search");
  searching_ = ImGui::IsItemActive();
  outline(frame, box, searching_ ? colour::accent : colour::outline);
}

void Browser::draw_categories(Frame& frame, Rect& box, const std::vector<std::string>& categories) {
  Rect line;
  for (std::size_t i = 0; i < categories.size(); ++i) {
    if (line.width() < text_width(frame, Font::small, categories[i]) + frame.px(14))
      line = box.cut_top(frame.px(26)).cut_top(frame.px(22));
    if (tool_button(frame, line, categories[i], "The left and right arrows go through these.",
                    i == category_))
      turn_to(frame, shelf_, i);
  }
  if (!shows_files()) return;
  // The end of a path says the most.
  const std::filesystem::path folder = listing_.folder.parent_path();
  const bool fits = text_width(frame, Font::small, folder.string()) < box.width();
  write(frame, box.cut_top(frame.px(22)), Font::small, colour::muted,
        fits ? folder.string()
             : "…/" + (folder.parent_path().filename() / folder.filename()).string());
}

void Browser::draw_list(Frame& frame, Rect box, const std::vector<BrowserItem>& items) {
  fill(frame, box, colour::well);
  if (has_keys_) outline(frame, box, colour::faint);
  if (items.empty())
    write(frame, Rect(box).cut_top(frame.px(40)), Font::small, colour::faint, "Nothing here.",
          Align::centre);
  box = box.inset(frame.px(3), frame.px(3));
  ImGui::SetCursorScreenPos(box.min());
  ImGui::BeginChild("items", box.size());
  const float height = frame.px(item_height);
  const float scroll = ImGui::GetScrollY();
  if (std::exchange(scroll_pending_, false)) {
    const auto chosen = std::ranges::find(items, chosen_, &BrowserItem::path);
    const float top =
        chosen != items.end() ? height * static_cast<float>(chosen - items.begin()) : 0;
    ImGui::SetScrollY(
        std::min(std::max(scroll, top + 2 * height - box.height()), std::max(0.0F, top - height)));
  }
  if (ImGui::GetScrollMaxY() > 0) box.cut_right(frame.px(12));
  for (auto i = static_cast<std::size_t>(scroll / height); i < items.size(); ++i) {
    const float top = box.top - scroll + height * static_cast<float>(i);
    if (top > box.bottom) break;
    const IdScope scope(i);
    const bool chosen = items[i].path == chosen_;
    Rect row{box.left, top, box.right, top + height};
    if (button(frame, "item", row, "", {.lit = lit_if(chosen), .bare = true}))
      choose(frame, items[i], true);
    frame.name_item("item", items[i].name);
    frame.explain(
        "Click to hear it in the song. Up and down go on, Enter keeps it, and Escape puts things "
        "back.");
    row = row.inset(frame.px(6), 0);
    write(frame, row.cut_right(text_width(frame, Font::small, items[i].detail) + frame.px(6)),
          Font::small, chosen ? colour::ink : colour::faint, items[i].detail, Align::right);
    write(frame, row, Font::label, chosen ? colour::ink : colour::text, items[i].name);
  }
  ImGui::SetCursorPosY(height * static_cast<float>(items.size()));
  ImGui::Dummy({});
  ImGui::EndChild();
}

void Browser::draw_preset_tools(Frame& frame, Rect line) {
  const auto index = frame.selected_index();
  if (!index) return;
  const SharedList<Track>& tracks = frame.song().tracks;
  const bool kit = shelf_ == Shelf::kits;
  if (name_.open()) {
    const std::string name(
        trimmed(name_.draw(frame, line, Font::small, "A name for it").value_or("")));
    if (!name.empty())
      frame.ask(request::SavePreset{kit ? Preset::Kind::kit : Preset::Kind::sound, name,
                                    kit ? as_preset(tracks) : as_preset({tracks[*index]})});
    return;
  }
  if (!kit && tool_button(frame, line, "Randomise", "Turn the selected track's knobs anywhere."))
    tryout_.mutate(frame, 0.4);
  if (!kit && tool_button(frame, line, "Mutate", "Turn the selected track's knobs a little."))
    tryout_.mutate(frame, 0.07);
  if (tool_button(frame, line, kit ? "Save these tracks as a kit" : "Save sound",
                  "Keep it among your own."))
    name_.begin(kit ? "my kit" : tracks[*index].name);
}

void Browser::draw_tools(Frame& frame, Rect& box, const std::vector<BrowserItem>& items) {
  const auto next_line = [&] { return box.cut_bottom(frame.px(28)).cut_bottom(frame.px(24)); };
  if (shelf_ == Shelf::sounds || shelf_ == Shelf::kits) draw_preset_tools(frame, next_line());
  Rect line = next_line();
  if (tool_button(frame, line, "Keep", "Keep it, and go on browsing.", tryout_.under_way()))
    tryout_.end(frame, true);
  if (tool_button(frame, line, "Put back", "Go back to what was there before."))
    tryout_.end(frame, false);
  const auto chosen = std::ranges::find(items, chosen_, &BrowserItem::path);
  const bool has_choice = chosen != items.end() && !chosen->is_folder && !is_set_file(chosen_);
  if (shelf_ == Shelf::songs) {
    if (tool_button(frame, line, "Add to the set",
                    "Add the chosen song to the end of the set list.") &&
        has_choice)
      add_to_set(frame, {{chosen_, chosen->preset != nullptr && chosen->preset->built_in}});
  } else if (tool_button(
                 frame, line, shelf_ == Shelf::kits ? "With all its tracks" : "On a new track",
                 shelf_ == Shelf::kits
                     ? "Add the kit's other tracks too, besides changing the sounds of yours."
                     : "Add a track for it, and leave the selected one as it is.",
                 tryout_.adds_tracks)) {
    tryout_.adds_tracks = !tryout_.adds_tracks;
    if (has_choice && tryout_.under_way() && tryout_.adds_tracks) choose(frame, *chosen, false);
  }
}

void Browser::use_keys(Frame& frame, const std::vector<BrowserItem>& items,
                       std::size_t category_count) {
  const auto chosen = std::ranges::find(items, chosen_, &BrowserItem::path);
  const bool has_choice = chosen != items.end();
  if ((frame.pressed(Key::up) || frame.pressed(Key::down)) && !items.empty()) {
    const std::ptrdiff_t way = frame.pressed(Key::up) ? -1 : 1;
    const std::ptrdiff_t next = std::clamp<std::ptrdiff_t>(
        has_choice ? chosen - items.begin() + way : 0, 0, std::ssize(items) - 1);
    scroll_pending_ = true;
    if (next != chosen - items.begin()) choose(frame, items[static_cast<std::size_t>(next)], false);
  } else if (searching_ || !frame.keys_free ||
             !use_free_keys(frame, has_choice ? &*chosen : nullptr, category_count)) {
    return;
  }
  frame.keys_free = false;
}

bool Browser::use_free_keys(Frame& frame, const BrowserItem* chosen, std::size_t category_count) {
  if (chosen != nullptr && (chosen->is_folder || is_set_file(chosen_)) &&
      (frame.pressed(Key::enter) || frame.pressed(Key::right))) {
    choose(frame, *chosen, true);
  } else if (frame.pressed(Key::left) && shows_files()) {
    enter(frame, listing_.folder / "..");
  } else if (frame.pressed(Key::left) || frame.pressed(Key::right)) {
    if (!shows_files())
      turn_to(frame, shelf_,
              (category_ + (frame.pressed(Key::left) ? category_count - 1 : 1)) % category_count);
  } else if (frame.pressed(Key::enter) || frame.pressed(Key::escape)) {
    tryout_.end(frame, frame.pressed(Key::enter));
    close(frame);
  } else {
    return false;
  }
  return true;
}

void Browser::draw(Frame& frame, Rect& box) {
  if (!open_) return;
  const IdScope scope("browser");
  tryout_.update(frame);
  Rect column = box.cut_right(frame.px(browser_width));
  // It has the arrows until the grid or the piano roll is given them.
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) && column.contains(ImGui::GetIO().MousePos))
    frame.selection.release_keys();
  has_keys_ = !frame.selection.cursor && !frame.selection.roll_has_keys;
  column.cut_right(frame.px(8));
  frame.name_box("", "browser", column);
  auto [heading, body] = begin_panel(frame, column);
  draw_tabs(frame, heading);
  draw_search(frame, body.cut_top(frame.px(34)).cut_top(frame.px(28)));
  const std::vector<Preset>& library = *frame.view.library;
  const std::vector<std::string> categories = categories_of(shelf_, library);
  if (category_ >= categories.size()) category_ = 0;
  draw_categories(frame, body, categories);
  const std::vector<BrowserItem> items =
      shows_files() ? file_items(listing_, search_)
                    : preset_items(shelf_, library, categories[category_], search_);
  draw_tools(frame, body, items);
  draw_list(frame, body.inset(0, frame.px(2)), items);
  const bool plain = std::ranges::none_of(frame.input.keys, &KeyPress::command);
  if (has_keys_ && plain && (frame.keys_free || searching_))
    use_keys(frame, items, categories.size());
}

}  // namespace hexdrum::ui
