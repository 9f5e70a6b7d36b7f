#pragma once

#include <filesystem>
#include <optional>
#include <variant>

#include "engine/instrument/gesture.hpp"
#include "engine/instrument/owner.hpp"
#include "engine/instrument/view.hpp"
#include "engine/song/action.hpp"
#include "engine/song/edit.hpp"
#include "engine/song/general_control.hpp"
#include "engine/song/recording.hpp"

namespace hexdrum {

namespace request {

struct Change {
  Edit edit;
  Gesture gesture;
};

struct Undo {
  /// If given, only that gesture is undone.
  Gesture gesture;
};

struct Redo {};

/// With an owner, a button that acts while it is held stays down until `LetGo`.
struct Press {
  Control control;
  std::optional<Owner> owner;
};

/// Plays a track by hand, until `LetGo`.
struct PlayPad {
  action::Pad pad;
  Owner owner;
};

/// Of whatever it holds, if anything.
struct LetGo {
  Owner owner;
};

/// Lets go of all that a MIDI port holds, or with no port, all that any does.
struct LosePort {
  std::optional<MidiPortId> port;
};

/// Maps the next controller to move. With no control, stops waiting for one.
struct Learn {
  std::optional<Control> control;
  /// With one, the mapping is to this, for every song.
  std::optional<GeneralControl> general;
};

/// The mappings that hold in every song. They belong to the settings.
struct SetGeneralMappings {
  std::vector<GeneralMapping> mappings;
};

/// Sends every mapped control's value to the controllers again.
struct RefreshControllers {};

/// The tempo of the Link session, or nothing while there are no peers. It is shown and saved, but
/// it is no edit. While there is one, turning the tempo asks the session for it.
struct SetLinkTempo {
  std::optional<double> tempo_bpm;
};

/// Names the pattern that is shown, which is the one that buttons duplicate, move and delete, and
/// the selected track.
struct Focus {
  PatternId pattern{};
  std::optional<TrackId> track;

  friend bool operator==(const Focus&, const Focus&) = default;
};

/// Moves the cursor that notes are entered at.
struct SetEntry {
  StepEntry entry;
};

/// A song as it has been read.
struct OpenedSong {
  Song song;
  std::filesystem::path path;
  /// It differs from whatever is at `path`.
  bool unsaved = false;
  /// If it is built in, its path in `presets/`.
  std::filesystem::path demo;
  Opening opening = new_opening();
};

/// Plays another song at once. The transport runs on. The old one and its history are forgotten,
/// unless it is in the set.
struct ReplaceSong : OpenedSong {};

/// The same, but the song from before the first audition is kept until `EndAudition`.
struct AuditionSong : OpenedSong {};

struct EndAudition {
  bool goes_back = false;
};

/// Keeps a song of the set ready.
struct ShelveSong : OpenedSong {};

struct ArrangeSet {
  SetList set;
};

/// Brings in the song at this place in the set, or one that is shelved, on the bar.
struct CueSong {
  std::variant<std::size_t, Opening> which;
};

/// The song's file as another program has saved it. It is merged with any unsaved edits, and heard
/// from the next bar.
struct TakeOutsideSave {
  Song song;
  /// With none, the one that is shown.
  std::optional<Opening> opening;
};

/// `document` has been written to `path`.
struct MarkSaved {
  Document document;
  std::filesystem::path path;
};

}  // namespace request

/// Every way of changing the song or the performance, whoever asks.
using Request =
    std::variant<request::Change, request::Undo, request::Redo, request::Press, request::PlayPad,
                 request::LetGo, request::LosePort, request::Learn, request::SetGeneralMappings,
                 request::RefreshControllers, request::SetLinkTempo, request::Focus,
                 request::SetEntry, request::ReplaceSong, request::AuditionSong,
                 request::EndAudition, request::ShelveSong, request::ArrangeSet, request::CueSong,
                 request::TakeOutsideSave, request::MarkSaved, Action>;

struct Reply {
  /// Why it was not done, in words for the user. Empty if it was.
  std::string refusal;
  /// The song as it was, if an outside save has overruled edits in it.
  SongPointer overruled;
};

}  // namespace hexdrum
