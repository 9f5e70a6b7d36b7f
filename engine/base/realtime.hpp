#pragma once

/// Marks a function that the audio thread enters. Under RealtimeSanitizer, any allocation, lock or
/// system call below it stops the program.
#if defined(__has_cpp_attribute) && __has_cpp_attribute(clang::nonblocking)
#define HEXDRUM_REALTIME [[clang::nonblocking]]
#else
#define HEXDRUM_REALTIME
#endif
