#pragma once

#include <QStringList>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

class QWidget;

namespace lodestone::gui {

/// Asks in plain text, and returns the number of the answer. The first is the default; the last is
/// what Escape gives, so it must be the harmless one.
int ask(QWidget* parent, const QString& question, const QString& detail,
        const QStringList& answers);

/// Holds the user up until `isDone`, saying why if that takes long. False if they stop waiting.
bool waitFor(QWidget* parent, const QString& what, const std::function<bool()>& isDone);

struct FileKind {
  std::string name;
  std::string extension;
};

std::vector<FileKind> readableKinds();

std::optional<std::filesystem::path> chooseFileToRead(QWidget* parent, const QString& title,
                                                      const std::filesystem::path& folder,
                                                      const std::vector<FileKind>& kinds);

/// Adds the chosen kind's extension to a name that has none, and asks before replacing a file.
std::optional<std::filesystem::path> chooseFileToWrite(QWidget* parent, const QString& title,
                                                       const std::filesystem::path& suggestion,
                                                       const std::vector<FileKind>& kinds);

}  // namespace lodestone::gui
