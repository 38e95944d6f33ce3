#pragma once

#include <QDateTime>
#include <QObject>
#include <filesystem>
#include <optional>

#include "app/gui/state/editor.hpp"
#include "app/gui/state/notices.hpp"
#include "app/gui/state/optimiser.hpp"
#include "app/gui/state/scrubber.hpp"

namespace lodestone::gui {

/// Where a document came from.
struct OpenFile {
  enum class Origin {
    File,
    Example,    ///< A copy that is neither watched nor saved over.
    Recovered,  ///< Unsaved work, whose `path` is where it belongs.
  };

  std::filesystem::path path;  ///< Empty for a new document.
  ReadOptions options;
  Origin origin = Origin::File;
};

/// How a document is first shown.
struct Opening {
  Ordering ordering;
  std::string
      level;  ///< As on the command line. If empty, where the file was left, or the fullest.
};

/// Whether Lodestone writes such files itself, with the features that the user wants in them.
bool isOwnFormat(const std::filesystem::path& path);

/// Reads the editor's document from its file and writes it back. After any failure the open
/// document is as it was.
class DocumentFile : public QObject {
  Q_OBJECT

 public:
  DocumentFile(JobQueue& jobs, Reviser& reviser, Editor& editor, Scrubber& scrubber,
               Optimiser& optimiser, Notices& notices);

  const OpenFile& source() const { return source_; }
  /// Every file that the document was read from.
  const std::vector<std::filesystem::path>& inputs() const { return inputs_; }
  QString name() const;
  /// Whether the document may be saved over its file.
  bool isSavable() const;
  /// Whether there is unsaved work, other than an order that has come through a reload already.
  bool hasEditsSinceReading() const;
  /// Whether reading the file again would give these features, with only these rules or fewer.
  bool holdsTheDocument() const;
  /// The rules that the file holds.
  const Simplification& savedRules() const { return savedRules_; }
  /// What a saved document was made from, or null.
  const Source* linkedSource() const;
  /// When the last reading began, or the last writing ended.
  const QDateTime& timeOfContent() const { return timeOfContent_; }
  /// Where to suggest that a file made from this document goes.
  std::filesystem::path suggestedPath(const std::string& extension) const;
  /// The document with its order, rules, level and budget.
  Document documentToSave() const;

  void startNew();
  /// Recognises features, unless the file is in one of Lodestone's own formats.
  void open(OpenFile source, const Opening& opening = {});
  /// Opens `copy` as unsaved work on `original`.
  void recover(const std::filesystem::path& copy, const std::filesystem::path& original);
  /// Reads the file again, undoably, keeping the order, the rules and the level where it can.
  void reload(const ReadOptions& options);
  /// Likewise reads the linked source, which leaves the document unsaved.
  void updateFromSource(const ReadOptions& options);
  bool saveAs(const std::filesystem::path& path);

 signals:
  /// The document has just been read from its file, or written to it.
  void synchronised();
  /// The linked source of a document that has just been opened holds something else by now.
  void sourceIsNewer();

 private:
  struct Read {
    RevisionPtr revision;
    Simplification wishes;  ///< Taken out of the revision's document.
    std::vector<std::filesystem::path> inputs;
  };

  JobQueue::Finish load(const std::filesystem::path& path, const OpenFile& source,
                        const Opening& opening, const Snapshot& before, const Task& task);
  Read read(const std::filesystem::path& path, const OpenFile& source,
            const std::vector<RevisionPtr>& known, const Task& task);
  /// Notes what the file holds.
  void remember(const OpenFile& source, const Read& read);
  /// For edits that were made while `path` was being read: true, with a message, if they are
  /// unsaved.
  bool refusesToReplace(const std::filesystem::path& path);
  void start(const std::filesystem::path& path, std::function<JobQueue::Finish(const Task&)> work);

  JobQueue& jobs_;
  Reviser& reviser_;
  Editor& editor_;
  Scrubber& scrubber_;
  Optimiser& optimiser_;
  Notices& notices_;
  OpenFile source_;
  std::vector<std::filesystem::path> inputs_;
  Simplification savedRules_;
  std::shared_ptr<const Document> inFile_;
  Snapshot reloaded_;
  QDateTime timeOfContent_;
  std::vector<JobQueue::Ticket> readings_;
};

}  // namespace lodestone::gui
