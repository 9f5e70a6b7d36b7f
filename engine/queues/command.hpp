#pragma once

#include <cstddef>
#include <memory>
#include <variant>

#include "engine/mixer/mixer.hpp"
#include "engine/sequencer/arrangement.hpp"
#include "engine/song/action.hpp"

namespace hexdrum {

/// A song made ready on the sender's side, with a channel for each track that needs a new one.
struct Installation {
  Arrangement arrangement;
  Channels fresh;
};

namespace command {

struct Install {
  std::unique_ptr<Installation> installation;
};
struct SetTrackKnob {
  TrackId track{};
  const VoiceKind* voice = nullptr;
  std::size_t index = 0;
  double value = 0;
};
struct SetGroupKnob {
  Group group{};
  std::size_t index = 0;
  double value = 0;
};

/// What comes between one that begins and one that does not waits for the next bar.
struct OnTheBar {
  bool begins = false;
};

}  // namespace command

using SongCommand =
    std::variant<command::OnTheBar, command::Install, command::SetTrackKnob, command::SetGroupKnob>;

/// Everything that the audio thread can be told.
using Command = std::variant<SongCommand, Action>;

/// What the audio thread has finished with, on its way back to be freed.
using Spent = std::variant<std::unique_ptr<Installation>, std::unique_ptr<Channel>>;

}  // namespace hexdrum
