#include "engine/base/parameter.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

std::string three_digits(double value) {
  if (value >= 99.95) return format_fixed(value, 0);
  return format_fixed(value, value >= 9.995 ? 1 : 2);
}

std::string display_pan(double value) {
  const std::string amount = format_fixed(std::abs(value) * 100, 0);
  if (amount == "0") return "centre";
  return amount + (value < 0 ? " L" : " R");
}

/// The values that are shown with words: `centre`, `off`, `low 30`, or a note such as `a2`.
std::optional<double> read_name(Unit unit, const std::string& text) {
  if (unit == Unit::pan && text.starts_with('c')) return 0;
  if ((unit == Unit::gain || unit == Unit::sweep) && text == "off") return 0;
  if (const auto amount = parse_number(text.substr(text.rfind(' ') + 1));
      unit == Unit::sweep && amount)
    return *amount / (text.starts_with("low") ? -100 : 100);
  for (int note = 0; unit == Unit::note && note < 128; ++note) {
    if (lower_case(note_name(note)) == text) return note;
  }
  return std::nullopt;
}

}  // namespace

double Parameter::at(double position) const {
  position = std::clamp(position, 0.0, 1.0);
  switch (curve) {
    case Curve::exponential: return minimum * std::pow(maximum / minimum, position);
    case Curve::squared: return std::lerp(minimum, maximum, position * position);
    case Curve::whole: return std::round(std::lerp(minimum, maximum, position));
    case Curve::linear: break;
  }
  return std::lerp(minimum, maximum, position);
}

double Parameter::position_of(double value) const {
  value = std::clamp(value, minimum, maximum);
  if (curve == Curve::exponential) return std::log(value / minimum) / std::log(maximum / minimum);
  const double share = (value - minimum) / (maximum - minimum);
  return curve == Curve::squared ? std::sqrt(share) : share;
}

float Parameter::moved(float value, float share) const {
  if (curve != Curve::exponential) return static_cast<float>(at(position_of(value) + share));
  const auto least = static_cast<float>(minimum);
  const auto most = static_cast<float>(maximum);
  return std::clamp(value * std::pow(most / least, share), least, most);
}

double Parameter::tidy(double value) const {
  value = std::clamp(value, minimum, maximum);
  if (curve == Curve::whole) return std::round(value);
  const double size = curve == Curve::exponential ? value : (maximum - minimum) / 2;
  const int decimals =
      std::max(0, (unit == Unit::bpm ? 4 : 2) - static_cast<int>(std::floor(std::log10(size))));
  return std::clamp(parse_number(format_fixed(value, decimals)).value_or(value), minimum, maximum);
}

std::string Parameter::display(double value) const {
  switch (unit) {
    case Unit::gain: return value > 0 ? format_fixed(20 * std::log10(value), 1) + " dB" : "off";
    case Unit::pan: return display_pan(value);
    case Unit::sweep:
      return std::abs(value) < 0.005
                 ? "off"
                 : (value < 0 ? "low " : "high ") + format_fixed(std::abs(value) * 100, 0);
    case Unit::fraction: return format_fixed(value * 100, 0) + "%";
    case Unit::percent: return format_fixed(value, 0) + "%";
    case Unit::seconds:
      if (value >= 0.9995) return three_digits(value) + " s";
      return format_fixed(value * 1000, value < 0.00995 ? 1 : 0) + " ms";
    case Unit::hertz:
      return value >= 999.5 ? format_fixed(value / 1000, 1) + " kHz" : three_digits(value) + " Hz";
    case Unit::semitones:
      return (value >= 0.05 ? "+" : "") + format_fixed(value, curve == Curve::whole ? 0 : 1) +
             " st";
    case Unit::note: return note_name(static_cast<int>(value));
    case Unit::bpm: return format_fixed(value, 1);
    case Unit::number: break;
  }
  return curve == Curve::whole ? format_fixed(value, 0) : three_digits(value);
}

std::optional<double> Parameter::read(std::string_view text, double current) const {
  std::string typed = lower_case(trimmed(text));
  std::ranges::replace(typed, ',', '.');
  if (const auto named = read_name(unit, typed)) return named;

  const std::size_t end = std::min(typed.find_first_not_of("+-.0123456789"), typed.size());
  const auto number = parse_number(typed.substr(0, end));
  if (!number) return std::nullopt;
  const std::string_view suffix = trimmed(std::string_view(typed).substr(end));
  switch (unit) {
    case Unit::gain: return std::pow(10.0, *number / 20);
    case Unit::pan: return (suffix == "l" ? -*number : *number) / 100;
    case Unit::fraction: return *number / 100;
    case Unit::seconds: {
      // A bare 0.3 is too short to mean milliseconds, and a bare 300 too long to mean seconds.
      const bool bare_ms =
          *number > maximum || (current < 1 && *number >= 1 && *number / 1000 >= minimum);
      return suffix == "ms" || (suffix.empty() && bare_ms) ? *number / 1000 : *number;
    }
    case Unit::hertz:
      return suffix.starts_with('k') || (suffix.empty() && *number < minimum) ? *number * 1000
                                                                              : *number;
    default: return number;
  }
}

Settings initial_settings(ParameterTable table) {
  Settings settings{};
  std::ranges::transform(table, settings.begin(), &Parameter::initial);
  return settings;
}

std::optional<std::size_t> find_parameter(ParameterTable table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Parameter::name);
  if (found == table.end()) return std::nullopt;
  return found - table.begin();
}

std::vector<std::string_view> parameter_names(ParameterTable table) {
  std::vector<std::string_view> names;
  for (const Parameter& parameter : table) names.push_back(parameter.name);
  return names;
}

std::string note_name(int note) {
  static constexpr std::array names{"C",  "C#", "D",  "D#", "E",  "F",
                                    "F#", "G",  "G#", "A",  "A#", "B"};
  return names[static_cast<std::size_t>(note) % names.size()] + std::to_string(note / 12 - 1);
}

}  // namespace hexdrum
