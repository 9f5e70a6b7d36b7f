#pragma once

#include <span>
#include <string>

#include "engine/notation/melody.hpp"

namespace hexdrum::keys {

/// A `keys` line with steps of these lengths, each of which a resolution must give. Steps are
/// divided where a note starts inside one. The notes must be in order.
std::string write(std::span<const MelodyNote> notes, std::span<const Beats> step_lengths,
                  const Accidentals& accidentals = {});

/// The text of a `keys` line, with only those words changed that must be for it to play `melody`.
/// Throws LineError if that would take more steps than a line may have.
std::string rewrite(const Phrase& phrase, const Melody& melody);

}  // namespace hexdrum::keys
