// Linear algebra with one point in each lane. Included by kernels.inc.

/// The processor foresees only a few streams, and here each entry of a matrix is one.
TELESCOPE_LANE_INLINE void prefetch_group(const Balanced* group) {
  __builtin_prefetch(group);
  __builtin_prefetch(group + kGroup / 2);
}

/// `scratch` holds `count * inner` groups.
inline void multiply_rows(const LanePrime& prime, const RowProducts& job, Balanced* scratch) {
  const Field field(prime);
  const Balanced* column = job.matrix;
  for (std::size_t point = 0; point < job.points; point += kGroup) {
    for (std::size_t k = 0; k < job.count * job.inner; ++k) {
      Group::at(job.rows[k] + point).put(scratch + k * kGroup);
      if (point + kGroup < job.points) prefetch_group(job.rows[k] + point + kGroup);
    }
    for (std::size_t j = 0; j < job.columns; ++j, column += job.inner * kGroup) {
      const bool is_last = j + 1 == job.columns && point + kGroup == job.points;
      for (std::size_t k = 0; k < job.inner && !is_last; ++k)
        prefetch_group(column + (job.inner + k) * kGroup);
      for (std::size_t b = 0; b < job.count; ++b) {
        const std::size_t target = b * job.columns + j;
        if (point + kGroup < job.points) prefetch_group(job.products[target] + point + kGroup);
        const Group start =
            job.extra.first == nullptr
                ? Group::zero()
                : Group::at(job.extra[target] + point).times(field, job.extra_factor + point);
        add_products(field, start, {scratch + b * job.inner * kGroup, kGroup}, {column, kGroup},
                     job.inner)
            .put(job.products[target] + point);
      }
    }
  }
}

/// Crout's factorization of the systems at one group of points, without pivoting.
///
/// Row j is equation j, with the right side in column `size`. It ends as L on and below the
/// diagonal, and as minus the unit triangle U above it, so that all steps are sums of products.
class GroupSystem {
 public:
  /// The numbers that one takes. An odd row length spreads a column over the cache's sets.
  static constexpr std::size_t extent(std::size_t size) { return size * row_length(size); }

  TELESCOPE_LANE_INLINE GroupSystem(Balanced* storage, std::size_t size)
      : rows_{storage, row_length(size)}, size_(size) {}

  TELESCOPE_LANE_INLINE Balanced* entry(std::size_t row, std::size_t column) const {
    return rows_[row] + column * kGroup;
  }

  TELESCOPE_LANE_INLINE void finish_column(const Field& field, std::size_t k) const {
    for (std::size_t row = k; row < size_; ++row) eliminated(field, row, k, k).put(entry(row, k));
  }

  /// `factor` is minus the inverse of the pivot.
  TELESCOPE_LANE_INLINE void finish_row(const Field& field, std::size_t k,
                                        const Balanced* factor) const {
    for (std::size_t column = k + 1; column <= size_; ++column)
      eliminated(field, k, column, k).times(field, factor).put(entry(k, column));
  }

  /// Leaves the solution in the last column.
  TELESCOPE_LANE_INLINE void substitute_back(const Field& field) const {
    for (std::size_t k = size_; k-- > 1;) {
      add_products(field, Group::at(entry(k - 1, size_)), {entry(k - 1, k), kGroup},
                   {entry(k, size_), rows_.stride}, size_ - k)
          .put(entry(k - 1, size_));
    }
  }

 private:
  static constexpr std::size_t row_length(std::size_t size) { return ((size + 1) | 1) * kGroup; }

  TELESCOPE_LANE_INLINE Group eliminated(const Field& field, std::size_t row, std::size_t column,
                                         std::size_t steps) const {
    return add_products(field, Group::at(entry(row, column)), {entry(row, 0), kGroup},
                        {entry(0, column), rows_.stride}, steps);
  }

  Rows rows_;
  std::size_t size_;
};

/// Solves at `groups` groups of points from `first` on, with one inversion for each pivot.
inline bool solve_groups(const LanePrime& prime, const PointSystems& job, std::size_t first,
                         std::size_t groups, Balanced* scratch) {
  const Field field(prime);
  const std::size_t size = job.size;
  const std::size_t points = groups * kGroup;
  Balanced* pivots = scratch;
  const Rows systems{scratch + 3 * points, GroupSystem::extent(size)};
  Balanced* determinant = job.determinant + first;
  for (std::size_t i = 0; i <= size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      const Balanced* values = job.entries[i * size + j] + first;
      if (i < size) prefetch_group(job.entries[(i + 1) * size + j] + first);
      for (std::size_t g = 0; g < groups; ++g)
        Group::at(values + g * kGroup).put(GroupSystem(systems[g], size).entry(j, i));
    }
  }
  for (std::size_t i = 0; i < points; i += kLanes) store(broadcast(1), determinant + i);

  for (std::size_t k = 0; k < size; ++k) {
    for (std::size_t g = 0; g < groups; ++g) {
      const GroupSystem system(systems[g], size);
      if (k > 0) {
        system.finish_row(field, k - 1, pivots + g * kGroup);
        system.finish_column(field, k);
      }
      Group::at(system.entry(k, k)).put(pivots + g * kGroup);
    }
    multiply(prime, determinant, determinant, pivots, points);
    for (std::size_t i = 0; i < points; i += kLanes)
      store(broadcast(0) - load(pivots + i), pivots + i);
    if (!invert(prime, pivots, points, pivots + points)) return false;
  }

  for (std::size_t g = 0; g < groups && size > 0; ++g) {
    const GroupSystem system(systems[g], size);
    system.finish_row(field, size - 1, pivots + g * kGroup);
    system.substitute_back(field);
    for (std::size_t i = 0; i < size; ++i)
      Group::at(system.entry(i, size)).put(job.solutions[i] + first + g * kGroup);
  }
  return true;
}

/// `scratch` holds `groups_at_once * (size * (size + 2) + 3)` groups.
inline bool solve(const LanePrime& prime, const PointSystems& job, std::size_t groups_at_once,
                  Balanced* scratch) {
  for (std::size_t first = 0; first < job.points; first += groups_at_once * kGroup) {
    const std::size_t left = (job.points - first) / kGroup;
    if (!solve_groups(prime, job, first, left < groups_at_once ? left : groups_at_once, scratch))
      return false;
  }
  return true;
}
