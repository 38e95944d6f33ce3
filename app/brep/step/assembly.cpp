#include "app/brep/step/assembly.hpp"

#include <Quantity_Color.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TopoDS_Iterator.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "app/brep/parts.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

/// Open CASCADE spends about two milliseconds on each, and so many have no features to find.
constexpr std::size_t mostTrianglesOfASolid = 1000;

/// Empty if it has none, or one that Open CASCADE made up.
std::string nameOf(const TDF_Label& label) {
  Handle(TDataStd_Name) attribute;
  if (!label.FindAttribute(TDataStd_Name::GetID(), attribute)) return {};
  const std::string name = decodeText(TCollection_AsciiString(attribute->Get()).ToCString());
  const bool isMadeUp = name.starts_with("=>") || name.starts_with("Open CASCADE STEP") ||
                        name == "SOLID" || name == "COMPOUND" || name == "SHELL" ||
                        name.find_first_not_of(' ') == std::string::npos;
  return isMadeUp ? "" : name;
}

bool keepsSizes(const Matrix& map) {
  constexpr double rounding = 1e-9;
  for (int j = 0; j < 3; ++j) {
    if (std::abs(length({map[0][j], map[1][j], map[2][j]}) - 1) > rounding) return false;
  }
  return true;
}

/// A solid, a shell or a face of a part, or the vertex that stands for a tessellated body.
struct Item {
  TopoDS_Shape shape;
  Matrix map = identityMatrix;  ///< Instead of a location, if an operator places it.
  const TessellatedBody* tessellated = nullptr;
  TopoDS_Shape styled;  ///< What has its colour.
  Shapes path;          ///< The compounds of the part that hold it, and then itself.
};

class Walker {
 public:
  Walker(const Assembly& assembly, bool withHidden, const Task& task)
      : assembly_(assembly),
        colours_(XCAFDoc_DocumentTool::ColorTool(assembly.document->Main())),
        withHidden_(withHidden),
        task_(task) {
    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(assembly.document->Main())->GetFreeShapes(roots);
    for (const TDF_Label& root : roots) visit(root, {}, {});
  }

  std::vector<Appearance> found;
  std::vector<std::string> hidden;  ///< The names of the parts that are so, wholly or not.

 private:
  void visit(const TDF_Label& label, Appearance at, Shapes path) {
    if (std::ssize(path) > limits::groupNesting) fail("its assembly contains itself");
    if (++visits_ > limits::features) {
      fail("it has more parts than the limit of {}", limits::features);
    }
    if (const std::string name = nameOf(label); !name.empty()) at.name = name;
    if (at.colour.empty()) at.colour = colourOf(label);
    path.push_back(XCAFDoc_ShapeTool::GetShape(label));

    if (TDF_Label original; XCAFDoc_ShapeTool::GetReferredShape(label, original)) {
      at.map = at.map * assembly_.operators.trueMapOf(XCAFDoc_ShapeTool::GetLocation(label));
      return visit(original, at, path);
    }
    if (TDF_LabelSequence members; XCAFDoc_ShapeTool::GetComponents(label, members)) {
      for (const TDF_Label& member : members) visit(member, at, path);
      return;
    }
    addPart(label, at, path);
  }

  void addPart(const TDF_Label& label, const Appearance& at, const Shapes& path) {
    std::vector<Item> items;
    collect(path.back(), {}, {}, items);
    std::vector<bool> isShown;
    for (Item& item : items) {
      append(item.path, path);
      isShown.push_back(withHidden_ || !assembly_.invisibility.hides(item.path));
    }
    if (const auto count = std::ranges::count(isShown, false); count > 0) {
      const std::string name = at.name.empty() ? "Solid" : at.name;
      hidden.push_back(count == std::ssize(items) ? name : name + " (in part)");
    }

    const auto [entry, isNew] = solidsOfPart_.try_emplace({label.Tag(), isShown});
    if (isNew) entry->second = solidsAmong(items, isShown, at.name, path);
    for (const Appearance& own : entry->second) {
      const std::string& colour = at.colour.empty() ? own.colour : at.colour;
      const Matrix map = at.map * own.map;
      if (own.mesh || keepsSizes(map)) {
        found.push_back({at.name, colour, own.shape, map, own.mesh});
        continue;
      }
      // Its features are to be found at the size that they have here.
      for (const TopoDS_Shape& solid : moved({own.shape}, map)) {
        found.push_back({at.name, colour, solid});
      }
    }
  }

