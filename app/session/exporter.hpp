#pragma once

#include <thread>

#include "app/platform/guarded.hpp"
#include "engine/instrument/host_request.hpp"
#include "engine/instrument/view.hpp"

namespace hexdrum {

/// Exports on a thread of its own, with an engine of its own, while the song plays on.
class Exporter {
 public:
  /// In place of any that is running.
  void start(const Document& document, const ExportChoice& choice);
  void cancel() { thread_.request_stop(); }
  [[nodiscard]] ExportState state() const { return state_.get(); }

 private:
  Guarded<ExportState> state_;
  std::jthread thread_;
};

}  // namespace hexdrum
