
#include "engine/base/encoding.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

using namespace std::string_view_literals;

TEST(Encoding, EveryUsualFormGivesTheSameText) {
  for (const std::string_view bytes :
       {"aé…\n"sv, "\xef\xbb\xbf\x61é…\r\n"sv, "a\xe9\x85\r"sv,
        "\xff\xfe\x61\0\xe9\0\x26\x20\n\0"sv, "\xfe\xff\0a\0\xe9\x20\x26\0\n"sv,
        "a\0\xe9\0\x26\x20\n\0"sv}) {
    EXPECT_EQ(decode_text(bytes).text, "aé…\n");
  }
}

TEST(Encoding, AStrayByteLeavesTheOtherAccentsAlone) {
  EXPECT_EQ(decode_text("é ü \xf6").text, "é ü ö");
  EXPECT_EQ(decode_text("\ufeff\xf6 \xf6").text, "ö ö");
}

TEST(Encoding, Windows1252MayLookLikeUtf8InOnePlace) {
  EXPECT_EQ(decode_text("\x93\xc9T\xc9\x94").text, "“ÉTÉ”");
}

TEST(Encoding, ARepeatedMarkIsDropped) {
  EXPECT_EQ(decode_text("\ufeff\ufeffx").text, "x");
}

TEST(Encoding, SurrogatePairsMakeOneCharacter) {
  EXPECT_EQ(decode_text("\xff\xfe\x3e\xd8\x41\xdd"sv).text, "\U0001F941");
}

TEST(Encoding, RemembersWindowsLineEnds) {
  EXPECT_TRUE(decode_text("a\r\nb").crlf);
  EXPECT_FALSE(decode_text("a\nb").crlf);
  EXPECT_EQ(with_crlf("a\nb\n"), "a\r\nb\r\n");
}

}  // namespace
}  // namespace hexdrum::test
