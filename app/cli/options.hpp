#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "app/session/device_options.hpp"
#include "engine/base/beats.hpp"

/// What the command line asks for: one struct, and one `run`, for each subcommand. A `run` returns
/// the exit status, or throws InputError.
namespace hexdrum::cli {

constexpr int success = 0;
constexpr int bad_input = 1;
constexpr int bad_usage = 2;

struct Window {
  std::filesystem::path song;
  DeviceOptions devices;
};
struct Play {
  std::filesystem::path song;
  std::optional<double> seconds;
  std::filesystem::path record;
  DeviceOptions devices;
};
struct Render {
  std::filesystem::path song;
  std::filesystem::path output;
  std::filesystem::path stems_folder;
  bool loop = false;
  int bits = 24;
  std::optional<Beats> beats;
  int rate_hz = 48'000;
  std::size_t block_frames = 512;
};
struct Events {
  std::filesystem::path song;
  std::optional<std::string> line;
  std::optional<Beats> beats;
  std::filesystem::path clock_log;
  SyncOptions sync;
  std::size_t block_frames = 32;
};
struct Check {
  std::vector<std::filesystem::path> songs;
};
struct Import {
  std::filesystem::path score;
  std::filesystem::path output;
};
struct Collect {
  std::filesystem::path song;
  std::filesystem::path folder;
};

struct Devices {};
struct Voices {};
/// Help or a usage error has been printed, and there is nothing to run.
struct Exit {
  int status = success;
};

using Invocation =
    std::variant<Exit, Window, Play, Render, Events, Check, Import, Collect, Devices, Voices>;

Invocation parse_arguments(const std::vector<std::string>& arguments);

int run(const Window& options);
int run(const Play& options);
int run(const Render& options);
int run(const Events& options);
int run(const Check& options);
int run(const Import& options);
int run(const Collect& options);
int run(const Devices& options);
int run(const Voices& options);
inline int run(const Exit& exit) {
  return exit.status;
}

}  // namespace hexdrum::cli
