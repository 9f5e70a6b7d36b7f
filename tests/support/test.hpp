#pragma once

#include <gmock/gmock.h>

#include "support/songs.hpp"
#include "support/sound.hpp"

/// What every test file starts with.
namespace hexdrum::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

template <class Number>
auto within(Number least, Number most) {
  return AllOf(testing::Ge(least), testing::Le(most));
}

}  // namespace hexdrum::test
