#include "engine/song/morph.hpp"
#include "engine/song/silence.hpp"
#include "engine/voices/knob_groups.hpp"
#include "engine/voices/registry.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::vector<std::tuple<Beats, int, int>> hits_between(const Song& song, Beats from, Beats to) {
  std::vector<std::tuple<Beats, int, int>> found;
  for (const TimedHit& hit : hits_of(song, to)) {
    if (hit.beat >= from)
      found.emplace_back(hit.beat - from, hit.pitch, std::lround(15 * hit.velocity));
  }
  std::ranges::sort(found);
  return found;
}

TEST(PastingABar, ChangesThatBarToWhatWasCopiedAndNoOther) {
  for (unsigned seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const auto any_song = [&] {
      return track_song("voice='synth'",
                        below(random, 3) == 0 ? random_keys(random) : random_line(random), "",
                        "beats=12");
    };
    const Song from = any_song();
    const Song to = any_song();
    const Clipping bar = copy_bar(from, from.patterns[0], Beats(4), Beats(4));
    const Song pasted = edited(to, edit::Paste{bar, to.patterns[0].id, {}, Beats(4)});
    SCOPED_TRACE(from.patterns[0].parts[0].line->text + " into " +
                 to.patterns[0].parts[0].line->text + " is " +
                 pasted.patterns[0].parts[0].line->text);
    EXPECT_EQ(hits_between(pasted, Beats(), Beats(4)), hits_between(to, Beats(), Beats(4)));
    EXPECT_EQ(hits_between(pasted, Beats(4), Beats(8)), hits_between(from, Beats(4), Beats(8)));
    EXPECT_EQ(hits_between(pasted, Beats(8), Beats(12)), hits_between(to, Beats(8), Beats(12)));
  }
}

TEST(PastingABar, TakesItsLanesAndKeepsTheSpacingOfTheRest) {
  const Song song = track_song("voice='kick'", "f...  f... f... f...   8... .... .... ....", "",
                               "'t.decay'='r1 4.'");
  const Song pasted = edited(
      song,
      edit::Paste{
          copy_bar(song, song.patterns[0], Beats(), Beats(4)), song.patterns[0].id, {}, Beats(4)});
  EXPECT_EQ(pasted.patterns[0].parts[0].line->text, "f...  f... f... f...   f... f... f... f...");
  EXPECT_EQ(pasted.patterns[0].parts[0].lanes.at(0).line->text, "r1 44");
}

TEST(PastingAPattern, MatchesTracksByNameAndBringsThoseThatTheSongLacks) {
  const Song from = song_from(
      "track.kick.voice='kick'\ntrack.idle.voice='clap'\ntrack.lead={voice='synth',cutoff=900}\n["
      "pattern.a]\ntempo=90\nkick='f'\nlead='keys c e'");
  const Song to =
      song_from("track.hat.voice='hihat'\ntrack.kick={voice='kick',decay=2}\n[pattern.a]\nhat='8'");
  const Song pasted = edited(to, edit::Paste{copy_pattern(from, from.patterns[0])});
  EXPECT_THAT(names_of(pasted.tracks), ElementsAre("hat", "kick", "lead"));
  EXPECT_THAT(names_of(pasted.patterns), ElementsAre("a", "a2"));
  EXPECT_EQ(pasted.tracks[1], to.tracks[1]);
  EXPECT_EQ(pasted.tracks[2].settings, from.tracks[2].settings);
  EXPECT_EQ(pasted.patterns[1].parts[1].line->text, "f");
  EXPECT_EQ(pasted.patterns[1].tempo_bpm, 90);
}

TEST(PastingARow, KeepsTheLanesThatTheOtherVoiceHas) {
  const Song song = track_song("voice='kick'", "f.8.", "",
                               "'t.decay'='4'\n't.click'='9'\n[track.u];voice='hihat'");
  const Part part = edited(song, edit::Paste{copy_row(song, song.patterns[0], 0),
                                             song.patterns[0].id, song.tracks[1].id})
                        .patterns[0]
                        .parts[1];
  EXPECT_EQ(part.line->text, "f.8.");
  ASSERT_EQ(part.lanes.size(), 1);
  EXPECT_EQ(target_name(part.lanes[0].target, *song.tracks[1].voice), "decay");
}

