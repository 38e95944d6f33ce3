#pragma once

#include <QStringList>
#include <optional>

#include "app/gui/state/document_file.hpp"
#include "core/base/files.hpp"

namespace lodestone::gui {

/// The parts that are built into the executable.
class Examples {
 public:
  static constexpr const char* first = "bearing-block.lode";

  /// The names of their files.
  static QStringList names();

  /// Readers need real files, so the examples are copied out. Throws an Error if they cannot be.
  OpenFile sourceOf(const QString& name);

 private:
  std::optional<TemporaryFolder> folder_;
};

}  // namespace lodestone::gui
