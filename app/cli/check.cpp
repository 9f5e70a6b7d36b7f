#include "app/cli/open.hpp"
#include "app/cli/options.hpp"

namespace hexdrum::cli {

int run(const Check& options) {
  int status = success;
  for (const std::filesystem::path& path : options.songs) {
    try {
      open_and_warn(path);
      std::cout << path.string() << ": ok\n";
    } catch (const InputError& error) {
      std::cerr << error.what() << '\n';
      status = bad_input;
    }
  }
  return status;
}

}  // namespace hexdrum::cli
