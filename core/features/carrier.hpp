#pragma once

#include <span>
#include <vector>

#include "core/lod/model.hpp"
#include "core/merge/body.hpp"

namespace lodestone {

/// The solid that some steps have made so far, as their structure and their tools' bodies.
class Carrier {
 public:
  /// One merge with a tool gives every Boolean of the two, as choices of cells.
  struct Overlay {
    Model model;
    CellMask common;
    CellMask toolOnly;
    CellMask carrierOnly;
  };

  enum class Extent {
    NearTool,  ///< Merges only what reaches the tool's box, so `carrierOnly` means nothing.
    Whole,
  };

  Carrier() = default;
  /// Its merges are by this engine, and otherwise by sections.
  explicit Carrier(Engine engine) : engine_(engine) {}

  /// `bodies` are those of the step's features, in history order.
  void append(const Step& step, std::span<const BodyPtr> bodies);

  /// The steps, with their ids and operations but stand-ins for their shapes.
  const History& history() const { return history_; }
  const std::vector<BodyPtr>& bodies() const { return bodies_; }
  /// A box around every tool.
  const Bounds& bounds() const { return bounds_; }

  Model model() const;
  Overlay overlay(const BodyPtr& tool, Extent extent = Extent::NearTool) const;

 private:
  History history_;
  std::vector<BodyPtr> bodies_;
  Bounds bounds_;
  Engine engine_ = Engine::Sections;
};

}  // namespace lodestone
