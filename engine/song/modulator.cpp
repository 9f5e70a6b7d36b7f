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

std::size_t read_name(Scanner& scanner, std::string_view text,
                      std::span<const std::string_view> names, const std::string& what) {
  scanner.skip_spaces();
  std::string word = scanner.peek_letters();
  // A name may have more than letters, and a period need not have a space before it.
  const std::string rest = lower_case(text.substr(scanner.offset()));
  if (const std::string whole = rest.substr(0, rest.find(' '));
      std::ranges::count(names, whole) > 0)
    word = whole;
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
    default: break;
  }
  return scalar::sine(phase);
}

float Modulator::on(const NoteFacts& note) const {
  if (shape == Shape::level) return note.velocity;
  if (shape == Shape::note) return std::clamp(note.semitones_above_root / 24, -1.0F, 1.0F);
  if (shape != Shape::envelope) return at(note.age_beats, note.seed);
  const auto left = static_cast<float>(std::max(0.0, 1 - note.age_beats / period.to_double()));
  return left * left * left;
}

Modulator Modulator::parse(std::string_view text, const VoiceKind& voice) {
  Scanner scanner(text);
  Modulator modulator;
  modulator.shape = static_cast<Shape>(read_name(
      scanner, text, shape_names, "a shape, a parameter and beats, as in \"sine filter 4\","));
  modulator.parameter = static_cast<std::uint8_t>(
      read_name(scanner, text, parameter_names(voice.parameters), "a parameter"));
  scanner.skip_spaces();
  std::string_view rest = trimmed(text.substr(scanner.offset()));
  if (!modulator.has_period()) {
    if (!rest.empty()) scanner.expected("nothing more, as this shape has no period");
    return modulator;
  }
  constexpr std::string_view restart = " restart";
  if (lower_case(rest).ends_with(restart)) {
    modulator.restarts = modulator.is_wave();
    rest = trimmed(rest.substr(0, rest.size() - restart.size()));
  }
  const auto period = Beats::parse(rest);
  if (!period || *period < Beats(1, 16) || *period > Beats(1024))
    scanner.expected("a period from 1/16 to 1024 beats");
  modulator.period = *period;
  return modulator;
}

std::string Modulator::to_string(const VoiceKind& voice) const {
  return std::string(shape_names[static_cast<std::size_t>(shape)]) + " " +
         std::string(voice.parameters[parameter].name) +
         (has_period() ? " " + period.to_string() : "") + (restarts ? " restart" : "");
}

}  // namespace hexdrum
