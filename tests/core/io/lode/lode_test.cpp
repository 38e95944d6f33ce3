#include <gmock/gmock.h>

#include "core/io/formats.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/model/catalogue.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using testing::HasSubstr;

std::string documentWith(const std::string& features, const std::string& more = "") {
  return R"({"lodestone": 1, "features": [)" + features + "]" + more + "}";
}

std::string cube(const std::string& more = "") {
  return R"({"id": "cube", "op": "add", "shape": {"type": "box", "size": [1, 2, 3]})" + more + "}";
}

std::string errorReading(const std::string& text) {
  const Sandbox folder;
  return errorOf([&] { readDocument(folder.write("part.lode", text)); });
}

TEST(Lode, SavingKeepsEverything) {
  Document document{.name = "Ünï \"quoted\" <b>\n",
                    .units = Unit::Inch,
                    .order = {"sphere"},
                    .properties = {{"$schema", "lode.json"}, {"material", "6061"}}};
  History everyShape;
  for (const Kind<Shape>& kind : shapeKinds())
    everyShape.push_back({.id = std::string(kind.type), .shape = kind.defaults});
  for (std::size_t i = 0; i < patternKinds().size(); ++i)
    everyShape[i].pattern = patternKinds()[i].defaults;
  everyShape[0].placement = {
      {scaling({1, -1, 0.1}), translation({1e-7, 0, 0})}, {0, 30, 0}, {0.1, 1e11, -3}};
  everyShape[1].placement.matrices = {scaling({2, 2, 2})};
  everyShape[1].open = {Side::MinusX, Side::PlusZ};
  everyShape[2].linked = true;
  everyShape[2].properties = {{"fit", "H7"}};
  everyShape[4].shape = Extrude{
      {{{0, 0}, {9, 0}, {0, 9}}, {{{1, 1}, {2, 1}, {1, 2}}}, {{{20, 0}, {21, 0}, {20, 1}}}}};
  document.parts = {
      {"first", {group("all", Operation::Intersect, everyShape)}, {{"finish", "black"}}},
      {"second"}};
  EXPECT_EQ(decodeLode(encodeLode(document)), document);
}

TEST(Lode, IsWrittenOneFeatureToALine) {
  EXPECT_EQ(encodeLode(decodeLode(documentWith(cube(R"(, "at": [0.1, 0, 0])")))), R"({
  "lodestone": 1,
  "units": "mm",
  "features": [
    {"id": "cube", "op": "add", "shape": {"type": "box", "size": [1, 2, 3]}, "at": [0.1, 0, 0]}
  ]
}
)");
}

TEST(Lode, ReadsFilesAsPeopleSaveThem) {
  const std::string clean = documentWith(cube(), ",\n\"name\": \"é, // ]\"");
  std::string windows = documentWith(cube(), ",\r\n\"name\": \"\xe9, // ]\"");
  std::string wide = "\xff\xfe";
  for (const char c : windows) wide += std::string{c, '\0'};
  const std::string typed =
      "// A note\n" + documentWith(cube(",") + ", /* ] */", ",\"name\": \"é, // ]\",");
  const Sandbox folder;
  for (const std::string& text : {"\xef\xbb\xbf" + clean, windows, wide, typed}) {
    EXPECT_EQ(readDocument(folder.write("my pièce.LODE", text)), decodeLode(clean));
  }
}

TEST(Lode, ErrorsNameTheFileThePlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "line 1, column 1: not valid JSON"},
      {"{\"lodestone\": 1,\n \"features\": [}", "line 2, column 15: not valid JSON"},
      {"[1]", "a Lodestone document must be an object"},
      {R"({"features": []})", "this is not a Lodestone document"},
      {R"({"lodestone": 4, "novelty": true})", "this file has format version 4"},
      {documentWith(cube(R"(, "rotat": [0, 0, 1])")),
       R"(feature "cube": unknown key "rotat"; did you mean "rotate"?)"},
      {documentWith(cube(R"(, "at": [0, 0, 1], "at": [0, 0, 2])")),
       R"(line 1, column 121: the key "at" is there twice)"},
      {documentWith(cube(R"(, "at": [0, "1", 0])")),
       R"(feature "cube": "at" has "1" where a number should be)"},
      {documentWith(cube(R"(, "at": [0, 1e999, 0])")), "not valid JSON: number overflow"},
      {documentWith(cube(R"(, "matrix": [[1,0,0,0], [1,0,0,0], [0,0,1,0]])")),
       R"(feature "cube": its "matrix" flattens)"},
      {documentWith(cube(
           R"(, "pattern": {"type": "grid", "columns": 999, "rows": 999, "column_step": [1,0,0], "row_step": [0,1,0]})")),
       R"(feature "cube": its pattern has 998001 instances; the limit is 10000)"},
      {documentWith(cube() + "," + cube()), R"(feature "cube": another step has the same id)"},
      {documentWith(cube(), R"(, "order": ["cub"])"),
       R"(the order names "cub", which is not a feature; did you mean "cube"?)"},
      {documentWith(cube(), R"(, "order": ["cube", "cube"])"), R"(the order names "cube" twice)"},
      {documentWith(R"({"id": "a", "op": "substract", "features": []})"),
       R"(group "a": "op" cannot be "substract"; did you mean "subtract"?)"},
      {documentWith(R"({"id": "a", "op": "add", "shape": {"type": "sphere"}})"),
       R"(feature "a": a shape of type "sphere" needs "radius")"},
      {documentWith(R"({"op": "add"})"), R"(step 1: it needs an "id")"},
      {std::string(100'000, '['), "line 1, column 501: brackets nest past the limit of 500"}};
  for (const auto& [text, message] : cases)
    EXPECT_THAT(errorReading(text), HasSubstr("part.lode: " + message));
}

TEST(Lode, MeshToolsAreFoundBesideTheDocumentWhereverItIsSaved) {
  const Sandbox folder;
  folder.write("tip.off",
               "OFF\n4 4 0\n0 0 0\n6 0 0\n0 6 0\n0 0 6\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n");
  Document document = readDocument(folder.write(
      "a.lode",
      documentWith(R"({"id": "tip", "op": "add", "shape": {"type": "mesh", "file": "tip.off"}})")));
  std::filesystem::create_directory(folder / "deeper");
  writeDocument(folder / "deeper/b.lode", document);
  EXPECT_THAT(readFile(folder / "deeper/b.lode"), HasSubstr(R"("file": "../tip.off")"));
  EXPECT_NEAR(volumeOf(readDocument(folder / "deeper/b.lode")), 36, 1e-9);

  embedMeshFiles(document);
  writeDocument(folder / "c.lode", document);
  std::filesystem::remove(folder / "tip.off");
  EXPECT_NEAR(volumeOf(readDocument(folder / "c.lode")), 36, 1e-9);
  EXPECT_THAT(errorOf([&] { readDocument(folder / "a.lode"); }),
              HasSubstr("a.lode: feature \"tip\": "));
}

TEST(Lode, TheSchemaThatShipsIsTheCataloguesOwn) {
  EXPECT_EQ(readFile(sourcePath("resources/lode.schema.json")), lodeSchema())
      << "Run: lodestone-cli schema > resources/lode.schema.json";
}

TEST(Lode, TooManyStepsAreRefusedBeforeTheyAreParsed) {
  std::string steps;
  for (int i = 0; i < 200'000; ++i) steps += "{},";
  EXPECT_THAT(errorReading(documentWith(steps + "not JSON")),
              HasSubstr("more steps than the limit of 50000"));
}

TEST(Lode, TooManyValuesAreRefusedBeforeTheyAreParsed) {
  std::string commas;
  commas.resize(16'000'001, ',');
  EXPECT_THAT(errorReading(documentWith(commas)),
              HasSubstr("more values than the limit of 16000000"));
}

TEST(Lode, AMatrixThatShrinksAToolToAlmostNothingIsRefused) {
  const auto errorMerging = [](const std::string& shape) {
    return errorOf([&] {
      merged(partOf(cube() + R"(, {"id": "thin", "op": "subtract", "shape": )" + shape +
                    R"(, "matrix": [[1e-200, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]})"));
    });
  };
  for (const char* shape :
       {R"({"type": "hole", "diameter": 1})", R"({"type": "box", "size": [1, 1, 1]})"}) {
    EXPECT_THAT(errorMerging(shape), HasSubstr("\"thin\": its placement stretches or shrinks it"));
  }
}

}  // namespace
}  // namespace lodestone::test
