
#include "engine/format/song_reader.hpp"
#include "engine/song/chain.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string kick_table = "[track.kick]\nvoice = \"kick\"\n";

TEST(SongReader, OpensTheFrozenSongOfFormatOneWhole) {
  const SongSource source = read_song("song", file_text("tests/data/format-1/song.toml"));
  const Song& song = source.song;
  EXPECT_TRUE(source.warnings.empty());
  EXPECT_EQ(song.tempo_bpm(), 124.5);
  EXPECT_EQ(song.seed, 7);
  EXPECT_EQ(song.bar, Beats(7, 2));
  EXPECT_EQ(chain_text(song), "intro main*2");
  EXPECT_EQ(song.length(), Beats(16));
  ASSERT_EQ(song.tracks.size(), 3);
  EXPECT_TRUE(song.tracks[0].options.mute);
  EXPECT_TRUE(song.tracks[1].options.solo);
  EXPECT_EQ(song.tracks[1].options.choke, 1);
  EXPECT_EQ(song.swing_percent(song.tracks[0]), 56);
  EXPECT_EQ(song.swing_percent(song.tracks[1]), 60);
  EXPECT_EQ(song.tracks[2].note(), 33);
  EXPECT_EQ(song.tracks[2].options.length, NoteLength::parse("0.5 beats"));
  EXPECT_EQ(song.tracks[1].options.midi_in, 3);
  EXPECT_EQ(song.tracks[1].options.midi_out, 10);
  EXPECT_EQ(song.mappings.size(), 2);
  EXPECT_EQ(target_name(song.tracks[2].options.value, *song.tracks[2].voice), "feedback");
  EXPECT_EQ(
      song.value({Group::shimmer, *find_parameter(group_parameters(Group::shimmer), "feedback")}),
      0.3);
  EXPECT_EQ(song.patterns[1].parts[1].lanes.at(0).line->text, "2.2. 2.2. 2.4. 6.cf");
}

TEST(SongReader, OpensTheFrozenSetOfFormatOneWhole) {
  const SongSource source = read_song("set", file_text("tests/data/format-1/set.toml"));
  const Song& song = source.song;
  EXPECT_TRUE(source.warnings.empty());
  EXPECT_EQ(song.value({Group::song, song_knob::morph}), 0.25);
  EXPECT_EQ(song.value({Group::delay, *find_parameter(group_parameters(Group::delay), "time")}), 6);
  EXPECT_EQ(song.scenes[0].size(), 1);
  EXPECT_EQ(song.scenes[1].size(), 2);
  ASSERT_EQ(song.tracks.size(), 2);
  EXPECT_EQ(song.tracks[0].sample.path, "samples/loop.wav");
  EXPECT_TRUE(song.tracks[0].options.ducker);
  const Track& bass = song.tracks[1];
  EXPECT_EQ(bass.options.modulators[0],
            (Modulator{Modulator::Shape::ramp, track_knob::filter, Beats(3, 2)}));
  EXPECT_EQ(bass.settings[track_knob::depth], -0.5);
  EXPECT_EQ(bass.settings[track_knob::duck], 0.6);
}

TEST(SongReader, KeepsTheOrderOfTheFile) {
  const Song song =
      song_from("[track.z]\nvoice='pm'\n[track.a]\nvoice='pm'\n[pattern.y]\n[pattern.b]\n");
  EXPECT_EQ(
      song.tracks[0].name + song.tracks[1].name + song.patterns[0].name + song.patterns[1].name,
      "zayb");
}

TEST(SongReader, PutsTheCaretUnderTheMistakeInALine) {
  EXPECT_EQ(error_in(kick_table + "[pattern.a]\nkick = \"f… r8f\"\n"),
            "song:4:14: Expects ' ', t or d here.\nkick = \"f… r8f\"\n             ^");
  EXPECT_THAT(error_in(kick_table + "[pattern.a]\nkick = \"\\u0066.\\tf\"\n"),
              StartsWith("song:4:16: "));
  EXPECT_THAT(error_in(kick_table + "[pattern.a]\nkick = '''\nf.x'''\n"), StartsWith("song:5:3: "));
}

