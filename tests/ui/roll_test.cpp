#include "app/files/text_file.hpp"
#include "player.hpp"
#include "support/midi_file.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// A synth track with this line, and its Keys tab open.
struct Composer : Player {
  explicit Composer(const std::string& text, const std::string& keys = "")
      : Player("[track.lead]\nvoice = 'synth'\nnote = 60\n" + keys + "\n[pattern.a]\nlead = \"" +
               text + "\"") {
    click("name:lead");
    click("show_keys");
  }

  /// A little way into a sixteenth of the bar that is shown.
  void point_at_step(const std::string& pitch, float sixteenths) {
    point_at("row:" + pitch);
    move_by(places.at("row:" + pitch).width() * ((sixteenths + 0.3F) / 16 - 0.5F), 0);
  }

  void stroke(const std::string& pitch, float sixteenths, const std::string& to_pitch,
              float to_sixteenths) {
    point_at_step(pitch, sixteenths);
    button(true);
    point_at_step(to_pitch, to_sixteenths);
    button(false);
    settle();
  }
};

TEST(PianoRoll, ADrawnNoteIsHeardAndWritten) {
  Composer player("");
  player.stroke("E4", 4, "E4", 6);
  EXPECT_EQ(player.line(0), "keys .... e4 -- . .... ....");
  EXPECT_NEAR(std::remainder(Spectrum(player.sound).strongest_hz(), 329.6), 0, 8);
  EXPECT_GT(player.sound.peak(), 0.05);
}

TEST(PianoRoll, MovesLengthensAndDeletesByPointerWhileTheSongPlays) {
  Composer player("keys r4 c4 e g .");
  player.keys({"space"});
  player.stroke("E4", 4, "F4", 12);
  EXPECT_EQ(player.line(0), "keys r4 c4 . g f");
  player.stroke("C4", 3.6F, "C4", 7.6F);
  EXPECT_EQ(player.line(0), "keys r4 c4 - g f");
  player.click("note:G4:2", 1);
  EXPECT_EQ(player.line(0), "keys r4 c4 - . f");
  EXPECT_TRUE(player.instrument.position().playing);
}

TEST(PianoRoll, SpellsBlackKeysAsTheLineDoes) {
  Composer player("keys r4 eb4 f# . .");
  EXPECT_TRUE(player.sees("note:Eb4:0"));
  EXPECT_TRUE(player.sees("note:F#4:1"));
  player.stroke("Eb4", 8, "Eb4", 8);
  EXPECT_THAT(player.line(0), testing::Not(testing::HasSubstr("d#")));
  EXPECT_TRUE(player.sees("note:Eb4:2"));
}

TEST(PianoRoll, DrawsWholeChordsAndTuplets) {
  Composer player("keys r4 . . . .");
  player.click("button:draws: note");
  player.click("button:min7");
  player.click("button:step: 1/16");
  player.click("item:1/8 triplet");
  player.stroke("D4", 5.5F, "D4", 5.5F);
  EXPECT_EQ(player.line(0), "keys r4 . r8t . d4'min7 . r4 . .");
}

TEST(PianoRoll, TransposesSeveralNotesWithinTheScale) {
  Composer player("keys r4 c4 d e g", "scale = 'major'");
  player.click("button:only the scale");
  EXPECT_FALSE(player.sees("row:C#4"));
  player.key_down("shift");
  player.stroke("F4", 0, "C4", 9);
  player.keys({"up"});
  player.key_up("shift");
  EXPECT_EQ(player.line(0), "keys r4 d4 e f g");
}

TEST(PianoRoll, DoesItAllByKeyboard) {
  Composer player("");
  player.keys({"enter", "ctrl+shift+right", "ctrl+shift+down", "shift+up", "ctrl+c", "right",
               "right", "ctrl+v"});
  EXPECT_THAT(player.line(0), StartsWith("keys c#4:e - c#:e - ...."));
  player.keys({"ctrl+a", "delete"});
  EXPECT_THAT(hits_of(player.song(), Beats(4)), ElementsAre());
}

TEST(PianoRoll, SetsLevels) {
  Composer player("keys r4 c4 d e g");
  player.point_at("roll:levels", -0.1F);
  player.move_by(3, 0);
  player.button(true);
  player.button(false);
  EXPECT_EQ(player.line(0), "keys r4 c4 d e:9 g");
}

TEST(PianoRoll, OneUndoBringsBackALineThatTurnedIntoKeys) {
  Composer player("0... 4... 7... ....");
  player.stroke("E4", 4, "F4", 4);
  EXPECT_EQ(player.line(0), "0... 5... 7... ....");
  player.stroke("D4", 12, "D4", 15);
  EXPECT_THAT(player.line(0), StartsWith("keys"));
  player.keys({"ctrl+z"});
  EXPECT_EQ(player.line(0), "0... 5... 7... ....");
}

TEST(PianoRoll, FollowsWhatIsTyped) {
  Composer player("keys r4 c4 d e g");
  player.type_line("lead", "keys r2 f4 a");
  EXPECT_TRUE(player.sees("note:A4:2"));
  EXPECT_FALSE(player.sees("note:C4:0"));
}

TEST(MidiFileDrop, AddsItsTracksToThePlayingSongAsOneStepOfUndo) {
  Player player(blips_with("[pattern.a]\nlow = 'r4 f'"));
  write_text_file(player.folder / "riff.mid",
                  midi_file({MidiTrack().tempo(0, 70).note(0, 96, 60).note(96, 9, 38, 127, 9)}));
  player.keys({"space"});
  player.drop(player.folder / "riff.mid");
  EXPECT_EQ(player.song().tracks.size(), 4);
  EXPECT_EQ(player.song().tempo_bpm(), 120);
  EXPECT_TRUE(player.instrument.position().playing);
  player.keys({"ctrl+z"});
  EXPECT_EQ(player.song().tracks.size(), 2);
}

}  // namespace
}  // namespace hexdrum::test
