#include "meetpass/meetpass.hpp"

#include "api/entries.hpp"
#include "api/version.hpp"
#include "domain/call_kinds.hpp"
#include "io/instance/instance_file.hpp"
#include "io/timetable/timetable_file.hpp"
#include "search/search.hpp"
#include "verify/plan.hpp"
#include "verify/verify.hpp"

namespace meetpass {
namespace {

template <class T>
std::optional<std::int64_t> plain(const std::optional<T>& value) {
  return value ? std::optional(value->count()) : std::nullopt;
}

std::optional<domain::Instant> instant(std::optional<std::int64_t> time) {
  if (time && (*time < 0 || *time > domain::max_time)) {
    throw InputError("a time is from 0 to " + std::to_string(domain::max_time) + ", not " +
                     std::to_string(*time));
  }
  return time ? std::optional(domain::Instant(*time)) : std::nullopt;
}

search::Options inner_options(const Options& options) {
  if (!(options.time_limit >= 0) || options.threads < 1 || options.threads > 256 ||
      !(options.gap >= 0 && options.gap <= 1)) {
    throw InputError("time_limit is at least 0, threads from 1 to 256, and gap from 0 to 1");
  }
  search::Options inner{.deadline = Deadline(options.time_limit, options.stop),
                        .threads = options.threads,
                        .seed = options.seed,
                        .gap = options.gap};
  if (options.on_progress != nullptr && *options.on_progress) {
    inner.on_progress = [tell = options.on_progress](const search::Progress& now) {
      (*tell)({now.seconds, now.nodes, plain(now.best), now.bound.count()});
    };
  }
  return inner;
}

Status public_status(domain::Status status) {
  switch (status) {
    case domain::Status::optimal:
      return Status::optimal;
    case domain::Status::feasible:
      return Status::feasible;
    case domain::Status::infeasible:
      return Status::infeasible;
    case domain::Status::unknown:
      break;
  }
  return Status::unknown;
}

CallKind public_kind(domain::CallKind kind) {
  if (kind == domain::CallKind::served) {
    return CallKind::call;
  }
  return kind == domain::CallKind::operational ? CallKind::operational : CallKind::pass;
}

Train public_train(const domain::Train& own, const domain::Journey& journey,
                   const domain::ListedTrain& listed) {
  Train train{own.id, {}, own.number};
  const std::vector<domain::CallKind> kinds = domain::call_kinds(own, journey);
  for (std::size_t k = 0; k < kinds.size(); ++k) {
    const domain::ListedCall& call = listed.calls[k];
    train.calls.push_back({call.station, plain(call.arrival), plain(call.departure),
                           own.states_served ? public_kind(kinds[k]) : CallKind::unstated});
  }
  return train;
}

Result public_result(const domain::Instance& instance, const domain::Result& inner,
                     const domain::Plan* plan = nullptr) {
  Result result{public_status(inner.status),
                plain(inner.objective),
                plain(inner.bound),
                {},
                io::result_json(instance, inner, plan)};
  if (inner.has_timetable()) {
    const domain::Listing listing = domain::list(instance, inner.timetable);
    for (std::size_t index = 0; index < listing.size(); ++index) {
      result.trains.push_back(public_train(instance.trains[index], inner.timetable[index], listing[index]));
    }
  }
  return result;
}

Verdict public_verdict(const verify::Verdict& inner) {
  Verdict verdict{{}, plain(inner.objective)};
  for (const verify::Violation& violation : inner.violations) {
    verdict.violations.push_back({violation.rule, violation.trains, violation.text});
  }
  return verdict;
}

}  // namespace

struct Instance::Data {
  domain::Instance instance;
  std::vector<std::string> warnings;
  std::optional<domain::Plan> plan;

  void take(io::InstanceFile file) {
    instance = std::move(file.instance);
    if (!file.keep) {
      return;
    }
    try {
      const domain::Listing listing = io::read_timetable(file.keep->path, instance, keeping_warnings());
      plan = verify::judged_plan(instance, listing, file.keep->path, keeping_warnings().warn);
    } catch (const InputError& error) {
      throw InputError(std::string(error.what()) + "\n" + file.keep->stated_at + ": 'keep' names that file");
    }
  }

  io::ReadOptions keeping_warnings() {
    return {.warn = [this](std::string_view warning) { warnings.emplace_back(warning); }};
  }
};

std::string version() {
  return api::version;
}

Instance Instance::from_file(const std::string& path) {
  const auto data = std::make_shared<Data>();
  data->take(io::read_instance_file(path, data->keeping_warnings()));
  return Instance(data);
}

Instance Instance::from_text(std::string_view text, const std::string& name) {
  const auto data = std::make_shared<Data>();
  data->take(io::parse_instance_file(text, name, data->keeping_warnings()));
  return Instance(data);
}

Instance Builder::build() const {
  const auto data = std::make_shared<Instance::Data>();
  data->take(api::read_entries(entries_, data->keeping_warnings()));
  return Instance(data);
}

int Instance::seconds_per_unit() const {
  return domain::seconds_in(data_->instance.time_unit);
}

std::vector<std::string> Instance::warnings() const {
  return data_->warnings;
}

Result Instance::solve(const Options& options) const {
  search::Options inner = inner_options(options);
  const domain::Plan* plan = data_->plan ? &*data_->plan : nullptr;
  if (plan != nullptr) {
    inner.keep = plan->timetable;
  }
  return public_result(data_->instance, search::solve(data_->instance, inner), plan);
}

Result Instance::check(const Options& options) const {
  return public_result(data_->instance, search::check(data_->instance, inner_options(options)));
}

Verdict Instance::verify(const std::vector<Train>& timetable) const {
  domain::Listing listing;
  for (const Train& train : timetable) {
    domain::ListedTrain& listed = listing.emplace_back(domain::ListedTrain{train.id});
    for (const Call& call : train.calls) {
      listed.calls.push_back({call.station, instant(call.arrival), instant(call.departure)});
    }
  }
  return public_verdict(verify::judge(data_->instance, listing));
}

Verdict Instance::verify_text(std::string_view text) const {
  return public_verdict(
      verify::judge(data_->instance, io::parse_timetable(text, "timetable", data_->instance)));
}

}  // namespace meetpass
