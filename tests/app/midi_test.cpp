#include <set>

#include "app/midi/router.hpp"
#include "app/midi/sender.hpp"
#include "engine/format/song_writer.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

using Bytes = std::vector<std::uint8_t>;

class Routing : public testing::Test {
 protected:
  void cc(std::uint8_t number, std::uint8_t value) {
    router.route({{MidiKind::control, 1, number, value}, 1});
  }
  void learn(const Control& control) {
    router.activity.with([&](MidiActivity& activity) { activity.learning = control; });
  }
  [[nodiscard]] Song song() const { return *editor.document().song; }

  EngineQueues queues;
  Editor editor{queues, new_song()};
  Monitor monitor{queues};
  Performer performer{editor, monitor};
  MidiRouter router{queues, editor, performer};
  KnobAddress level{song().tracks[0].id, track_knob::level};
};

TEST_F(Routing, ALearntKnobPicksUpWithoutAJump) {
  learn(level);
  cc(7, 10);
  cc(7, 60);
  EXPECT_EQ(song().value(level), 0.7);
  cc(7, 127);
  EXPECT_EQ(song().value(level), 1);
  cc(7, 0);
  EXPECT_EQ(song().value(level), 0);

  editor.apply(edit::SetKnob{level, 0.5});
  cc(7, 20);
  EXPECT_EQ(song().value(level), 0.5) << "moved by the pointer, it has to be picked up again";
}

TEST_F(Routing, AMappedPadFlipsItsMuteAndPlaysNoNote) {
  learn(TrackSwitch{song().tracks[0].id});
  for (const MidiKind kind : {MidiKind::note_on, MidiKind::note_off, MidiKind::note_on})
    router.route({{kind, 10, 36, 20}, 1});
  EXPECT_TRUE(song().tracks[0].options.mute);
  for (MidiMessage message; queues.notes_in.pop(message);)
    EXPECT_EQ(message.kind, MidiKind::note_off);
}

TEST_F(Routing, EveryButtonIsLearntAndSavedAndTheWindowIsToldOfItsOwn) {
  for (const ButtonInfo& info : buttons()) {
    learn(info.button);
    cc(20, 0);
    EXPECT_EQ(song_from(write_song(song())).mappings.at(0).control, Control(info.button));
    const std::uint64_t count = performer.performance().for_window_count;
    cc(20, 127);
    cc(20, 0);
    EXPECT_EQ(performer.performance().for_window_count - count, is_for_window(info.button) ? 1 : 0);
  }
  EXPECT_EQ(performer.performance().for_window, buttons().back().button);
}

TEST_F(Routing, MappingsAreSavedAndFollowTheirTrack) {
  learn(level);
  cc(7, 0);
  learn(Button::play);
  cc(41, 127);
  editor.apply(edit::RenameTrack{song().tracks[0].id, "boom"});
  const std::string text = write_song(song());
  EXPECT_THAT(text,
              HasSubstr("[learn]\n\"cc 1 7\" = \"track.boom.level\"\n\"cc 1 41\" = \"play\"\n"));
  EXPECT_EQ(song_from(text).mappings.size(), 2);
  editor.apply(edit::RemoveTrack{song().tracks[0].id});
  EXPECT_EQ(song().mappings.size(), 1);
}

TEST_F(Routing, OnlyOnePortHasTheClockAtATime) {
  for (int i = 0; i < 20; ++i)
    router.route({{.seconds = 0.01 * i}, 1U + static_cast<unsigned>(i) % 2});
  router.route({{.seconds = 1}, 2});
  int ticks = 0;
  for (MidiMessage message; queues.clock_in.pop(message);) ++ticks;
  EXPECT_EQ(ticks, 11);
}

struct Recorder final : MidiPort {
  void send(std::span<const std::uint8_t> bytes) override {
    received.emplace_back(bytes.begin(), bytes.end());
  }
  std::vector<Bytes> received;
};

TEST(Sender, SendsEachAtItsDeadlineAndLeavesNothingHanging) {
  EngineQueues queues;
  MidiSender sender(queues);
  const auto port = std::make_shared<Recorder>();
  queues.midi_out.push_copy({MidiKind::note_on, 2, 60, 99, 1.02});
  queues.midi_out.push_copy({.kind = MidiKind::start, .seconds = 1.01});
  EXPECT_EQ(sender.send_due(1, {port}), 1.01);
  EXPECT_TRUE(port->received.empty());
  sender.send_due(1.03, {port});
  sender.finish();
  EXPECT_THAT(port->received,
              ElementsAre(Bytes{0xfa}, Bytes{0x91, 60, 99}, Bytes{0x81, 60, 0}, Bytes{0xfc}));
}

/// A MIDI system whose ports the test plugs in and pulls out.
struct Patchbay final : MidiSystem {
  explicit Patchbay(const std::vector<std::string>& present) : ports(present) {}
  [[nodiscard]] std::string api() const override { return "test"; }
  bool alive() override { return true; }
  double resolution_seconds() override { return 0; }
  bool still_connected(const std::string& /*name*/) override { return true; }
  std::vector<std::string> inputs() override { return ports; }
  std::vector<std::string> outputs() override { return {}; }
  std::unique_ptr<MidiPort> open_input(const std::string& /*name*/, Receive /*receive*/) override {
    return std::make_unique<Recorder>();
  }
  std::unique_ptr<MidiPort> open_output(const std::string& /*name*/) override {
    return std::make_unique<Recorder>();
  }
  const std::vector<std::string>& ports;
};

TEST(PortKeeper, ConnectsPortsByNameAsTheyComeAndReleasesKeysWhenTheyGo) {
  std::vector<std::string> present{"Other"};
  const auto inbox = std::make_shared<MidiInbox>();
  PortKeeper keeper([&](const std::string&) { return std::make_unique<Patchbay>(present); }, inbox,
                    {.inputs = {"keys", "pads"}});
  const auto connected = [&] {
    keeper.keep_connected();
    std::set<std::string> names;
    for (const MidiPortState& port : keeper.state.get().inputs) {
      if (port.connected) names.insert(port.name);
    }
    return names;
  };
  EXPECT_TRUE(connected().empty());
  present = {"My Pads", "Other", "USB Keys 1"};
  EXPECT_THAT(connected(), ElementsAre("My Pads", "USB Keys 1"));
  EXPECT_FALSE(inbox->take(0));
  present.pop_back();
  EXPECT_THAT(connected(), ElementsAre("My Pads"));
  EXPECT_EQ(inbox->take(0).value_or(Arrival()).message.number, all_notes_off);
}

}  // namespace
}  // namespace hexdrum::test
