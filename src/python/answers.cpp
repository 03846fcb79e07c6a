#include "python/answers.hpp"

#include <filesystem>
#include <utility>

#include "api/entries.hpp"
#include "cli/console.hpp"
#include "cli/host.hpp"
#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "cli/questions.hpp"
#include "cli/solving.hpp"
#include "cli/steps.hpp"
#include "cli/timetable_outputs.hpp"
#include "io/table/table_file.hpp"
#include "io/timetable/timetable_file.hpp"
#include "report/answers/capacity.hpp"
#include "report/answers/explanation.hpp"
#include "report/answers/windows.hpp"

namespace meetpass::python {
namespace {

using cli::Arguments;

/// The working folder may change while an instance or an answer is kept.
std::string absolute_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path whole = std::filesystem::absolute(path, error);
  return error ? path : whole.string();
}

std::shared_ptr<Loaded> load(const std::function<io::InstanceFile()>& read) {
  cli::Host host;
  auto loaded = std::make_shared<Loaded>(Loaded{read(), {}, std::move(host.warnings)});
  if (auto& keep = loaded->file.keep) {
    keep->path = absolute_path(keep->path);
  }
  for (const std::string& path : host.read.paths) {
    loaded->inputs.push_back(absolute_path(path));
  }
  return loaded;
}

/// Works out one answer, on the thread that has the host.
class Asking {
 public:
  Asking(std::shared_ptr<const Loaded> loaded, const Question& question, Watch& watch)
      : loaded_(std::move(loaded)), arguments_(operands_of(question), question.flags) {
    host_.stop = &watch.stop;
    options_ = cli::solving_options(arguments_);
    on_progress_ = [&watch](const search::Progress& progress) { watch.note(progress); };
    for (const auto& [name, text] : question.timetables) {
      host_.timetables[name] = io::parse_timetable(text, name, instance(), {"", cli::warn});
    }
    answer_.operands = arguments_.operands();
  }

  void solve() {
    const std::optional<domain::Plan> plan = cli::read_plans(arguments_, loaded_->file, options_);
    options_.on_progress = on_progress_;
    take_result(search::solve(instance(), options_), plan);
  }

  void check() {
    options_.on_progress = on_progress_;
    take_result(search::check(instance(), options_), std::nullopt);
  }

  void verify() {
    const std::string& name = arguments_.operands()[1];
    domain::Listing listing = cli::load_timetable(arguments_, name, instance());
    const verify::Verdict verdict = verify::judge(instance(), listing);
    take_words([&](const Arguments& form) { cli::show_verdict(form, instance(), verdict); });
    answer_.write = [loaded = loaded_, name, listing = std::move(listing)](const Arguments& files) {
      cli::Host::current()->timetables[name] = listing;
      cli::write_timetable_outputs(files, loaded->file.instance);
    };
  }

  void explain() {
    analysis::Explanation explanation = analysis::explain(instance(), {options_});
    answer_.json = report::explanation_json(instance(), explanation);
    answer_.text = report::explanation_text(instance(), explanation);
    take_instance(cli::repaired_instance(instance(), explanation), loaded_->file.keep);
    answer_.write = [loaded = loaded_, explanation = std::move(explanation)](const Arguments& files) {
      cli::check_explanation_files(files);
      cli::write_explanation_files(files, loaded->file, explanation);
    };
  }

  void windows() {
    analysis::Windows found = analysis::workable_windows(instance(), {options_});
    answer_.json = report::windows_json(instance(), found);
    answer_.text = report::windows_text(instance(), found);
    answer_.write = [loaded = loaded_, found = std::move(found)](const Arguments& files) {
      cli::check_windows_files(files);
      cli::write_windows_files(files, loaded->file.instance, found);
    };
  }

  void capacity() {
    const analysis::Request request = cli::capacity_request(arguments_, instance());
    analysis::Capacity found = analysis::find_capacity(instance(), request, {options_});
    answer_.json = report::capacity_json(found);
    answer_.text = report::capacity_text(request, found);
    take_instance(found.found() ? std::optional(found.instance) : std::nullopt, loaded_->file.keep);
    answer_.write = [loaded = loaded_, found = std::move(found)](const Arguments& files) {
      cli::check_capacity_files(files, loaded->file.instance);
      cli::write_capacity_files(files, loaded->file, found);
    };
  }

  void replan() {
    const auto replanning = std::make_shared<cli::Replanning>(arguments_, instance());
    options_.keep = replanning->timetable_of(arguments_, "keep");
    options_.start = replanning->timetable_of(arguments_, "start");
    options_.on_progress = on_progress_;
    domain::Result result = replanning->solve(options_);
    take_words([&](const Arguments& form) { replanning->show(form); });
    take_instance(replanning->problem(), std::nullopt);
    answer_.write = [replanning, result = std::move(result)](const Arguments& files) {
      replanning->check_destinations(files);
      replanning->save_problem(files);
      replanning->write(files, result);
    };
  }

