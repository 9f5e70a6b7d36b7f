#include "engine/dsp/edges.hpp"

#include "engine/dsp/sinc.hpp"

namespace hexdrum {

Edges::Table Edges::make_steps() noexcept {
  // At 44.1 kHz it is flat to 16 kHz, and what folds back under 20 kHz is 75 dB down.
  const Sinc sinc{.cutoff_cycles = 0.45, .taps = std::size_t{2} * reach_frames, .rejection_db = 75};
  constexpr int points = 2 * reach_frames * rows;
  std::array<double, points + 1> rise{};
  for (std::size_t i = 0; i < points; ++i)
    rise[i + 1] = rise[i] + sinc.at((static_cast<double>(i) + 0.5) / rows - reach_frames);

  // In the first row the edge is at `last_frame`, and in each one after it is a little later.
  Table table{};
  for (std::size_t i = 0; i < table.size(); ++i) {
    const int frames_into_rise = static_cast<int>(i % row_frames) - static_cast<int>(block_frames);
    const int point = frames_into_rise * static_cast<int>(rows) - static_cast<int>(i / row_frames);
    table[i] = static_cast<float>(rise[static_cast<std::size_t>(std::clamp(point, 0, points))] /
                                  rise.back());
  }
  return table;
}

const Edges::Table Edges::steps = make_steps();

}  // namespace hexdrum
