#include "app/brep/step/step_file.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <Interface_Static.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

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

class Walker {
 public:
  Walker(const Handle(TDocStd_Document) & document, const Task& task)
      : colours_(XCAFDoc_DocumentTool::ColorTool(document->Main())), task_(task) {
    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
    for (const TDF_Label& root : roots) visit(root, {}, 0);
  }

  std::vector<Appearance> found;

 private:
  void visit(const TDF_Label& label, Appearance at, int depth) {
    if (depth > limits::groupNesting) fail("its assembly contains itself");
    if (++visits_ > limits::features) {
      fail("it has more parts than the limit of {}", limits::features);
    }
    if (const std::string name = nameOf(label); !name.empty()) at.name = name;
    if (at.colour.empty()) at.colour = colourOf(label);

    if (TDF_Label original; XCAFDoc_ShapeTool::GetReferredShape(label, original)) {
      at.map = at.map * matrixOf(XCAFDoc_ShapeTool::GetLocation(label).Transformation());
      return visit(original, at, depth + 1);
    }
    if (TDF_LabelSequence members; XCAFDoc_ShapeTool::GetComponents(label, members)) {
      for (const TDF_Label& member : members) visit(member, at, depth + 1);
      return;
    }
    const auto [entry, isNew] = solidsOfLabel_.try_emplace(label.Tag());
    if (isNew) entry->second = mendedSolids(XCAFDoc_ShapeTool::GetShape(label), at.name, task_);
    for (const TopoDS_Shape& solid : entry->second) {
      std::string colour = at.colour.empty() ? colourOf(solid) : at.colour;
      if (colour.empty()) colour = colourOf(facesOf(solid).front());
      found.push_back({at.name, colour, solid, at.map});
    }
  }

  template <class LabelOrShape>
  std::string colourOf(const LabelOrShape& item) const {
    Quantity_Color colour;
    const bool hasOne = colours_->GetColor(item, XCAFDoc_ColorSurf, colour) ||
                        colours_->GetColor(item, XCAFDoc_ColorGen, colour);
    return hasOne ? lowerCase(Quantity_Color::ColorToHex(colour).ToCString()) : "";
  }

  Handle(XCAFDoc_ColorTool) colours_;
  const Task& task_;
  std::map<int, Solids> solidsOfLabel_;
  int visits_ = 0;
};

void setName(const TDF_Label& label, const std::string& name) {
  TDataStd_Name::Set(label, TCollection_ExtendedString(name.c_str(), true));
}

}  // namespace

std::vector<Appearance> decodeStep(const std::string& bytes, const Task& task) {
  std::istringstream stream(decodeText(bytes));
  STEPCAFControl_Reader reader;
  reader.SetLayerMode(false);
  reader.SetPropsMode(false);
  reader.SetGDTMode(false);
  reader.SetMatMode(false);
  reader.SetViewMode(false);
  if (reader.ChangeReader().ReadStream("", stream) != IFSelect_RetDone) {
    fail("it is not in STEP format, or is damaged or cut short");
  }
  Handle(TDocStd_Document) document = new TDocStd_Document("XmlXCAF");
  reader.Transfer(document);
  return Walker(document, task).found;
}

void writeStep(const std::filesystem::path& path, const std::vector<Appearance>& parts,
               const std::string& name, Unit unit) {
  constexpr std::array stepUnits{"UM", "MM", "CM", "M", "INCH", "FT"};
  const Handle(TDocStd_Document) document = new TDocStd_Document("XmlXCAF");
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  const TDF_Label assembly = parts.size() > 1 ? shapes->NewShape() : TDF_Label();
  for (const Appearance& part : parts) {
    const TDF_Label label = shapes->AddShape(part.shape, false);
    setName(label, part.name);
    if (Quantity_Color colour; Quantity_Color::ColorFromHex(part.colour.c_str(), colour)) {
      XCAFDoc_DocumentTool::ColorTool(label)->SetColor(label, colour, XCAFDoc_ColorSurf);
    }
    if (!assembly.IsNull()) setName(shapes->AddComponent(assembly, label, {}), part.name);
  }
  if (!assembly.IsNull()) setName(assembly, name);
  shapes->UpdateAssemblies();

  STEPCAFControl_Controller::Init();
  Interface_Static::SetCVal("write.step.unit", stepUnits[static_cast<int>(unit)]);
  STEPCAFControl_Writer writer;
  if (!writer.Transfer(document)) fail("Open CASCADE cannot put the solid into STEP");
  // Without the time of day, the same level is the same file.
  APIHeaderSection_MakeHeader header(writer.ChangeWriter().Model());
  header.SetTimeStamp(new TCollection_HAsciiString("1970-01-01T00:00:00"));
  header.SetOriginatingSystem(new TCollection_HAsciiString("Lodestone"));
  header.SetDescriptionValue(
      1, new TCollection_HAsciiString(
             fmt::format("Lodestone, units: {}", lodestone::nameOf(unit)).c_str()));
  if (writer.Write(path.c_str()) != IFSelect_RetDone) fail("cannot write {}", path.string());
}

}  // namespace lodestone::brep
