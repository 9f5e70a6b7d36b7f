#include "engine/song/modulator.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/hash.hpp"
#include "engine/base/input_error.hpp"
#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum {
namespace {

std::size_t read_name(Scanner& scanner, std::span<const std::string_view> names,
                      const std::string& what) {
  scanner.skip_spaces();
  const std::string word = scanner.peek_letters();
  const auto found = std::ranges::find(names, word);
  if (found == names.end())
    throw LineError(scanner.offset(), "Expects " + what + " here. " + suggest_name(word, names));
  scanner.take(word);
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace

float Modulator::at(double beat, std::uint64_t seed) const {
  const double cycles = beat / period.to_double();
  const auto phase = static_cast<float>(cycles - std::floor(cycles));
  switch (shape) {
    case Shape::ramp: return 2 * phase - 1;
    case Shape::square: return std::clamp(8 * scalar::sine(phase), -1.0F, 1.0F);
    case Shape::random:
      return 2 * unit_interval(hash(seed, static_cast<std::uint64_t>(std::max(0.0, cycles)))) - 1;
    case Shape::sine: break;
  }
  return scalar::sine(phase);
}

Modulator Modulator::parse(std::string_view text, const VoiceKind& voice) {
  Scanner scanner(text);
  Modulator modulator;
  modulator.shape = static_cast<Shape>(
      read_name(scanner, shape_names, "a shape, a parameter and beats, as in \"sine filter 4\","));
  modulator.parameter = static_cast<std::uint8_t>(
      read_name(scanner, parameter_names(voice.parameters), "a parameter"));
  scanner.skip_spaces();
  const auto period = Beats::parse(trimmed(text.substr(scanner.offset())));
  if (!period || *period < Beats(1, 16) || *period > Beats(1024))
    scanner.expected("a period from 1/16 to 1024 beats");
  modulator.period = *period;
  return modulator;
}

std::string Modulator::to_string(const VoiceKind& voice) const {
  return std::string(shape_names[static_cast<std::size_t>(shape)]) + " " +
         std::string(voice.parameters[parameter].name) + " " + period.to_string();
}

}  // namespace hexdrum
