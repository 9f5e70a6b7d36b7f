// All of hexdrum's text is UTF-8, and so is what a `std::filesystem::path` gives back. But before
// version 13, GCC's library makes a path from text with `mbrtowc`, which MinGW's C library cannot
// set to UTF-8: GCC's bug 95048. So the linker puts this in the place of that function.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cwchar>

/// A character beyond 16 bits takes two calls: one for its first three bytes, and one for its last.
/// In between, `state` holds what the third leaves over.
extern "C" std::size_t __wrap_mbrtowc(wchar_t* unit, const char* bytes, std::size_t count,
                                      std::mbstate_t* state) {
  const auto byte_at = [&](std::size_t i) { return static_cast<std::uint8_t>(bytes[i]); };
  const auto give = [&](unsigned value, std::size_t used) {
    if (unit != nullptr) *unit = static_cast<wchar_t>(value);
    return value == 0 ? 0 : used;
  };
  constexpr unsigned replacement = 0xfffd;
  if (bytes == nullptr || count == 0) return 0;
  if (state != nullptr && *state != 0) {
    const auto low_half = static_cast<unsigned>(*state) | (byte_at(0) & 0x3fU);
    *state = 0;
    return give(low_half, 1);
  }
  const auto length = static_cast<std::size_t>(std::countl_one(byte_at(0)));
  if (length == 0) return give(byte_at(0), 1);
  if (length == 1 || length > 4 || length > count) return give(replacement, 1);
  unsigned character = byte_at(0) & (0x7fU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (std::countl_one(byte_at(i)) != 1) return give(replacement, 1);
    character = character << 6U | (byte_at(i) & 0x3fU);
  }
  if (length < 4) return give(character, length);
  if (state == nullptr) return give(replacement, 4);
  *state = static_cast<std::mbstate_t>(0xdc00U | (character & 0x3c0U));
  return give(0xd800U | (character - 0x10000U) >> 10U, 3);
}
