#include "ui/frame/theme.hpp"

#include <cmath>
#include <initializer_list>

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

ImFont* bake(const EmbeddedFile& file, float size_pixels) {
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.OversampleH = size_pixels < 24 ? 2 : 1;
  config.RasterizerMultiply = 1.1F;
  return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(
      const_cast<char*>(file.bytes.data()), static_cast<int>(file.bytes.size()),
      std::round(size_pixels), &config, glyphs.data());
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

void Theme::build(float scale) {
  scale_ = scale;
  ImGui::GetStyle() = make_style(scale);
  ImGuiIO& io = ImGui::GetIO();
  io.Fonts->Clear();
  const EmbeddedFile& labels = embedded_fonts()[0];
  const EmbeddedFile& lines = embedded_fonts()[1];
  fonts_ = {bake(labels, 15 * scale), bake(labels, 17 * scale), bake(labels, 21 * scale),
            bake(lines, 15 * scale),  bake(lines, 20 * scale),  bake(lines, 29 * scale)};
  io.FontDefault = font(Font::label);
}

}  // namespace hexdrum::ui
