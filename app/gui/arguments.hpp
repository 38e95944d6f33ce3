#pragma once

#include <QStringList>
#include <stdexcept>

#include "app/gui/state/document_file.hpp"

namespace lodestone::gui {

struct Arguments {
  OpenFile source;  ///< With no path, the first example is opened.
  Opening opening;
  MergeOptions merging;
  std::filesystem::path screenshot;
  QString answer;  ///< To print, in place of opening a window.
};

class UsageError : public std::runtime_error {
 public:
  explicit UsageError(const QString& message) : std::runtime_error(message.toStdString()) {}
};

/// `words` starts with the program's name. Throws a UsageError.
Arguments parseArguments(const QStringList& words);

/// The lodestone-cli command that does the same job.
QString commandLineEquivalent(const Arguments& arguments);

}  // namespace lodestone::gui
