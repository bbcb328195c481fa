// Number-theoretic transforms. Included by kernels.inc.
//
// A block holds a polynomial modulo x^n - w^2, where w is the twiddle with the block's number b.
// One layer splits it into blocks 2b and 2b + 1, modulo x^(n/2) - w and x^(n/2) + w. Twiddles are
// balanced, so a product with a number of bound B <= 4 has the bound 1/2 + B/8.

constexpr std::size_t kLaneLayers = __builtin_ctzll(kLanes);

/// Horner's rule in `root` over `count` rows of `size` numbers, with `out` as the highest row.
inline void fold(const LanePrime& prime, Balanced* out, std::size_t size, const Balanced* rows,
                 std::size_t count, Balanced root) {
  const Field field(prime);
  for (std::size_t i = 0; i < size; i += kGroup) {
    Group total = Group::at(out + i);
    for (std::size_t k = count; k-- > 0;) {
      TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
        total.part[u] =
            field.multiply(total.part[u], broadcast(root)) + load(rows + k * size + i + u * kLanes);
      }
    }
    TELESCOPE_UNROLL for (std::size_t u = 0; u < kGroupVectors; ++u) {
      total.part[u] = field.reduce(total.part[u]);
    }
    total.put(out + i);
  }
}

TELESCOPE_LANE_INLINE void split_pair(const Field& field, Vector& low, Vector& high, Vector root) {
  const Vector product = field.multiply(high, root);
  high = low - product;
  low = low + product;
}

TELESCOPE_LANE_INLINE void join_pair(const Field& field, Vector& low, Vector& high, Vector root) {
  const Vector difference = low - high;
  low = low + high;
  high = field.multiply(difference, root);
}

/// The twiddles for the last layers of kLanes blocks from `block` on, a block in each lane. Those
/// of the layer with `parts` parts in each block start at `roots[parts]`.
TELESCOPE_LANE_INLINE void load_lane_twiddles(Vector (&roots)[kLanes], std::size_t block,
                                              const Balanced* twiddles) {
  TELESCOPE_UNROLL for (std::size_t i = 1; i < kLanes; ++i) {
    const std::size_t parts = i < 2 ? 1 : i < 4 ? 2 : 4;
    roots[i] = load(twiddles + block * parts + (i - parts) * kLanes);
  }
  if constexpr (kLanes >= 4) deinterleave<2>(roots + 2);
  if constexpr (kLanes >= 8) deinterleave<4>(roots + 4);
}

/// The layers inside vectors, done on transposed squares. From the bound 9/4 they reach 1.3, 2
/// and 2.7; the results are balanced.
inline void split_vectors(const LanePrime& prime, Balanced* data, std::size_t size,
                          std::size_t block, const Balanced* twiddles) {
  const Field field(prime);
  for (const Balanced* end = data + size; data < end; data += kLanes * kLanes, block += kLanes) {
    Vector x[kLanes];
    Vector roots[kLanes];
    TELESCOPE_UNROLL for (std::size_t i = 0; i < kLanes; ++i) x[i] = load(data + i * kLanes);
    deinterleave<kLanes>(x);
    load_lane_twiddles(roots, block, twiddles);
    TELESCOPE_UNROLL for (std::size_t i = 0; i < kLanes / 2; ++i) x[i] = field.reduce(x[i]);
    TELESCOPE_UNROLL for (std::size_t layer = 0; layer != kLaneLayers; ++layer) {
      const std::size_t parts = std::size_t{1} << layer;
      const std::size_t half = kLanes >> (layer + 1);
      TELESCOPE_UNROLL for (std::size_t i = 0; i < kLanes; ++i) {
        if ((i & half) == 0)
          split_pair(field, x[i], x[i + half], roots[parts + i * parts / kLanes]);
      }
    }
    deinterleave<kLanes>(x);
    TELESCOPE_UNROLL for (std::size_t i = 0; i < kLanes; ++i) {
      store(field.reduce(x[i]), data + i * kLanes);
    }
  }
}

/// Undoes split_vectors, but for a factor kLanes, and multiplies by `factor`. Keeps the bound 1.
inline void join_vectors(const LanePrime& prime, Balanced* data, std::size_t size,
                         std::size_t block, const Balanced* twiddles, Balanced factor) {
  const Field field(prime);
  for (const Balanced* end = data + size; data < end; data += kLanes * kLanes, block += kLanes) {
    Vector x[kLanes];
    Vector roots[kLanes];
    TELESCOPE_UNROLL for (std::size_t i = 0; i < kLanes; ++i) x[i] = load(data + i * kLanes);
    deinterleave<kLanes>(x);
    load_lane_twiddles(roots, block, twiddles);
    // From balanced numbers, three layers of sums reach the bound 4 (1 + 1/p).
    TELESCOPE_UNROLL for (std::size_t layer = 0; layer != kLaneLayers; ++layer) {
      const std::size_t half = std::size_t{1} << layer;
      const std::size_t parts = kLanes >> (layer + 1);
      TELESCOPE_UNROLL for (std::size_t i = 0; i < kLanes; ++i) {
        if ((i & half) == 0) join_pair(field, x[i], x[i + half], roots[parts + i * parts / kLanes]);
      }
    }
    deinterleave<kLanes>(x);
    TELESCOPE_UNROLL for (std::size_t i = 0; i < kLanes; ++i) {
      store(field.multiply(x[i], broadcast(factor)), data + i * kLanes);
    }
  }
}

