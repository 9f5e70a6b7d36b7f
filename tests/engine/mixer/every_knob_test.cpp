// Every knob of every voice, bus and the master is jumped and swept under a held low note. What
// then appears that no resting place of the knob has is a click or zipper noise, and is bounded.

#include <functional>

#include "engine/dsp/denormals.hpp"
#include "engine/dsp/side_by_side.hpp"
#include "engine/mixer/channel.hpp"
#include "engine/voices/registry.hpp"
#include "support/clicks.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

constexpr double most_excess_db = -50;

/// Where the knob is along its travel, by the seconds since it began to move.
using Gesture = std::function<double(double)>;
constexpr double gesture_seconds = 0.16;

const std::vector<std::pair<std::string, Gesture>> gestures{
    {"jumps up", [](double seconds) { return seconds > 0.003 && seconds < 0.0871 ? 1 : 0; }},
    {"jumps down", [](double seconds) { return seconds > 0.007 && seconds < 0.0933 ? 0 : 1; }},
    {"is swept by a controller", [](double seconds) {
       // A value of seven bits every 10 ms.
       return std::round(127 * std::sin(pi * std::floor(seconds * 100) / 16)) / 127;
     }}};

/// One track's channel alone, holding a low note, with its sends added to its sound.
class HeldNote {
 public:
  static constexpr double onset_seconds = 0.11;

