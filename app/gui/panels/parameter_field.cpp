#include "app/gui/panels/parameter_field.hpp"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QJsonArray>
#include <QJsonDocument>
#include <QKeyEvent>

#include "app/gui/style/text.hpp"
#include "core/base/error.hpp"
#include "core/base/overloaded.hpp"
#include "core/model/quantity.hpp"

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

bool isLength(const Parameter& parameter) {
  return parameter.rule != Rule::Angle && parameter.key != "rotate" && parameter.key != "axis" &&
         parameter.key != "normal" && !std::holds_alternative<int*>(parameter.value);
}

}  // namespace

ValueBox::ValueBox() {
  connect(this, &QLineEdit::editingFinished, this, [this] {
    if (!isModified()) return;
    setModified(false);
    emit edited();
  });
}

void ValueBox::display(const QString& value) {
  value_ = value;
  if (isModified() || text() == value) return;
  setText(value);
  setCursorPosition(0);
}

bool ValueBox::event(QEvent* event) {
  const bool isKey = event->type() == QEvent::KeyPress;
  const auto* key =
      isKey || event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event) : nullptr;
  if (key == nullptr || !(key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))) {
    return QLineEdit::event(event);
  }
  event->setAccepted(isKey || isModified());
  if (isKey && key->matches(QKeySequence::Undo)) setText(value_);
  return true;
}

ParameterField::ParameterField(const Parameter& parameter, std::optional<Unit> units, double factor,
                               QString title)
    : units_(isLength(parameter) ? units : std::nullopt), factor_(factor) {
  setObjectName(toQt(parameter.key));
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->setSpacing(3);
  if (title.isEmpty()) title = titleOfKey(parameter.key);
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

ValueBox* ParameterField::addBox(const QString& name) {
  ValueBox* box = boxes_.emplace_back(new ValueBox);
  box->setAccessibleName(name);
  box->setMinimumWidth(4 * fontMetrics().averageCharWidth());
  layout()->addWidget(box);
  connect(box, &ValueBox::edited, this, &ParameterField::edited);
  return box;
}

double ParameterField::numberIn(std::size_t box) const {
  const std::string text = boxes_[box]->text().toStdString();
  const std::optional<double> number = parseQuantity(text, units_);
  if (!number) fail("\"{}\" is not a number", text);
  return *number / factor_;
}

void ParameterField::display(const Parameter& parameter) {
  const auto write = [this](const QString& text, int number = 0) { boxes_[number]->display(text); };
  const auto writeList = [&](auto* list) {
    boxes_[0]->setReadOnly(itemsIn(*list) > mostItemsShown);
    if (boxes_[0]->isReadOnly()) return write(tr("%1 items").arg(formatCount(list->size())));
    write(QJsonDocument(toJson(*list).toArray()).toJson(QJsonDocument::Compact).replace(",", ", "));
  };
  std::visit(Overloaded{[&](double* number) { write(textOf(*number * factor_)); },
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
  const Overloaded assign{[&](double* number) { *number = numberIn(0); },
                          [&](std::optional<double>* size) {
                            size->reset();
                            if (!boxes_[0]->text().trimmed().isEmpty()) *size = numberIn(0);
                          },
                          [&](int* count) {
                            const double number = numberIn(0);
                            if (number != std::floor(number) || std::abs(number) > 1e9)
                              fail("{} is not a whole number", number);
                            *count = static_cast<int>(number);
                          },
                          [&](bool* flag) { *flag = check_->isChecked(); },
                          [&](std::string* text) { *text = boxes_[0]->text().toStdString(); },
                          [&](Vec3* vector) {
                            *vector = {numberIn(0), numberIn(1), numberIn(2)};
                          },
                          storeList};
  within(fmt::format("\"{}\"", parameter.key), [&] { std::visit(assign, parameter.value); });
}

}  // namespace lodestone::gui
