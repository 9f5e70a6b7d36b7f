
#include "engine/voices/registry.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::vector<Parameter> every_parameter() {
  std::vector<Parameter> all;
  for (const VoiceKind* voice : voice_kinds())
    all.insert(all.end(), voice->parameters.begin(), voice->parameters.end());
  for (const Group group : all_groups)
    all.insert(all.end(), group_parameters(group).begin(), group_parameters(group).end());
  return all;
}

TEST(Parameter, SpansItsRangeAlongItsCurve) {
  for (const Parameter& parameter : every_parameter()) {
    EXPECT_DOUBLE_EQ(parameter.at(0), parameter.minimum) << parameter.name;
    EXPECT_DOUBLE_EQ(parameter.at(1), parameter.maximum) << parameter.name;
    EXPECT_NEAR(parameter.at(parameter.position_of(parameter.initial)), parameter.initial, 1e-9)
        << parameter.name;
  }
}

TEST(Parameter, ReadsBackWhatItDisplays) {
  for (const Parameter& parameter : every_parameter()) {
    for (const double position : {0.0, 0.3, 0.5, 0.77, 1.0}) {
      const double value = parameter.at(position);
      const std::string shown = parameter.display(value);
      EXPECT_EQ(parameter.display(parameter.read(shown, value).value_or(-1)), shown)
          << parameter.name;
    }
  }
}

TEST(Parameter, TakesABareTimeInTheUnitThatMakesSense) {
  const Parameter decay = decay_parameter(0.5, 8);
  EXPECT_EQ(decay.read("300", 0.5), 0.3);
  EXPECT_EQ(decay.read("0,3", 0.5), 0.3);
  EXPECT_EQ(decay.read("2", 0.5), 2);
  EXPECT_FALSE(decay.read("long", 0.5));
}

}  // namespace
}  // namespace hexdrum::test
