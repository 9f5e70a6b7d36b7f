#include "ui/widgets/scopes.hpp"

#include <algorithm>
#include <cmath>

#include "engine/voices/registry.hpp"

namespace hexdrum::ui {
namespace {

constexpr float lowest_hz = 30;
constexpr float highest_hz = 18'000;

float share_of_range(float level, float range_db) {
  return std::clamp(1 + 20 * std::log10(level + 1e-9F) / range_db, 0.0F, 1.0F);
}

}  // namespace

float meter_share(float peak) {
  return share_of_range(peak, 48);
}

Colour meter_colour(float peak, Colour usual) {
  return peak > 0.95F ? colour::warning : usual;
}

void draw_meter(const Frame& frame, Rect box, float peak) {
  fill(frame, box, colour::control, 3);
  const float width = box.width() * meter_share(peak);
  if (width >= 1) fill(frame, box.cut_left(width), meter_colour(peak, colour::accent), 3);
}

void WaveformScope::draw(const Frame& frame, Rect box, const Track& track) {
  fill(frame, box, colour::well);
  const Rect inside = box.inset(frame.px(6), frame.px(5));
  const auto columns = static_cast<std::size_t>(inside.size().x);
  if (track.voice == &sample_voice() && !track.sample.data) {
    const bool none = track.sample.path.empty();
    write(frame, inside, Font::small, none ? colour::muted : colour::error,
          none ? "Drop a sound file on the track, or press Ctrl+I."
               : track.sample.path + ": " + track.sample.problem,
          Align::centre);
    return;
  }
  if (sample_ != track.sample || voice_ != track.voice || settings_ != track.settings ||
      waveform_.columns.size() != columns) {
    voice_ = track.voice;
    sample_ = track.sample;
    settings_ = track.settings;
    waveform_ = preview_waveform(track, columns);
  }

  float loudest = 0.01F;
  for (const auto [lowest, highest] : waveform_.columns)
    loudest = std::max({loudest, -lowest, highest});
  const float reach = inside.height() / 2 / loudest;
  const float middle = std::round(inside.centre().y);
  float x = inside.min().x;
  for (const auto [lowest, highest] : waveform_.columns) {
    ImGui::GetWindowDrawList()->AddRectFilled({x, middle - highest * reach},
                                              {x + 1, middle - lowest * reach + frame.px(1)},
                                              frame.colour_of(track.id));
    x += 1;
  }
  const std::string length = decay_parameter(1, 1).display(waveform_.seconds);
  const Rect corner = Rect(inside)
                          .cut_top(frame.px(14))
                          .cut_right(text_width(frame, Font::small_mono, length) + frame.px(4));
  fill(frame, corner, colour::well, 0);
  write(frame, corner, Font::small_mono, colour::faint, length, Align::right);
}

void SpectrumScope::analyse(const Playing::Scope& samples, float rate_hz) {
  Playing::Scope windowed{};
  std::ranges::transform(samples, window_, windowed.begin(), std::multiplies());
  fft_.forward(windowed, bins_);
  const auto magnitude = [&](std::size_t bin) {
    return std::hypot(bins_.real[bin], bins_.imaginary[bin]);
  };

  const auto bin_at = [&](std::size_t band) {
    const float share = static_cast<float>(band) / static_cast<float>(heights_.size());
    return std::min(lowest_hz * std::pow(highest_hz / lowest_hz, share) / rate_hz, 0.49F) * size;
  };
  const float fall = ImGui::GetIO().DeltaTime * 1.2F;
  for (std::size_t band = 0; band < heights_.size(); ++band) {
    const auto first = static_cast<std::size_t>(bin_at(band));
    float level =
        std::lerp(magnitude(first), magnitude(first + 1), bin_at(band) - static_cast<float>(first));
    for (std::size_t bin = first + 1; static_cast<float>(bin) < bin_at(band + 1); ++bin)
      level = std::max(level, magnitude(bin));
    heights_[band] = std::max(share_of_range(level * 4 / size, 84), heights_[band] - fall);
  }
}

void SpectrumScope::draw(const Frame& frame, Rect box, const Playing::Scope& samples,
                         Colour colour) {
  analyse(samples, frame.view.playing.rate_hz);
  fill(frame, box, colour::well);
  const Rect inside = box.inset(frame.px(6), frame.px(5));
  for (const auto& [hz, label] : {std::pair(100.0F, "100"), {1000.0F, "1k"}, {10'000.0F, "10k"}}) {
    const float x =
        inside.left + inside.width() * std::log(hz / lowest_hz) / std::log(highest_hz / lowest_hz);
    fill(frame, {x, inside.top, x + 1, inside.bottom}, colour::cell, 0);
    write(frame, {x + frame.px(4), inside.top, box.right, inside.top + frame.px(14)},
          Font::small_mono, colour::faint, label);
  }
  ImDrawList& list = *ImGui::GetWindowDrawList();
  for (std::size_t band = 0; band < heights_.size(); ++band) {
    const float share = static_cast<float>(band) / static_cast<float>(heights_.size() - 1);
    list.PathLineTo(
        {inside.left + inside.width() * share, inside.bottom - inside.height() * heights_[band]});
  }
  list.PathStroke(colour, 0, 1.5F * frame.theme.scale());
}

}  // namespace hexdrum::ui
