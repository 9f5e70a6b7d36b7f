#pragma once

#include <ctime>
#include <filesystem>
#include <string>
#include <vector>

/// What differs from one operating system to the next, apart from files being replaced whole.
namespace hexdrum {

/// On a clock that never steps. It is read without a system call, so the audio thread may use it.
double steady_seconds();

void sleep_seconds(double seconds);

/// From now on Ctrl-C, SIGTERM and SIGHUP only make `interrupted` true.
void catch_interrupts();
bool interrupted();

std::filesystem::path settings_folder();
std::filesystem::path state_folder();
std::filesystem::path home_folder();

std::tm local_time(std::time_t time);
/// The local date and time, fit for a file's name.
std::string time_stamp();

/// Comes first in `main`. Returns the arguments in UTF-8, and sees that output reaches the terminal
/// that the program was started from.
std::vector<std::string> start_program(int count, char** arguments);
/// Tells why the program ends: on standard error, or with no terminal in a box.
void tell_last_words(const std::string& text);

/// Stops ALSA, or on Windows RtMidi, from printing about every device that it fails to find.
void silence_driver_messages();

}  // namespace hexdrum