TEST(SongReader, GivesThePlaceTheCauseAndTheNearestName) {
  const std::vector<std::array<std::string, 3>> cases{
      {"[track.a]\nvoice = \"kik\"", "2:9", "Did you mean \"kick\"?"},
      {"[track.a]\nvoice = \"trombone\"", "2:9", "kick, snare, hihat"},
      {"[track.a]\nvocie = \"kick\"", "2:1", "Did you mean \"voice\"?"},
      {"[track.a]\nlevel = 1", "1:8", "needs a \"voice\""},
      {kick_table + "decya = 1", "3:1", "Did you mean \"decay\"?"},
      {kick_table + "level = 1.5", "3:9", "from 0 to 1"},
      {kick_table + "level = nan", "3:9", "must be a number"},
      {kick_table + "level = 0,5", "3:10", "decimal comma"},
      {kick_table + "note = 3.5", "3:8", "whole number"},
      {kick_table + "value = \"pich\"", "3:9", "Did you mean \"pitch\"?"},
      {"tempo = 500", "1:9", "from 20 to 400"},
      {"tmepo = 100", "1:1", "Did you mean \"tempo\"?"},
      {"[trakc.a]", "1:2", "Did you mean \"track\"?"},
      {"format = 2", "1:10", "format 2, from a newer hexdrum"},
      {"[track.a]\nvoice = “kick”", "2:9", "curly"},
      {"[track.a]\nvoice = kick", "2:9", "quotes"},
      {kick_table + "[pattern.a]\nkik = \"f\"", "4:1", "Did you mean \"kick\"?"},
      {kick_table + "[pattern.a]\nkick = 8888", "4:8", "in quotes"},
      {kick_table + "[pattern.a]\n\"kick.decy\" = \"f\"", "4:1", "Did you mean \"decay\"?"},
      {kick_table + "[pattern.a]\nkick.decay = \"f\"", "4:1", "quote the key: \"kick.decay\""},
      {kick_table + "[pattern.a]\nkick = \"f\"\nkick.decay = \"f\"",
       "5:", "quote the key: \"kick.decay\""},
      {"chain = \"my drop\"\n[pattern.'my drop']", "1:10", "'single quotes'"},
      {"chain = \"a mian\"\n[pattern.a]\n[pattern.main]", "1:12", "Did you mean \"main\"?"},
      {"x = " + std::string(500, '['), "1:37", "Nested too deeply"},
  };
  for (const auto& [toml, place, cause] : cases) {
    EXPECT_THAT(error_in(toml),
                AllOf(StartsWith("song:" + place), HasSubstr(cause), testing::EndsWith("^")))
        << toml;
  }
}

TEST(SongReader, OnlyWarnsOfAKeyThatIsNoMisspelling) {
  const SongSource source = read_song("song", kick_table + "sparkle = 1\n");
  ASSERT_EQ(source.warnings.size(), 1);
  EXPECT_THAT(source.warnings[0].to_string(), StartsWith("song:3:1: warning"));
}

TEST(SongReader, OnlyWarnsOfAKeyThatResemblesOneWhichTheFirstReleaseLacked) {
  const std::string sample = "[track.a]\nvoice = 'sample'\n";
  for (const std::string& toml :
       {kick_table + "output_pairs = 1", kick_table + "tilts = 1", sample + "ends = 1",
        sample + "attacks = 1", std::string("[delay]\noutput_pairs = 1")})
    EXPECT_EQ(error_in(toml), "") << toml;
  EXPECT_NE(error_in("[track.a]\nvoice = 'pm'\nattacks = 1"), "");
}

TEST(SongReader, TakesNumbersAndNamesAsPeopleWriteThem) {
  for (const char* tempo : {"130", "130.0", "\"130\"", "1.3e2"})
    EXPECT_EQ(song_from(std::string("tempo=") + tempo).tempo_bpm(), 130);
  EXPECT_EQ(song_from("[track.a]\nvoice = \"KICK\"").tracks[0].voice->name, "kick");
}

TEST(SongReader, TakesSixtyFourTracksAndNoMore) {
  std::string toml;
  for (int i = 0; i < 64; ++i) toml += "[track.t" + std::to_string(i) + "]\nvoice='pm'\n";
  EXPECT_EQ(error_in(toml), "");
  EXPECT_THAT(error_in(toml + kick_table), HasSubstr("the limit is 64"));
}

}  // namespace
}  // namespace hexdrum::test
