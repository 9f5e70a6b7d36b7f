
#include "engine/format/song_writer.hpp"
#include "engine/song/chain.hpp"
#include "engine/voices/registry.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Edit, RefusesNamesThatCouldNotBeSaved) {
  const Song song = edited(track_song(blip, "f"), edit::AddTrack{find_voice("kick")});
  for (const char* name : {"", "  ", "kick", "beats", "kick.decay"}) {
    EXPECT_THROW(edited(song, edit::RenameTrack{song.tracks[0].id, name}), EditRefused) << name;
  }
}

TEST(Edit, RefusesANameThatIsTooLongAlsoForACopy) {
  Song song = track_song(blip, "f");
  const std::string longest(256, 'a');
  EXPECT_THROW(edited(song, edit::RenameTrack{song.tracks[0].id, longest + "a"}), EditRefused);
  EXPECT_THROW(edited(song, edit::RenamePattern{song.patterns[0].id, longest + "a"}), EditRefused);
  song = edited(song, edit::RenameTrack{song.tracks[0].id, longest});
  EXPECT_THROW(edited(song, edit::DuplicateTrack{song.tracks[0].id}), EditRefused);
}

/// Adds patterns, each with the line for its number, and returns the last song that was allowed.
Song grown_until_refused(const std::function<std::string(int)>& line_for, const std::string& why) {
  Song song = track_song(blip, "");
  try {
    for (int number = 0;; ++number) {
      song = edited(song, edit::AddPattern{});
      const LineAddress address{song.patterns.back().id, song.tracks[0].id, {}};
      song = edited(song, edit::SetLine{address, compile_line(line_for(number))});
    }
  } catch (const EditRefused& refusal) {
    EXPECT_THAT(refusal.what(), HasSubstr(why));
  }
  return song;
}

TEST(Edit, StopsGrowingASongWhileItStillOpens) {
  const auto many_steps = [](int number) { return "euclid " + std::to_string(number) + " 65536"; };
  EXPECT_EQ(error_in(write_song(grown_until_refused(many_steps, "1048576 steps"))), "");
  const auto much_text = [](int) { return "f" + std::string(200'000, ' '); };
  EXPECT_LT(write_song(grown_until_refused(much_text, "3 MB")).size(), 4U << 20U);
}

TEST(Edit, GivesNewTracksFreeNamesUpToTheLimit) {
  Song song;
  for (std::size_t i = 0; i < max_tracks; ++i)
    song = edited(song, edit::AddTrack{find_voice("kick")});
  EXPECT_EQ(song.tracks[1].name, "kick2");
  EXPECT_THROW(edited(song, edit::DuplicateTrack{song.tracks[0].id}), EditRefused);
}

TEST(Edit, MovesATrackWithItsLines) {
  Song song = edited(track_song(blip, "f.8"), edit::AddTrack{find_voice("kick")});
  song = edited(song, edit::MoveTrack{song.tracks[0].id, 1});
  EXPECT_EQ(song.tracks[1].name, "t");
  EXPECT_EQ(song.patterns[0].parts[1].line->text, "f.8");
}

TEST(Edit, AnotherVoiceKeepsTheMixAndTheLanesThatStillApply) {
  Song song = track_song("voice='kick';level=0.3", "f", "", "'t.decay'='1';'t.punch'='2'");
  song = edited(song, edit::SetVoice{song.tracks[0].id, find_voice("pm")});
  EXPECT_EQ(song.tracks[0].settings[track_knob::level], 0.3);
  EXPECT_EQ(song.tracks[0].options.value.kind, Target::Kind::pitch);
  ASSERT_EQ(song.patterns[0].parts[0].lanes.size(), 1);
  EXPECT_EQ(target_name(song.patterns[0].parts[0].lanes[0].target, *song.tracks[0].voice), "decay");
}

TEST(Edit, TheChainFollowsItsPatterns) {
  Song song = song_from("chain='a b*2 a'\n[pattern.a]\n[pattern.b]");
  song = edited(song, edit::RenamePattern{song.patterns[1].id, "it's b"});
  EXPECT_EQ(chain_text(song), "a 'it''s b'*2 a");
  song = edited(song, edit::RemovePattern{song.patterns[0].id});
  EXPECT_EQ(chain_text(song), "'it''s b'*2");
  EXPECT_THROW(edited(song, edit::RemovePattern{song.patterns[0].id}), EditRefused);
}

}  // namespace
}  // namespace hexdrum::test
