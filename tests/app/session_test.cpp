#include <atomic>
#include <thread>

#include "app/audio/stream_watch.hpp"
#include "app/platform/system.hpp"
#include "app/session/session.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// A sound card that the test can unplug, as ALSA shows it: callbacks that race, and a close that
/// hangs.
struct Card {
  std::atomic<bool> plugged{true};
  std::atomic<bool> hangs{false};
  std::atomic<int> openings{0};
  std::atomic<float> peak{0};
};

class CardStream final : public AudioStream {
 public:
  CardStream(std::shared_ptr<Card> card, const std::shared_ptr<EngineRunner>& runner)
      : card_(std::move(card)),
        thread_([this, runner,
                 ticket = runner->begin_stream(48'000, 0.01)](const std::stop_token& stop) {
          std::vector<float> buffer(1024);
          for (bool dead = false; !stop.stop_requested();) {
            runner->fill(ticket, buffer, 2);
            dead |= !card_->plugged;
            if (!dead) card_->peak = std::max<float>(card_->peak, std::ranges::max(buffer));
            sleep_seconds(dead ? 1e-5 : 512 / 48'000.0);
          }
        }) {}
  CardStream(const CardStream&) = delete;
  CardStream& operator=(const CardStream&) = delete;
  ~CardStream() override {
    while (card_->hangs) sleep_seconds(0.01);
  }

  [[nodiscard]] AudioChoice actual() const override { return {"alsa", "card", 48'000, 512}; }

 private:
  std::shared_ptr<Card> card_;
  std::jthread thread_;
};

bool eventually(const std::function<bool()>& condition) {
  for (const double deadline = steady_seconds() + 60; steady_seconds() < deadline;
       sleep_seconds(0.005)) {
    if (condition()) return true;
  }
  return false;
}

class Running : public testing::Test {
 protected:
  Running() {
    const auto open = [own = card](const AudioChoice&,
                                   const std::shared_ptr<EngineRunner>& runner) {
      if (!own->plugged) throw DeviceError("no card");
      ++own->openings;
      return std::make_unique<CardStream>(own, runner);
    };
    session = std::make_unique<Session>(
        AudioChoice(), MidiChoice(), AudioSystem{open, [] { return std::vector<AudioDevice>(); }},
        [](const std::string&) { return nullptr; });
    session->storage().open(demo_song());
    session->instrument().carry_out(action::Play{Beats()});
  }

  bool sounds() {
    card->peak = 0;
    return eventually([&] { return card->peak > 0.05F; });
  }

  std::shared_ptr<Card> card = std::make_shared<Card>();
  std::unique_ptr<Session> session;
};

TEST_F(Running, AnUnpluggedCardDoesNotRunAwayWithTheSongAndIsOpenedAgain) {
  const double began_seconds = steady_seconds();
  ASSERT_TRUE(sounds());
  card->hangs = true;
  card->plugged = false;
  ASSERT_TRUE(eventually([&] { return session->audio().state().problem == "no card"; }));
  EXPECT_LT(session->instrument().position().beat,
            (1.2 * (steady_seconds() - began_seconds) + 0.6) * 122 / 60);

  session->instrument().carry_out(
      request::Change{edit::SetKnob{{Group::song, song_knob::tempo}, 99}});
  EXPECT_TRUE(eventually([&] { return session->instrument().position().tempo_bpm == 99; }))
      << "edits are still taken";
  card->plugged = true;
  EXPECT_TRUE(sounds());
  session.reset();  // which must return, though both streams hang on closing
  card->hangs = false;
  EXPECT_TRUE(eventually([&] { return card.use_count() == 1; }));
}

TEST_F(Running, ThreeThreadsMayEditAndPerformAtOnce) {
  const auto perform = [&](unsigned seed) {
    Random random(seed);
    for (int i = 0; i < 150; ++i) {
      Instrument& instrument = session->instrument();
      instrument.carry_out(request::Change{random_edit(random, *instrument.document().song)});
      const Button button = buttons[below(random, buttons.size())].button;
      if (button != Button::tape)
        instrument.carry_out(request::Press{button, Owner::of_key(i % 3)}, steady_seconds());
      if (i % 9 == 0) instrument.carry_out(request::Undo{});
      EXPECT_FALSE(instrument.view(steady_seconds()).playing.song->patterns.empty());
      session->notices();
      sleep_seconds(0.002);
    }
  };
  {
    const std::jthread one(perform, 1);
    const std::jthread other(perform, 2);
    perform(3);
  }
  session->storage().open(demo_song());
  session->instrument().carry_out(action::Play{Beats()});
  EXPECT_TRUE(sounds());
}

TEST(StreamWatch, TellsADeadStreamFromAPauseOfTheWholeProgram) {
  StreamWatch watch({"", "", 48'000, 256}, 0, 0);
  std::uint64_t frames = 0;
  double seconds = 0;
  for (int i = 0; i < 100; ++i) ASSERT_FALSE(watch.fault(seconds += 0.05, frames += 2400));
  EXPECT_FALSE(watch.fault(seconds += 60, frames));
  EXPECT_FALSE(watch.fault(seconds += 0.3, frames));
  EXPECT_EQ(watch.fault(seconds += 0.3, frames), StreamWatch::stopped);
}

}  // namespace
}  // namespace hexdrum::test
