#pragma once

#include <string>
#include <vector>

#include "core/model/document.hpp"

namespace lodestone {

/// A permutation of an outline's features.
using Order = std::vector<Index>;

/// A document's structure, numbered and without geometry. Tools and features are in history order.
struct Outline {
  /// A step, or the root of a part. Nodes are in preorder.
  struct Node {
    std::string id;  ///< Empty for a root.
    Operation op = Operation::Add;
    Index parent = noIndex;
    std::vector<Index> children;
    Index firstTool = 0;  ///< The tools under this node run from here ...
    Index endTool = 0;    ///< ... up to here.
    bool isGroup = true;
    bool isCutAway = false;  ///< Inside an odd number of subtracted groups.
  };

  /// One place in the order: a step with a shape, and any that are linked to it.
  struct Feature {
    std::string id;
    std::string label;
    std::vector<Index> tools;
    bool adds = false;         ///< A cut inside a cut adds material.
    bool removes = false;      ///< A linked pair can do both.
    std::vector<Index> needs;  ///< See Step::needs.
  };

  struct ToolPlace {
    Index node = 0;
    Index feature = 0;
    Index part = 0;
    bool adapts = false;  ///< See Step::adapts().
  };

  std::vector<Node> nodes;
  std::vector<Index> roots;  ///< One for each part.
  std::vector<Feature> features;
  std::vector<ToolPlace> tools;

  explicit Outline(const Document& document);

  /// The features with these ids, then the rest in history order. Throws an Error for an id that is
  /// unknown, repeated or a group's.
  Order orderOf(const std::vector<std::string>& ids) const;
  std::vector<std::string> idsOf(const Order& order) const;

  /// The features that have a tool in the step with this id, in history order.
  std::vector<Index> featuresUnder(std::string_view id) const;

  /// The first tool that makes a node present by itself, or noIndex if nothing in it adds.
  Index openerOf(const Node& node) const;

  /// For each tool, whether it is part of the carrier of a later one that adapts.
  std::vector<bool> carriers() const;

 private:
  Index addNode(std::string id, Operation op, Index parent);
  void addHistory(const History& history, Index parent, bool isCutAway);
  void addNeeds(const Document& document);
};

/// `order` with the entries at the places `rows` moved, in their sequence, in front of the entry at
/// `before`, or to the end if that is the order's size.
Order withRowsMoved(const Order& order, const std::vector<Index>& rows, Index before);

}  // namespace lodestone
