#pragma once

#include <QString>
#include <map>
#include <vector>

#include "core/algebra/address.hpp"

namespace lodestone::gui {

/// A printed equation that knows where each of its terms stands.
class EquationText {
 public:
  struct Span {
    int begin = 0;
    int end = 0;
    std::string symbol;  ///< Empty for a bracket.
  };

  using Names = std::map<std::string, std::string>;

  /// A symbol is printed by the name that `names` gives it, if there is one.
  explicit EquationText(const algebra::Term& equation, const Names& names = {});

  const QString& text() const { return text_; }
  /// In preorder.
  const std::vector<Span>& spans() const { return spans_; }
  const Span& spanOf(const algebra::Address& address) const;
  /// The innermost term at a position of the text.
  algebra::Address addressAt(int position) const;

 private:
  void append(const algebra::Term& term, const Names& names);

  QString text_;
  std::vector<Span> spans_;
  std::vector<std::vector<std::size_t>> operands_;  ///< Of each span.
};

}  // namespace lodestone::gui
