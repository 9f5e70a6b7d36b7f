#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "engine/base/encoding.hpp"

/// All of these throw InputError.
namespace hexdrum {

constexpr std::size_t max_text_file_megabytes = 4;

std::string read_bytes(const std::filesystem::path& path,
                       std::size_t max_megabytes = max_text_file_megabytes);
DecodedText read_text_file(const std::filesystem::path& path,
                           std::size_t max_megabytes = max_text_file_megabytes);
/// Whole or not at all.
void write_text_file(const std::filesystem::path& path, std::string_view text);

/// The path with `addition` at the end of its stem, and then a number if that is taken.
std::filesystem::path unused_path(const std::filesystem::path& path, std::string_view addition);

/// A name from the user, made short and unable to steer where a file goes.
std::string safe_file_name(std::string name);

/// Refuses an output that would replace the input that it is made from.
void require_other_file(const std::filesystem::path& input, const std::filesystem::path& output);

}  // namespace hexdrum
