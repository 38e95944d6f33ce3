#include "core/features/geometry_key.hpp"

#include "core/base/byte_writer.hpp"
#include "core/base/overloaded.hpp"
#include "core/model/catalogue.hpp"

namespace lodestone {
namespace {

template <class Value>
void putParameters(ByteWriter& out, const Value& value) {
  out.put(value.index());
  // Parameters point into a value so that they can change it; these are only read.
  for (const Parameter& parameter : parametersOf(const_cast<Value&>(value))) {
    std::visit(Overloaded{[&](std::optional<double>* number) { out.put(number->value_or(-1)); },
                          [&](std::string* text) { out.put(fingerprintOf(*text)); },
                          [&](auto* plain) { out.put(*plain); }},
               parameter.value);
  }
}

void putHistory(ByteWriter& out, const History& history, bool withOperations) {
  out.put(history.size());
  for (const Step& step : history) {
    out.put(geometryKey(step));
    if (withOperations) out.put(step.op);
    putHistory(out, step.steps, withOperations);
  }
}

}  // namespace

Fingerprint geometryKey(const Step& feature) {
  ByteWriter out;
  out.put(feature.placement.chain());
  out.put(feature.open);
  if (feature.shape) {
    putParameters(out, *feature.shape);
    if (const auto* file = feature.meshFile()) {
      out.put(file->content.points);
      out.put(file->content.faces);
    }
  }
  if (feature.pattern) putParameters(out, *feature.pattern);
  return out.fingerprint();
}

Fingerprint geometryKey(const Document& document) {
  bool anyAdapts = false;
  forEachStep(document, [&](const Step& step) { anyAdapts |= step.adapts(); });
  ByteWriter out;
  for (const Part& part : document.parts) putHistory(out, part.history, anyAdapts);
  return out.fingerprint();
}

}  // namespace lodestone
