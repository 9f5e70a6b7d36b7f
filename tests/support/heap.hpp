#pragma once

#include <malloc.h>
#include <cstddef>

namespace hexdrum::test {

/// What the C library has handed out and not had back.
inline std::size_t heap_bytes_in_use() {
#if defined(_WIN32)
  std::size_t bytes = 0;
  for (_HEAPINFO piece{}; _heapwalk(&piece) == _HEAPOK;)
    bytes += piece._useflag == _USEDENTRY ? piece._size : 0;
  return bytes;
#else
  return mallinfo2().uordblks;
#endif
}

}  // namespace hexdrum::test
