
#include "engine/format/song_writer.hpp"
#include "engine/voices/registry.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string commented = R"(# My song

tempo   = 100   # slow
sparkle = [1,   # unknown
           2]

# The low one
[track.kick]   # boom
voice = 'KICK'
decay = 0.50   # long

# The high one
[track.hat]
voice = "hihat"

[pattern.a]
# on the beat
kick = "f..."
hat  = "..8."   # off it
# The end
)";

const std::string folded = R"(track.kick.voice = "kick"  # dotted
# inline
track.hat = { voice = "hihat", level = 0.5, future = { a = [1, "}"] } }
shimmer.decay = 2
[pattern]
a = { kick = "f", "hat.DECAY" = '''8''' }
)";

std::string saved_after(const std::function<Edit(const Song&)>& change) {
  const SongSource source = read_song("song", commented);
  return write_song(edited(source.song, change(source.song)), source);
}

std::string replaced(std::string text, const std::string& old, const std::string& now) {
  return text.replace(text.find(old), old.size(), now);
}

TEST(SongWriter, LeavesAnUnchangedSongAsItWas) {
  for (const std::string& text : {commented, folded}) {
    const SongSource source = read_song("song", text);
    EXPECT_EQ(write_song(source.song, source), text);
  }
}

TEST(SongWriter, ChangesOnlyTheValueAndKeepsItsCommentInColumn) {
  const std::string text = saved_after([](const Song& song) {
    return edit::SetLine{{song.patterns[0].id, song.tracks[1].id, {}}, compile_line("..8.4")};
  });
  EXPECT_EQ(text, replaced(replaced(commented, "\"..8.\"   #", "\"..8.4\"  #"),
                           "# slow\nsparkle = [1,   # unknown\n           2]\n",
                           "# slow\nsparkle = [1,   # unknown\n           2]\nformat  = 1\n"));
}

TEST(SongWriter, MovesCommentsWithTheirTrack) {
  EXPECT_THAT(saved_after([](const Song& song) { return edit::MoveTrack{song.tracks[1].id, 0}; }),
              HasSubstr("\n\n# The high one\n[track.hat]\nvoice = \"hihat\"\n\n# The low "
                        "one\n[track.kick]   # boom\n"));
}

TEST(SongWriter, RenamesATrackEverywhere) {
  EXPECT_THAT(
      saved_after([](const Song& song) { return edit::RenameTrack{song.tracks[0].id, "big one"}; }),
      AllOf(HasSubstr("[track.\"big one\"]   # boom\n"),
            HasSubstr("# on the beat\n\"big one\" = \"f...\"\n")));
}

TEST(SongWriter, AddsATrackAfterTheOthers) {
  EXPECT_THAT(saved_after([](const Song&) { return edit::AddTrack{find_voice("pm")}; }),
              HasSubstr("voice = \"hihat\"\n\n[track.pm]\nvoice = \"pm\"\n\n[pattern.a]"));
}

TEST(SongWriter, AnyEditsComeBackFromTheFileWithTheCommentsAndUnknownKeys) {
  Random random(4);
  for (int trial = 0; trial < 150; ++trial) {
    const std::string original =
        std::array{commented, folded, file_text("tests/data/format-1/song.toml"),
                   std::string()}[below(random, 4)];
    const SongSource source = read_song("song", original);
    Song song = source.song;
    for (std::size_t edits = 1 + below(random, 25); edits > 0; --edits)
      song = randomly_edited(random, song);

    const std::string text = write_song(song, source);
    ASSERT_EQ(error_in(text), "") << text;
    ASSERT_EQ(meaning(song_from(text)), meaning(song)) << text;
    if (original == commented) {
      ASSERT_THAT(text, AllOf(StartsWith("# My song\n"), HasSubstr("[1,   # unknown"),
                              HasSubstr("# The end")));
    }
    if (original == folded && song.index_of(source.song.tracks[1].id)) {
      ASSERT_THAT(text, AllOf(HasSubstr("# inline"), HasSubstr("future")));
    }
  }
}

}  // namespace
}  // namespace hexdrum::test
