#include "engine/notation/notes/staff.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "engine/base/input_error.hpp"

namespace hexdrum::hexnote {

void Staff::put(std::span<const Sound> sounds) {
  if (sounds.empty()) return;
  std::vector<Step>& steps = builder_->phrase().steps;
  const std::size_t first_new = steps.size();
  std::vector<std::size_t> tied;
  Beats longest;
  for (const Sound& sound : sounds) {
    if (now_ + sound.step.length > Beats(max_line_beats)) {
      throw LineError(sound.step.source.begin, "Too long: the limit for a line of notes is " +
                                                   std::to_string(max_line_beats) + " beats.");
    }
    const std::size_t index = place(sound);
    if (sound.tied) tied.push_back(index);
    longest = std::max(longest, sound.step.length);
  }
  if (tempo_bpm_) {
    // In the middle of a tie no step starts, so a rest under the note carries the tempo.
    if (steps.size() == first_new) builder_->place({now_, longest, sounds.front().step.source});
    steps[first_new].tempo_bpm = std::exchange(tempo_bpm_, std::nullopt);
  }
  tied_steps_ = std::move(tied);
  now_ += longest;
}

std::size_t Staff::place(const Sound& sound) {
  const std::vector<Step>& steps = builder_->phrase().steps;
  for (const std::size_t index : tied_steps_) {
    if (steps[index].pitch != sound.step.pitch || steps[index].end() != now_) continue;
    builder_->lengthen(index, sound.step.length);
    return index;
  }
  Step step = sound.step;
  step.start = now_;
  builder_->place(step);
  return steps.size() - 1;
}

}  // namespace hexdrum::hexnote
