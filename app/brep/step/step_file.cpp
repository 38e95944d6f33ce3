#include "app/brep/step/step_file.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <IFSelect_WorkLibrary.hxx>
#include <Interface_Static.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_ExternFile.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepData_StepModel.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <sstream>
#include <unordered_map>

#include "app/brep/kernel/attempt.hpp"
#include "app/brep/step/assembly.hpp"
#include "app/brep/step/losses.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

ShapeOfInstance shapesMadeBy(const STEPControl_Reader& reader) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  const Handle(Transfer_TransientProcess) process =
      reader.WS()->TransferReader()->TransientProcess();
  std::unordered_map<InstanceId, TopoDS_Shape> shapes;
  for (int i = 1; process && i <= process->NbMapped(); ++i) {
    const TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(i));
    if (!shape.IsNull()) shapes[model->IdentLabel(process->Mapped(i))] = shape;
  }
  return [shapes = std::move(shapes)](InstanceId id) {
    return id != 0 && shapes.contains(id) ? shapes.at(id) : TopoDS_Shape();
  };
}

/// Only parses: a reader goes on to check what it has loaded, and may crash in that.
void addLoadFaults(const ExchangeFile& text, Damage& damage) {
  const Handle(XSControl_WorkSession) session = STEPControl_Reader().WS();
  std::istringstream stream(text.rewritten());
  Handle(Interface_InterfaceModel) model;
  session->WorkLibrary()->ReadStream("", stream, model, session->Protocol());
  if (const auto loaded = Handle(StepData_StepModel)::DownCast(model)) damage.addFrom(*loaded);
}

/// Puts a file, and those that it refers to for its parts, into one document. Open CASCADE could
/// follow the references itself, but passes over a missing file in silence and crashes on a cycle.
class Loader {
 public:
  explicit Loader(const Task& task) : task_(task) {}

  Assembly assembly;

  /// The label of its first root; null if it has no shape.
  TDF_Label load(const std::filesystem::path& path, const Task& task) {
    std::error_code ignored;
    const auto [entry, isNew] = labelOf_.try_emplace(std::filesystem::canonical(path, ignored));
    std::optional<TDF_Label>& label = entry->second;
    if (isNew) label = transfer(path, task);
    if (!label) fail("its assembly contains itself");
    return *label;
  }

 private:
  /// Tells which labels it made.
  struct RootsReader : STEPCAFControl_Reader {
    using STEPCAFControl_Reader::Transfer;
  };

  struct Transferred {
    TDF_Label root;
    ShapeOfInstance shapeOf;
  };

  TDF_Label transfer(const std::filesystem::path& path, const Task& task) {
    ExchangeFile text(decodeText(readFile(path)));
    assembly.operators.standInFor(text);
    const std::vector<TessellatedBody> tessellated = takeTessellatedBodies(text);
    Damage damage(text);
    Transferred made;
    const auto isTransferred = [&] {
      return survives(INFINITY, [&] { made = transferText(text, path, damage); });
    };
    if (!isTransferred()) {
      survives(INFINITY, [&] { addLoadFaults(text, damage); });
      if (damage.faults().empty()) fail("Open CASCADE crashed while reading it");
      const std::string fault = damage.faults().begin()->second;
      damage.leaveOut();
      if (!isTransferred()) fail("it is damaged: {}", fault);
    }

    for (const TessellatedBody& body : tessellated) {
      for (const TopoDS_Shape& standIn : subshapesOf(made.shapeOf(body.id), TopAbs_VERTEX)) {
        assembly.tessellated.Bind(standIn.Located({}), body);
      }
    }
    assembly.invisibility.addFrom(text, made.shapeOf);
    warnOfLosses(text, damage, made.shapeOf, task);
    return made.root;
  }

  Transferred transferText(const ExchangeFile& text, const std::filesystem::path& path,
                           Damage& damage) {
    std::istringstream stream(text.rewritten());
    RootsReader reader;
    reader.SetLayerMode(false);
    reader.SetPropsMode(false);
    reader.SetGDTMode(false);
    reader.SetMatMode(false);
    reader.SetViewMode(false);
    if (reader.ChangeReader().ReadStream("", stream) != IFSelect_RetDone) {
      fail("it is not in STEP format, or is damaged or cut short");
    }
    // The reader opens no file that this table has already.
    using Files = std::remove_cvref_t<decltype(reader.ExternFiles())>;
    auto& files = const_cast<Files&>(reader.ExternFiles());
    STEPConstruct_ExternRefs references(reader.Reader().WS());
    references.LoadExternRefs();
    for (int i = 1; i <= references.NbExternRefs(); ++i) {
      const char* name = references.FileName(i);
      if (name == nullptr || references.ProdDef(i).IsNull() || files.IsBound(name)) continue;
      const Handle(STEPCAFControl_ExternFile) file = new STEPCAFControl_ExternFile();
      file->SetName(new TCollection_HAsciiString(name));
      file->SetLabel(follow(name, path.parent_path()));
      files.Bind(name, file);
    }
    TDF_LabelSequence roots;
    reader.Transfer(reader.ChangeReader(), 0, assembly.document, roots);

    damage.addFrom(*reader.Reader().StepModel());
    return {roots.IsEmpty() ? TDF_Label() : roots.First(), shapesMadeBy(reader.Reader())};
  }

  TDF_Label follow(std::string name, const std::filesystem::path& folder) {
    std::replace(name.begin(), name.end(), '\\', '/');
    if (!extensionOf(name).starts_with(".st") || extensionOf(name) == ".stl") {
      task_.warn(fmt::format("the file {} that it refers to is left out: it is not STEP", name));
      return {};
    }
    // Files that were sent together often end up in one folder, and in lower case.
    const std::string last = std::filesystem::path(name).filename().string();
    for (const auto& path : {folder / name, folder / last, folder / lowerCase(last)}) {
      task_.uses(path);
      if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) continue;
      const Task named{.onWarning = [&](const std::string& text) {
        task_.warn(fmt::format("{}: {}", name, text));
      }};
      return within(name, [&] { return load(path, named); });
    }
    task_.warn(fmt::format("the file {} that it refers to is missing; put it beside this", name));
    return {};
  }

  const Task& task_;
  std::map<std::filesystem::path, std::optional<TDF_Label>> labelOf_;  ///< Unset while it is read.
};

void setName(const TDF_Label& label, const std::string& name) {
  TDataStd_Name::Set(label, TCollection_ExtendedString(name.c_str(), true));
}

}  // namespace

std::vector<Appearance> readStep(const std::filesystem::path& path, const Task& task,
                                 bool withHidden) {
  Loader loader(task);
  loader.load(path, task);
  return appearancesOf(loader.assembly, withHidden, task);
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
