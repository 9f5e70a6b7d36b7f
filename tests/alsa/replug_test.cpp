#include <gmock/gmock.h>

#include <set>

#include "alsa/stand_in.hpp"
#include "app/midi/port_keeper.hpp"
#include "app/platform/system.hpp"

namespace hexdrum::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

const std::string first_name = "Keys:Keys MIDI 1";
const std::string second_name = first_name + " #2";

class AlsaMidi : public testing::Test {
 protected:
  void TearDown() override {
    for (const int device : plugged) sequencer::unplug(device);
  }

  int plug(const std::string& name = "Keys") {
    return *plugged.insert(sequencer::plug(name)).first;
  }
  void choose(const std::vector<std::string>& names) {
    keeper.choice.set({.api = "alsa", .inputs = names, .outputs = names});
    keeper.keep_connected();
  }

  std::vector<std::string> connected() {
    keeper.keep_connected();
    std::vector<std::string> names;
    for (const MidiPortState& port : keeper.state.get().inputs) {
      if (port.connected) names.push_back(port.name);
    }
    return names;
  }

  /// Waits for this many notes, and returns all that has come in.
  std::vector<MidiMessage> arrivals(std::size_t notes) {
    std::vector<MidiMessage> all;
    for (const double deadline = steady_seconds() + 10; notes > 0 && steady_seconds() < deadline;
         sleep_seconds(0.001)) {
      MidiBuffer buffer;
      inbox->collect(0, 48'000, 64, buffer);
      for (const FramedMidi& one : buffer) {
        all.push_back(one.message);
        if (one.message.kind == MidiKind::note_on) --notes;
      }
    }
    return all;
  }

  /// Whether a note gets from the device to us, and from us to the device.
  bool talks_with(int device) {
    const std::uint8_t note = ++last_note;
    for (const auto& port : keeper.outputs.get())
      port->send(MidiMessage{MidiKind::note_on, 1, note, 100}.bytes());
    sequencer::play(device, note);
    return std::ranges::count(sequencer::notes_sent_to(device), note) == 1 &&
           std::ranges::count(arrivals(1), note, &MidiMessage::number) == 1;
  }

  std::set<int> plugged;
  std::uint8_t last_note = 0;
  std::shared_ptr<MidiInbox> inbox = std::make_shared<MidiInbox>();
  PortKeeper keeper{connect_midi, inbox, {}};
};

TEST_F(AlsaMidi, FollowsADeviceThatIsRepluggedBetweenTwoLooks) {
  const int keys = plug();
  choose({"keys"});
  ASSERT_TRUE(talks_with(keys));

  sequencer::unplug(keys);
  ASSERT_EQ(plug(), keys) << "at the same address";
  keeper.keep_connected();
  EXPECT_TRUE(talks_with(keys));

  sequencer::unplug(keys);
  const int other = plug("Drums");
  const int moved = plug();
  EXPECT_THAT(connected(), ElementsAre(first_name));
  EXPECT_TRUE(talks_with(moved));
  EXPECT_THAT(sequencer::notes_sent_to(other), IsEmpty());
}

TEST_F(AlsaMidi, UnpluggingOneOfTwoLikeDevicesLeavesTheOtherPlaying) {
  const int first = plug();
  const int second = plug();
  choose({"keys"});
  ASSERT_THAT(connected(), ElementsAre(first_name, second_name));
  sequencer::play(first, 1);
  const MidiPortId first_port = arrivals(1).at(0).port;

  sequencer::unplug(first);
  EXPECT_THAT(connected(), ElementsAre(second_name));
  sequencer::play(second, 2);
  const std::vector<MidiMessage> arrived = arrivals(1);
  ASSERT_EQ(arrived.size(), 2);
  for (const MidiMessage& message : arrived)
    EXPECT_EQ(message.kind == MidiKind::port_lost, message.port == first_port);

  const int back = plug();
  EXPECT_THAT(connected(), ElementsAre(first_name, second_name));
  EXPECT_TRUE(talks_with(back));
  EXPECT_TRUE(talks_with(second));
}

TEST_F(AlsaMidi, ATwinDoesNotStandInForTheOneThatWasChosen) {
  const int first = plug();
  const int second = plug();
  choose({first_name});
  sequencer::unplug(first);
  EXPECT_THAT(connected(), IsEmpty());
  plug("Drums");
  const int back = plug();
  EXPECT_THAT(connected(), ElementsAre(first_name));
  EXPECT_TRUE(talks_with(back));
  EXPECT_THAT(sequencer::notes_sent_to(second), IsEmpty());
}

TEST_F(AlsaMidi, NotesAreTimedByTheKernelAndNotByWhenTheyAreRead) {
  const int keys = plug();
  choose({"keys"});
  sequencer::play(keys, 1, 5);
  const double first_seconds = arrivals(1).at(0).seconds;
  sleep_seconds(0.03);
  sequencer::play(keys, 2, 5.01);
  sequencer::play(keys, 3, 5.025);
  const std::vector<MidiMessage> later = arrivals(2);
  ASSERT_EQ(later.size(), 2);
  EXPECT_NEAR(later[0].seconds - first_seconds, 0.01, 1e-5);
  EXPECT_NEAR(later[1].seconds - first_seconds, 0.025, 1e-5);
}

}  // namespace
}  // namespace hexdrum::test
