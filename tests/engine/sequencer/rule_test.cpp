
#include "engine/notation/rule.hpp"
#include "engine/notation/line_edits.hpp"
#include "engine/sequencer/sequencer.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// Rule 30 on this ring, the slow and plain way.
const std::string ring = "00010000000000110";
std::vector<bool> plain_stream(std::size_t count) {
  std::string cells = ring;
  std::vector<bool> results;
  for (std::size_t i = 0; i < count; ++i) {
    const auto cell = [&](std::size_t ahead) { return cells[(i + ahead) % cells.size()] == '1'; };
    results.push_back(cell(0) != (cell(1) || cell(2)));
    cells[i % cells.size()] = results.back() ? '1' : '0';
  }
  return results;
}

TEST(Rule, AHeldNoteLastsAsLongAsItsRun) {
  std::vector<bool> held(400);
  for (const Hit& hit : hits_of(track_song(blip, "rule 30 " + ring + " held"), Beats(100))) {
    const auto first = static_cast<std::size_t>((hit.beat * 4).numerator());
    ASSERT_TRUE(first == 0 || !held[first - 1]);
    std::fill_n(held.begin() + static_cast<std::ptrdiff_t>(first),
                std::min<std::int64_t>((hit.length * 4).numerator(),
                                       std::ssize(held) - static_cast<std::int64_t>(first)),
                true);
  }
  EXPECT_EQ(held, plain_stream(400));
}

TEST(Rule, AJumpGivesTheRightStateAndPastItsCheckpointsCatchesUp) {
  const std::vector<bool> wanted = plain_stream(100'100);
  const Arrangement arrangement(std::make_shared<Song>(track_song(blip, "rule 30 " + ring)));
  for (const auto& [start, silent_steps] : {std::pair(149, 0), {16'383, 0}, {100'000, 40}}) {
    const auto sequencer = std::make_unique<Sequencer>(arrangement);
    sequencer->jump(Beats(start, 4));
    for (int step = start; step < start + 100; ++step) {
      const bool hit = !sequencer->advance((step + 1) / 4.0).empty();
      if (hit || step >= start + silent_steps) {
        ASSERT_EQ(hit, wanted[static_cast<std::size_t>(step)]) << step;
      }
    }
  }
}

TEST(Rule, ThePadPlaysIntoARuleThatHasDiedAndAnEditDoesNotUndoThat) {
  Stage stage(track_song(blip, "rule 240 00000"));
  stage.run(0.3);
  stage.remote.perform(action::Audition{stage.song.tracks[0].id, {.length = Beats(1), .value = 9}});
  stage.run(0.5);
  stage.apply(edit::SetKnob{{Group::song, song_knob::swing}, 50.001});
  stage.run(1);
  const std::vector<double> onsets = stage.sound.onsets();
  ASSERT_EQ(onsets.size(), 3);
  for (std::size_t i = 0; i < 3; ++i)
    EXPECT_NEAR(onsets[i], static_cast<double>(3 + 5 * i) * 6000, 100);
}

TEST(Rule, AHeldNoteEndsWhenItsLineIsReplaced) {
  Stage stage(track_song("voice='pm';sustain=1;decay=0.02", "rule 255 0 held"));
  stage.run(0.5);
  stage.apply(edit::SetLine{{stage.song.patterns[0].id, stage.song.tracks[0].id, {}},
                            compile_line("....")});
  stage.run(0.5);
  EXPECT_GT(stage.sound.peak(0.4, 0.5), 0.1);
  EXPECT_EQ(stage.sound.peak(0.6), 0);
}

TEST(Rule, IsDrawnPassByPassAndAClickFlipsAStartingCell) {
  const Line line = compile_line("rule 30 " + ring);
  const std::vector<bool> wanted = plain_stream(256);
  const Line fourth = stream_pass(line, 3);
  for (std::size_t i = 0; i < 64; ++i)
    ASSERT_EQ(fourth->steps.at(i).value.has_value(), wanted[192 + i]);
  EXPECT_EQ(with_step(compile_line("rule 0 000"), 4, full_digit)->text, "rule 0 010");
}

TEST(Rule, SaysWhatIsWrongAndWhere) {
  EXPECT_EQ(line_error("rule 256 01"), "6: Expects a rule from 0 to 255 here.");
  EXPECT_EQ(line_error("rule 30 012"), "11: Expects 0, 1 or held here.");
  EXPECT_THAT(line_error("rule 30"), StartsWith("8: "));
  EXPECT_THAT(line_error("rule 30 " + std::string(257, '0')), HasSubstr("256"));
}

}  // namespace
}  // namespace hexdrum::test
