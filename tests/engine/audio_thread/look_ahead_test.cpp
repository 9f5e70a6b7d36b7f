#include "engine/voices/registry.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// The same song on an engine that gets its notes ready early, and on one that does not.
class Twins {
 public:
  explicit Twins(const Song& song) : ahead_(song), plain_(song) { plain_.queues.live = false; }

  void each(const std::function<void(Stage&)>& work) {
    work(ahead_);
    work(plain_);
  }
  void expect_the_same_sound() const {
    EXPECT_GT(std::ranges::max(ahead_.sound.left), 0.01F);
    EXPECT_TRUE(ahead_.sound.left == plain_.sound.left && ahead_.sound.right == plain_.sound.right);
  }

 private:
  Stage ahead_;
  Stage plain_;
};

TEST(LookAhead, ChangesNoSampleOfAnyVoice) {
  for (const VoiceKind* kind : voice_kinds()) {
    for (const char* keys :
         {"", ";drive=0.4;vary=0.5;filter=-0.3;mod='level tilt';depth=0.5", ";glide=0.03"}) {
      if (kind == &sample_voice()) continue;
      SCOPED_TRACE(std::string(kind->name) + keys);
      Twins twins(track_song("voice='" + std::string(kind->name) + "'" + keys, "f3.c", "tempo=240",
                             "'t.roll'='1112';'t.pan'='48c'"));
      twins.each([](Stage& stage) { stage.run(0.5); });
      twins.expect_the_same_sound();
    }
  }
}

TEST(LookAhead, ChangesNoSampleWhenTheSongChangesJustBeforeAHit) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Song song = song_from(file_text("presets/songs/first-light.toml"));
    Twins twins(song);
    for (int change = 0; change < 80; ++change) {
      song = randomly_edited(random, song);
      const double seconds = between(random, 0.002, 0.05);
      const action::Audition pad{song.tracks[below(random, song.tracks.size())].id,
                                 {.length = Beats(1, 4), .value = full_digit}};
      twins.each([&](Stage& stage) {
        stage.set(song);
        if (change % 5 == 0) stage.remote.perform(pad);
        stage.run(seconds);
      });
    }
    twins.expect_the_same_sound();
  }
}

}  // namespace
}  // namespace hexdrum::test
