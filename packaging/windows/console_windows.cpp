// hexdrum.com. A console does not wait for a program with windows, such as hexdrum.exe, but it
// takes a .com file before an .exe of the same name. So this one runs the other, and waits.

#include <windows.h>

#include <cstdio>
#include <string>

int main() {
  std::wstring program(0x8000, 0);
  program.resize(GetModuleFileNameW(nullptr, program.data(), 0x8000));
  program.replace(program.size() - 3, 3, L"exe");

  // Ctrl-C reaches both, and is for the other to answer.
  SetConsoleCtrlHandler([](DWORD /*event*/) -> BOOL { return TRUE; }, TRUE);
  STARTUPINFOW streams{.cb = sizeof(STARTUPINFOW),
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                       .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                       .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
  PROCESS_INFORMATION started{};
  if (CreateProcessW(program.c_str(), GetCommandLineW(), nullptr, nullptr, TRUE, 0, nullptr,
                     nullptr, &streams, &started) == 0) {
    std::fputs("hexdrum: Cannot start hexdrum.exe, which must be beside hexdrum.com.\n", stderr);
    return 1;
  }
  WaitForSingleObject(started.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(started.hProcess, &status);
  return static_cast<int>(status);
}