  Answer finish() {
    answer_.inputs = loaded_->inputs;
    for (const std::string& path : host_.read.paths) {
      answer_.inputs.push_back(absolute_path(path));
    }
    if (loaded_->file.keep) {
      answer_.inputs.push_back(loaded_->file.keep->path);
    }
    // An output may replace the start, so that a search can go on from its last result.
    std::erase_if(answer_.inputs, [&](const std::string& path) {
      const auto is = [&](const std::string& given) {
        return io::same_file(path, io::TablePath(given).file);
      };
      return is(arguments_.text("start").value_or("")) && !is(arguments_.text("keep").value_or("")) &&
             !is(arguments_.operands().back());
    });
    if (answer_.instance) {
      answer_.instance->inputs = loaded_->inputs;
    }
    answer_.warnings = std::move(host_.warnings);
    return std::move(answer_);
  }

 private:
  /// The instance is in memory, so its operand names no file.
  static Names operands_of(const Question& question) {
    Names operands = question.operands;
    operands.insert(operands.begin(), "");
    return operands;
  }

  [[nodiscard]] const domain::Instance& instance() const { return loaded_->file.instance; }

  /// Has the command print its answer in both forms. Its warnings are kept once.
  void take_words(const std::function<void(const Arguments&)>& show) {
    show(Arguments(arguments_.operands(), {{"json", {}}}));
    answer_.json = std::exchange(host_.printed, "");
    const std::size_t told = host_.warnings.size();
    show(Arguments(arguments_.operands(), {}));
    answer_.text = std::exchange(host_.printed, "");
    host_.warnings.resize(told);
  }

  void take_result(domain::Result result, std::optional<domain::Plan> plan) {
    take_words([&](const Arguments& form) {
      cli::show_result(instance(), result, form.has("json"), plan ? &*plan : nullptr);
    });
    answer_.write = [loaded = loaded_, result = std::move(result),
                     plan = std::move(plan)](const Arguments& files) {
      cli::check_outputs(files.all("output"), loaded->file.instance, files.operands());
      cli::write_outputs(files.all("output"), loaded->file.instance, result, plan ? &*plan : nullptr);
    };
  }

  void take_instance(std::optional<domain::Instance> made, const std::optional<io::NamedPlan>& keep) {
    answer_.saves_instance = true;
    if (made) {
      answer_.instance = std::make_shared<Loaded>(Loaded{{std::move(*made), keep}});
    }
  }

  cli::Host host_;
  std::shared_ptr<const Loaded> loaded_;
  Arguments arguments_;
  search::Options options_;
  /// Only for a search whose costs are the answer's. The analyses run many searches of other things.
  std::function<void(const search::Progress&)> on_progress_;
  Answer answer_;
};

}  // namespace

std::shared_ptr<Loaded> load_file(const std::string& path, const std::string& encoding) {
  return load([&] { return cli::load_instance_file(Arguments({path}, {{"encoding", {encoding}}})); });
}

std::shared_ptr<Loaded> load_text(const std::string& text, const std::string& name) {
  return load([&] { return io::parse_instance_file(text, name, {"", cli::warn}); });
}

std::shared_ptr<Loaded> load_entries(const std::vector<detail::Entry>& entries) {
  return load([&] { return api::read_entries(entries, {"", cli::warn}); });
}

void save_instance(const Loaded& loaded, const std::string& path) {
  const cli::Host host;
  cli::check_files(Arguments(loaded.inputs, {{"save", {path}}}), "save", {".yaml", ".yml"});
  io::write_atomically(path, io::instance_text(loaded.file.instance, {}, loaded.file.keep_seen_from(path)));
}

void Watch::note(const search::Progress& progress) {
  const std::lock_guard lock(mutex_);
  noted_.push_back(progress);
}

std::vector<search::Progress> Watch::take() {
  const std::lock_guard lock(mutex_);
  return std::exchange(noted_, {});
}

Names Answer::save(const std::string& path) const {
  cli::Host host;
  host.read.paths = inputs;
  const std::string ending = io::file_ending(path);
  const bool is_instance = saves_instance && (ending == ".yaml" || ending == ".yml");
  write(Arguments(operands, {{is_instance ? "save" : "output", {path}}}));
  return std::move(host.warnings);
}

Answer ask(const std::shared_ptr<const Loaded>& loaded, const Question& question, Watch& watch) {
  static const std::map<std::string, void (Asking::*)()> steps{
      {"solve", &Asking::solve},     {"check", &Asking::check},     {"verify", &Asking::verify},
      {"explain", &Asking::explain}, {"windows", &Asking::windows}, {"capacity", &Asking::capacity},
      {"replan", &Asking::replan}};
  Asking asking(loaded, question, watch);
  (asking.*steps.at(question.command))();
  return asking.finish();
}

}  // namespace meetpass::python
