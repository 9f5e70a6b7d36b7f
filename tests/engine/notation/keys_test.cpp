#include "engine/notation/chords.hpp"
#include "engine/notation/line_edits.hpp"
#include "engine/notation/melody.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// Each note as `start:pitch:length`, with `:level` unless that is full.
std::string notes_of(const Line& line) {
  std::string text;
  for (const MelodyNote& note : melody_of(*line).notes) {
    text += (text.empty() ? "" : " ") + note.start.to_string() + ":" + std::to_string(note.pitch) +
            ":" + note.length.to_string();
    if (note.level != full_digit) text += ":" + std::to_string(note.level);
  }
  return text;
}

std::string notes_of(const std::string& text) {
  return notes_of(compile_line(text));
}

TEST(Keys, NamesNotesInTheLastOctaveWritten) {
  EXPECT_EQ(notes_of("keys r4 c F#2 bb . B3 c-1 g9"), "0:60:1 1:42:1 2:46:1 4:59:1 5:0:1 6:127:1");
}

TEST(Keys, ATieLengthensTheStepBeforeAndIsARestAfterARest) {
  EXPECT_EQ(notes_of("keys r4 - c -- r8 - . - d"), "1:60:7/2 11/2:62:1/2");
}

TEST(Keys, AChordIsOneStepAndItsNotesMayDiffer) {
  EXPECT_EQ(notes_of("keys r4 [c3 e:4 g*3]:9 - a3'min"),
            "0:48:2:9 0:52:2:4 0:55:3:9 2:57:1 2:60:1 2:64:1");
}

TEST(Keys, ANoteWithALengthOverlapsWhatFollows) {
  EXPECT_EQ(notes_of("keys r4 c*3 - d:9*1/2"), "0:60:3 2:62:1/2:9");
  EXPECT_EQ(compile_line("keys r4 c*3 - d")->length, Beats(3));
}

TEST(Keys, AnErrorHasItsColumnAndAHint) {
  EXPECT_THAT(line_error("keys c4 h4"), StartsWith("9: Expects a note such as c4"));
  EXPECT_THAT(line_error("keys c4 [e g"), StartsWith("9: This chord is never closed"));
  EXPECT_THAT(line_error("keys c4'moll"), AllOf(StartsWith("9:"), HasSubstr("min7")));
  EXPECT_THAT(line_error("keys c4:x"), StartsWith("9: Expects a level"));
  EXPECT_THAT(line_error("keys c4*0"), StartsWith("9: Expects a length greater than 0"));
  EXPECT_THAT(line_error("keys . a9"), StartsWith("8: Out of range"));
}

TEST(Keys, IsSuggestedForNoteNamesInAnotherNotation) {
  EXPECT_THAT(line_error("c4 e4 g4"), HasSubstr("keys"));
  EXPECT_THAT(compile_line("notes c4 e4 a4")->advice, HasSubstr("keys"));
  EXPECT_EQ(compile_line("notes c 1e g")->advice, "");
}

TEST(Keys, AChordIsNamedInAnyInversion) {
  EXPECT_EQ(name_of_notes(std::array{57}), "A3");
  EXPECT_EQ(name_of_notes(std::array{57, 60, 64}), "Am");
  EXPECT_EQ(name_of_notes(std::array{52, 55, 60}), "C");
}

TEST(Keys, ABlackKeyIsNamedAsTheLineWritesIt) {
  const auto black_keys = [](std::string_view text) {
    return name_of_notes(std::array{61, 63, 66, 68, 70}, compile_line(text)->accidentals);
  };
  EXPECT_EQ(black_keys("keys c4 b:b b'm7b5"), "C#4 D#4 F#4 G#4 A#4");
  EXPECT_EQ(black_keys("keys c4 Eb"), "Db4 Eb4 Gb4 Ab4 Bb4");
  EXPECT_EQ(black_keys("keys g4 bb f#"), "C#4 D#4 F#4 G#4 Bb4");
  EXPECT_EQ(black_keys("abab"), "C#4 D#4 F#4 G#4 A#4");
  EXPECT_EQ(name_of_notes(std::array{58, 62, 65}, Accidentals("keys bb3'maj")), "Bb");
}

TEST(Keys, DigitsAreSpeltToSuitTheirRoot) {
  const auto black_keys = [](int root) {
    return name_of_notes(std::array{61, 63, 66, 68, 70}, Accidentals::over_root(root));
  };
  EXPECT_EQ(black_keys(53), "Db4 Eb4 Gb4 Ab4 Bb4");
  EXPECT_EQ(black_keys(60), "Db4 Eb4 F#4 Ab4 Bb4");
  EXPECT_EQ(black_keys(31), "C#4 Eb4 F#4 Ab4 Bb4");
  EXPECT_EQ(black_keys(64), "C#4 D#4 F#4 G#4 A#4");
  EXPECT_EQ(black_keys(61), "C#4 D#4 F#4 G#4 A#4");
  EXPECT_EQ(as_keys(compile_line("03"), {55, DigitMeaning::Kind::pitch})->text, "keys g3 bb");
}

TEST(Keys, TheGridsEditsKeepItsPitches) {
  const Line line = compile_line("keys r4 c3 - [e g] .");
  EXPECT_EQ(notes_of(reversed(line)), "1:52:1 1:55:1 2:48:2");
  EXPECT_EQ(notes_of(rotated(line, 1)), "1:48:2 3:52:1 3:55:1");
  EXPECT_EQ(doubled(line)->length, Beats(8));
  EXPECT_EQ(notes_of(with_step(line, line->index_at(Beats(2)), {})), "0:48:2");
  EXPECT_EQ(notes_of(cleared(line)), "");
}

TEST(Keys, LinesThatHoldPitchesConvertWithTheSameHits) {
  const auto heard = [](const Song& song) {
    std::vector<std::tuple<Beats, int, Beats, float>> notes;
    for (const TimedHit& hit : hits_of(song, Beats(8)))
      notes.emplace_back(hit.beat, hit.pitch, hit.length, hit.velocity);
    return notes;
  };
  for (const char* text : {"0.3. r8t 7a. r4 f", "notes 5 30000a c e 15", "notes 5 1c e g 15 4a"}) {
    const Song song = track_song("voice='synth';note=45;scale='minor'", text);
    const Line keys =
        converted(song.patterns[0].parts[0].line, keys_notation, song.tracks[0].digit_meaning());
    ASSERT_NE(keys, nullptr) << text;
    const Song after =
        edited(song, edit::SetLine{{song.patterns[0].id, song.tracks[0].id, {}}, keys});
    EXPECT_FALSE(heard(song).empty());
    EXPECT_EQ(heard(after), heard(song)) << text << " as " << keys->text;
  }
}

TEST(Scale, DigitsAndThePitchLaneCountItsDegreesAndNamedNotesStay) {
  const auto pitches = [](const std::string& line, const std::string& more = "") {
    std::vector<int> found;
    for (const TimedHit& hit :
         hits_of(track_song("voice='synth';note=57;scale='minor'", line, "", more), Beats(1)))
      found.push_back(hit.pitch);
    return found;
  };
  EXPECT_THAT(pitches("027f"), ElementsAre(57, 60, 69, 83));
  EXPECT_THAT(pitches("0022", "'t.pitch'='0101'"), ElementsAre(57, 59, 60, 62));
  EXPECT_THAT(pitches("keys c#4 f#4 . ."), ElementsAre(61, 66));
  EXPECT_THAT(error_in("[track.t]\nvoice='synth'\nscale='minr'"), HasSubstr("minor"));
}

}  // namespace
}  // namespace hexdrum::test
