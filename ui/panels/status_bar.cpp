#include "ui/panels/status_bar.hpp"

#include <utility>

#include "engine/base/text.hpp"
#include "engine/song/control_names.hpp"

namespace hexdrum::ui {
namespace {

std::string describe(const AudioState& audio) {
  if (!audio.running)
    return audio.problem.empty() ? "Opening the sound card…"
                                 : "No sound, still looking: " + audio.problem;
  return audio.actual.api + "  " + format_number(audio.actual.rate_hz / 1000.0) + " kHz  " +
         std::to_string(audio.actual.buffer_frames) + " frames  " +
         format_fixed(audio.latency_seconds * 1000, 1) + " ms  load " +
         format_fixed(audio.load * 100, 0) + "%  dropouts " + std::to_string(audio.dropouts);
}

}  // namespace

void StatusBar::announce(std::string news, Colour colour) {
  news_ = std::move(news);
  news_colour_ = colour;
  news_until_seconds_.reset();
}

bool StatusBar::draw(Frame& frame, Rect box) {
  if (!news_until_seconds_)
    news_until_seconds_ = ImGui::GetTime() + (news_colour_ == colour::error ? 6 : 2.5);
  if (ImGui::GetTime() > *news_until_seconds_) news_.clear();

  box = box.inset(frame.px(16), 0);
  const AudioState& audio = frame.view.audio;
  const std::string figures = describe(audio);
  const Font font = audio.running ? Font::small_mono : Font::small;
  const Rect place = box.cut_right(std::min(box.width() / 2, text_width(frame, font, figures)));
  const bool clicked = touch_area("device", place);
  frame.explain(audio.running ? "Playing on " + audio.actual.device + ". Click to choose another."
                              : "Click to choose a sound card.");
  write(frame, place, font, audio.problem.empty() ? colour::muted : colour::warning, figures,
        Align::right);

  box.cut_right(frame.px(16));
  if (const auto& control = frame.view.midi_activity.learning;
      control && has_control(frame.song(), *control)) {
    write(frame, box, Font::small, colour::warning,
          "Move a controller for " + control_name(frame.song(), *control) +
              ", an endless knob both ways, or press Escape. Ctrl+J lists the mappings.");
  } else if (announcing()) {
    write(frame, box, Font::small, news_colour_, news_);
  } else {
    write(frame, box, Font::small, colour::muted,
          frame.hint.empty() ? "Space plays and stops. F1 shows the keys and how to write a line."
                             : frame.hint);
  }
  return clicked;
}

}  // namespace hexdrum::ui
