// Runs parts of one kind with one in each lane. The kinds are in part_rows.hpp.
// It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

/// One part for each lane.
template <class Part>
using Row = std::span<Part* const, lanes>;

/// A slope in each lane.
struct Slopes {
  Vector first, per_frame;

  [[nodiscard]] HWY_INLINE Vector at(Vector frame) const {
    return hn::MulAdd(per_frame, frame, first);
  }
};

/// A `Phase` in each lane.
struct Phases {
  Vector first, per_frame, bend;

  [[nodiscard]] HWY_INLINE Vector at(Vector frame) const {
    return hn::MulAdd(hn::MulAdd(bend, frame, per_frame), frame, first);
  }
};

/// Swaps rows with columns in each square of four lanes by four vectors.
HWY_INLINE std::array<Vector, 4> transposed(Vector a, Vector b, Vector c, Vector d) {
  const Vector ac_low = hn::InterleaveLower(floats, a, c);
  const Vector ac_high = hn::InterleaveUpper(floats, a, c);
  const Vector bd_low = hn::InterleaveLower(floats, b, d);
  const Vector bd_high = hn::InterleaveUpper(floats, b, d);
  return {hn::InterleaveLower(floats, ac_low, bd_low), hn::InterleaveUpper(floats, ac_low, bd_low),
          hn::InterleaveLower(floats, ac_high, bd_high),
          hn::InterleaveUpper(floats, ac_high, bd_high)};
}

/// A part is its `signal`, and then nothing but numbers.
template <class Part>
HWY_INLINE float* numbers_of(Part* part) {
  static_assert(offsetof(Part, signal) == 0);
  return reinterpret_cast<float*>(part) + block_frames;
}

template <class Part>
HWY_INLINE std::size_t index_of(Part& part, const float& member) {
  return static_cast<std::size_t>(&member - numbers_of(&part));
}

/// Gives each part its lane of `vector`, for a `member` that is named by its place in the first.
template <class Part>
HWY_INLINE void scatter(Vector vector, Row<Part> parts, const float& member) {
  const std::size_t index = index_of(*parts[0], member);
  std::array<float, lanes> numbers;
  hn::StoreU(vector, floats, numbers.data());
#pragma GCC unroll 16
  for (std::size_t lane = 0; lane < lanes; ++lane) numbers_of(parts[lane])[index] = numbers[lane];
}

/// The numbers of a row of parts, turned so that each vector is one
/// member of them all. A member is named by its place in the first part.
template <class Part>
class Members {
 public:
  HWY_INLINE explicit Members(Row<Part> parts) : first_(*parts[0]) {
#pragma GCC unroll 16
    for (std::size_t i = 0; i < count; i += 4) {
      const auto fours = [&](std::size_t lane) HWY_ATTR {
        return load_fours([&](std::size_t first) { return numbers_of(parts[first + lane]) + i; });
      };
      const auto turned = transposed(fours(0), fours(1), fours(2), fours(3));
#pragma GCC unroll 4
      for (std::size_t n = 0; n < 4; ++n) vectors_[i + n] = turned[n];
    }
  }

  HWY_INLINE Vector operator[](const float& member) const {
    return vectors_[index_of(first_, member)];
  }
  HWY_INLINE Slopes operator[](const Slope& member) const {
    return {(*this)[member.first], (*this)[member.per_frame]};
  }
  HWY_INLINE Phases operator[](const Phase& member) const {
    return {(*this)[member.first], (*this)[member.per_frame], (*this)[member.bend]};
  }

 private:
  static constexpr std::size_t count = (sizeof(Part) - sizeof(Block)) / sizeof(float);

  Part& first_;
  std::array<Vector, count> vectors_;
};

/// The signals of a row of parts, turned so that each vector is one frame of them all.
using Frames = std::array<Vector, block_frames>;

template <class Part>
void take_signals(Row<Part> parts, Frames& frames) {
  for (std::size_t i = 0; i < block_frames; i += 4) {
    const auto fours = [&](std::size_t lane) HWY_ATTR {
      return load_fours([&](std::size_t first) { return &parts[first + lane]->signal[i]; });
    };
    const auto turned = transposed(fours(0), fours(1), fours(2), fours(3));
#pragma GCC unroll 4
    for (std::size_t n = 0; n < 4; ++n) frames[i + n] = turned[n];
  }
}

template <class Part>
void give_signals_back(const Frames& frames, Row<Part> row) {
  // A copy, which the compiler knows that no store changes.
  std::array<Part*, lanes> parts;
  std::ranges::copy(row, parts.begin());
  for (std::size_t i = 0; i < block_frames; i += 4) {
    const auto turned = transposed(frames[i], frames[i + 1], frames[i + 2], frames[i + 3]);
#pragma GCC unroll 4
    for (std::size_t lane = 0; lane < 4; ++lane)
      store_fours(turned[lane], [&](std::size_t first) { return &parts[first + lane]->signal[i]; });
  }
}

/// The rows take turns frame by frame, so that one can go on while another waits for its last
/// result. Spare lanes repeat the last part, and so write back what it does.
template <class Model, std::size_t RowCount>
void run_rows(std::span<typename Model::Part* const> parts) {
  using Part = Model::Part;
  std::array<Part*, RowCount * lanes> padded;
  for (std::size_t i = 0; i < padded.size(); ++i) padded[i] = parts[std::min(i, parts.size() - 1)];
  const auto row_at = [&](std::size_t row) { return Row<Part>(&padded[row * lanes], lanes); };

  std::array<Model, RowCount> models;
  std::array<Frames, RowCount> frames;
#pragma GCC unroll 4
  for (std::size_t row = 0; row < RowCount; ++row) {
    const Members<Part> members(row_at(row));
    models[row].take(members, *row_at(row)[0]);
    if constexpr (Part::has_input) take_signals(row_at(row), frames[row]);
  }
  for (std::size_t i = 0; i < block_frames; ++i) {
#pragma GCC unroll 4
    for (std::size_t row = 0; row < RowCount; ++row)
      frames[row][i] =
          models[row].step(Part::has_input ? frames[row][i] : all(0), all(frame_numbers[i]));
  }
#pragma GCC unroll 4
  for (std::size_t row = 0; row < RowCount; ++row) {
    models[row].give_back(row_at(row), *row_at(row)[0]);
    give_signals_back(frames[row], row_at(row));
  }
}

/// A count of rows that is known when compiling lets their state stay in registers.
template <class Model, std::size_t MostRows = std::min<std::size_t>(4, most_side_by_side / lanes)>
void side_by_side(std::span<typename Model::Part* const> parts) {
  while (parts.size() > (MostRows - 1) * lanes) {
    const std::size_t count = std::min(parts.size(), MostRows * lanes);
    run_rows<Model, MostRows>(parts.first(count));
    parts = parts.subspan(count);
  }
  if constexpr (MostRows > 1) side_by_side<Model, MostRows - 1>(parts);
}

}  // namespace hexdrum::HWY_NAMESPACE
