#include <tiny_gltf.h>

#include <map>
#include <sstream>

#include "core/base/error.hpp"
#include "core/io/mesh/codecs.hpp"
#include "core/io/mesh/rounding.hpp"

namespace lodestone::mesh {
namespace {

namespace gltf = tinygltf;

template <class Item>
int push(std::vector<Item>& items, Item item) {
  items.push_back(std::move(item));
  return static_cast<int>(items.size()) - 1;
}

/// glTF's factors are linear, while a colour's digits are sRGB.
double linearLight(int channel) {
  const double value = channel / 255.0;
  return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

class Scene {
 public:
  Scene() {
    model_.asset.version = "2.0";
    model_.asset.generator = "Lodestone";
  }

  /// A node that shows the parts, as its children if there are several.
  int addLevel(const Parts& parts, const std::string& name) {
    gltf::Node level;
    level.name = name;
    if (parts.size() == 1) {
      level.mesh = addMesh(parts.front());
    } else {
      for (const PartMesh& part : parts) {
        gltf::Node child;
        child.name = part.name;
        child.mesh = addMesh(part);
        level.children.push_back(push(model_.nodes, child));
      }
    }
    return push(model_.nodes, level);
  }

  /// Shows the first of `levels`, and lists the others as its ever coarser stand-ins.
  std::string finish(const std::vector<int>& levels) {
    if (levels.size() > 1) {
      const gltf::Value::Array coarser(levels.begin() + 1, levels.end());
      model_.nodes[levels.front()].extensions["MSFT_lod"] =
          gltf::Value(gltf::Value::Object{{"ids", gltf::Value(coarser)}});
      model_.extensionsUsed.emplace_back("MSFT_lod");
    }
    model_.defaultScene = push(model_.scenes, {});
    model_.scenes.back().nodes = {levels.front()};
    if (!data_.empty()) model_.buffers.emplace_back().data.assign(data_.begin(), data_.end());

    std::ostringstream stream;
    if (!gltf::TinyGLTF().WriteGltfSceneToStream(&model_, stream, false, true)) {
      fail("cannot encode the glTF scene");
    }
    return std::move(stream).str();
  }

 private:
  /// Flat shading needs a vertex for each direction that faces at a point have.
  int addMesh(const PartMesh& part) {
    std::map<std::pair<Index, Vec3>, Index> known;
    std::string positions;
    std::string normals;
    std::string indices;
    for (const Triangle& triangle : part.mesh.triangles) {
      const Vec3 normal = asFloats(normalOf(part.mesh, triangle));
      for (const Index corner : triangle) {
        const auto [entry, isNew] = known.emplace(std::pair(corner, normal), known.size());
        appendLittleEndian(indices, entry->second);
        if (!isNew) continue;
        appendFloats(positions, part.mesh.vertices[corner]);
        appendFloats(normals, normal);
      }
    }

    gltf::Primitive primitive;
    primitive.mode = TINYGLTF_MODE_TRIANGLES;
    primitive.material = materialOf(part.colour);
    primitive.indices = addAccessor(indices, TINYGLTF_TYPE_SCALAR);
    primitive.attributes["NORMAL"] = addAccessor(normals, TINYGLTF_TYPE_VEC3);
    primitive.attributes["POSITION"] = addAccessor(positions, TINYGLTF_TYPE_VEC3);
    const auto [min, max] = part.mesh.bounds();
    model_.accessors.back().minValues = {min.x, min.y, min.z};
    model_.accessors.back().maxValues = {max.x, max.y, max.z};

    gltf::Mesh mesh;
    mesh.name = part.name;
    mesh.primitives = {primitive};
    return push(model_.meshes, mesh);
  }

  /// Scalars are 32-bit indices, and vectors are floats.
  int addAccessor(const std::string& bytes, int type) {
    const bool isIndex = type == TINYGLTF_TYPE_SCALAR;
    gltf::BufferView view;
    view.buffer = 0;
    view.byteOffset = data_.size();
    view.byteLength = bytes.size();
    view.target = isIndex ? TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER : TINYGLTF_TARGET_ARRAY_BUFFER;
    data_ += bytes;

    gltf::Accessor accessor;
    accessor.bufferView = push(model_.bufferViews, view);
    accessor.type = type;
    accessor.componentType =
        isIndex ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT : TINYGLTF_COMPONENT_TYPE_FLOAT;
    accessor.count = bytes.size() / (isIndex ? sizeof(Index) : 3 * sizeof(float));
    return push(model_.accessors, accessor);
  }

  /// glTF's default is bare metal, which most viewers draw nearly black.
  int materialOf(const std::string& colour) {
    const auto [entry, isNew] = materials_.emplace(colour, materials_.size());
    if (!isNew) return entry->second;
    const auto channels = channelsOf(colour);
    gltf::Material& material = model_.materials.emplace_back();
    material.name = channels ? colour : "Plain";
    gltf::PbrMetallicRoughness& look = material.pbrMetallicRoughness;
    look.baseColorFactor = {0.6, 0.65, 0.7, 1};
    for (int i = 0; i < 3 && channels; ++i) look.baseColorFactor[i] = linearLight((*channels)[i]);
    look.metallicFactor = 0;
    look.roughnessFactor = 0.6;
    return entry->second;
  }

  gltf::Model model_;
  std::string data_;
  std::map<std::string, int> materials_;  ///< By colour.
};

}  // namespace

Mesh inGltfSpace(Mesh mesh, Unit units) {
  const double metres = millimetresPer(units) / 1000;
  for (Vec3& vertex : mesh.vertices) vertex = Vec3{vertex.x, vertex.z, 0 - vertex.y} * metres;
  return mesh;
}

std::string encodeGlb(const std::vector<Parts>& levels, const MeshOptions& options) {
  const std::string name = printableName(options.name, "part");
  Scene scene;
  std::vector<int> nodes;
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
    const std::string suffix = levels.size() > 1 ? fmt::format("_LOD{}", nodes.size()) : "";
    nodes.push_back(scene.addLevel(*level, name + suffix));
  }
  return scene.finish(nodes);
}

}  // namespace lodestone::mesh