TEST(PatternLength, WritesOutWholeBarsLeavesShortLoopsAndCutsLongerLines) {
  const Song song =
      track_song("voice='kick'", "r4 f.8.", "",
                 "u='c48';v='keys r1 c d e';[track.u];voice='hihat';[track.v];voice='synth'");
  const Song changed = edited(song, edit::SetPatternLength{song.patterns[0].id, Beats(8)});
  const std::vector<Part>& parts = changed.patterns[0].parts;
  EXPECT_EQ(changed.length(), Beats(8));
  EXPECT_EQ(parts[0].line->length, Beats(8));
  EXPECT_EQ(parts[1].line->text, "c48");
  EXPECT_EQ(parts[2].line->text, "keys r1 c d");
  EXPECT_EQ(hits_between(changed, Beats(), Beats(8)), hits_between(song, Beats(), Beats(8)));
  EXPECT_THROW(edited(song, edit::SetPatternLength{song.patterns[0].id, Beats()}), EditRefused);
}

edit::SetKit kit_808(bool all_tracks = false) {
  return {std::make_shared<Song>(song_from(file_text("presets/kits/808.toml"))), all_tracks};
}

TEST(Kit, BringsAllItsTracksToANewSongOrWhenAsked) {
  const Song fresh = song_from(file_text("presets/new.toml"));
  EXPECT_EQ(edited(fresh, kit_808()).tracks.size(), 15);
  const Song begun = track_song("voice='kick'", "f");
  EXPECT_EQ(edited(begun, kit_808()).tracks.size(), 1);
  EXPECT_EQ(edited(begun, kit_808(true)).tracks.size(), 15);
}

TEST(Kit, LeavesAPitchedTrackThatItHasNoNameFor) {
  const Song song = edited(track_song("voice='kick'", "f"), edit::AddTrack{find_voice("synth")});
  EXPECT_EQ(edited(song, kit_808()).tracks[1], song.tracks[1]);
}

TEST(Kit, TheMorphKeepsItsMovesAndBringsNoOldSoundBack) {
  Song song = track_song("voice='kick';decay=0.1;click=0.9", "f");
  store_scene(song, 0);
  song.set_value({song.tracks[0].id, track_knob::filter}, -0.5);
  store_scene(song, 1);
  song = edited(song, edit::SetKnob{morph_fader, 0});
  const Song with_kit = edited(song, kit_808());
  Song again = edited(with_kit, edit::SetKnob{morph_fader, 1});
  EXPECT_EQ(again.tracks[0].settings[track_knob::filter], -0.5);
  store_scene(again, 1);
  EXPECT_EQ(edited(again, edit::SetKnob{morph_fader, 0}).tracks[0].settings,
            with_kit.tracks[0].settings);
}

TEST(SilentLine, IsToldWithItsCause) {
  const auto why = [](const std::string& keys, const std::string& line,
                      const std::string& more = "") {
    const Song song = track_song(keys, line, "", more);
    return std::string(why_silent(song.tracks[0], song.patterns[0].parts[0]));
  };
  EXPECT_THAT(why("voice='kick'", "0.0."), HasSubstr("level"));
  EXPECT_THAT(why("voice='kick'", "f", "'t.chance'='0'"), HasSubstr("chance"));
  EXPECT_THAT(why("voice='sample'", "f"), HasSubstr("file"));
  EXPECT_THAT(why("voice='kick'", "r8 "), HasSubstr("no steps"));
  EXPECT_EQ(why("voice='synth'", "0.0."), "");
  EXPECT_EQ(why("voice='kick'", "...."), "");
}

TEST(KnobGroups, HoldEachKnobOfEveryVoiceOnce) {
  for (const VoiceKind* voice : voice_kinds()) {
    std::vector<int> counts(voice->parameters.size());
    for (const auto& groups : {voice_knob_groups(*voice), track_knob_groups(0)}) {
      for (const KnobGroup& group : groups) {
        for (const std::size_t knob : group.knobs) ++counts[knob];
      }
    }
    // One knob stands for the three depths.
    counts[track_knob::depth2] = counts[track_knob::depth3] = 1;
    // A drum's note is in its MIDI menu, and it does not glide.
    if (!voice->pitched) counts[track_knob::note] = counts[track_knob::glide] = 1;
    EXPECT_THAT(counts, testing::Each(1)) << voice->name;
  }
}

}  // namespace
}  // namespace hexdrum::test
