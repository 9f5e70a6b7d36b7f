#include "app/platform/system.hpp"

#include <array>
#include <chrono>

namespace hexdrum {

double steady_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::string time_stamp() {
  const std::tm now = local_time(std::time(nullptr));
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%d %H.%M.%S", &now);
  return text.data();
}

}  // namespace hexdrum
