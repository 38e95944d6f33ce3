// lodestone-brep: reads, tessellates and writes curved solids. See core/brep/protocol.hpp.

#include <cstdio>

#include "app/brep/freecad/reading.hpp"
#include "app/brep/history/refaceting.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/step/exporting.hpp"
#include "app/brep/step/reading.hpp"
#include "app/brep/survey/details.hpp"
#include "app/brep/survey/sags.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/lode/lode_file.hpp"

namespace lodestone::brep {
namespace {

void carryOut(const Request& request, const Task& task) {
  const auto leave = [](const Document& document) {
    writeFile(protocol::documentFile, encodeLode(document));
  };
  if (request.job == protocol::historyJob || request.job == protocol::shapesJob) {
    leave(readProject(request, task));
  } else if (request.job == protocol::solidsJob) {
    leave(readSolids(request, task));
  } else if (request.job == protocol::facetsJob) {
    Document document = decodeLode(readFile(request.file));
    refacetTrueShapes(document, request.tolerance().value(), task);
    leave(document);
  } else if (request.job == protocol::surveyJob) {
    Document document = decodeLode(readFile(request.file));
    for (Part& part : document.parts) surveyDetails(part.history);
    leave(document);
  } else if (request.job == protocol::sagsJob) {
    writeFile(protocol::resultFile, sagsOfTrueShapes(decodeLode(readFile(request.file)), task));
  } else if (request.job == protocol::exportJob) {
    exportLevel(request, task);
  } else if (request.job == protocol::shapeJob) {
    writeFile(protocol::resultFile, encodeBrep(compoundOf(solidsIn(request, task))));
  } else {
    fail("lodestone-brep has no job \"{}\"; reinstall Lodestone", request.job);
  }
}

void answer(const Request& request) {
  std::string warnings;
  std::string uses;
  Task task;
  task.onProgress = [](std::string_view stage, double fraction) {
    writeFile(protocol::progressFile, fmt::format("{:.3f} {}", fraction, stage));
  };
  task.onWarning = [&](std::string text) {
    std::replace(text.begin(), text.end(), '\n', ' ');
    warnings += text + '\n';
  };
  task.onInput = [&](const std::filesystem::path& file) {
    writeFile(protocol::usesFile, uses += file.string() + '\0');
  };
  try {
    carryOut(request, task);
    writeFile(protocol::warningsFile, warnings);
  } catch (const Error& error) {
    // What was left out may be the reason that nothing is left.
    if (!warnings.empty()) warnings = " (" + warnings.substr(0, warnings.find('\n')) + ")";
    writeFile(protocol::errorFile, error.what() + warnings);
  } catch (const Standard_Failure& failure) {
    writeFile(protocol::errorFile,
              fmt::format("Open CASCADE failed: {} {}", failure.DynamicType()->Name(),
                          failure.GetMessageString()));
  }
}

}  // namespace
}  // namespace lodestone::brep

int main(int argc, char** argv) {
  using namespace lodestone::brep;
  if (argc < 3) {
    std::fputs("lodestone-brep is started by Lodestone; use lodestone-cli convert instead\n",
               stderr);
    return 2;
  }
  Request request{.job = argv[1], .file = argv[2]};
  for (const std::string& word : std::vector<std::string>(argv + 3, argv + argc)) {
    const std::size_t sign = word.find('=');
    request.settings.emplace(word.substr(0, sign), word.substr(sign + 1));
  }
  return supervise([&] {
    try {
      answer(request);
      return 0;
    } catch (const std::exception& error) {
      std::fputs(error.what(), stderr);
      return 1;
    }
  });
}
