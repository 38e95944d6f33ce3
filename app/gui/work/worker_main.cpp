#include "app/gui/work/worker_main.hpp"

#include <sys/prctl.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <fstream>

#include "app/gui/work/channel.hpp"
#include "app/gui/work/wire.hpp"
#include "core/features/geometry_key.hpp"
#include "core/io/formats.hpp"
#include "core/jobs/verify.hpp"

namespace lodestone::gui {
namespace {

std::atomic<bool> isInterrupted = false;

class Server {
 public:
  explicit Server(const Channel& channel) {
    task_.onProgress = [&channel](std::string_view stage, double fraction) {
      channel.send(pack(Answer::Progress, std::string(stage), fraction));
    };
    task_.onWarning = [&channel](const std::string& message) {
      channel.send(pack(Answer::Warning, message));
    };
    task_.isCancelled = [] { return isInterrupted.load(); };
  }

  std::string answer(std::string_view request) {
    isInterrupted = false;
    try {
      return dispatch(WireReader(request));
    } catch (const Cancelled&) {
      return pack(Answer::Interrupted);
    } catch (const std::bad_alloc&) {
      return pack(Answer::Failed, std::string("there is not enough memory for this part"));
    } catch (const std::exception& error) {
      return pack(Answer::Failed, std::string(error.what()));
    }
  }

 private:
  std::string dispatch(WireReader reader) {
    switch (reader.take<Verb>()) {
      case Verb::Read:
        return pack(Answer::Done, run(reader.take<ReadCall>()));
      case Verb::Merge:
        return pack(Answer::Done, *run(reader.take<MergeCall>()));
      case Verb::Preview:
        return pack(Answer::Done, run(reader.take<PreviewCall>()));
      case Verb::Verify:
        return pack(Answer::Done, run(reader.take<VerifyCall>()));
      case Verb::Export:
        return pack(Answer::Done, run(reader.take<ExportCall>()));
      case Verb::Combine:
        return pack(Answer::Done, run(reader.take<CombineCall>()));
      case Verb::Complement:
        return pack(Answer::Done, run(reader.take<ComplementCall>()));
    }
    fail("the geometry process was sent an unknown request");
  }

  /// A mesh file that was chosen in the window has not been read yet.
  const Document& withMeshes(Document& document) const {
    loadMeshFiles(document, {}, task_);
    return document;
  }

  Reading run(const ReadCall& call) const {
    Reading reading;
    Task noting = task_;
    noting.onInput = [&](const std::filesystem::path& file) { reading.inputs.push_back(file); };
    reading.document = readDocument(call.path, call.options, noting);
    sortUnique(reading.inputs);
    return reading;
  }

  std::shared_ptr<const MergedSet> run(MergeCall call) {
    const std::pair key(geometryKey(withMeshes(call.document)), call.options.engine);
    if (!merged_ || key != mergedKey_) {
      merged_ = std::make_shared<MergedSet>(merger_.merge(call.document, call.options, task_));
      mergedKey_ = key;
    }
    return merged_;
  }

  Model modelFor(MergeCall& part) {
    std::shared_ptr<const MergedSet> set = run(MergeCall{withMeshes(part.document), part.options});
    return {Outline(part.document), std::move(set)};
  }

  /// The window has warned already of rules that match nothing.
  ExportRequest requestOf(const Document& document, const Model& model, const ExportPlan& plan,
                          const std::vector<std::filesystem::path>& inputs = {}) const {
    return requestFor(document, model, plan, inputs, {.isCancelled = task_.isCancelled});
  }

  Previews run(PreviewCall call) {
    Model model = modelFor(call.part);
    const Document& document = call.part.document;
    const ExportRequest request = requestOf(document, model, call.plan);
    if (!previewer_ || previewer_->document() != document || previewer_->model().set != model.set) {
      previewer_.emplace(document, std::move(model));
    }
    std::vector<Preview> results = previewer_->previewsOf(request, task_);
    return {std::move(results), previewer_->curveOf(request, task_)};
  }

  std::vector<ExportedLevel> run(ExportCall call) {
    const Model model = modelFor(call.part);
    const Document& document = call.part.document;
    return exportLevels(document, model, requestOf(document, model, call.plan, call.inputs), task_);
  }

  std::vector<std::string> run(VerifyCall call) {
    const Model model = modelFor(call.part);
    return verifyLevel(call.part.document, model, call.order, call.mode, call.level, task_)
        .differences;
  }

  Combination run(CombineCall call) const {
    const Document second = readDocument(call.second, {}, task_);
    return combine(withMeshes(call.first), second, call.options, task_);
  }

  Document run(ComplementCall call) const {
    return complementOf(withMeshes(call.document), call.margin, task_);
  }

  Task task_;
  Merger merger_;
  std::shared_ptr<const MergedSet> merged_;
  std::pair<Fingerprint, Engine> mergedKey_{};
  std::optional<Previewer> previewer_;
};

}  // namespace

int workerMain(const char* scratchFolder) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  ::setenv("TMPDIR", scratchFolder, 1);
  std::signal(interruptSignal, [](int) { isInterrupted = true; });
  // When memory runs out, the kernel should end this process and spare the window.
  std::ofstream("/proc/self/oom_score_adj") << 1000;

  const Channel channel(STDIN_FILENO);
  Server server(channel);
  while (const std::optional<std::string> request = channel.receive()) {
    if (!channel.send(server.answer(*request))) break;
  }
  return EXIT_SUCCESS;
}

}  // namespace lodestone::gui
