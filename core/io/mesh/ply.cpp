#include <optional>

#include "core/base/text.hpp"
#include "core/io/mesh/codecs.hpp"
#include "core/io/mesh/scanning.hpp"

namespace lodestone::mesh {
namespace {

struct NumberType {
  std::string_view name;
  std::string_view sizedName;
  std::size_t bytes;
  double (*read)(std::uint64_t bits);
};

template <class Integer>
double readInteger(std::uint64_t bits) {
  return static_cast<Integer>(bits);
}
double readFloat(std::uint64_t bits) {
  return widened(std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
}
double readDouble(std::uint64_t bits) {
  return std::bit_cast<double>(bits);
}

constexpr std::array<NumberType, 8> numberTypes{{
    {"char", "int8", 1, readInteger<std::int8_t>},
    {"uchar", "uint8", 1, readInteger<std::uint8_t>},
    {"short", "int16", 2, readInteger<std::int16_t>},
    {"ushort", "uint16", 2, readInteger<std::uint16_t>},
    {"int", "int32", 4, readInteger<std::int32_t>},
    {"uint", "uint32", 4, readInteger<std::uint32_t>},
    {"float", "float32", 4, readFloat},
    {"double", "float64", 8, readDouble},
}};

struct Property {
  std::string name;
  NumberType type;
  std::optional<NumberType> lengthType;  ///< Only a list has one.

  bool isCoordinate() const { return !lengthType && (name == "x" || name == "y" || name == "z"); }
  bool isCorners() const { return name == "vertex_indices" || name == "vertex_index"; }
};

struct Element {
  std::string name;
  std::size_t count;
  std::vector<Property> properties;
};

class Decoder {
 public:
  explicit Decoder(std::string_view bytes)
      : text_(decodeText(bytes.substr(0, binaryStart(bytes)))),
        scanner_(text_),
        binary_(bytes.substr(binaryStart(bytes))) {}

  Polyhedron decode() {
    readHeader();
    for (const Element& element : elements_) {
      for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
        if (isText_) scanner_.needLine("its last " + element.name);
        item_ = i;
        readItem(element);
      }
    }
    return std::move(surface_);
  }

 private:
  /// The size of the file if it is all text.
  static std::size_t binaryStart(std::string_view bytes) {
    const std::size_t end = bytes.find("\nend_header");
    if (end == std::string_view::npos || bytes.find("format binary") > end) return bytes.size();
    return std::min(bytes.find('\n', end + 1), bytes.size() - 1) + 1;
  }

  void readHeader() {
    scanner_.needLine("its header");
    if (lowerCase(scanner_.word()) != "ply") scanner_.reject("the file must start with \"ply\"");
    for (std::string_view keyword; keyword != "end_header";) {
      scanner_.needLine("\"end_header\"");
      keyword = scanner_.word();
      if (keyword == "format") readFormat();
      if (keyword == "element")
        elements_.push_back({std::string(scanner_.word()), scanner_.count()});
      if (keyword == "property") readProperty();
    }
    for (const Element& element : elements_) {
      if (element.name == "face") scanner_.here([&] { checkFaceCount(element.count); });
      if (element.name != "vertex") continue;
      vertices_ += element.count;
      scanner_.here([&] { checkVertexCount(vertices_); });
      if (std::ranges::count_if(element.properties, &Property::isCoordinate) != 3) {
        scanner_.reject("a vertex needs the properties x, y and z");
      }
    }
  }

  void readFormat() {
    const std::string_view format = scanner_.word();
    isText_ = format == "ascii";
    bigEndian_ = format == "binary_big_endian";
    if (!isText_ && !bigEndian_ && format != "binary_little_endian") {
      scanner_.reject("unknown format \"{}\"", format);
    }
  }

  void readProperty() {
    if (elements_.empty()) scanner_.reject("a property comes before any element");
    std::optional<NumberType> lengthType;
    std::string_view typeName = scanner_.word();
    if (typeName == "list") {
      lengthType = typeNamed(scanner_.word());
      typeName = scanner_.word();
    }
    elements_.back().properties.push_back(
        {std::string(scanner_.word()), typeNamed(typeName), lengthType});
  }

  NumberType typeNamed(std::string_view name) const {
    for (const NumberType& type : numberTypes) {
      if (name == type.name || name == type.sizedName) return type;
    }
    scanner_.reject("unknown type \"{}\"", name);
  }

  void readItem(const Element& element) {
    const bool isVertex = element.name == "vertex";
    const bool isFace = element.name == "face";
    Vec3 point;
    std::vector<double> corners;
    for (const Property& property : element.properties) {
      const double length = property.lengthType ? readNumber(element, *property.lengthType) : 1;
      for (long i = 0; static_cast<double>(i) < length; ++i) {
        if (isVertex && property.isCoordinate()) {
          point[property.name.front() - 'x'] = readNumber(element, property.type);
        } else if (isFace && property.isCorners()) {
          corners.push_back(readNumber(element, property.type));
        } else if (!isText_) {
          readBits(element, property.type);
        } else if (scanner_.word().empty()) {
          scanner_.reject("a number is missing");
        }
      }
    }
    if (isVertex) surface_.points.push_back(point);
    if (isFace) within(placeIn(element), [&] { addFace(surface_, corners, vertices_); });
  }

  double readNumber(const Element& element, const NumberType& type) {
    if (isText_) return scanner_.number();
    const double value = type.read(readBits(element, type));
    return within(placeIn(element), [&] { return checkedNumber(value); });
  }

  std::uint64_t readBits(const Element& element, const NumberType& type) {
    if (binary_.size() < type.bytes) fail("{}: the file is cut short", placeIn(element));
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < type.bytes; ++i) {
      bits = bits << 8 | static_cast<unsigned char>(binary_[bigEndian_ ? i : type.bytes - 1 - i]);
    }
    binary_.remove_prefix(type.bytes);
    return bits;
  }

