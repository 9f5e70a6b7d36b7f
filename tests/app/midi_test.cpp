#include <set>

#include "app/midi/sender.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

using Bytes = std::vector<std::uint8_t>;

struct Recorder final : MidiPort {
  void send(std::span<const std::uint8_t> bytes) override {
    received.emplace_back(bytes.begin(), bytes.end());
  }
  std::vector<Bytes> received;
};

TEST(Sender, SendsEachAtItsDeadlineAndLeavesNothingHanging) {
  MidiOutbox outbox;
  MidiSender sender(outbox);
  const auto port = std::make_shared<Recorder>();
  outbox.messages.push_copy({MidiKind::note_on, 2, 60, 99, 1.02});
  outbox.messages.push_copy({.kind = MidiKind::start, .seconds = 1.01});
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
  bool maintain() override { return true; }
  std::vector<std::string> inputs() override { return ports; }
  std::vector<std::string> outputs() override { return {}; }
  std::unique_ptr<MidiPort> open_input(const std::string& /*name*/,
                                       std::shared_ptr<MidiInbox::Entrance> /*entrance*/) override {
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
  MidiBuffer arrived;
  inbox->collect(0, 48'000, 64, arrived);
  EXPECT_TRUE(arrived.empty());
  present.pop_back();
  EXPECT_THAT(connected(), ElementsAre("My Pads"));
  inbox->collect(0, 48'000, 64, arrived);
  ASSERT_EQ(arrived.size(), 1);
  EXPECT_EQ(arrived[0].message.kind, MidiKind::port_lost);
}

TEST(MidiInbox, KeepsTheSpacingOfArrivalsAndLetsGoOfAPortThatFloods) {
  MidiInbox inbox;
  const auto keys = inbox.open();
  const auto flood = inbox.open();
  keys->receive(Bytes{0x90, 60, 1}, 1.001);
  keys->receive(Bytes{0x80, 60, 0}, 1.004);
  for (int i = 0; i < 5000; ++i) flood->receive(Bytes{0x90, 60, 1}, 1);
  MidiBuffer arrived;
  inbox.collect(1, 48'000, 256, arrived);
  EXPECT_EQ(arrived[0].frame, 48);
  EXPECT_EQ(arrived[1].frame, 192);
  while (arrived.room() <= 1) {
    arrived.clear();
    inbox.collect(1, 48'000, 256, arrived);
  }
  ASSERT_FALSE(arrived.empty());
  const MidiMessage last = arrived[arrived.size() - 1].message;
  EXPECT_EQ(last.kind, MidiKind::port_lost);
  EXPECT_EQ(last.port, flood->port());
}

TEST(Sender, AnOutputGetsWhatItsSwitchesLetThroughAndTheEndsOfWhatItBegan) {
  MidiOutbox outbox;
  MidiSender sender(outbox);
  const auto port = std::make_shared<Recorder>();
  const auto send = [&](PortSwitches switches, std::initializer_list<MidiMessage> messages) {
    port->set_switches(switches);
    for (const MidiMessage& message : messages) outbox.messages.push_copy(message);
    sender.send_due(0, {port});
    return std::exchange(port->received, {});
  };
  const MidiMessage start{.kind = MidiKind::start};
  const MidiMessage light{
      .kind = MidiKind::note_on, .channel = 1, .number = 9, .value = 127, .is_feedback = true};
  EXPECT_THAT(
      send({.clock = false, .controls = false}, {start, {}, {MidiKind::note_on, 1, 60, 99}, light}),
      ElementsAre(Bytes{0xfa}, Bytes{0x90, 60, 99}));
  EXPECT_THAT(send({.transport = false, .notes = false}, {{},
                                                          {MidiKind::note_off, 1, 60},
                                                          {MidiKind::note_off, 1, 61},
                                                          {.kind = MidiKind::stop},
                                                          start,
                                                          light}),
              ElementsAre(Bytes{0xf8}, Bytes{0x80, 60, 0}, Bytes{0xfc}, Bytes{0x90, 9, 127}));
}

TEST(MidiChoice, SendsValuesOnlyToAnOutputThatIsAlsoAnInputUnlessToldOtherwise) {
  MidiChoice choice{.inputs = {"pads"}};
  EXPECT_TRUE(choice.switches_out("My Pads 1").controls);
  EXPECT_FALSE(choice.switches_out("Synth").controls || choice.switches_out("").controls);
  choice.output_switches = {{"syn", read_switches("Clock, controls").value()}};
  EXPECT_EQ(switches_text(choice.switches_out("Synth")), "clock,controls");
  EXPECT_FALSE(read_switches("clok"));
}

}  // namespace
}  // namespace hexdrum::test
