#pragma once

#include <cstddef>

#include "engine/notation/phrase.hpp"

namespace hexdrum::hexnote {

/// How many words one pass of a `notes` line plays after a goto has led back over them.
std::size_t words_repeated(const Phrase& phrase);

}  // namespace hexdrum::hexnote
