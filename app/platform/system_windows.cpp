#include "app/platform/system.hpp"

#include <windows.h>
// The rest of Windows needs that first.
#include <knownfolders.h>
#include <shellapi.h>
#include <shlobj.h>
#include <timeapi.h>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <span>

namespace hexdrum {
namespace {

std::atomic<bool> signalled{false};

std::filesystem::path known_folder(REFKNOWNFOLDERID id) {
  wchar_t* name = nullptr;
  std::filesystem::path folder =
      SUCCEEDED(SHGetKnownFolderPath(id, 0, nullptr, &name)) ? name : L".";
  CoTaskMemFree(name);
  return folder;
}

bool leads_somewhere(DWORD stream) {
  return GetFileType(GetStdHandle(stream)) != FILE_TYPE_UNKNOWN;
}

/// The program is marked as one with windows, so that a double click opens no console. So it has
/// none even when started from one, until it asks. Output that is sent elsewhere stays there.
void join_console() {
  const bool has_output = leads_somewhere(STD_OUTPUT_HANDLE);
  const bool has_errors = leads_somewhere(STD_ERROR_HANDLE);
  if (AttachConsole(ATTACH_PARENT_PROCESS) == 0) return;
  if (!has_output) std::freopen("CONOUT$", "w", stdout);
  if (!has_errors) std::freopen("CONOUT$", "w", stderr);
  static const UINT old_code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  std::atexit([] {
    std::fflush(nullptr);
    SetConsoleOutputCP(old_code_page);
  });
}

BOOL WINAPI note_interrupt(DWORD event) {
  signalled = true;
  // When the console closes, the program ends as this returns. It needs time to stop its notes.
  if (event == CTRL_CLOSE_EVENT) Sleep(3000);
  return TRUE;
}

}  // namespace

/// An ordinary sleep ends on one of 64 ticks a second. Before Windows 10 there is no finer timer,
/// and the ticks are made faster instead.
void sleep_seconds(double seconds) {
  if (seconds <= 0) return;
  constexpr DWORD high_resolution = 2;
  HANDLE timer = CreateWaitableTimerExW(nullptr, nullptr, high_resolution, TIMER_ALL_ACCESS);
  if (timer == nullptr) {
    [[maybe_unused]] static const MMRESULT faster = timeBeginPeriod(1);
    Sleep(static_cast<DWORD>(std::ceil(1000 * seconds)));
    return;
  }
  // In tenths of a microsecond, and negative for a time from now.
  const LARGE_INTEGER due{.QuadPart = -std::llround(1e7 * seconds)};
  if (SetWaitableTimer(timer, &due, 0, nullptr, nullptr, FALSE) != 0)
    WaitForSingleObject(timer, INFINITE);
  CloseHandle(timer);
}

void catch_interrupts() {
  SetConsoleCtrlHandler(note_interrupt, TRUE);
}

bool interrupted() {
  return signalled;
}

std::filesystem::path home_folder() {
  return known_folder(FOLDERID_Profile);
}

std::filesystem::path settings_folder() {
  return known_folder(FOLDERID_RoamingAppData) / "hexdrum";
}

std::filesystem::path state_folder() {
  return known_folder(FOLDERID_LocalAppData) / "hexdrum";
}

std::tm local_time(std::time_t time) {
  std::tm local{};
  localtime_s(&local, &time);
  return local;
}

/// Those that `main` is given are in a code page that may lack their letters. A path converts
/// between UTF-16 and UTF-8.
std::vector<std::string> start_program(int count, char** /*arguments*/) {
  join_console();
  wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (const wchar_t* word : std::span(words, static_cast<std::size_t>(count)))
    arguments.push_back(std::filesystem::path(word).string());
  LocalFree(words);
  return arguments;
}

void tell_last_words(const std::string& text) {
  std::cerr << text << '\n';
  if (leads_somewhere(STD_ERROR_HANDLE)) return;
  std::wstring wide(text.size(), 0);
  MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), wide.data(),
                      static_cast<int>(wide.size()));
  MessageBoxW(nullptr, wide.c_str(), L"hexdrum", MB_ICONERROR);
}

/// RtMidi is built to print on `std::clog`, which nothing else uses.
void silence_driver_messages() {
  [[maybe_unused]] static const auto* const former = std::clog.rdbuf(nullptr);
}

}  // namespace hexdrum
