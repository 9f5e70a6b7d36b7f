#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/song/song.hpp"

namespace hexdrum {

/// One full hit of a track alone, for drawing.
struct Waveform {
  struct Column {
    float lowest = 0;
    float highest = 0;
  };
  std::vector<Column> columns;
  double seconds = 0;
};

std::vector<Waveform::Column> waveform_columns(std::span<const float> samples,
                                               std::size_t column_count);
Waveform preview_waveform(const Track& track, std::size_t column_count);

}  // namespace hexdrum
