#include "app/audio/back_ends.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <tuple>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

/// PipeWire answers as PulseAudio. A server shares the card, which raw ALSA would find busy.
std::vector<AudioBackEnd> audio_back_ends() {
  std::vector<AudioBackEnd> all;
#if defined(HEXDRUM_PULSE)
  all.push_back(pulse_back_end());
#endif
#if defined(HEXDRUM_JACK)
  all.push_back(jack_back_end());
#endif
  std::ranges::move(rtaudio_back_ends(), std::back_inserter(all));
  return all;
}

std::unique_ptr<AudioStream> open_any(const StreamRequest& choice,
                                      const std::shared_ptr<EngineRunner>& runner) {
  std::string failures;
  for (const auto& [api, system] : audio_back_ends()) {
    if (!choice.api.empty() && choice.api != api) continue;
    try {
      return system.open(choice, runner);
    } catch (const DeviceError& error) {
      failures += (failures.empty() ? "" : "; ") + api + ": " + error.what();
    }
  }
  throw DeviceError(failures);
}

std::vector<AudioDevice> list_all() {
  std::vector<AudioDevice> devices;
  for (const AudioBackEnd& back_end : audio_back_ends())
    std::ranges::move(back_end.system.devices(), std::back_inserter(devices));
  return devices;
}

}  // namespace

AudioSystem audio_system() {
  return {open_any, list_all};
}

std::vector<std::string> audio_api_names() {
  std::vector<std::string> names;
  for (const AudioBackEnd& back_end : audio_back_ends()) names.push_back(back_end.api);
  return names;
}

unsigned usual_buffer_frames(unsigned rate_hz) {
  constexpr unsigned most_buffers_per_second = 360;
  return std::bit_ceil(rate_hz / most_buffers_per_second);
}

unsigned channels_to_open(unsigned device_channels, OutputPairs wanted) {
  const unsigned pairs = wanted == only_main_pair ? 1 : device_channels / 2;
  return 2 * std::clamp<unsigned>(pairs, 1, max_output_pairs);
}

std::optional<std::size_t> find_output(std::span<const OutputNames> outputs,
                                       const std::string& wanted) {
  const auto holds_it = [&](const std::string& name) {
    return lower_case(name).find(lower_case(wanted)) != std::string::npos;
  };
  const auto merit = [&](const OutputNames& output) {
    return std::tuple(holds_it(output.shown) || std::ranges::any_of(output.others, holds_it),
                      output.shown == wanted, std::ranges::count(output.others, wanted) > 0,
                      holds_it(output.shown), output.is_default);
  };
  const auto best = std::ranges::max_element(outputs, {}, merit);
  if (best == outputs.end() || !std::get<0>(merit(*best))) return std::nullopt;
  return static_cast<std::size_t>(best - outputs.begin());
}

std::size_t require_output(std::span<const OutputNames> outputs, const std::string& wanted) {
  if (outputs.empty()) throw DeviceError("no output found");
  if (const auto found = find_output(outputs, wanted)) return *found;
  std::vector<std::string_view> names;
  names.reserve(outputs.size());
  for (const OutputNames& output : outputs) names.push_back(output.shown);
  throw DeviceError("no output named " + in_quotes(wanted) + ", only " + joined(names));
}

}  // namespace hexdrum
