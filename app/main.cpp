#include <exception>
#include <iostream>
#include <variant>

#include "app/cli/options.hpp"
#include "app/platform/system.hpp"
#include "engine/base/input_error.hpp"

int main(int count, char** arguments) {
  using namespace hexdrum;
  try {
    const std::vector<std::string> words = start_program(count, arguments);
    const int status = std::visit([](const auto& options) { return cli::run(options); },
                                  cli::parse_arguments(words));
    if (!std::cout.flush()) throw InputError("hexdrum", "Cannot write to standard output.");
    return status;
  } catch (const InputError& error) {
    tell_last_words(error.what());
  } catch (const std::exception& error) {
    tell_last_words(std::string("hexdrum: ") + error.what());
  }
  return cli::bad_input;
}
