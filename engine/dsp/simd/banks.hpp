// The sums of a bank of oscillators. Their twins in kernels.cpp say what they mean.
// It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

inline Block sines(const BankRows& bank) {
  Vectors sum = silence();
  for (std::size_t n = 0; n < bank.count; ++n) {
    const Phases phase{all(bank.first[n]), all(bank.per_frame[n]), all(bank.bend[n])};
    const Slope gain = Slope::between(bank.from_gain[n], bank.to_gain[n]);
    const Slopes gains{all(gain.first), all(gain.per_frame)};
#pragma GCC unroll 8
    for (std::size_t i = 0; i < sum.size(); ++i) {
      const Vector frame = hn::Load(floats, &frame_numbers[i * lanes]);
      const auto [x, series] = sine_factors(phase.at(frame));
      sum[i] = hn::MulAdd(x * gains.at(frame), series, sum[i]);
    }
  }
  return block_of(sum);
}

/// `Edges`, with an oscillator in each lane. In each round every one draws its next edge, with no
/// height if it has none left, since no processor could guess which have.
HWY_FLATTEN inline Block squares(const BankRows& bank) {
  const hn::CappedTag<float, bank_padding> tag;
  const hn::RebindToSigned<decltype(tag)> wholes;
  constexpr std::size_t width = hn::MaxLanes(tag);
  const auto each = [&](float number) HWY_ATTR { return hn::Set(tag, number); };
  std::array<Vectors, 2> sums{silence(), silence()};
  float level = 0;
  for (std::size_t first = 0; first < bank.count; first += width) {
    const std::size_t count = std::min(width, bank.count - first);
    const auto start = each(2) * hn::LoadU(tag, bank.first + first);
    const auto speed = each(2) * hn::LoadU(tag, bank.per_frame + first);
    const auto bend = each(2) * hn::LoadU(tag, bank.bend + first);
    const auto at = [&](float frame) HWY_ATTR {
      return hn::MulAdd(hn::MulAdd(bend, each(frame), speed), each(frame), start);
    };
    const auto end = at(Edges::last_frame);
    const bool bends = !hn::AllTrue(tag, bend == each(0));
    const auto frames_per_edge = each(1) / hn::Max(speed, each(1e-9F));
    auto edge = hn::Floor(at(-Edges::reach_frames));
    const auto odd = hn::BitCast(tag, hn::ShiftLeft<31>(hn::ConvertTo(wholes, edge)));
    auto height = hn::IfThenElseZero(hn::FirstN(tag, count), hn::Xor(each(2), odd));
    level += hn::GetLane(hn::SumOfLanes(tag, height)) / 2;
    for (edge += each(1); !hn::AllFalse(tag, edge < end); edge += each(1)) {
      height = hn::Neg(height);
      const auto ahead = edge - start;
      auto frame = ahead * frames_per_edge;
      if (bends) {
        const auto speed_there =
            hn::Sqrt(hn::Max(each(0), hn::MulAdd(each(4) * bend, ahead, speed * speed)));
        frame = (ahead + ahead) / hn::Max(speed + speed_there, each(1e-9F));
      }
      const auto place =
          hn::Clamp(frame + each(Edges::reach_frames), each(0), each(Edges::last_place)) *
          each(Edges::rows);
      const auto drawn = hn::IfThenElseZero(edge < end, height);
      const auto of_after = drawn * (place - hn::Floor(place));
      std::array<std::int32_t, width> places;
      std::array<std::array<float, width>, 2> gains;
      hn::StoreU(hn::ConvertTo(wholes, place), wholes, places.data());
      hn::StoreU(drawn - of_after, tag, gains[0].data());
      hn::StoreU(of_after, tag, gains[1].data());
      for (std::size_t n = 0; n < count; ++n) {
        const Edges::Step step = Edges::step_at(static_cast<unsigned>(places[n]));
        add_times(sums[0], step.before, gains[0][n]);
        add_times(sums[1], step.after, gains[1][n]);
      }
    }
  }
  return by_vectors([&](std::size_t i)
                        HWY_ATTR { return sums[0][i / lanes] + sums[1][i / lanes] + all(level); });
}

}  // namespace hexdrum::HWY_NAMESPACE
