#include "ui/dialogs/file_dialog.hpp"

#include <imgui_stdlib.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "engine/base/text.hpp"

namespace hexdrum::ui {

namespace fs = std::filesystem;

FileDialog::FileDialog(Purpose purpose, const fs::path& folder, std::string name)
    : purpose_(std::move(purpose)), name_(std::move(name)) {
  enter(folder);
}

bool FileDialog::is_listed(const fs::path& file) const {
  return std::ranges::count(purpose_.extensions, lower_case(file.extension().string())) > 0;
}

void FileDialog::enter(const fs::path& folder) {
  std::error_code error;
  folder_ = (fs::absolute(folder, error) / "").lexically_normal();
  items_.clear();
  for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    std::error_code unknown;
    const Item item{!entry->is_directory(unknown), entry->path().filename().string()};
    if (!item.name.starts_with('.') && (!item.is_file || is_listed(entry->path())))
      items_.push_back(item);
  }
  std::ranges::sort(
      items_, {}, [](const Item& item) { return std::pair(item.is_file, lower_case(item.name)); });
  if (folder_.has_relative_path()) items_.insert(items_.begin(), {false, ".."});
  remark_ = error ? "Cannot look in this folder: " + error.message() + "." : "";
  wants_focus_ = true;
}

void FileDialog::accept() {
  wants_focus_ = true;
  const std::string typed(trimmed(name_));
  if (typed.empty()) return;
  const char* home = std::getenv("HOME");
  fs::path path = typed.starts_with("~/") && home != nullptr ? home + typed.substr(1)
                                                             : (folder_ / typed).string();
  std::error_code error;
  if (fs::is_directory(path, error)) {
    enter(path);
    name_.clear();
    return;
  }
  if (!is_listed(path) && (purpose_.writes || !fs::exists(path, error)))
    path += purpose_.extensions.front();
  if (purpose_.writes && fs::exists(path, error) && path != warned_about_) {
    warned_about_ = path;
    remark_ = in_quotes(path.filename().string()) + " is there already. " + purpose_.verb +
              " again to replace it.";
    return;
  }
  chosen_ = path;
}

void FileDialog::draw_list(Frame& frame) {
  ImGui::PushStyleColor(ImGuiCol_ChildBg, colour::well);
  ImGui::BeginChild("files", {0, frame.px(300)}, true);
  ImGui::PopStyleColor();
  std::optional<Item> clicked;
  for (const Item& item : items_) {
    if (labelled_item(
            frame, item.name, item.is_file ? "" : "folder", item.name == name_,
            ImGuiSelectableFlags_DontClosePopups | ImGuiSelectableFlags_AllowDoubleClick)) {
      clicked = item;
    }
  }
  const bool twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
  if (clicked && clicked->is_file) {
    name_ = clicked->name;
    if (twice) accept();
  } else if (clicked && !twice) {
    enter(folder_ / clicked->name);
    ImGui::SetScrollY(0);
  }
  ImGui::EndChild();
}

Stays FileDialog::draw(Frame& frame) {
  begin_dialog(frame, purpose_.title, 640);
  paragraph(frame, Font::small_mono, colour::muted, folder_.string());
  draw_list(frame);
  ImGui::SetNextItemWidth(-1);
  if (!ImGui::IsWindowAppearing() && std::exchange(wants_focus_, false))
    ImGui::SetKeyboardFocusHere();
  ImGui::InputTextWithHint("##name", "A name, or a whole path", &name_,
                           ImGuiInputTextFlags_AutoSelectAll);
  if (ImGui::IsItemActive()) frame.name_item("", "entry");
  if (!remark_.empty()) paragraph(frame, Font::label, colour::warning, remark_);

  if (dialog_button(frame, purpose_.verb, true) || frame.pressed(Key::enter)) accept();
  ImGui::SameLine();
  const bool cancelled = dialog_button(frame, "Cancel");
  return end_dialog(frame, cancelled || chosen_);
}

}  // namespace hexdrum::ui
