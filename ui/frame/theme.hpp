#pragma once

#include <imgui.h>

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace hexdrum::ui {

using Colour = ImU32;

constexpr Colour rgb(std::uint32_t hex) {
  return IM_COL32(hex >> 16U, hex >> 8U & 0xffU, hex & 0xffU, 255);
}

/// `share` of the way from one colour to another.
Colour blend(Colour from, Colour to, float share);

namespace colour {
constexpr Colour well = rgb(0x0b0c10);
constexpr Colour background = rgb(0x111217);
constexpr Colour panel = rgb(0x191b24);
constexpr Colour cell = rgb(0x1f222d);
constexpr Colour control = rgb(0x272b39);
constexpr Colour outline = rgb(0x373c4e);
constexpr Colour faint = rgb(0x737b90);
constexpr Colour muted = rgb(0x9aa2b6);
constexpr Colour text = rgb(0xe9ebf2);
constexpr Colour ink = rgb(0x101116);
constexpr Colour accent = rgb(0x5fd39a);
constexpr Colour warning = rgb(0xffc857);
constexpr Colour error = rgb(0xff6f6f);
inline constexpr std::array tracks{rgb(0xff7a59), rgb(0xffc857), rgb(0x4fd1c5), rgb(0xa5dd6b),
                                   rgb(0x69a7ff), rgb(0xb08cf5), rgb(0xf78fc2), rgb(0xf0a35e),
                                   rgb(0x7fd4f5), rgb(0xd9c9a3)};
}  // namespace colour

/// Inter for labels, JetBrains Mono for lines and figures.
enum class Font : std::uint8_t { small, label, title, small_mono, mono, large_mono };

struct FontFile {
  std::string path;
  /// Which of the fonts in the file.
  int index = 0;

  friend auto operator<=>(const FontFile&, const FontFile&) = default;
};

/// The fonts and Dear ImGui's style, at one scale.
class Theme {
 public:
  /// Bakes the fonts anew. Call it between frames, and then upload the font texture.
  void build(float scale);

  /// Call it with any text from the user that is drawn, to learn of letters that the fonts lack.
  void notice_letters(std::string_view text) const;
  [[nodiscard]] bool misses_letters() const { return !missing_.empty(); }
  /// Asks `find` for a font for each missing letter. Returns true if it gave any, and `build`
  /// should then be called again.
  bool find_missing_letters(const std::function<std::optional<FontFile>(char32_t)>& find);

  [[nodiscard]] float scale() const { return scale_; }
  [[nodiscard]] ImFont* font(Font which) const { return fonts_[static_cast<std::size_t>(which)]; }

 private:
  struct Fallback {
    std::string bytes;
    /// As Dear ImGui has them: the first and the last of each range, and then 0.
    std::vector<ImWchar> ranges{0};
  };

  ImFont* bake(std::string_view bytes, float size_pixels);

  std::map<FontFile, Fallback> fallbacks_;
  mutable std::set<ImWchar> missing_;
  std::set<ImWchar> looked_for_;
  float scale_ = 0;
  std::array<ImFont*, 6> fonts_{};
};

}  // namespace hexdrum::ui
