#pragma once

#include "support/sound.hpp"

namespace hexdrum::test {

/// Loudness as ITU-R BS.1770 has it, of a sound at 48 kHz. A moment is 400 ms.
double highest_momentary_lufs(const Sound& sound);
double integrated_lufs(const Sound& sound);

}  // namespace hexdrum::test
