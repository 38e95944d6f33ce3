#include "tests/bench/meshes/meshes.hpp"
#include "tests/support/mesh_oracle.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::bench {

void measureConvexPieces(const Files& files, std::size_t pieces) {
  const std::string count = std::to_string(pieces);
  Table table({count + " pieces: missing, %", "Error, %", "V-HACD's missing", "Error",
               "Error ratio", "Processor seconds", "V-HACD's", "Their ratio", "Elapsed ratio"});
  for (const auto& file : files) {
    const Subject part(file);
    const std::string out = part.scratch("pieces.stl");
    const auto difference = [&] {
      return test::sampledDifference(part.full, test::meshInStl(out));
    };
    const Usage ownTime =
        usageOf(part.command("export", {"--convex", count, "--no-cache", "-o", out}), 1);
    const test::Difference own = difference();
    const Usage peerTime = usageOf(part.peer("split-vhacd.js", pieces, out), 1);
    const test::Difference peer = difference();
    table.add(
        part.name,
        {100 * own.missing, 100 * own.error(), 100 * peer.missing, 100 * peer.error(),
         own.error() / peer.error(), ownTime.processorSeconds, peerTime.processorSeconds,
         ownTime.processorSeconds / peerTime.processorSeconds, ownTime.seconds / peerTime.seconds});
  }
  table.summarise();
}

}  // namespace lodestone::bench
