#pragma once

#include <QDateTime>
#include <QObject>
#include <filesystem>
#include <optional>

#include "app/gui/state/editor.hpp"
#include "app/gui/state/notices.hpp"
#include "app/gui/state/scrubber.hpp"
#include "core/lod/criteria.hpp"

namespace lodestone::gui {

/// Where a document came from.
struct Source {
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
  std::vector<std::string> order;
  std::optional<Criterion> criterion;
  std::optional<Index> level;
};

/// Reads the editor's document from its file and writes it back. After any failure the open
/// document is as it was.
class DocumentFile : public QObject {
  Q_OBJECT

 public:
  DocumentFile(JobQueue& jobs, Reviser& reviser, Editor& editor, Scrubber& scrubber,
               Notices& notices);

  const Source& source() const { return source_; }
  QString name() const;
  /// Whether the document may be saved over its source.
  bool isSavable() const;
  /// Whether there is unsaved work, other than an order that has come through a reload already.
  bool hasEditsSinceReading() const;
  /// When the last reading began, or the last writing ended.
  const QDateTime& timeOfContent() const { return timeOfContent_; }
  /// Where to suggest that a file made from this document goes.
  std::filesystem::path suggestedPath(const std::string& extension) const;

  void startNew();
  void open(const Source& source, const Opening& opening = {});
  /// Opens `copy` as unsaved work on `original`.
  void recover(const std::filesystem::path& copy, const std::filesystem::path& original);
  /// Reads the file again, undoably, keeping the order and the level where it can.
  void reload(const ReadOptions& options);
  bool saveAs(const std::filesystem::path& path);

 signals:
  /// The document has just been read from its source, or written to it.
  void synchronised();

 private:
  void load(const std::filesystem::path& path, const Source& source, const Opening& opening);
  /// For edits that were made while `path` was being read: true, with a message, if they are
  /// unsaved.
  bool refusesToReplace(const std::filesystem::path& path);
  RevisionPtr read(const std::filesystem::path& path, const Source& source,
                   const std::vector<RevisionPtr>& known, const Task& task);
  void start(const std::filesystem::path& path, std::function<JobQueue::Finish(const Task&)> work);

  JobQueue& jobs_;
  Reviser& reviser_;
  Editor& editor_;
  Scrubber& scrubber_;
  Notices& notices_;
  Source source_;
  std::vector<std::string> orderInFile_;
  Snapshot reloaded_;
  QDateTime timeOfContent_;
  JobQueue::Ticket reading_;
};

}  // namespace lodestone::gui
