#include "app/files/text_file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <string>
#include <system_error>
#include <vector>

#include "app/platform/atomic_file.hpp"
#include "engine/base/input_error.hpp"
#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

std::string similar_file_hint(const std::filesystem::path& missing) {
  std::vector<std::string> names;
  std::error_code error;
  for (const auto& entry :
       std::filesystem::directory_iterator(missing.parent_path() / ".", error)) {
    names.push_back(entry.path().filename().string());
  }
  const std::vector<std::string_view> views(names.begin(), names.end());
  const std::string name = missing.filename().string();
  for (const std::string& guess : {name, name + ".toml"}) {
    const Spelling nearest = nearest_name(guess, views);
    if (nearest.likely_meant && nearest.name != name)
      return " Did you mean " + in_quotes(nearest.name) + "?";
  }
  return "";
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t max_megabytes) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 65'536> chunk{};
  while (file.read(chunk.data(), chunk.size()).gcount() > 0) {
    bytes.append(chunk.data(), static_cast<std::size_t>(file.gcount()));
    if (bytes.size() > max_megabytes << 20U) {
      throw InputError(path.string(),
                       "Too large: the limit is " + std::to_string(max_megabytes) + " MB.");
    }
  }
  if (!file.eof()) {
    const int cause = errno;
    throw InputError(path.string(), "Cannot read it: " + std::generic_category().message(cause) +
                                        "." + (cause == ENOENT ? similar_file_hint(path) : ""));
  }
  return bytes;
}

DecodedText read_text_file(const std::filesystem::path& path, std::size_t max_megabytes) {
  DecodedText decoded = decode_text(read_bytes(path, max_megabytes));
  if (decoded.text.find('\0') != std::string::npos)
    throw InputError(path.string(), "This is not a text file.");
  return decoded;
}

void write_text_file(const std::filesystem::path& path, std::string_view text) {
  AtomicFile file(path);
  file.write(text);
  file.commit();
}

std::filesystem::path unused_path(const std::filesystem::path& path, std::string_view addition) {
  const std::string stem = (path.parent_path() / path.stem()).string() + std::string(addition);
  std::filesystem::path unused = stem + path.extension().string();
  std::error_code error;
  for (int number = 2; std::filesystem::exists(unused, error); ++number)
    unused = stem + " " + std::to_string(number) + path.extension().string();
  return unused;
}

std::string safe_file_name(std::string name) {
  name.resize(byte_offset(name, 48));
  const auto unsafe = [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' ||
           std::string_view("/\\:*?\"<>|.").find(byte) != std::string_view::npos;
  };
  std::ranges::replace_if(name, unsafe, '_');
  return name;
}

void require_other_file(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code error;
  if (std::filesystem::equivalent(input, output, error)) {
    throw InputError(output.string(), "This is the input. Choose another name for the output.");
  }
}

}  // namespace hexdrum
