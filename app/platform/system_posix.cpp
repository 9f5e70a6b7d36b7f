#include <dlfcn.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <iostream>
#include <string_view>
#include <thread>

#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

std::atomic<bool> signalled{false};

std::filesystem::path folder_from(const char* variable, const std::filesystem::path& fallback) {
  const char* value = std::getenv(variable);
  return value != nullptr && std::string_view(value).starts_with('/') ? value : fallback;
}

// NOLINTNEXTLINE(modernize-avoid-variadic-functions): ALSA's signature
void ignore_message(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                    const char* /*format*/, ...) {}

}  // namespace

void sleep_seconds(double seconds) {
  std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
}

void catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP})
    std::signal(signal, [](int) { signalled = true; });
  // A sound server that dies, or a file that grows too large, must be an error and not the end.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool interrupted() {
  return signalled;
}

std::filesystem::path home_folder() {
  return folder_from("HOME", ".");
}

std::filesystem::path settings_folder() {
#if defined(__APPLE__)
  return home_folder() / "Library/Application Support/hexdrum";
#else
  return folder_from("XDG_CONFIG_HOME", home_folder() / ".config") / "hexdrum";
#endif
}

std::filesystem::path state_folder() {
#if defined(__APPLE__)
  return settings_folder();
#else
  return folder_from("XDG_STATE_HOME", home_folder() / ".local/state") / "hexdrum";
#endif
}

std::tm local_time(std::time_t time) {
  std::tm local{};
  localtime_r(&time, &local);
  return local;
}

std::vector<std::string> start_program(int count, char** arguments) {
  return {arguments, arguments + count};
}

void tell_last_words(const std::string& text) {
  std::cerr << text << '\n';
}

void silence_driver_messages() {
  // ALSA is RtAudio's dependency and not ours, so it is looked for and not linked.
  using SetHandler = int (*)(decltype(&ignore_message));
  if (void* set_handler = dlsym(RTLD_DEFAULT, "snd_lib_error_set_handler")) {
    reinterpret_cast<SetHandler>(set_handler)(ignore_message);
  }
}

}  // namespace hexdrum
