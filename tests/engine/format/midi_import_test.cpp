#include "engine/format/smf/import.hpp"
#include "support/midi_file.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

SongSource from_midi(const std::string& bytes) {
  static const Song kit = song_from(file_text("presets/kits/808.toml"));
  return import_midi_file("x.mid", bytes, kit);
}

std::string midi_refusal(const std::string& bytes) {
  try {
    from_midi(bytes);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(MidiImport, AQuantisedFileReadsLikeATypedOneAndEqualBarsAreOnePattern) {
  MidiTrack drums;
  MidiTrack piano;
  for (int beat = 0; beat < 12; ++beat) drums.note(96 * beat, 10, 36, 127, 9);
  for (const int pitch : {57, 60, 64}) piano.note(768, 192, pitch);
  const Song song = from_midi(midi_file({MidiTrack().tempo(0, 100), drums, piano})).song;
  EXPECT_EQ(song.tempo_bpm(), 100);
  ASSERT_EQ(song.tracks.size(), 2);
  EXPECT_EQ(song.tracks[0].name, "kick");
  EXPECT_EQ(song.tracks[0].voice->name, "kick");
  ASSERT_EQ(song.patterns.size(), 2);
  EXPECT_EQ(song.chain.get().at(0).repeats, 2);
  EXPECT_EQ(song.patterns[0].parts[0].line->text, "r4 ffff");
  EXPECT_EQ(song.patterns[1].parts[1].line->text, "keys r4 a3'min - ..");
}

TEST(MidiImport, EveryNoteOfALooseFileIsWithinTenMilliseconds) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const int division = std::array{24, 96, 480, 1000}[seed % 4];
    const int slows_at = 3 * division * 2;
    MidiTrack track;
    track.metre(0, 3, 2).tempo(0, 125).tempo(slows_at, 80);
    std::map<int, double> seconds_by_pitch;
    for (int pitch = 30; pitch < 90; ++pitch) {
      const auto at = static_cast<int>(below(random, 16 * static_cast<std::size_t>(division)));
      track.note(at, 1 + static_cast<int>(below(random, 200)), pitch);
      seconds_by_pitch[pitch] =
          (std::min(at, slows_at) * 0.48 + std::max(0, at - slows_at) * 0.75) / division;
    }
    const Song song = from_midi(midi_file({track}, division)).song;
    EXPECT_EQ(song.bar, Beats(3));
    const auto hits = hits_of(song, song.length());
    ASSERT_EQ(hits.size(), seconds_by_pitch.size()) << "seed " << seed;
    for (const TimedHit& hit : hits)
      EXPECT_NEAR(hit.seconds, seconds_by_pitch[hit.pitch], 0.01) << "seed " << seed;
  }
}

TEST(MidiImport, ReadsRunningStatusAndANoteOnOfNoStrengthAsAnEnd) {
  const MidiTrack track =
      MidiTrack().add(0, {0x90, 60, 127}).add(192, {60, 0}).add(192, {62, 127}).add(384, {62, 0});
  EXPECT_EQ(from_midi(midi_file({track})).song.patterns[0].parts[0].line->text, "keys r4 c4 - d -");
}

TEST(MidiImport, ReadsTimeInFramesOfFilm) {
  constexpr int milliseconds = 0xe728;  // 25 frames a second, of 40 pulses each.
  const Song song = from_midi(midi_file({MidiTrack().note(1500, 100, 60)}, milliseconds)).song;
  EXPECT_NEAR(hits_of(song, song.length()).at(0).seconds, 1.5, 0.01);
}

TEST(MidiImport, NamesWhatItLeavesOut) {
  const MidiTrack track =
      MidiTrack().note(0, 96, 60).add(5, {0xe0, 0, 100}).add(6, {0xf0, 1, 0xf7});
  std::string said;
  for (const Diagnostic& warning : from_midi(midi_file({track})).warnings)
    said += warning.to_string();
  EXPECT_THAT(said, AllOf(HasSubstr("pitch bend"), HasSubstr("system exclusive")));
}

TEST(MidiImport, RefusesAFileThatIsCutShortAnywhere) {
  const std::string whole = midi_file({MidiTrack().tempo(0, 90), MidiTrack().note(0, 96, 60)});
  EXPECT_EQ(midi_refusal(whole), "");
  for (std::size_t size = 4; size < whole.size(); ++size)
    EXPECT_THAT(midi_refusal(whole.substr(0, size)),
                AllOf(HasSubstr("At byte"), HasSubstr("cut short")));
}

TEST(MidiImport, RefusesWhatIsHugeOrSenseless) {
  const MidiTrack one_note = MidiTrack().note(0, 1, 60);
  EXPECT_THAT(midi_refusal("RIFF...."), HasSubstr("not a Standard MIDI File"));
  EXPECT_THAT(midi_refusal(midi_file({MidiTrack()})), HasSubstr("no notes"));
  EXPECT_THAT(midi_refusal(midi_file({one_note}, 0)), HasSubstr("no unit of time"));
  EXPECT_THAT(midi_refusal(midi_file({MidiTrack(one_note).tempo(0, 1e6)})),
              HasSubstr("makes no sense"));
  EXPECT_THAT(midi_refusal(midi_file({MidiTrack().note(0xfffffff, 1, 60)}, 1)), HasSubstr("65536"));
}

}  // namespace
}  // namespace hexdrum::test