/// Two layers on the blocks of length `4 * quarter`. Keeps the bound 9/4: after the first layer the
/// lower pair is within 1.3 and the upper within 3.1, so the results are within 1.3 + 0.9.
inline void split_twice(const LanePrime& prime, Balanced* data, std::size_t size,
                        std::size_t quarter, std::size_t block, const Balanced* twiddles) {
  const Field field(prime);
  for (const Balanced* end = data + size; data < end; data += 4 * quarter, ++block) {
    const Vector root = broadcast(twiddles[block]);
    const Vector left = broadcast(twiddles[2 * block]);
    const Vector right = broadcast(twiddles[2 * block + 1]);
    for (Balanced* at = data; at < data + quarter; at += kLanes) {
      Vector x[4] = {field.reduce(load(at)), load(at + quarter), load(at + 2 * quarter),
                     load(at + 3 * quarter)};
      split_pair(field, x[0], x[2], root);
      split_pair(field, x[1], x[3], root);
      split_pair(field, x[0], x[1], left);
      split_pair(field, x[2], x[3], right);
      TELESCOPE_UNROLL for (std::size_t i = 0; i < 4; ++i) store(x[i], at + i * quarter);
    }
  }
}

/// Undoes split_twice, but for a factor 4. Keeps the bound 1: no factor exceeds 4.
inline void join_twice(const LanePrime& prime, Balanced* data, std::size_t size,
                       std::size_t quarter, std::size_t block, const Balanced* twiddles) {
  const Field field(prime);
  for (const Balanced* end = data + size; data < end; data += 4 * quarter, ++block) {
    const Vector root = broadcast(twiddles[block]);
    const Vector left = broadcast(twiddles[2 * block]);
    const Vector right = broadcast(twiddles[2 * block + 1]);
    for (Balanced* at = data; at < data + quarter; at += kLanes) {
      Vector x[4] = {load(at), load(at + quarter), load(at + 2 * quarter), load(at + 3 * quarter)};
      join_pair(field, x[0], x[1], left);
      join_pair(field, x[2], x[3], right);
      join_pair(field, x[0], x[2], root);
      join_pair(field, x[1], x[3], root);
      x[0] = field.reduce(x[0]);
      x[1] = field.reduce(x[1]);
      TELESCOPE_UNROLL for (std::size_t i = 0; i < 4; ++i) store(x[i], at + i * quarter);
    }
  }
}

/// Blocks of at most this size are finished layer by layer within the L1 cache.
constexpr std::size_t kCachedTransform = 2048;

/// Whether the layers above those inside vectors are odd in number.
constexpr bool has_single_layer(std::size_t size) {
  return __builtin_ctzll(size / kLanes) % 2 == 1;
}

inline void forward(const LanePrime& prime, Balanced* data, std::size_t size, std::size_t block,
                    const Balanced* twiddles) {
  std::size_t length = size;
  if (has_single_layer(size)) {
    const Field field(prime);
    length /= 2;
    for (Balanced* at = data; at < data + length; at += kLanes) {
      Vector low = load(at);
      Vector high = load(at + length);
      split_pair(field, low, high, broadcast(twiddles[block]));
      store(low, at);
      store(high, at + length);
    }
  }
  for (; length > kLanes; length /= 4) {
    if (size > kCachedTransform && length <= kCachedTransform) {
      for (std::size_t part = 0; part < size / length; ++part)
        forward(prime, data + part * length, length, block * (size / length) + part, twiddles);
      return;
    }
    split_twice(prime, data, size, length / 4, block * (size / length), twiddles);
  }
  split_vectors(prime, data, size, block * (size / kLanes), twiddles);
}

/// Undoes `forward`, but for a factor `size`, and multiplies by `factor`. The twiddles are the
/// inverses of those of `forward`.
inline void backward(const LanePrime& prime, Balanced* data, std::size_t size, std::size_t block,
                     const Balanced* twiddles, Balanced factor) {
  join_vectors(prime, data, size, block * (size / kLanes), twiddles, factor);
  for (std::size_t length = 4 * kLanes; length <= size; length *= 4)
    join_twice(prime, data, size, length / 4, block * (size / length), twiddles);
  const Field field(prime);
  const bool single = has_single_layer(size);
  for (Balanced* at = data; at < data + size / 2; at += kLanes) {
    Vector low = load(at);
    Vector high = load(at + size / 2);
    if (single) join_pair(field, low, high, broadcast(twiddles[block]));
    store(field.reduce(low), at);
    store(field.reduce(high), at + size / 2);
  }
}
