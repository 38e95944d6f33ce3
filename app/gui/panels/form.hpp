#pragma once

#include <QWidget>

#include "core/model/document.hpp"

class QFormLayout;

namespace lodestone::gui {

/// A column of labelled rows under headings.
class Form : public QWidget {
  Q_OBJECT

 public:
  Form();

  void addHeading(const QString& text);
  void addNote(const QString& text);
  void addFact(const QString& title, const QString& value);
  void addFacts(const Properties& properties);
  void addField(const QString& title, QWidget* field);

 private:
  QFormLayout* rows_;
};

}  // namespace lodestone::gui