  explicit HeldNote(const VoiceKind& kind)
      : track_(track_song("voice='" + std::string(kind.name) + "'", "f").tracks[0]) {
    track_.sample.data = tone_sample(55, 44'100);
    for (const auto& [name, position] :
         {std::pair("sustain", 1.0), {"decay", 0.95}, {"attack", 0.3}, {"delay", 0.5}}) {
      if (const auto index = find_parameter(kind.parameters, name)) place(*index, position);
    }
  }

  void place(std::size_t index, double position) {
    track_.settings[index] = track_.voice->parameters[index].at(position);
  }

  /// Turns each of the voice's own knobs to whichever end leaves less treble, which would hide a
  /// click, as long as the note stays loud.
  void darken() {
    const auto treble = [](const BandPeaks& peaks) {
      return peaks.whole < 0.1F ? 1e9F : peaks.bands[1] + peaks.bands[2];
    };
    float least = treble(still());
    for (std::size_t index = track_knob::count; index < track_.voice->parameters.size(); ++index) {
      // That would slow a recording down to far below hearing.
      if (track_.voice->parameters[index].name == "fit") continue;
      for (const double end : {0, 1}) {
        HeldNote other = *this;
        other.place(index, end);
        if (const float found = treble(other.still()); found < 0.9F * least) {
          least = found;
          *this = other;
        }
      }
    }
  }

  [[nodiscard]] const Settings& settings() const { return track_.settings; }

  [[nodiscard]] BandPeaks still() const {
    return play([](Channel&, double) {});
  }

  /// `move` is called before each block, with the seconds since the onset has passed.
  [[nodiscard]] BandPeaks play(const std::function<void(Channel&, double)>& move) const {
    const DenormalsFlushed flushed;
    const SampleRate rate;
    const Block pressure = ramp(0.5F, 0.5F);
    Channel channel(track_);
    move(channel, 0);
    const auto low_a = static_cast<std::uint8_t>(33);
    channel.start({.note_id = 1, .hit = {.pitch = low_a}}, low_a, rate, false);
    SideBySide parts;
    Sums sums;
    Sound sound;
    while (sound.seconds() < onset_seconds + gesture_seconds) {
      if (sound.seconds() > onset_seconds) move(channel, sound.seconds() - onset_seconds);
      channel.duck(pressure);
      channel.prepare(parts, rate);
      parts.run();
      channel.colour(parts);
      parts.run();
      channel.mix(sums);
      const Block block = sums.left.take() + sums.shimmer.take() + sums.delay.left.take();
      sound.left.insert(sound.left.end(), block.begin(), block.end());
    }
    return {sound, onset_seconds};
  }

 private:
  Track track_;
};

class EveryKnobOfAVoice : public testing::TestWithParam<const VoiceKind*> {
 protected:
  static void expect_clean_moves(const HeldNote& patch, std::size_t index) {
    const Parameter& parameter = GetParam()->parameters[index];
    BandPeaks still;
    int resting_places = 0;
    const auto rest_at = [&](int count) {
      resting_places = count;
      HeldNote resting = patch;
      for (int place = 0; place < count; ++place) {
        resting.place(index, place / (count - 1.0));
        still.raise_to(resting.still());
      }
    };
    // A few places are enough for most knobs, but a resonance may lie between them.
    const auto excess_db = [&](const BandPeaks& moved) {
      if (moved.excess_db(still) >= most_excess_db && resting_places < 65) rest_at(65);
      return moved.excess_db(still);
    };
    rest_at(3);
    ASSERT_GT(still.whole, 0.01) << parameter.name;

    HeldNote note = patch;
    for (const auto& named : gestures) {
      const BandPeaks moved = note.play([&, last = -1.0](Channel& channel, double seconds) mutable {
        const double position = named.second(seconds);
        if (std::exchange(last, position) != position) channel.set(index, parameter.at(position));
      });
      EXPECT_LT(excess_db(moved), most_excess_db)
          << parameter.name << " " << named.first << ": " << testing::PrintToString(moved.bands)
          << " against " << testing::PrintToString(still.bands);
    }

    // A modulator at half the travel, with a slow rise and a sheer fall.
    note.place(track_knob::depth, 0.625);
    note.place(index, 0.5);
    const BandPeaks modulated = note.play([&](Channel& channel, double seconds) {
      channel.modulate(0, Modulator{.parameter = static_cast<std::uint8_t>(index)},
                       static_cast<float>(2 * std::fmod(seconds / 0.0913, 1) - 1));
    });
    EXPECT_LT(excess_db(modulated), most_excess_db)
        << parameter.name << " is modulated: " << testing::PrintToString(modulated.bands)
        << " against " << testing::PrintToString(still.bands);
  }
};

TEST_P(EveryKnobOfAVoice, MovesWithoutAClickOrZipperNoise) {
  HeldNote patch(*GetParam());
  for (std::size_t index = track_knob::count; index < GetParam()->parameters.size(); ++index)
    expect_clean_moves(patch, index);
  patch.darken();
  SCOPED_TRACE("darkened to " + testing::PrintToString(patch.settings()));
  for (std::size_t index = 0; index < GetParam()->parameters.size(); ++index)
    expect_clean_moves(patch, index);
}

INSTANTIATE_TEST_SUITE_P(Registry, EveryKnobOfAVoice,
                         testing::ValuesIn(voice_kinds().begin(), voice_kinds().end()),
                         [](const auto& voice) { return std::string(voice.param->name); });

class EveryKnobOfAGroup : public testing::TestWithParam<Group> {
 protected:
  /// A low sine in the group, which a silent kick keeps ducking.
  static BandPeaks play(std::size_t index, const Gesture& gesture) {
    constexpr double onset_seconds = 0.45;
    const std::string send(GetParam() == Group::master ? "duck" : group_name(GetParam()));
    Song song = track_song(
        "voice='pm';note=36;level=0.3;sustain=1;feedback=0;index=0;attack=0.1;" + send + "=1",
        "r1 0", "", "k='r8 f';[track.k];voice='kick';level=0;ducker=true");
    const Parameter& parameter = group_parameters(GetParam())[index];
    song.settings[GetParam()][index] = parameter.at(gesture(0));
    Stage stage(song);
    stage.run(onset_seconds, 480);
    while (stage.sound.seconds() < onset_seconds + gesture_seconds) {
      const double value = parameter.at(gesture(stage.sound.seconds() - onset_seconds));
      if (value != stage.song.settings[GetParam()][index])
        stage.apply(edit::SetKnob{{GetParam(), index}, value});
      stage.run(0.002, 96);
    }
    // What went into a delay comes out later.
    stage.run(GetParam() == Group::master ? 0 : 0.4, 480);
    return {stage.sound, onset_seconds};
  }
};

TEST_P(EveryKnobOfAGroup, MovesWithoutAClickOrZipperNoise) {
  for (std::size_t index = 0; const Parameter& parameter : group_parameters(GetParam())) {
    BandPeaks still;
    for (const double position : {0.0, 0.5, 1.0})
      still.raise_to(play(index, [=](double) { return position; }));
    ASSERT_GT(still.whole, 0.01) << parameter.name;
    for (const auto& [name, gesture] : gestures) {
      EXPECT_LT(play(index, gesture).excess_db(still), most_excess_db)
          << parameter.name << " " << name;
    }
    ++index;
  }
}

// The first group is the song's own, whose knobs move no sound.
INSTANTIATE_TEST_SUITE_P(Registry, EveryKnobOfAGroup,
                         testing::ValuesIn(all_groups.begin() + 1, all_groups.end()),
                         [](const auto& group) { return std::string(group_name(group.param)); });

}  // namespace
}  // namespace hexdrum::test
