// A mixed-integer linear program with whole coefficients.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace meetpass::milp {

/// The most coefficients that a model may have. No solver gets far with more, and they take gigabytes.
inline constexpr std::int64_t max_coefficients = 10'000'000;

struct Term {
  int column = 0;
  std::int64_t factor = 0;
};

/// A linear expression. A condition is one whose value is 1 when it holds, and 0 or less otherwise.
struct Sum {
  std::vector<Term> terms;
  std::int64_t constant = 0;

  Sum(std::int64_t value = 0) : constant(value) {}
  static Sum of(int column);

  [[nodiscard]] bool fixed() const { return terms.empty(); }
  [[nodiscard]] bool is(std::int64_t value) const { return fixed() && constant == value; }
  Sum& operator+=(const Sum& other);
  /// Leaves one term for each column, and none whose factor is 0.
  void gather();
};

Sum operator+(Sum one, const Sum& other);
Sum operator-(Sum one, const Sum& other);
Sum operator*(std::int64_t factor, Sum sum);

struct Column {
  std::string name;
  std::int64_t min = 0;
  std::int64_t max = 0;
  bool binary = false;
  std::int64_t cost = 0;
};

/// The sum of its terms is at least, or exactly, `limit`.
struct Row {
  std::string name;
  bool equality = false;
  std::int64_t limit = 0;
  std::size_t first_term = 0;
  std::size_t term_count = 0;
};

/// Column 0 is fixed at 0. It stands for time zero, and keeps rows and the objective from being empty, which
/// some solvers cannot read.
class Program {
 public:
  Program();

  /// Solvers reject a file with crossed bounds, so `min` is at most `max`, and a contradiction goes into a
  /// row.
  int add_continuous(std::string name, std::int64_t min, std::int64_t max);
  Sum add_binary(std::string name);
  /// A row that the columns' bounds already ensure is left out. Too many coefficients throw an InputError.
  void at_least(std::string name, const Sum& left, const Sum& right);
  void at_most(std::string name, const Sum& left, const Sum& right) {
    at_least(std::move(name), right, left);
  }
  void equal(std::string name, const Sum& left, const Sum& right);
  void minimise(const Sum& objective);

  /// The least value that the columns' bounds allow.
  [[nodiscard]] std::int64_t least(const Sum& sum) const;
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] std::span<const Term> terms(const Row& row) const {
    return {terms_.data() + row.first_term, row.term_count};
  }
  [[nodiscard]] std::size_t binaries() const;
  [[nodiscard]] std::size_t coefficients() const { return terms_.size(); }

 private:
  void add_row(std::string name, const Sum& sum, bool equality);

  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::vector<Term> terms_;
};

}  // namespace meetpass::milp