  std::string placeIn(const Element& element) const {
    return isText_ ? fmt::format("line {}", scanner_.lineNumber())
                   : fmt::format("{} {}", element.name, item_ + 1);
  }

  std::string text_;
  Scanner scanner_;
  std::string_view binary_;
  bool isText_ = true;
  bool bigEndian_ = false;
  std::vector<Element> elements_;
  std::size_t vertices_ = 0;
  std::size_t item_ = 0;
  Polyhedron surface_;
};

}  // namespace

Polyhedron decodePly(std::string_view bytes) {
  return Decoder(bytes).decode();
}

std::string encodePly(const Parts& parts, const MeshOptions& options) {
  const Mesh mesh = joined(parts);
  std::string bytes = fmt::format(
      "ply\nformat {} 1.0\ncomment Lodestone, units: {}\n"
      "element vertex {}\nproperty double x\nproperty double y\nproperty double z\n"
      "element face {}\nproperty list uchar int vertex_indices\nend_header\n",
      options.text ? "ascii" : "binary_little_endian", nameOf(options.units), mesh.vertices.size(),
      mesh.triangles.size());
  if (options.text) {
    for (const auto& [x, y, z] : mesh.vertices) bytes += fmt::format("{} {} {}\n", x, y, z);
    for (const auto& [a, b, c] : mesh.triangles) bytes += fmt::format("3 {} {} {}\n", a, b, c);
    return bytes;
  }
  for (const Vec3& vertex : mesh.vertices) {
    for (int axis = 0; axis < 3; ++axis) appendLittleEndian(bytes, vertex[axis]);
  }
  for (const Triangle& triangle : mesh.triangles) {
    appendLittleEndian(bytes, std::uint8_t{3});
    for (const Index corner : triangle) appendLittleEndian(bytes, corner);
  }
  return bytes;
}

}  // namespace lodestone::mesh
