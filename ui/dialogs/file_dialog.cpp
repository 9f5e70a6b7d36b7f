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

void FileDialog::enter(const fs::path& folder) {
  listing_ = {folder, purpose_.extensions};
  remark_ = listing_.problem;
  wants_focus_ = true;
}

void FileDialog::accept() {
  wants_focus_ = true;
  const std::string typed(trimmed(name_));
  if (typed.empty()) return;
  const char* home = std::getenv("HOME");
  fs::path path = typed.starts_with("~/") && home != nullptr ? home + typed.substr(1)
                                                             : (listing_.folder / typed).string();
  std::error_code error;
  if (fs::is_directory(path, error)) {
    enter(path);
    name_.clear();
    return;
  }
  if (!has_extension(path, purpose_.extensions) && (purpose_.writes || !fs::exists(path, error)))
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
  std::optional<FolderListing::Item> clicked;
  for (const FolderListing::Item& item : listing_.items) {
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
  } else if (clicked) {
    frame.changed_under_pointer = true;
    enter(listing_.folder / clicked->name);
    ImGui::SetScrollY(0);
  }
  ImGui::EndChild();
}

Stays FileDialog::draw(Frame& frame) {
  begin_dialog(frame, purpose_.title, 640);
  paragraph(frame, Font::small_mono, colour::muted, listing_.folder.string());
  draw_list(frame);
  ImGui::SetNextItemWidth(-1);
  if (!ImGui::IsWindowAppearing() && std::exchange(wants_focus_, false))
    ImGui::SetKeyboardFocusHere();
  frame.theme.notice_letters(name_);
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
