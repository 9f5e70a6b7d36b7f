#pragma once

#include <cstddef>

#include "engine/notation/phrase.hpp"

namespace hexdrum::hexnote {

/// How many words one pass of a `notes` line goes through, with those that gotos repeat.
std::size_t words_played(const Phrase& phrase);

}  // namespace hexdrum::hexnote
