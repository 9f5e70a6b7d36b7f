#include "engine/format/set_text.hpp"
#include "engine/base/input_error.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::string set_error(const std::string& text) {
  try {
    read_set("/gig/friday.set", text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(SetText, TheFrozenSampleOpensWholeAndIsWrittenBackUnchanged) {
  const std::string text = file_text("tests/data/format-1/show.set");
  const SetList set = read_set("/gig/friday.set", text);
  ASSERT_EQ(set.songs.size(), 3);
  EXPECT_EQ(set.songs[0].path, std::filesystem::absolute("/gig/song.toml"));
  EXPECT_TRUE(set.songs[1].built_in && set.songs[1].keeps_tempo && set.songs[1].goes_on);
  EXPECT_EQ(set.songs[2].path, std::filesystem::absolute("/old songs/the end.toml"));
  EXPECT_EQ(write_set(set), text);
}

TEST(SetText, ANameThatLooksLikeSomethingElseReadsBack) {
  for (const char* path : {"/gig/#1.toml", "/gig/demo: x.toml", "/gig/ a.toml"})
    EXPECT_EQ(read_set("/gig/s.set", write_set({"/gig/s.set", {{path}}})).songs.at(0).path,
              std::filesystem::absolute(path));
}

TEST(SetText, AMistakeHasItsPlace) {
  EXPECT_THAT(set_error("a.toml\nb.toml | runing tempo"),
              AllOf(StartsWith("/gig/friday.set:2:10:"), HasSubstr("running tempo")));
  EXPECT_THAT(set_error("| then next"), StartsWith("/gig/friday.set:1:1:"));
  EXPECT_THAT(set_error("other.set"), HasSubstr("not other sets"));
}

}  // namespace
}  // namespace hexdrum::test
