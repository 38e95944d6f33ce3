#include "app/gui/panels/parameter_field.hpp"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QJsonArray>
#include <QJsonDocument>
#include <QLineEdit>

#include "app/gui/style/text.hpp"
#include "core/base/error.hpp"
#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

namespace lodestone::gui {
namespace {

/// A list with more points than this is a mesh, not something to retype.
constexpr std::size_t mostItemsShown = 100;

QString textOf(double number) {
  return QString::number(number, 'g', QLocale::FloatingPointShortest);
}

// Lists are written as they are in a file.

QJsonValue toJson(Index index) {
  return qint64{index};
}
QJsonValue toJson(const Vec2& point) {
  return QJsonArray{point.x, point.y};
}
QJsonValue toJson(const Vec3& point) {
  return QJsonArray{point.x, point.y, point.z};
}
template <class Item>
QJsonValue toJson(const std::vector<Item>& items) {
  QJsonArray array;
  for (const Item& item : items) array.append(toJson(item));
  return array;
}

template <class Item>
std::size_t itemsIn(const std::vector<Item>& items) {
  return items.size();
}
template <class Item>
std::size_t itemsIn(const std::vector<std::vector<Item>>& lists) {
  std::size_t count = 0;
  for (const std::vector<Item>& items : lists) count += items.size();
  return count;
}

Vec3 pointOf(const QJsonValue& json, int size) {
  const QJsonArray numbers = json.toArray();
  Vec3 point;
  for (int axis = 0; axis < size; ++axis) {
    if (numbers.size() != size || !numbers[axis].isDouble()) fail("a point is {} numbers", size);
    point[axis] = numbers[axis].toDouble();
  }
  return point;
}

void fromJson(const QJsonValue& json, Index& index) {
  if (json.toInt(-1) < 0) fail("a face lists the numbers of its points, counting from 0");
  index = json.toInt();
}
void fromJson(const QJsonValue& json, Vec2& point) {
  const Vec3 flat = pointOf(json, 2);
  point = {flat.x, flat.y};
}
void fromJson(const QJsonValue& json, Vec3& point) {
  point = pointOf(json, 3);
}
template <class Item>
void fromJson(const QJsonValue& json, std::vector<Item>& items) {
  if (!json.isArray()) fail("it must be a list, such as [[0, 0], [10, 0], [0, 10]]");
  items.clear();
  for (const QJsonValue item : json.toArray()) fromJson(item, items.emplace_back());
}

double numberIn(const QLineEdit* box) {
  const QString text = box->text().trimmed().replace(QLocale().decimalPoint(), ".");
  const std::optional<double> number = parseNumber(text.toStdString());
  if (!number) fail("\"{}\" is not a number", box->text().toStdString());
  return *number;
}

int countIn(const QLineEdit* box) {
  bool isWhole = false;
  const int count = box->text().toInt(&isWhole);
  if (!isWhole) fail("\"{}\" is not a whole number", box->text().toStdString());
  return count;
}

}  // namespace

ParameterField::ParameterField(const Parameter& parameter) {
  setObjectName(toQt(parameter.key));
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->setSpacing(3);
  const QString title = titleOfKey(parameter.key);
  if (std::holds_alternative<bool*>(parameter.value)) {
    check_ = new QCheckBox;
    check_->setAccessibleName(title);
    row->addWidget(check_);
    connect(check_, &QCheckBox::clicked, this, &ParameterField::edited);
  } else if (std::holds_alternative<Vec3*>(parameter.value)) {
    for (const QString& axis : {tr("X"), tr("Y"), tr("Z")}) {
      addBox(title + ' ' + axis)->setToolTip(axis);
    }
  } else if (std::holds_alternative<std::optional<double>*>(parameter.value)) {
    addBox(title)->setPlaceholderText(parameter.key == "tolerance" ? tr("automatic")
                                                                   : tr("right through"));
  } else {
    addBox(title);
  }
  setFocusProxy(row->itemAt(0)->widget());
  display(parameter);
}

QLineEdit* ParameterField::addBox(const QString& name) {
  QLineEdit* box = boxes_.emplace_back(new QLineEdit);
  box->setAccessibleName(name);
  box->setMinimumWidth(4 * fontMetrics().averageCharWidth());
  layout()->addWidget(box);
  connect(box, &QLineEdit::editingFinished, this, [this, box] {
    if (!box->isModified()) return;
    box->setModified(false);
    emit edited();
  });
  return box;
}

void ParameterField::display(const Parameter& parameter) {
  const auto write = [this](const QString& text, int number = 0) {
    QLineEdit& box = *boxes_[number];
    if (box.isModified() || box.text() == text) return;
    box.setText(text);
    box.setCursorPosition(0);
  };
  const auto writeList = [&](auto* list) {
    boxes_[0]->setReadOnly(itemsIn(*list) > mostItemsShown);
    if (boxes_[0]->isReadOnly()) return write(tr("%1 items").arg(formatCount(list->size())));
    write(QJsonDocument(toJson(*list).toArray()).toJson(QJsonDocument::Compact).replace(",", ", "));
  };
  std::visit(Overloaded{[&](double* number) { write(textOf(*number)); },
                        [&](std::optional<double>* size) { write(*size ? textOf(**size) : ""); },
                        [&](int* count) { write(QString::number(*count)); },
                        [&](bool* flag) { check_->setChecked(*flag); },
                        [&](std::string* text) { write(toQt(*text)); },
                        [&](Vec3* vector) {
                          for (int axis = 0; axis < 3; ++axis) write(textOf((*vector)[axis]), axis);
                        },
                        writeList},
             parameter.value);
}

void ParameterField::store(const Parameter& parameter) const {
  const auto storeList = [&](auto* list) {
    const auto json = QJsonDocument::fromJson(boxes_[0]->text().toUtf8());
    fromJson(json.isArray() ? json.array() : QJsonValue(), *list);
  };
  const Overloaded assign{
      [&](double* number) { *number = numberIn(boxes_[0]); },
      [&](std::optional<double>* size) {
        size->reset();
        if (!boxes_[0]->text().trimmed().isEmpty()) *size = numberIn(boxes_[0]);
      },
      [&](int* count) { *count = countIn(boxes_[0]); },
      [&](bool* flag) { *flag = check_->isChecked(); },
      [&](std::string* text) { *text = boxes_[0]->text().toStdString(); },
      [&](Vec3* vector) {
        *vector = {numberIn(boxes_[0]), numberIn(boxes_[1]), numberIn(boxes_[2])};
      },
      storeList};
  within(fmt::format("\"{}\"", parameter.key), [&] { std::visit(assign, parameter.value); });
}

}  // namespace lodestone::gui
