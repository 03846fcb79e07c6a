// The first sheet of a timetable's workbook.
#include <algorithm>
#include <cmath>
#include <map>

#include "io/timetable/workbook_sheets.hpp"

namespace meetpass::io {
namespace {

/// The work that some trains do.
struct Mileage {
  int trains = 0;
  /// None where a block on the way has no length.
  std::optional<double> km = 0;
  domain::Duration time;

  void add(const Mileage& other) {
    trains += other.trains;
    km = km && other.km ? std::optional(*km + *other.km) : std::nullopt;
    time += other.time;
  }
};

/// A dwell counts with the run that leads to it.
Mileage mileage_in(const Grid& grid, const Grid::Column& column, const domain::Journey& journey) {
  Mileage mileage{1};
  for (const auto& [leg, place] : column.runs) {
    const std::optional<double> start = grid.km[place];
    const std::optional<double> end = grid.km[place + 1];
    mileage.add({0, start && end ? std::optional(std::abs(*end - *start)) : std::nullopt,
                 journey[leg + 1].departure - journey[leg].departure});
  }
  return mileage;
}

class SummarySheet {
 public:
  explicit SummarySheet(WorkbookSheets& book)
      : book_(book),
        instance_(book.instance),
        timetable_(book.result.timetable),
        by_train_(timetable_.size()),
        by_grid_(book.grids.size()) {
    for (std::size_t g = 0; g < book.grids.size(); ++g) {
      for (const Grid::Column& column : book.grids[g].columns) {
        const Mileage mileage = mileage_in(book.grids[g], column, timetable_[column.train]);
        by_grid_[g].add(mileage);
        by_train_[column.train].add(mileage);
        by_train_[column.train].trains = 1;
      }
    }
    for (std::size_t train = 0; train < timetable_.size(); ++train) {
      if (!timetable_[train].empty()) {
        total_.add(by_train_[train]);
        by_class_[instance_.trains[train].class_name].add(by_train_[train]);
        delay_ += delay_of(train);
      }
    }
  }

  void write() {
    book_.out.begin_sheet({.name = "Summary"});
    book_.out.begin_row();
    book_.name(instance_.name.empty() ? "Timetable" : instance_.name, {.font = CellStyle::Font::title});
    note(
        "Times may be edited in Calls or in a grid. Summary and Meets are not read back, and do not follow.");
    note("Hours count from midnight of the first day, and run past 24.");
    write_totals();
    if (by_class_.size() > 1) {
      book_.out.begin_row();
      book_.headings({"class", "trains", "train-km", "train-hours"}, 1, 3);
      for (const auto& [name, mileage] : by_class_) {
        write_group(name.empty() ? "(none)" : name, mileage);
      }
    }
    book_.out.begin_row();
    book_.headings({"grid", "trains", "train-km", "train-hours"}, 1, 3);
    for (std::size_t g = 0; g < by_grid_.size(); ++g) {
      write_group(book_.grid_names[g], by_grid_[g]);
    }
    write_trains();
  }

 private:
  [[nodiscard]] domain::Duration delay_of(std::size_t train) const {
    return domain::delay(instance_, instance_.trains[train], timetable_[train]);
  }

  void note(const char* words) {
    book_.out.begin_row();
    book_.out.text(words, {.font = CellStyle::Font::note});
  }

  void begin_total(const char* label) {
    book_.out.begin_row();
    book_.out.text(label, {.font = CellStyle::Font::bold});
  }

  void write_count(const char* label, std::int64_t count) {
    begin_total(label);
    book_.out.number(static_cast<double>(count));
  }

  void write_km(const Mileage& mileage) {
    if (mileage.km) {
      book_.out.number(std::round(*mileage.km * 1e6) / 1e6, {.format = CellStyle::Format::tenths});
    } else {
      book_.out.text("no km", {.font = CellStyle::Font::faint, .right_aligned = true});
    }
  }

  void write_hours(const Mileage& mileage) {
    const auto seconds = static_cast<double>(mileage.time.count() * domain::seconds_in(instance_.time_unit));
    book_.out.number(seconds / 3600, {.format = CellStyle::Format::hundredths});
  }

  void write_totals() {
    book_.out.begin_row();
    write_count("trains", total_.trains);
    begin_total("train-km");
    write_km(total_);
    begin_total("train-hours");
    write_hours(total_);
    begin_total("delay");
    book_.time(delay_.count());
    const std::int64_t overtakes = std::ranges::count(book_.meets, true, &domain::Meet::is_overtake);
    write_count("meets", std::ssize(book_.meets) - overtakes);
    write_count("overtakes", overtakes);
    if (book_.result.objective) {
      write_count("objective", book_.result.objective->count());
      book_.out.text(
          instance_.time_unit == domain::TimeUnit::minute ? "weighted minutes" : "weighted seconds",
          {.font = CellStyle::Font::note});
    }
    begin_total("proven best");
    book_.out.text(book_.result.status == domain::Status::optimal ? "yes" : "no", {.right_aligned = true});
  }

  void write_group(const std::string& name, const Mileage& mileage) {
    book_.out.begin_row();
    book_.name(name);
    book_.out.number(mileage.trains);
    write_km(mileage);
    write_hours(mileage);
  }

  void write_trains() {
    book_.out.begin_row();
    book_.headings({"train", "delay", "train-km", "train-hours", "leaves", "arrives", "from", "to"}, 1, 5);
    for (std::size_t index = 0; index < timetable_.size(); ++index) {
      const domain::Journey& journey = timetable_[index];
      if (journey.empty()) {
        continue;
      }
      const domain::Train& train = instance_.trains[index];
      book_.out.begin_row();
      book_.name(train.id);
      book_.time(delay_of(index).count());
      write_km(by_train_[index]);
      write_hours(by_train_[index]);
      book_.time(journey.front().departure);
      book_.time(journey.back().arrival);
      book_.name(instance_.stations[train.routes.front().stops.front().station].name);
      book_.name(instance_.stations[train.routes.front().stops.back().station].name);
    }
  }

  WorkbookSheets& book_;
  const domain::Instance& instance_;
  const domain::Timetable& timetable_;
  std::vector<Mileage> by_train_;
  std::vector<Mileage> by_grid_;
  std::map<std::string, Mileage> by_class_;
  Mileage total_;
  domain::Duration delay_;
};

}  // namespace

void write_summary_sheet(WorkbookSheets& book) {
  SummarySheet(book).write();
}

}  // namespace meetpass::io