  void collect(const TopoDS_Shape& shape, const TopLoc_Location& outer, Shapes path,
               std::vector<Item>& items) const {
    if (shape.IsNull()) return;
    const TopLoc_Location location = outer * shape.Location();
    path.push_back(shape);
    if (shape.ShapeType() == TopAbs_COMPOUND) {
      for (TopoDS_Iterator it(shape, true, false); it.More(); it.Next()) {
        collect(it.Value(), location, path, items);
      }
    } else if (const TessellatedBody* body = assembly_.tessellated.Seek(shape.Located({}))) {
      const TopoDS_Shape& styled = path[path.size() < 2 ? 0 : path.size() - 2];
      items.push_back({shape, assembly_.operators.trueMapOf(location), body, styled, path});
    } else if (shape.ShapeType() <= TopAbs_FACE && assembly_.operators.areIn(location)) {
      items.push_back({shape.Located({}), assembly_.operators.trueMapOf(location), {}, {}, path});
    } else if (shape.ShapeType() <= TopAbs_FACE) {
      items.push_back({.shape = shape.Located(location), .path = path});
    }
  }

  /// In the part's own coordinates, with their own colours.
  std::vector<Appearance> solidsAmong(const std::vector<Item>& items,
                                      const std::vector<bool>& isShown, const std::string& name,
                                      const Shapes& path) const {
    // Loose faces can be sewn only if they stand together.
    std::map<Matrix, Shapes> exactByMap;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (isShown[i] && !items[i].tessellated) exactByMap[items[i].map].push_back(items[i].shape);
    }
    std::vector<Appearance> solids;
    for (const auto& [map, shapes] : exactByMap) {
      for (const TopoDS_Shape& solid : mendedSolids(compoundOf(shapes), name, task_)) {
        const std::string own = colourOf(solid);
        solids.push_back({name, own.empty() ? colourOf(facesOf(solid).front()) : own, solid, map});
      }
    }
    for (std::size_t i = 0; i < items.size(); ++i) {
      const Item& item = items[i];
      if (!isShown[i] || !item.tessellated || hasExactForm(item, path)) continue;
      append(solids, formsOf(*item.tessellated, {name, colourOf(item.styled), {}, item.map}));
    }
    return solids;
  }

  /// A product may have a body in both forms. Open CASCADE makes each of its representations a
  /// part, so the product is the last on the path that something places.
  bool hasExactForm(const Item& item, const Shapes& path) const {
    auto product = path.end() - 1;
    while (product != path.begin() && product[-1].Location().IsIdentity()) --product;
    std::vector<Item> items;
    collect(*product, {}, {}, items);
    Solids exact;
    for (const Item& other : items) {
      if (!other.tessellated) append(exact, moved(solidsOf(other.shape), other.map));
    }
    return isPictureOf(*item.tessellated, item.map, exact);
  }

  /// Copies of `at`, each with a solid of the body or with its whole mesh.
  std::vector<Appearance> formsOf(const TessellatedBody& body, Appearance at) const {
    const std::string name = fmt::format("the tessellated body #{}{}", body.id,
                                         at.name.empty() ? "" : fmt::format(" of \"{}\"", at.name));
    Task named = task_;
    named.onWarning = [&](const std::string& text) { task_.warn(name + ": " + text); };
    std::vector<Appearance> forms;
    try {
      Solid mesh = polyhedronIn(body, named);
      if (mesh.faces.size() > mostTrianglesOfASolid) {
        at.mesh = std::make_shared<const Solid>(std::move(mesh));
        return {at};
      }
      for (const TopoDS_Shape& solid : solidsOfMesh(mesh)) forms.emplace_back(at).shape = solid;
    } catch (const Error& error) {
      task_.warn(fmt::format("{} is left out: {}", name, error.what()));
    }
    return forms;
  }

  template <class LabelOrShape>
  std::string colourOf(const LabelOrShape& item) const {
    Quantity_Color colour;
    const bool hasOne = colours_->GetColor(item, XCAFDoc_ColorSurf, colour) ||
                        colours_->GetColor(item, XCAFDoc_ColorGen, colour);
    return hasOne ? lowerCase(Quantity_Color::ColorToHex(colour).ToCString()) : "";
  }

  const Assembly& assembly_;
  Handle(XCAFDoc_ColorTool) colours_;
  bool withHidden_;
  const Task& task_;
  /// By the part's label, and which of its items are shown.
  std::map<std::pair<int, std::vector<bool>>, std::vector<Appearance>> solidsOfPart_;
  int visits_ = 0;
};

}  // namespace

std::vector<Appearance> appearancesOf(const Assembly& assembly, bool withHidden, const Task& task) {
  const Walker shown(assembly, withHidden, task);
  if (shown.hidden.empty()) return shown.found;
  if (shown.found.empty()) return Walker(assembly, true, task).found;
  task.warn(fmt::format("left out as invisible in the file: {}; --hidden reads {} too",
                        quotedNames(shown.hidden), shown.hidden.size() == 1 ? "it" : "them"));
  return shown.found;
}

}  // namespace lodestone::brep
