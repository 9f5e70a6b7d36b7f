#include "engine/notation/melody.hpp"
#include "support/instrument_stage.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string lead = "voice='synth';note=48";

/// One track, and a MIDI keyboard. A beat is half a second.
struct Take : InstrumentStage {
  Take(const std::string& keys, const std::string& line, std::initializer_list<Button> buttons)
      : InstrumentStage(track_song(keys, line)) {
    ask(request::Focus{song().patterns[0].id, song().tracks[0].id});
    for (const Button button : buttons) press(button);
  }

  void wait_until(double seconds) { run(seconds - sound.seconds()); }

  void play(double from_seconds, double to_seconds, std::initializer_list<std::uint8_t> pitches,
            std::uint8_t velocity = 127) {
    wait_until(from_seconds);
    for (const std::uint8_t pitch : pitches) receive({MidiKind::note_on, 1, pitch, velocity});
    wait_until(to_seconds);
    for (const std::uint8_t pitch : pitches) receive({MidiKind::note_off, 1, pitch, 0});
  }

  [[nodiscard]] Part part() const { return song().patterns[0].parts[0]; }
  [[nodiscard]] std::vector<MelodyNote> notes() const {
    return melody_of(*part().line, song().tracks[0].digit_meaning()).notes;
  }
};

/// Recording has been switched on after the start, so there is no count-in.
struct RunningTake : Take {
  RunningTake(const std::string& keys, const std::string& line,
              std::initializer_list<Button> buttons = {})
      : Take(keys, line, buttons) {
    ask(Action(action::Play{}));
    press(Button::record);
  }
};

TEST(Recording, KeepsPitchesChordsLengthsAndLevels) {
  RunningTake take(lead, "");
  take.play(0.51, 1.0, {57, 60, 64}, 68);
  take.play(1.48, 1.6, {90});
  EXPECT_THAT(
      take.notes(),
      ElementsAre(MelodyNote{Beats(1), 57, Beats(1), 8}, MelodyNote{Beats(1), 60, Beats(1), 8},
                  MelodyNote{Beats(1), 64, Beats(1), 8}, MelodyNote{Beats(3), 90, Beats(1, 4)}));
  take.ask(request::Undo{});
  EXPECT_EQ(take.part().line->text, "");
}

TEST(Recording, PutsANoteOnTheStepThatWasHeardAndDoesNotPlayItTwice) {
  RunningTake take(blip, "");
  take.latency_seconds = 0.07;
  take.play(0.58, 0.62, {81}, 68);  // Heard just after beat 1.
  take.latency_seconds = 0;
  take.play(0.96, 1.04, {81}, 68);  // A little early for beat 2.
  take.run(0.5);
  EXPECT_EQ(beats_of(hits_of(take.song(), Beats(4))), "1 2");
  EXPECT_EQ(take.sound.onsets().size(), 2);
}

TEST(Recording, WithTheFeelKeptANotePlaysBackWhenItWasPlayed) {
  RunningTake take(lead, "", {Button::feel});
  take.play(0.54, 0.7, {60});
  take.play(1.22, 1.4, {62});
  const auto hits = hits_of(take.song(), Beats(4));
  ASSERT_EQ(hits.size(), 2);
  EXPECT_NEAR(hits[0].seconds, 0.54, 0.008);
  EXPECT_NEAR(hits[1].seconds, 1.22, 0.008);
  EXPECT_NE(take.part().lane({Target::Kind::nudge}), nullptr);
}

TEST(Recording, OverdubsUnlessItIsToReplace) {
  for (const bool replaces : {false, true}) {
    RunningTake take(lead, "keys r4 c3 d e f");
    if (replaces) take.press(Button::replace);
    take.play(0.5, 1, {72});
    take.play(1.5, 1.95, {74});
    EXPECT_EQ(take.notes().size(), replaces ? 2 : 6);
  }
}

TEST(Recording, ErasesWhatComesUpWhileTheKeyIsHeld) {
  RunningTake take(lead, "keys r4 c3 d e f");
  take.wait_until(0.3);
  take.ask(request::Press{Button::erase, Owner{}});
  take.wait_until(1.3);
  take.ask(request::LetGo{});
  take.wait_until(2);
  EXPECT_EQ(take.part().line->text, "keys r4 c3 . . f");
}

TEST(Recording, ATurnedKnobWritesItsLane) {
  RunningTake take(lead, "r4 0000");
  const KnobAddress pan{take.song().tracks[0].id, track_knob::pan};
  for (const auto& [seconds, value] : {std::pair(0.47, -1.0), {0.97, 1.0}}) {
    take.wait_until(seconds);
    take.edit(edit::SetKnob{pan, value});
  }
  const auto hits = hits_of(take.song(), Beats(4));
  EXPECT_EQ(hits.at(0).locks[track_knob::pan], std::nullopt);
  EXPECT_EQ(hits.at(1).locks[track_knob::pan], 0);
  EXPECT_EQ(hits.at(2).locks[track_knob::pan], full_digit);
}

TEST(Recording, WhileStoppedEachNoteOrChordIsAStep) {
  Take take(lead, "", {Button::record});
  take.ask(request::SetEntry{{Beats(), Beats(1, 2)}});
  take.play(0.1, 0.9, {60, 64});
  take.play(1, 1.05, {67});
  EXPECT_THAT(take.notes(), ElementsAre(MelodyNote{Beats(), 60, Beats(1, 2)},
                                        MelodyNote{Beats(), 64, Beats(1, 2)},
                                        MelodyNote{Beats(1, 2), 67, Beats(1, 2)}));
}

TEST(Recording, KeepsTheLastBarsThatWerePlayedWithItOff) {
  Take take(lead, "keys r4 . . . .", {});
  EXPECT_THAT(take.ask(request::Press{Button::keep}).refusal, HasSubstr("Nothing has been played"));
  take.ask(Action(action::Play{}));
  take.play(0, 0.5, {50});
  take.play(2.5, 3, {60});
  take.play(3.5, 3.98, {62});
  EXPECT_THAT(take.notes(), ElementsAre());
  take.press(Button::keep);
  EXPECT_THAT(take.notes(),
              ElementsAre(MelodyNote{Beats(1), 60, Beats(1)}, MelodyNote{Beats(3), 62, Beats(1)}));
}

TEST(Recording, LeavesTheOtherNotesOfALineInAnyNotation) {
  for (const char* line : {"notes c d e f", "hex 0800", "r8t ...8..", "0... ...."}) {
    const Song song = track_song(blip, line);
    const Part part = with_played(song, song.tracks[0], song.patterns[0].parts[0],
                                  {.beat = 0.98, .pitch = 88}, Beats(4));
    const Song after = edited(song, edit::SetPart{song.patterns[0].id, song.tracks[0].id, part});
    const auto notes = [&](const Song& played) {
      std::set<std::pair<Beats, int>> found;
      for (const TimedHit& hit : hits_of(played, Beats(2))) found.emplace(hit.beat, hit.pitch);
      return found;
    };
    auto wanted = notes(song);
    wanted.emplace(Beats(1), 88);
    EXPECT_EQ(notes(after), wanted) << line << " became " << part.line->text;
  }
}

}  // namespace
}  // namespace hexdrum::test
