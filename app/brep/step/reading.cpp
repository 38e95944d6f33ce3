#include "app/brep/step/reading.hpp"

#include <TopTools_MapOfShape.hxx>

#include "app/brep/history/recovery.hpp"
#include "app/brep/parts.hpp"
#include "app/brep/recognize/recognition.hpp"
#include "app/brep/step/step_file.hpp"
#include "app/brep/step/tessellated.hpp"
#include "app/brep/survey/details.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/geometry/lists.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone::brep {
namespace {

void warnIfInvalid(const Solids& solids, const Task& task) {
  if (unlessKernelFails([&] { return isValid(solids); })) return;
  task.warn("it fails Open CASCADE's check of solids, so look over what is made of it");
}

std::vector<Appearance> appearancesIn(const Request& request, const Task& task) {
  std::vector<Appearance> all;
  if (extensionOf(request.file).starts_with(".st")) {
    all = readStep(request.file, task, request.flag(protocol::hiddenKey));
    const double scale = request.number(protocol::scaleKey).value_or(1);
    for (Appearance& one : all) one.map = scaling({scale, scale, scale}) * one.map;
  } else {
    for (const TopoDS_Shape& solid : mendedSolids(decodeBrep(readFile(request.file)), "", task)) {
      all.push_back({.shape = solid});
    }
  }
  if (all.empty()) fail("it holds no solid");
  return all;
}

Document recognizedParts(const Request& request, const Task& task) {
  const std::vector<Appearance> all = appearancesIn(request, task);
  Document document{.name = decodeText(request.file.stem().string())};
  TopTools_MapOfShape distinct;
  double faces = 0;
  for (const Appearance& one : all) {
    if (!one.mesh && distinct.Add(one.shape)) faces += sizeOf(facesOf(one.shape));
  }
  TimeShares shares(faces);

  IdSource ids, names;
  std::vector<std::pair<TopoDS_Shape, History>> known;
  for (const Appearance& one : all) {
    // A lone solid keeps the names that it has without recognition.
    const std::string name =
        all.size() == 1 ? "" : names.unique(one.name.empty() ? "Solid" : one.name);
    const Task own = taskForPart(task, name, document.parts.size(), all.size());
    if (one.mesh) {
      const Step body{.id = "body",
                      .name = name.empty() ? document.name : name,
                      .shape = polyhedronOf(*one.mesh)};
      addPart(document, ids, {name, {body}, {}, one.colour}, one.map);
      continue;
    }
    auto found = std::find_if(known.begin(), known.end(),
                              [&](const auto& entry) { return entry.first.IsSame(one.shape); });
    if (found == known.end()) {
      Stage plain{.id = "body", .label = name.empty() ? document.name : name, .kind = "base"};
      plain.becomePlain({one.shape});
      warnIfInvalid(plain.result, own);
      const RecognitionOptions options{
          .facets = {request.tolerance(), all.size() == 1 && request.flag(protocol::cacheKey)},
          .seconds = shares.next(sizeOf(facesOf(one.shape)))};
      found = known.insert(found, {one.shape, recognizedHistory(plain, options, own)});
      shares.pauseFor([&] { surveyDetails(found->second, {one.shape}); });
    }
    Part part{name, found->second, {}, one.colour};
    if (!name.empty()) part.history.front().name = name;
    addPart(document, ids, std::move(part), one.map);
  }
  return document;
}

/// Their surfaces are left to overlap, as in a mesh file.
void addMesh(Step& body, const Appearance& one) {
  if (!body.shape) body.shape = Polyhedron();
  auto& surface = std::get<Polyhedron>(*body.shape);
  const Index first = sizeOf(surface.points);
  const bool isMirrored = Transform(one.map).determinant() < 0;
  Polyhedron own = polyhedronOf(*one.mesh);
  for (const Vec3& point : own.points) surface.points.push_back(transformed(one.map, point));
  for (std::vector<Index>& face : own.faces) {
    for (Index& corner : face) corner += first;
    if (isMirrored) std::ranges::reverse(face);
  }
  append(surface.faces, own.faces);
  body.brep.clear();
}

Step unionOf(const std::vector<Appearance>& all, const Request& request, const Task& task) {
  Solids solids;
  for (const Appearance& one : all) {
    if (!one.mesh) append(solids, moved({one.shape}, one.map));
  }
  Step body{.id = "body"};
  if (!solids.empty()) {
    warnIfInvalid(solids, task);
    Stage plain{.id = body.id};
    plain.becomePlain(solids);
    body = historyOfUnion(plain, {request.tolerance()}, task).at(0);
  }
  for (const Appearance& one : all) {
    if (one.mesh) addMesh(body, one);
  }
  return body;
}

}  // namespace

Solids solidsIn(const Request& request, const Task& task) {
  Solids solids;
  for (const Appearance& one : appearancesIn(request, task)) {
    append(solids, moved(one.mesh ? solidsOfMesh(*one.mesh) : Solids{one.shape}, one.map));
  }
  return solids;
}

Document readSolids(const Request& request, const Task& task) {
  if (request.flag(protocol::recognizeKey)) return recognizedParts(request, task);
  Step body = unionOf(appearancesIn(request, task), request, task);
  body.name = decodeText(request.file.stem().string());
  return {.name = body.name, .parts = {Part{.history = {body}}}};
}

}  // namespace lodestone::brep
