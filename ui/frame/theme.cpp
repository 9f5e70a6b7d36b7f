#include "ui/frame/theme.hpp"

#include <imgui_internal.h>
#include <algorithm>
#include <cmath>
#include <fstream>
#include <initializer_list>
#include <sstream>
#include <utility>

#include "engine/base/embedded_file.hpp"

namespace hexdrum {
/// The label font, then the line font.
std::span<const EmbeddedFile> embedded_fonts();
}  // namespace hexdrum

namespace hexdrum::ui {
namespace {

/// Latin with its accents, Greek, Cyrillic, punctuation and arrows.
constexpr std::array<ImWchar, 13> glyphs{0x20,  0x17f,  0x218,  0x21b,  0x386,  0x3ce, 0x400,
                                         0x45f, 0x2010, 0x2030, 0x2190, 0x2193, 0};

/// Tries a font in an atlas of its own, because one unreadable font makes the whole atlas fail.
bool can_be_baked(std::string_view bytes, int index) {
  const bool is_collection = bytes.starts_with("ttcf");
  const bool is_single =
      bytes.starts_with("OTTO") || bytes.starts_with(std::string_view("\0\1\0\0", 4));
  const bool has_face = is_collection || (is_single && index == 0);
  if (bytes.size() < 1000 || !has_face) return false;
  ImFontAtlas trial;
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.FontNo = index;
  trial.AddFontDefault();
  config.MergeMode = true;
  trial.AddFontFromMemoryTTF(const_cast<char*>(bytes.data()), static_cast<int>(bytes.size()), 13,
                             &config);
  return trial.Build();
}

ImGuiStyle make_style(float scale) {
  ImGuiStyle style;
  style.WindowPadding = {14, 12};
  style.FramePadding = {10, 6};
  style.ItemSpacing = {10, 9};
  style.WindowRounding = 10;
  style.PopupRounding = style.ChildRounding = 8;
  style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = 6;
  style.ScrollbarSize = 10;
  style.ScaleAllSizes(scale);
  style.PopupBorderSize = style.WindowBorderSize = std::max(1.0F, std::floor(scale));

  const auto paint = [&](Colour value, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(value);
  };
  paint(colour::text, {ImGuiCol_Text});
  paint(colour::faint, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrab});
  paint(colour::muted, {ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
  paint(blend(colour::outline, colour::faint, 0.5F), {ImGuiCol_Border});
  paint(colour::panel, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  paint(colour::well, {ImGuiCol_FrameBg, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
  paint(colour::control, {ImGuiCol_Button, ImGuiCol_Header});
  paint(colour::outline, {ImGuiCol_Separator, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive,
                          ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive});
  paint(colour::accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive,
                         ImGuiCol_PlotHistogram});
  paint(blend(colour::well, colour::accent, 0.4F), {ImGuiCol_TextSelectedBg});
  paint(IM_COL32(0, 0, 0, 150), {ImGuiCol_ModalWindowDimBg});
  paint(IM_COL32_BLACK_TRANS, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_NavHighlight});
  return style;
}

}  // namespace

Colour blend(Colour from, Colour to, float share) {
  const ImVec4 a = ImGui::ColorConvertU32ToFloat4(from);
  const ImVec4 b = ImGui::ColorConvertU32ToFloat4(to);
  return ImGui::ColorConvertFloat4ToU32({std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share),
                                         std::lerp(a.z, b.z, share), std::lerp(a.w, b.w, share)});
}

ImFont* Theme::bake(std::string_view bytes, float size_pixels) {
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.OversampleH = size_pixels < 24 ? 2 : 1;
  config.RasterizerMultiply = 1.1F;
  const auto add = [&](std::string_view font, const ImWchar* ranges) {
    return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(font.data()),
                                                      static_cast<int>(font.size()),
                                                      std::round(size_pixels), &config, ranges);
  };
  ImFont* font = add(bytes, glyphs.data());
  config.MergeMode = true;
  for (const auto& [file, fallback] : fallbacks_) {
    config.FontNo = file.index;
    add(fallback.bytes, fallback.ranges.data());
  }
  return font;
}

void Theme::build(float scale) {
  scale_ = scale;
  ImGui::GetStyle() = make_style(scale);
  ImGuiIO& io = ImGui::GetIO();
  io.Fonts->Clear();
  const std::string_view labels = embedded_fonts()[0].bytes;
  const std::string_view lines = embedded_fonts()[1].bytes;
  fonts_ = {bake(labels, 15 * scale), bake(labels, 17 * scale), bake(labels, 21 * scale),
            bake(lines, 15 * scale),  bake(lines, 20 * scale),  bake(lines, 29 * scale)};
  io.FontDefault = font(Font::label);
}

void Theme::notice_letters(std::string_view text) const {
  constexpr std::size_t most_letters = 4000;  // or the texture could outgrow a graphics card
  if (std::ranges::none_of(text, [](unsigned char byte) { return byte >= 0x80; })) return;
  while (!text.empty() && looked_for_.size() + missing_.size() < most_letters) {
    unsigned code = 0;
    const int size = ImTextCharFromUtf8(&code, text.data(), text.data() + text.size());
    text.remove_prefix(std::clamp<std::size_t>(static_cast<std::size_t>(size), 1, text.size()));
    const auto letter = static_cast<ImWchar>(code);
    if (code >= 0x80 && !looked_for_.contains(letter) &&
        font(Font::label)->FindGlyphNoFallback(letter) == nullptr)
      missing_.insert(letter);
  }
}

bool Theme::find_missing_letters(const std::function<std::optional<FontFile>(char32_t)>& find) {
  bool found = false;
  for (const ImWchar letter : std::exchange(missing_, {})) {
    looked_for_.insert(letter);
    const std::optional<FontFile> file = find(letter);
    if (!file) continue;
    if (!fallbacks_.contains(*file)) {
      std::ostringstream bytes;
      bytes << std::ifstream(file->path, std::ios::binary).rdbuf();
      if (!can_be_baked(bytes.view(), file->index)) continue;
      fallbacks_[*file].bytes = std::move(bytes).str();
    }
    std::vector<ImWchar>& ranges = fallbacks_[*file].ranges;
    ranges.insert(ranges.begin(), {letter, letter});
    found = true;
  }
  return found;
}

}  // namespace hexdrum::ui
