#include <exception>
#include <iostream>
#include <variant>

#include "app/cli/options.hpp"
#include "engine/base/input_error.hpp"

int main(int count, char** arguments) {
  using namespace hexdrum;
  try {
    const int status = std::visit([](const auto& options) { return cli::run(options); },
                                  cli::parse_arguments(count, arguments));
    if (!std::cout.flush()) throw InputError("hexdrum", "Cannot write to standard output.");
    return status;
  } catch (const InputError& error) {
    std::cerr << error.what() << '\n';
  } catch (const std::exception& error) {
    std::cerr << "hexdrum: " << error.what() << '\n';
  }
  return cli::bad_input;
}
