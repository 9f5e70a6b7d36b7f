#include "engine/song/note_length.hpp"

#include <algorithm>

#include "engine/base/text.hpp"

namespace hexdrum {

std::optional<NoteLength> NoteLength::parse(std::string_view text) {
  const std::string typed = lower_case(trimmed(text));
  const std::size_t end = std::min(typed.find_first_not_of("0123456789./"), typed.size());
  std::string word(trimmed(typed.substr(end)));
  auto amount = Beats::parse(typed.substr(0, end));
  if (amount && word == "ms") amount = *amount / 1000;
  if (!amount || *amount < Beats(1, 1000) || *amount > Beats(1000) ||
      amount->denominator() > 1'000'000)
    return std::nullopt;

  if (word.ends_with('s')) word.pop_back();
  if (word == "step") return NoteLength{*amount, Unit::steps};
  if (word == "beat") return NoteLength{*amount, Unit::beats};
  if (word.empty() || word == "m" || word == "sec" || word == "second")
    return NoteLength{*amount, Unit::seconds};
  return std::nullopt;
}

std::string NoteLength::to_string() const {
  if (unit != Unit::seconds)
    return amount.to_string() + (unit == Unit::beats ? " beat" : " step") +
           (amount > Beats(1) ? "s" : "");
  return (1'000'000 % amount.denominator() == 0 ? format_number(amount.to_double())
                                                : amount.to_string()) +
         " s";
}

}  // namespace hexdrum
