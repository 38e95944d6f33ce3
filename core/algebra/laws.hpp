#pragma once

// The laws of section 3.1 of Jack's paper. Each keeps the truth table, carries appended sets along
// and moves nothing into or out of an assembly.

#include <array>
#include <string_view>
#include <vector>

#include "core/algebra/address.hpp"
#include "core/algebra/term.hpp"

namespace lodestone::algebra {

enum class Law { Idempotent, Associative, Commutative, Distributive, Complement, DeMorgan };

/// Simplify leads towards a normal form. The commutative law is the same both ways.
enum class Direction { Simplify, Complicate };
inline constexpr std::array<std::string_view, 2> directionNames{"simplify", "complicate"};

struct LawInfo {
  Law law;
  std::string_view name;         ///< On the command line.
  std::string_view title;        ///< For people.
  std::string_view complicated;  ///< An example, which the law simplifies to `simple`.
  std::string_view simple;
  bool directed = true;
};

/// In the order of `Law`.
inline constexpr std::array<LawInfo, 6> laws{{
    {Law::Idempotent, "idempotent", "Idempotent", "( + A A )", "A"},
    {Law::Associative, "associative", "Associative", "( + A ( + B C ) )", "( + A B C )"},
    {Law::Commutative, "commutative", "Commutative", "( + A B )", "( + B A )", false},
    {Law::Distributive, "distributive", "Distributive", "( & A ( + B C ) )",
     "( + ( & A B ) ( & A C ) )"},
    {Law::Complement, "complement", "Complement", "( ~ ( ~ A ) )", "A"},
    {Law::DeMorgan, "demorgan", "De Morgan", "( ~ ( & A B ) )", "( + ( ~ A ) ( ~ B ) )"},
}};

/// In how many ways a law applies to a term. Stops at the largest std::size_t.
std::size_t countApplications(const Term& term, Law law, Direction direction);

/// What the first applications make of a term, in the order that applyLaw numbers them. There are
/// no more than `most`, and fewer if together they would be larger than the largest equation.
std::vector<Term> applications(const Term& term, Law law, Direction direction,
                               std::size_t most = 100);

/// The equation after application `choice`, counted from 0, to the term at `address`. Throws an
/// Error if there is no such application or the result would be past a limit.
Term applyLaw(const Term& equation, const Address& address, Law law, Direction direction,
              std::size_t choice = 0);

}  // namespace lodestone::algebra
