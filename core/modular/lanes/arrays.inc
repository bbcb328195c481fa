// Kernels on arrays of any length. Included by kernels.inc.

constexpr std::size_t kGroupVectors = kGroup / kLanes;

/// Loads `left` numbers if that is less than a vector; the other lanes are zero.
TELESCOPE_LANE_INLINE Vector load_up_to(const Balanced* from, std::size_t left) {
  if (left >= kLanes) [[likely]]
    return load(from);
  Balanced lanes[kLanes] = {};
  for (std::size_t i = 0; i < kLanes; ++i) lanes[i] = i < left ? from[i] : 0;
  return load(lanes);
}

TELESCOPE_LANE_INLINE void store_up_to(Vector x, Balanced* to, std::size_t left) {
  if (left >= kLanes) [[likely]]
    return store(x, to);
  Balanced lanes[kLanes];
  store(x, lanes);
  for (std::size_t i = 0; i < kLanes; ++i)
    if (i < left) to[i] = lanes[i];
}

/// The values of one quantity at kGroup points. Its vectors are independent chains of work.
struct Group {
  Vector part[kGroupVectors];

  TELESCOPE_LANE_INLINE static Group zero() {
    Group group;
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) group.part[u] = broadcast(0);
    return group;
  }
  TELESCOPE_LANE_INLINE static Group at(const Balanced* from) {
    Group group;
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
      group.part[u] = load(from + u * kLanes);
    }
    return group;
  }
  TELESCOPE_LANE_INLINE void put(Balanced* to) const {
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
      store(part[u], to + u * kLanes);
    }
  }
  TELESCOPE_LANE_INLINE Group times(const Field& field, const Balanced* factor) const {
    Group group;
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
      group.part[u] = field.reduce(field.multiply(part[u], load(factor + u * kLanes)));
    }
    return group;
  }
};

/// `total` plus the sum of `a[k] * b[k]` over k < count. Each a[k] is a group; so is each b[k],
/// unless it is one number for all points.
template <bool kSameAtAllPoints = false>
TELESCOPE_LANE_INLINE Group add_products(const Field& field, Group total, ConstRows a, ConstRows b,
                                         std::size_t count) {
  while (count > 0) {
    const std::size_t terms = count < kSumTerms ? count : kSumTerms;
    Field::Sum sums[kGroupVectors];
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) sums[u] = Field::start_sum();
    for (std::size_t k = 0; k < terms; ++k, a.first += a.stride, b.first += b.stride) {
      TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
        sums[u].add(load(a.first + u * kLanes),
                    kSameAtAllPoints ? broadcast(*b.first) : load(b.first + u * kLanes));
      }
    }
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
      total.part[u] = field.finish_sum(sums[u], total.part[u]);
    }
    count -= terms;
  }
  return total;
}

inline void from_residues(const LanePrime& prime, Balanced* out, const std::uint64_t* in,
                          std::size_t size) {
  const Field field(prime);
  std::size_t i = 0;
  for (; i + kLanes <= size; i += kLanes) store(field.from_words(in + i), out + i);
  if (i == size) return;
  std::uint64_t last[kLanes] = {};
  std::memcpy(last, in + i, (size - i) * sizeof *in);
  store_up_to(field.from_words(last), out + i, size - i);
}

inline void to_residues(const LanePrime& prime, std::uint64_t* out, const Balanced* in,
                        std::size_t size) {
  const Field field(prime);
  std::size_t i = 0;
  for (; i + kLanes <= size; i += kLanes) field.to_words(load(in + i), out + i);
  if (i == size) return;
  std::uint64_t last[kLanes];
  field.to_words(load_up_to(in + i, size - i), last);
  std::memcpy(out + i, last, (size - i) * sizeof *out);
}

inline void multiply(const LanePrime& prime, Balanced* out, const Balanced* a, const Balanced* b,
                     std::size_t size) {
  const Field field(prime);
  for (std::size_t i = 0; i < size; i += kLanes) {
    const Vector product = field.multiply(load_up_to(a + i, size - i), load_up_to(b + i, size - i));
    store_up_to(field.reduce(product), out + i, size - i);
  }
}

inline void scale(const LanePrime& prime, Balanced* out, const Balanced* a, Balanced factor,
                  std::size_t size) {
  const Field field(prime);
  for (std::size_t i = 0; i < size; i += kLanes) {
    const Vector product = field.multiply(load_up_to(a + i, size - i), broadcast(factor));
    store_up_to(field.reduce(product), out + i, size - i);
  }
}

inline void add_scaled(const LanePrime& prime, Balanced* out, const Balanced* a, const Balanced* b,
                       Balanced factor, std::size_t size) {
  const Field field(prime);
  for (std::size_t i = 0; i < size; i += kLanes) {
    const Vector product = field.multiply(load_up_to(b + i, size - i), broadcast(factor));
    store_up_to(field.reduce(load_up_to(a + i, size - i) + product), out + i, size - i);
  }
}

