#include "engine/song/chain.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// Plays `chain` at a bar a second, makes the change at `seconds`, and returns the pattern that is
/// playing at each half of a bar from the start.
std::string patterns_played(const std::string& chain, double seconds,
                            const std::function<Edit(const Song&)>& change) {
  Stage stage(song_from("tempo=240\nchain='" + chain +
                        "'\n[track.t]\nvoice='kick'\n[pattern.a]\n[pattern.b]\n[pattern.c]"));
  const Song first = stage.song;
  std::string names;
  for (int tenth = 0; tenth < 70; ++tenth) {
    if (tenth == std::lround(10 * seconds)) stage.apply(change(stage.song));
    stage.run(0.1, 96);
    if (tenth % 5 != 3) continue;
    names += first.patterns[first.index_of(stage.status.position.pattern).value()].name;
    EXPECT_EQ(std::fmod(stage.status.position.pattern_origin_beat, 4), 0) << "off the bar";
    if (tenth % 10 == 8) names += ' ';
  }
  return names;
}

std::string after_typing(const std::string& chain, double seconds, const std::string& typed) {
  return patterns_played(chain, seconds,
                         [&](const Song& song) { return edit::SetChain{read_chain(typed, song)}; });
}

TEST(ChainEdit, KeepsItsPlaceWhenNamesAreAddedOrRemovedElsewhere) {
  EXPECT_EQ(after_typing("a b", 2.5, "a b c"), "aa bb aa bb cc aa bb ");
  EXPECT_EQ(after_typing("a b", 3.5, "c a b"), "aa bb aa bb cc aa bb ");
  EXPECT_EQ(after_typing("a b c", 1.5, "b c"), "aa bb cc bb cc bb cc ");
  EXPECT_EQ(after_typing("a b a c", 2.5, "b a c"), "aa bb aa cc bb aa cc ");
  EXPECT_EQ(after_typing("a b", 1.5, "a*3 b c"), "aa bb cc aa aa aa bb ");
}

TEST(ChainEdit, CountsTheRepeatsThatWerePlayed) {
  EXPECT_EQ(after_typing("a*2 b", 1.5, "a*4 b"), "aa aa aa aa bb aa aa ");
  EXPECT_EQ(after_typing("a*8 b", 2.5, "a b"), "aa aa aa bb aa bb aa ");
  EXPECT_EQ(after_typing("", 2.5, "a b c"), "aa aa aa bb cc aa bb ");
}

TEST(ChainEdit, APatternThatIsTakenOutPlaysToTheBar) {
  EXPECT_EQ(after_typing("a b*4 a", 1.5, "a c a"), "aa bb cc aa aa cc aa ");
  EXPECT_EQ(after_typing("a b", 1.5, ""), "aa bb aa aa aa aa aa ");
}

TEST(ChainEdit, KeepsItsPlaceWhenAPatternGrowsOrGoes) {
  const auto lengthen_a = [](const Song& song) {
    return edit::SetLine{{song.patterns[0].id, song.tracks[0].id, {}}, compile_line("r1 ff")};
  };
  EXPECT_EQ(patterns_played("a b c", 1.5, lengthen_a), "aa bb cc aa aa bb cc ");
  const auto remove = [](std::size_t index) {
    return [index](const Song& song) { return edit::RemovePattern{song.patterns[index].id}; };
  };
  EXPECT_EQ(patterns_played("a b c", 1.5, remove(0)), "aa bb cc bb cc bb cc ");
  EXPECT_EQ(patterns_played("a b c", 1.5, remove(1)), "aa bc aa cc aa cc aa ");
}

}  // namespace

}  // namespace hexdrum::test
