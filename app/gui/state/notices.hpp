#pragma once

#include <QObject>

namespace lodestone::gui {

/// What the rest of the program has to tell the user. All of it is plain text.
class Notices : public QObject {
  Q_OBJECT

 signals:
  void error(const QString& message);
  void warning(const QString& message);
  /// Something went well, or had nothing to do.
  void remark(const QString& message);
  /// Earlier errors and warnings no longer apply.
  void outdated();
};

}  // namespace lodestone::gui
