// The extension meetpass._core, on which the package's classes are built. meetpass/_core.pyi has its types.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "api/version.hpp"
#include "meetpass/errors.hpp"
#include "python/answers.hpp"

namespace meetpass::python {
namespace {

namespace py = pybind11;
using Unlocked = py::call_guard<py::gil_scoped_release>;

/// A message may quote a path, whose bytes need not be UTF-8.
py::str readable(const std::string& bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "replace");
}

py::list readable(const Names& names) {
  py::list all;
  for (const std::string& name : names) {
    all.append(readable(name));
  }
  return all;
}

void translate(std::exception_ptr thrown) {
  const auto raise = [](const char* type, const std::string& message) {
    PyErr_SetObject(py::module_::import("meetpass._errors").attr(type).ptr(), readable(message).ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    raise("InputError", error.what());
  } catch (const InternalError& error) {
    raise("InternalError", std::string("internal error, please report it: ") + error.what());
  }
}

template <class Part>
py::list names_of(const std::vector<Part>& parts, std::string Part::*name) {
  py::list names;
  for (const Part& part : parts) {
    names.append(part.*name);
  }
  return names;
}

void bind_instance(py::module_& core) {
  using Self = const Loaded&;
  py::class_<Loaded, std::shared_ptr<Loaded>>(core, "Instance")
      .def("name", [](Self self) { return self.file.instance.name; })
      .def("seconds_per_unit", [](Self self) { return domain::seconds_in(self.file.instance.time_unit); })
      .def("stations",
           [](Self self) { return names_of(self.file.instance.stations, &domain::Station::name); })
      .def("trains", [](Self self) { return names_of(self.file.instance.trains, &domain::Train::id); })
      .def("warnings", [](Self self) { return readable(self.warnings); })
      .def("save", save_instance, Unlocked());
  core.def("load_file", load_file, Unlocked());
  core.def("load_text", load_text, Unlocked());
  core.def("load_entries", [](const py::list& stated) {
    std::vector<detail::Entry> entries;
    for (const py::handle item : stated) {
      auto [kind, key, name, json] = item.cast<std::tuple<int, std::string, std::string, std::string>>();
      entries.push_back(
          {static_cast<detail::Entry::Kind>(kind), std::move(key), std::move(name), std::move(json)});
    }
    const py::gil_scoped_release unlocked;
    return load_entries(entries);
  });
}

void bind_questions(py::module_& core) {
  py::class_<Watch>(core, "Watch")
      .def(py::init<>())
      .def("stop", [](Watch& self) { self.stop = true; })
      .def("take", [](Watch& self) {
        py::list all;
        for (const search::Progress& now : self.take()) {
          all.append(py::make_tuple(now.seconds, now.nodes,
                                    now.best ? std::optional(now.best->count()) : std::nullopt,
                                    now.bound.count()));
        }
        return all;
      });
  py::class_<Answer>(core, "Answer")
      .def("json", [](const Answer& self) { return readable(self.json); })
      .def("text", [](const Answer& self) { return readable(self.text); })
      .def("warnings", [](const Answer& self) { return readable(self.warnings); })
      .def("instance", [](const Answer& self) { return self.instance; })
      .def("save", [](const Answer& self, const std::string& path) {
        Names warnings;
        {
          const py::gil_scoped_release unlocked;
          warnings = self.save(path);
        }
        return readable(warnings);
      });
  core.def(
      "ask",
      [](const std::shared_ptr<Loaded>& loaded, const std::string& command, const Names& operands,
         const std::map<std::string, Names>& flags, const std::map<std::string, std::string>& timetables,
         Watch& watch) {
        return ask(loaded, {command, operands, flags, timetables}, watch);
      },
      Unlocked());
}

}  // namespace
}  // namespace meetpass::python

PYBIND11_MODULE(_core, core) {
  pybind11::register_local_exception_translator(meetpass::python::translate);
  core.attr("version") = meetpass::api::version;
  meetpass::python::bind_instance(core);
  meetpass::python::bind_questions(core);
}
