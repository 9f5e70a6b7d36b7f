#include "engine/format/smf/chunks.hpp"

#include <algorithm>

#include "engine/base/encoding.hpp"
#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"

namespace hexdrum::smf {
namespace {

constexpr unsigned meta_status = 0xff;
constexpr unsigned first_system_status = 0xf0;

enum class Meta : std::uint8_t {
  track_name = 0x03,
  lyric = 0x05,
  end_of_track = 0x2f,
  tempo = 0x51,
  metre = 0x58
};

/// A part of the file, which refuses to be read past its end.
class Bytes {
 public:
  Bytes(std::string_view name, std::string_view bytes, std::size_t offset = 0)
      : name_(name), bytes_(bytes), offset_(offset) {}

  [[nodiscard]] bool empty() const { return bytes_.empty(); }
  [[nodiscard]] std::string_view rest() const { return bytes_; }
  [[noreturn]] void fail(const std::string& problem) const {
    throw InputError(name_, "At byte " + std::to_string(offset_) + ": " + problem);
  }

  Bytes take(std::size_t count) {
    if (count > bytes_.size())
      fail("This MIDI file is cut short: " + std::to_string(count) +
           " more bytes should follow, and " + std::to_string(bytes_.size()) + " do.");
    const Bytes taken(name_, bytes_.substr(0, count), offset_);
    bytes_.remove_prefix(count);
    offset_ += count;
    return taken;
  }
  /// Highest byte first.
  std::uint32_t number(std::size_t size = 1) {
    std::uint32_t value = 0;
    for (const char byte : take(size).bytes_) value = value << 8U | static_cast<std::uint8_t>(byte);
    return value;
  }
  /// Seven bits a byte, in four bytes at most.
  std::uint32_t variable_number() {
    std::uint32_t value = 0;
    for (int size = 0; size < 4; ++size) {
      const std::uint32_t byte = number();
      value = value << 7U | (byte & 0x7fU);
      if (byte < 0x80) return value;
    }
    fail("This is no MIDI data: a number runs on past four bytes.");
  }

 private:
  std::string_view name_;
  std::string_view bytes_;
  std::size_t offset_;
};

void read_meta(Meta kind, Bytes data, Pulses at, Chunks& chunks) {
  File& file = chunks.file;
  if (kind == Meta::track_name && chunks.track_names.back().empty()) {
    chunks.track_names.back() = decode_text(data.rest().substr(0, 256)).text;
  } else if (kind == Meta::lyric) {
    file.left_out.insert("lyrics");
  } else if (kind == Meta::tempo && data.rest().size() >= 3) {
    const std::uint32_t microseconds = data.number(3);
    if (microseconds == 0) data.fail("This tempo has beats that take no time.");
    file.tempos_bpm[at] = 60e6 / microseconds;
  } else if (kind == Meta::metre && data.rest().size() >= 2) {
    const std::uint32_t count = data.number();
    const Beats bar(4 * std::int64_t{count}, std::int64_t{1} << std::min(data.number(), 31U));
    if (bar >= Beats(1, 8) && bar <= Beats(64)) {
      file.metres[at] = bar;
    } else {
      file.left_out.insert("a time signature that makes no sense");
    }
  }
}

MidiMessage read_message(unsigned status, Bytes& bytes) {
  MidiMessage message{static_cast<MidiKind>(status & 0xf0U),
                      static_cast<std::uint8_t>((status & 0xfU) + 1)};
  // Some programs write values over 127, and players take them for the most that there is.
  const auto data = [&] { return static_cast<std::uint8_t>(std::min(bytes.number(), 127U)); };
  message.number = data();
  if (message.kind != MidiKind::program && message.kind != MidiKind::pressure)
    message.value = data();
  if (message.kind == MidiKind::note_on && message.value == 0) message.kind = MidiKind::note_off;
  return message;
}

void read_track(Bytes bytes, Chunks& chunks) {
  chunks.track_names.emplace_back();
  Pulses at = 0;
  for (unsigned running_status = 0; !bytes.empty();) {
    at += bytes.variable_number();
    chunks.file.end = std::max(chunks.file.end, at);
    const unsigned status = Bytes(bytes).number() >= 0x80 ? bytes.number() : running_status;
    if (status == meta_status) {
      const auto kind = static_cast<Meta>(bytes.number());
      if (kind == Meta::end_of_track) return;
      read_meta(kind, bytes.take(bytes.variable_number()), at, chunks);
    } else if (status == first_system_status || status == 0xf7) {
      bytes.take(bytes.variable_number());
      chunks.file.left_out.insert("system exclusive messages");
    } else if (status == 0 || status > first_system_status) {
      bytes.fail("This is no MIDI data: no event of a file begins so.");
    } else {
      running_status = status;
      chunks.events.push_back(
          {at, read_message(status, bytes), chunks.track_names.size() - 1, chunks.events.size()});
    }
  }
}

}  // namespace

Chunks read_chunks(std::string_view name, std::string_view bytes) {
  // An RMID file, or one from an old Mac, has a short header of its own first.
  const std::size_t begin = bytes.substr(0, 256).find("MThd");
  if (begin == std::string_view::npos)
    throw InputError(name, "This is not a Standard MIDI File: it does not begin with MThd.");
  Bytes file(name, bytes);
  file.take(begin + 4);
  Bytes header = file.take(file.number(4));
  if (const std::uint32_t type = header.number(2); type > 1)
    header.fail("This MIDI file is of type " + std::to_string(type) + ". Save it as type 0 or 1.");
  const std::uint32_t track_count = header.number(2);
  const std::uint32_t division = header.number(2);

  Chunks chunks;
  const bool in_frames = division >= 0x8000;
  const std::int64_t frames_per_second = 256 - std::int64_t{division >> 8U};
  // 29 stands for the 29.97 frames of NTSC.
  chunks.file.pulses_per_beat =
      in_frames ? (frames_per_second == 29 ? Beats(30'000, 1001) : Beats(frames_per_second)) *
                      (division & 0xffU) / 2
                : Beats(division);
  if (chunks.file.pulses_per_beat == Beats()) header.fail("This MIDI file has no unit of time.");

  while (chunks.track_names.size() < track_count) {
    if (file.empty())
      file.fail("This MIDI file is cut short: it has " + std::to_string(chunks.track_names.size()) +
                " of its " + std::to_string(track_count) + " tracks.");
    const bool is_track = file.take(4).rest() == "MTrk";
    const Bytes chunk = file.take(file.number(4));
    if (is_track) read_track(chunk, chunks);
  }
  if (in_frames) chunks.file.tempos_bpm.clear();
  std::ranges::sort(chunks.events, {},
                    [](const ChannelEvent& event) { return std::pair(event.at, event.index); });
  return chunks;
}

}  // namespace hexdrum::smf
