#include "ui/dialogs/export_dialog.hpp"

#include <utility>

namespace hexdrum::ui {
namespace {

template <class Value>
void choose(Frame& frame, const char* label, Value& value,
            std::initializer_list<std::pair<std::string, Value>> options) {
  const IdScope scope(label);
  Rect row = labelled_row(frame, label);
  for (const auto& [name, option] : options) {
    const Rect box =
        row.cut_left(std::min(frame.px(220), text_width(frame, Font::label, name) + frame.px(24)));
    row.cut_left(frame.px(6));
    const IdScope one(name);
    if (button(frame, "option", box, name, {.lit = lit_if(value == option)})) value = option;
  }
}

}  // namespace

void ExportDialog::draw_options(Frame& frame) {
  choose<std::string>(frame, "As", extension_,
                      {{"WAV", ".wav"}, {"FLAC", ".flac"}, {"MIDI file", ".mid"}});
  choose(frame, "Depth", choice_.sixteen_bits, {{"24 bits", false}, {"16 bits, dithered", true}});
  const bool has_chain = !frame.song().chain.empty();
  bool only_pattern = only_pattern_ || !has_chain;
  choose(
      frame, "What", only_pattern,
      {{"Pattern " + frame.pattern().name, true}, {has_chain ? "The chain" : "(no chain)", false}});
  if (has_chain) only_pattern_ = only_pattern;
  choose<std::int64_t>(frame, "Times through", choice_.passes,
                       {{"1", 1}, {"2", 2}, {"4", 4}, {"8", 8}, {"16", 16}, {"64", 64}});
  choose(frame, "The tail", choice_.loop,
         {{"Rings out", false}, {"Wraps round, for a loop", true}});
  choose(frame, "Stems", choice_.stems, {{"None", false}, {"In a folder beside it", true}});
}

Stays ExportDialog::draw(Frame& frame) {
  if (chooser_) {
    if (chooser_->draw(frame) == Stays::yes) return Stays::yes;
    if (const auto path = chooser_->chosen()) {
      choice_.path = *path;
      choice_.pattern = only_pattern_ || frame.song().chain.empty()
                            ? std::optional(frame.pattern().id)
                            : std::nullopt;
      frame.ask(request::Export{choice_});
    }
    chooser_.reset();
    return Stays::yes;
  }

  begin_dialog(frame, "Export", 600);
  draw_options(frame);
  const auto& [progress, outcome] = frame.view.exporting;
  if (progress) ImGui::ProgressBar(static_cast<float>(*progress), {-1, frame.px(12)}, "");
  if (!outcome.text.empty())
    paragraph(frame, Font::small, outcome.is_error ? colour::error : colour::accent, outcome.text);
  ImGui::Spacing();
  if (progress) {
    if (dialog_button(frame, "Cancel the export")) frame.ask(request::CancelExport{});
  } else if (dialog_button(frame, "Export…", true) || frame.pressed(Key::enter)) {
    const std::filesystem::path& song = frame.view.document.path;
    chooser_.emplace(FileDialog::Purpose{"Export to", "Export", {extension_}, true},
                     frame.view.usual_folder,
                     (song.empty() ? "song" : song.stem().string()) + extension_);
  }
  ImGui::SameLine();
  return end_dialog(frame, dialog_button(frame, "Close"));
}

}  // namespace hexdrum::ui
