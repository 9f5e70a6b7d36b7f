#include "app/window/system_fonts.hpp"

#include <array>
#include <cstdlib>
#include <filesystem>
#include <memory>

#if defined(HEXDRUM_FONTCONFIG)
#include <fontconfig/fontconfig.h>
#endif

namespace hexdrum {

#if defined(HEXDRUM_FONTCONFIG)

std::optional<ui::FontFile> system_font_with(char32_t character) {
  using FontQuery = std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)>;
  const std::unique_ptr<FcCharSet, decltype(&FcCharSetDestroy)> wanted(FcCharSetCreate(),
                                                                       FcCharSetDestroy);
  FcCharSetAddChar(wanted.get(), character);
  const FontQuery pattern(FcPatternCreate(), FcPatternDestroy);
  FcPatternAddCharSet(pattern.get(), FC_CHARSET, wanted.get());
  // Dear ImGui draws plain outlines only.
  FcPatternAddBool(pattern.get(), FC_OUTLINE, FcTrue);
  FcPatternAddBool(pattern.get(), FC_COLOR, FcFalse);
  FcConfigSubstitute(nullptr, pattern.get(), FcMatchPattern);
  FcDefaultSubstitute(pattern.get());
  FcResult result{};
  const FontQuery font(FcFontMatch(nullptr, pattern.get(), &result), FcPatternDestroy);

  FcCharSet* has = nullptr;
  FcChar8* path = nullptr;
  int index = 0;
  if (!font || FcPatternGetCharSet(font.get(), FC_CHARSET, 0, &has) != FcResultMatch ||
      FcCharSetHasChar(has, character) == FcFalse ||
      FcPatternGetString(font.get(), FC_FILE, 0, &path) != FcResultMatch)
    return std::nullopt;
  FcPatternGetInteger(font.get(), FC_INDEX, 0, &index);
  constexpr int faces_in_a_file = 0x10000;  // The rest picks an instance of a variable font.
  return ui::FontFile{reinterpret_cast<const char*>(path), index % faces_in_a_file};
}

#elif defined(_WIN32)

/// Among the fonts that come with Windows, by the blocks of Unicode that each is for.
std::optional<ui::FontFile> system_font_with(char32_t character) {
  struct Script {
    char32_t first;
    char32_t last;
    const char* file;
  };
  constexpr auto scripts = std::to_array<Script>({{0x0900, 0x0dff, "Nirmala.ttf"},
                                                  {0x0e00, 0x0eff, "LeelawUI.ttf"},
                                                  {0x2190, 0x2bff, "seguisym.ttf"},
                                                  {0xac00, 0xd7af, "malgun.ttf"},
                                                  {0x2e80, 0xffef, "msyh.ttc"},
                                                  {0x2e80, 0xffef, "msgothic.ttc"},
                                                  {0, 0x2e7f, "segoeui.ttf"}});
  const char* system = std::getenv("WINDIR");
  for (const auto& [first, last, file] : scripts) {
    if (system == nullptr || character < first || character > last) continue;
    const std::filesystem::path path = std::filesystem::path(system) / "Fonts" / file;
    if (std::error_code error; std::filesystem::exists(path, error))
      return ui::FontFile{path.string(), 0};
  }
  return std::nullopt;
}

#else

std::optional<ui::FontFile> system_font_with(char32_t /*character*/) {
  return std::nullopt;
}

#endif

}  // namespace hexdrum