inline Balanced dot(const LanePrime& prime, const Balanced* a, const Balanced* b,
                    std::size_t size) {
  const Field field(prime);
  const Group sums = add_products(field, Group::zero(), {a, kGroup}, {b, kGroup}, size / kGroup);
  // Sixteen balanced numbers add up to at most 2^53.
  Vector total = broadcast(0);
  TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) total = total + sums.part[u];
  total = field.reduce(total);
  for (std::size_t i = size / kGroup * kGroup; i < size; i += kLanes)
    total = field.multiply_add(load_up_to(a + i, size - i), load_up_to(b + i, size - i), total);
  Balanced lanes[kLanes];
  store(total, lanes);
  Balanced sum = 0;
  for (const Balanced lane : lanes) sum += lane;
  store(field.reduce(broadcast(sum)), lanes);
  return lanes[0];
}

inline void combine(const LanePrime& prime, Balanced* out, std::size_t size, ConstRows rows,
                    const Balanced* weights, std::size_t count) {
  const Field field(prime);
  std::size_t i = 0;
  for (; i + kGroup <= size; i += kGroup) {
    add_products<true>(field, Group::zero(), {rows.first + i, rows.stride}, {weights, 1}, count)
        .put(out + i);
  }
  for (; i < size; i += kLanes) {
    Vector total = broadcast(0);
    for (std::size_t k = 0; k < count; ++k)
      total = field.multiply_add(load_up_to(rows[k] + i, size - i), broadcast(weights[k]), total);
    store_up_to(field.reduce(total), out + i, size - i);
  }
}

/// The inverses of the lanes, none of which is zero, by one inversion of their product.
TELESCOPE_LANE_INLINE Vector invert_lanes(const LanePrime& prime, Vector x) {
  const Field field(prime);
  // In each round a lane meets the product of as many other lanes as it holds itself.
  Vector others = broadcast(1);
  Balanced lanes[2 * kLanes];
  for (std::size_t step = kLanes / 2; step > 0; step /= 2) {
    store(x, lanes);
    store(x, lanes + kLanes);
    const Vector rotated = load(lanes + step);
    others = field.multiply(others, rotated);
    x = field.multiply(x, rotated);
  }
  store(field.reduce(x), lanes);
  return field.multiply(others, broadcast(balanced_inverse(prime, lanes[0])));
}

/// Inverts `count` vectors without zeros through a tree of products, which fills as many vectors
/// of `scratch`. All numbers keep the bound 1.
inline void invert_vectors(const LanePrime& prime, Balanced* data, std::size_t count,
                           Balanced* scratch) {
  if (count == 1) return store(invert_lanes(prime, load(data)), data);
  const Field field(prime);
  // The upper half moves to `scratch`, and its products with the lower half replace it.
  const std::size_t pairs = count / 2 * kLanes;
  Balanced* upper = data + count * kLanes - pairs;
  for (std::size_t i = 0; i < pairs; i += kLanes) {
    store(load(upper + i), scratch + i);
    store(field.multiply(load(data + i), load(upper + i)), upper + i);
  }
  invert_vectors(prime, data + pairs, count - count / 2, scratch + pairs);
  for (std::size_t i = 0; i < pairs; i += kLanes) {
    const Vector inverse = load(upper + i);
    store(field.multiply(inverse, load(data + i)), upper + i);
    store(field.multiply(inverse, load(scratch + i)), data + i);
  }
}

/// `scratch` holds twice the size, rounded up to whole vectors. The data may have the bound 1.
inline bool invert(const LanePrime& prime, Balanced* data, std::size_t size, Balanced* scratch) {
  if (size == 0) return true;
  const Field field(prime);
  const std::size_t count = (size + kLanes - 1) / kLanes;
  const Vector one = broadcast(1);
  for (std::size_t i = 0; i < size; i += kLanes) {
    const Vector x = field.reduce(load_up_to(data + i, size - i));
    store(x + where_zero(x, one), scratch + i);
  }
  invert_vectors(prime, scratch, count, scratch + count * kLanes);
  Vector zeros = broadcast(0);
  for (std::size_t i = 0; i < size; i += kLanes) {
    const Vector is_zero = where_zero(field.reduce(load_up_to(data + i, size - i)), one);
    zeros = zeros + is_zero;
    store_up_to(field.reduce(load(scratch + i) - is_zero), data + i, size - i);
  }
  Balanced lanes[kLanes];
  store(zeros, lanes);
  double all_zeros = 0;
  for (const Balanced lane : lanes) all_zeros += lane;
  return all_zeros == static_cast<double>(count * kLanes - size);
}

/// For each digit, two groups of `sums`: the high and the low part of the sum over k < terms of
/// `group[k] * digits[digit * terms + k]`.
inline void digit_sums(std::int64_t* sums, const Balanced* group, const Balanced* digits,
                       std::size_t terms, std::size_t length) {
  for (std::size_t digit = 0; digit < length; ++digit, digits += terms, sums += 2 * kGroup) {
    DigitSum totals[kGroupVectors];
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) totals[u].clear();
    for (std::size_t k = 0; k < terms;) {
      for (const std::size_t end = k + kSumTerms < terms ? k + kSumTerms : terms; k < end; ++k) {
        TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
          totals[u].add(load(group + k * kGroup + u * kLanes), broadcast(digits[k]));
        }
      }
      TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) totals[u].settle();
    }
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
      totals[u].store(sums + u * kLanes, sums + kGroup + u * kLanes);
    }
  }
}
