#include "core/merge/merged_set.hpp"

#include <cstring>

#include "core/base/byte_writer.hpp"
#include "core/base/error.hpp"

namespace lodestone {
namespace {

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  void getBytes(void* data, std::size_t size) {
    if (size > rest_.size()) fail("the merged set is cut short");
    if (size > 0) std::memcpy(data, rest_.data(), size);
    rest_.remove_prefix(size);
  }

  template <class Value>
  void get(Value& value) {
    getBytes(&value, sizeof value);
  }

  template <class Value>
  void get(std::vector<Value>& values) {
    values.resize(count());
    getBytes(values.data(), values.size() * sizeof(Value));
  }

  void get(Integer& value) {
    int sign = 0;
    get(sign);
    const auto limbs = static_cast<mp_size_t>(count());
    getBytes(mpz_limbs_write(value.get_mpz_t(), limbs + 1), limbs * sizeof(mp_limb_t));
    mpz_limbs_finish(value.get_mpz_t(), sign * limbs);
  }

  std::size_t count() {
    std::size_t value = 0;
    get(value);
    if (value > rest_.size()) fail("the merged set is cut short");
    return value;
  }

  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

}  // namespace

std::string encodeMergedSet(const MergedSet& set) {
  ByteWriter out;
  out.put(Fingerprint{});
  out.put(set.engine);
  out.put(set.planes.size());
  for (const Plane& plane : set.planes) {
    out.put(plane.rounded);
    out.put(plane.axis);
    for (const Integer& value : plane.h) {
      const std::size_t limbs = mpz_size(value.get_mpz_t());
      out.put(sgn(value));
      out.put(limbs);
      out.putBytes(mpz_limbs_read(value.get_mpz_t()), limbs * sizeof(mp_limb_t));
    }
  }
  out.put(set.cells.size());
  for (const MergedSet::Cell& cell : set.cells) {
    out.put(cell.tools);
    out.put(cell.volume);
  }
  out.put(set.vertices);
  out.put(set.facets);
  out.put(set.stars);
  out.put(set.edges);

  const Fingerprint check = fingerprintOf(std::string_view(out.bytes).substr(sizeof check));
  std::memcpy(out.bytes.data(), &check, sizeof check);
  return std::move(out.bytes);
}

MergedSet decodeMergedSet(std::string_view bytes) {
  ByteReader in(bytes);
  Fingerprint check{};
  in.get(check);
  if (check != fingerprintOf(in.rest())) fail("the merged set is damaged");

  MergedSet set;
  in.get(set.engine);
  set.planes.resize(in.count());
  for (Plane& plane : set.planes) {
    in.get(plane.rounded);
    in.get(plane.axis);
    for (Integer& value : plane.h) in.get(value);
  }
  set.cells.resize(in.count());
  for (MergedSet::Cell& cell : set.cells) {
    in.get(cell.tools);
    in.get(cell.volume);
  }
  in.get(set.vertices);
  in.get(set.facets);
  in.get(set.stars);
  in.get(set.edges);
  return set;
}

}  // namespace lodestone
