#pragma once

#include <cstdint>
#include <memory>
#include <variant>

#include "engine/mixer/mixer.hpp"
#include "engine/sequencer/arrangement.hpp"
#include "engine/song/action.hpp"

namespace hexdrum {

/// A song made ready on the sender's side. A track that plays on keeps its channel.
struct Installation {
  Arrangement arrangement;
  Channels channels;
};

/// Names one wait for the bar line. A command that was sent during that wait may arrive after it,
/// and then only its `on_the_bar` half counts.
enum class BarTicket : std::uint32_t {};
constexpr BarTicket no_ticket{};

namespace command {

/// Mutes and solos: the tracks that are heard now, and from the bar if there is a ticket. Without
/// one, nothing waits any longer.
struct SetAudible {
  SlotSet now;
  SlotSet on_the_bar;
  BarTicket ticket{};

  friend bool operator==(const SetAudible&, const SetAudible&) = default;
};

/// The song to play now, and any other to play from the bar, in place of one that was waiting.
struct Install {
  std::unique_ptr<Installation> now;
  std::unique_ptr<Installation> on_the_bar;
  SetAudible audible;
};

/// Knobs travel alone only while no song waits for the bar.
struct SetTrackKnob {
  Slot slot = 0;
  std::size_t index = 0;
  double value = 0;
};

struct SetGroupKnob {
  Group group{};
  std::size_t index = 0;
  double value = 0;
};

}  // namespace command

using SongCommand = std::variant<command::SetAudible, command::Install, command::SetTrackKnob,
                                 command::SetGroupKnob>;

/// Everything that the audio thread can be told.
using Command = std::variant<SongCommand, Action>;

/// What the audio thread has finished with, on its way back to be freed.
using Spent = std::variant<std::unique_ptr<Installation>, std::shared_ptr<Channel>>;

}  // namespace hexdrum
