#include "app/session/session.hpp"

#include <utility>

namespace hexdrum {

Session::Session(SongFile file, const AudioChoice& audio, AudioSystem system)
    : editor_(feed_->link(), std::move(file)),
      monitor_(feed_->link()),
      audio_(std::move(system), feed_, audio),
      worker_(0.01, [this] { tend(); }, Worker::Ending::waits) {}

void Session::tend() {
  editor_.poll();
  feed_->run_if_unheard();
  monitor_.poll();
}

}  // namespace hexdrum
