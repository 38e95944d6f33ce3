#pragma once

// The core's strings and numbers as the window shows them.

#include <QString>
#include <filesystem>
#include <string_view>

#include "core/merge/merged_set.hpp"
#include "core/model/kinds.hpp"

namespace lodestone::gui {

QString toQt(std::string_view text);
QString fromPath(const std::filesystem::path& path);
std::filesystem::path toPath(const QString& name);

/// A tooltip that shows `text` as it is, even if it looks like markup.
QString plainTip(const QString& text);
/// Menu text in which an ampersand is not a shortcut.
QString plainMenuText(QString text);
/// One of the core's messages, with a capital and a full stop.
QString asSentence(std::string_view message);
/// A feature's name for a list, where the document's own file goes without saying.
QString shortLabel(const std::string& label, const Document& document);
/// " ⌀5", " R2", or nothing.
QString sizeOfKind(const FeatureKind& kind);
/// "Hole ⌀5", "Fillet R2".
QString titleOf(const FeatureKind& kind);
QString titleOf(Engine engine);
/// "head_depth" as "Head depth".
QString titleOfKey(std::string_view key);
/// A title that the core gives in English, such as a shape's, in the user's language.
QString translatedTitle(std::string_view title);

QString formatCount(std::size_t count);
/// Four significant digits, or all the whole ones.
QString formatAmount(double value);
QString formatLength(double length, Unit unit);
QString cubed(Unit unit);
QString formatVolume(double volume, Unit unit);
QString formatPercent(double fraction);

}  // namespace lodestone::gui
