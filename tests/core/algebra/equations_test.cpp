// Equations named after a section are the worked examples of Jack's paper.

#include <gmock/gmock.h>

#include <set>

#include "core/algebra/laws.hpp"
#include "core/algebra/notation.hpp"
#include "core/algebra/simplify.hpp"
#include "core/base/error.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::algebra {
namespace {

using test::errorOf;
using testing::HasSubstr;
using Texts = std::multiset<std::string>;

Texts results(std::string_view equation, Law law, Direction direction) {
  Texts texts;
  for (const Term& term : applications(parse(equation), law, direction)) texts.insert(print(term));
  return texts;
}

Texts simpler(std::string_view equation, Law law) {
  return results(equation, law, Direction::Simplify);
}

Texts complicated(std::string_view equation, Law law) {
  return results(equation, law, Direction::Complicate);
}

std::string normal(std::string_view equation, Form form = Form::Disjunctive) {
  return print(simplify(parse(equation), form));
}

std::string parseError(std::string_view text) {
  return errorOf([&] { parse(text); });
}

/// ( & ( + a0 b0 ) ( + a1 b1 ) ... ), whose disjunctive form has 2^count clauses.
Term productOfPairs(int count) {
  std::string text = "( &";
  for (int i = 0; i < count; ++i) text += fmt::format(" ( + a{0} b{0} )", i);
  return parse(text + " )");
}

TEST(Notation, IgnoresSpacingAndComments) {
  EXPECT_EQ(print(parse("(&A(+B;e C); f # why\n D)")), "( & A ( + B;e C );f D )");
  EXPECT_EQ(parse(R"("M6 \"long\"")").name, "M6 \"long\"");
}

TEST(Notation, ErrorsGiveLineAndColumn) {
  EXPECT_EQ(parseError("( & A\n  ( + B C"), "line 2, column 3: this bracket is never closed");
  EXPECT_THAT(parseError("( A + B )"), HasSubstr("line 1, column 3: expected an operator"));
  EXPECT_THAT(parseError("( & é; )"), HasSubstr("line 1, column 8: expected the name of a set"));
  EXPECT_THAT(parseError("( & A ) )"), HasSubstr("column 9: expected the end of the equation"));
  EXPECT_THAT(parseError(""), HasSubstr("expected a symbol"));
}

TEST(Notation, RefusesEndlessNesting) {
  std::string text;
  for (int i = 0; i < 100'000; ++i) text += "(~";
  EXPECT_THAT(parseError(text), HasSubstr("limit of 500"));
}

TEST(Addresses, Section41) {
  const Term start = parse("( : A ( & B C ) )");
  EXPECT_EQ(print(termAt(start, parseAddress(":0:1:"))), "( & B C )");
  const Term longer = insertTerm(start, parseAddress(":0:1:1:"), symbol("D"));
  EXPECT_EQ(print(longer), "( : A ( & B D C ) )");
  EXPECT_EQ(removeTerm(longer, {1, 1}), start);
  EXPECT_EQ(print(insertTerm(start, {1, 1}, parse("( : R E;one F ( & S;two;three );four )"))),
            "( : A ( & B ( : R E;one F ( & S;two;three );four ) C ) )");
  EXPECT_EQ(print(copyTerm(start, {1}, parseAddress(":0:"))), "( : A ( & B C ) ( & B C ) )");
  EXPECT_EQ(addressesOf(parse("( + A ( ~ A;e ) B )"), "A"), (std::vector<Address>{{0}, {1, 0}}));
}

TEST(Addresses, SayWhyTheyLeadNowhere) {
  const Term equation = parse("( & A B )");
  EXPECT_THAT(errorOf([&] { termAt(equation, {2}); }), HasSubstr("no term at :0:2:"));
  EXPECT_THAT(errorOf([&] { appendTerm(equation, {0}, equation); }), HasSubstr("is a symbol"));
  EXPECT_THAT(errorOf([&] { removeTerm(equation, {}); }), HasSubstr("whole equation"));
  for (const char* text : {"", "0:1", ":1:", ":0::", ":0:x:", ":0:-1:"}) {
    EXPECT_THAT(errorOf([&] { parseAddress(text); }), HasSubstr("not an address")) << text;
  }
}

TEST(Section31, Idempotent) {
  EXPECT_EQ(simpler("( & A B A C A A;e )", Law::Idempotent),
            (Texts{"( & A B C A A;e )", "( & A B A C A;e )", "( & B A C A A;e )"}));
  EXPECT_EQ(complicated("( + A B C )", Law::Idempotent),
            (Texts{"( + A A B C )", "( + A B B C )", "( + A B C C )"}));
}

TEST(Section31, Associative) {
  EXPECT_EQ(simpler("( & A B ( + C D ) ( & E;x F );y )", Law::Associative),
            Texts{"( & A B ( + C D ) E;x;y F;y )"});
  EXPECT_EQ(
      complicated("( & A;x B ( ~ C ) )", Law::Associative),
      (Texts{"( & ( & A;x B ) ( ~ C ) )", "( & ( & B A;x ) ( ~ C ) )", "( & ( ~ C ) ( & A;x B ) )",
             "( & ( ~ C ) ( & B A;x ) )", "( & ( & A;x ( ~ C ) ) B )", "( & ( & ( ~ C ) A;x ) B )",
             "( & B ( & A;x ( ~ C ) ) )", "( & B ( & ( ~ C ) A;x ) )", "( & ( & B ( ~ C ) ) A;x )",
             "( & ( & ( ~ C ) B ) A;x )", "( & A;x ( & B ( ~ C ) ) )",
             "( & A;x ( & ( ~ C ) B ) )"}));
}

TEST(Section31, Commutative) {
  EXPECT_EQ(simpler("( + A ( & B C ) D )", Law::Commutative),
            (Texts{"( + A ( & B C ) D )", "( + A D ( & B C ) )", "( + D A ( & B C ) )",
                   "( + D ( & B C ) A )", "( + ( & B C ) A D )", "( + ( & B C ) D A )"}));
}

TEST(Section31, Distributive) {
  EXPECT_EQ(simpler("( + A ( + B;e C );f ( + D E ) ( & F G ) )", Law::Distributive),
            Texts{"( & ( + A ( + B;e C );f ( + D E ) F ) ( + A ( + B;e C );f ( + D E ) G ) )"});
  EXPECT_EQ(complicated("( & A B ( + C D ) ( + D E ) ( & F G ) )", Law::Distributive),
            Texts{"( & A B ( + D ( & C E ) ) ( & F G ) )"});
}

TEST(Section31, Complement) {
  EXPECT_EQ(simpler("( ~ ( ~ ( & A B );x );y ); z", Law::Complement), Texts{"( & A B );x;y;z"});
  EXPECT_EQ(simpler("( + A B ( ~ ( ~ ( & C;x D );y );z ) )", Law::Complement),
            Texts{"( + A B ( & C;x D );y;z )"});
  EXPECT_EQ(complicated("( + A B C;x D )", Law::Complement),
            (Texts{"( + ( ~ ( ~ A ) ) B C;x D )", "( + A ( ~ ( ~ B ) ) C;x D )",
                   "( + A B ( ~ ( ~ C;x ) ) D )", "( + A B C;x ( ~ ( ~ D ) ) )"}));
}

TEST(Section31, DeMorgan) {
  EXPECT_EQ(simpler("( ~ ( + A B ) )", Law::DeMorgan), Texts{"( & ( ~ A ) ( ~ B ) )"});
  EXPECT_EQ(complicated("( + A B ( ~ C ) ( ~ D;x );y )", Law::DeMorgan),
            Texts{"( ~ ( & ( ~ A ) ( ~ B ) C D;x;y ) )"});
}

TEST(Section42, Rationalize) {
  EXPECT_EQ(print(rationalize(parse(
                "( + ( + W;zed Y;zed ) ( ~ A B;set );one ( : );something;else B ( & C;x );y )"))),
            "( + ( + W;zed Y;zed ) ( ~ ( + A B;set ) );one B C;x;y )");
}

TEST(Laws, DoWhatTheirTableShows) {
  for (const LawInfo& info : laws) {
    EXPECT_TRUE(simpler(info.complicated, info.law).contains(std::string(info.simple)));
    EXPECT_TRUE(complicated(info.simple, info.law).contains(std::string(info.complicated)));
  }
}

TEST(Laws, StayOutOfAssemblies) {
  EXPECT_EQ(simpler("( : A A )", Law::Idempotent), Texts{});
  EXPECT_EQ(simpler("( : A ( : B C ) )", Law::Associative), Texts{});
  EXPECT_EQ(simpler("( & A ( : B C ) )", Law::Distributive), Texts{});
  EXPECT_EQ(simpler("( ~ ( : A B ) )", Law::DeMorgan), Texts{});
}

TEST(Laws, ApplyAtAnAddress) {
  const Term equation = parse("( : A ( + B C ) )");
  const auto apply = [&](Law law, std::size_t choice) {
    return print(applyLaw(equation, {1}, law, Direction::Simplify, choice));
  };
  EXPECT_EQ(apply(Law::Commutative, 0), "( : A ( + C B ) )");
  EXPECT_THAT(errorOf([&] { apply(Law::Commutative, 2); }), HasSubstr("only 2"));
  EXPECT_THAT(errorOf([&] { apply(Law::DeMorgan, 0); }), HasSubstr("does not apply at :0:1:"));
}

TEST(Laws, ListOnlyTheFirstOfCountlessApplications) {
  EXPECT_EQ(applications(productOfPairs(40), Law::Commutative, Direction::Simplify, 7).size(), 7U);
}

TEST(Simplifier, ReachesBothForms) {
  EXPECT_EQ(normal("( & A ( + B C ) )"), "( + ( & A B ) ( & A C ) )");
  EXPECT_EQ(normal("( + A ( & B C ) )", Form::Conjunctive), "( & ( + A B ) ( + A C ) )");
  EXPECT_EQ(normal("( ~ ( & A;x B );y );z"), "( + ( ~ A;x;y;z ) ( ~ B;y;z ) )");
  EXPECT_EQ(normal("( : ( & A A ) A );x"), "( : A;x A;x )");
}

TEST(Simplifier, AbsorbsAndFindsContradictions) {
  EXPECT_EQ(normal("( + A ( & B A ) )"), "A");
  EXPECT_EQ(normal("( & ( + A B ) ( ~ A ) )"), "( & ( ~ A ) B )");
  EXPECT_EQ(normal("( + A ( ~ A ) )"), "( & )");
  EXPECT_TRUE(isNull(parse("( & ( + A B ) ( ~ A ) ( ~ B ) )")));
  EXPECT_FALSE(isNull(parse("( & A;e;f ( ~ A;f;e ) )")));
}

TEST(Simplifier, RefusesRunawayGrowth) {
  EXPECT_EQ(simplify(productOfPairs(10)).operands.size(), 1024U);
  EXPECT_THAT(errorOf([] { simplify(productOfPairs(60)); }), HasSubstr("limit of 100000"));
  EXPECT_EQ(simplify(productOfPairs(60), Form::Conjunctive), productOfPairs(60));
}

TEST(Laws, AnApplicationPastTheLimitIsNotOffered) {
  std::string sum, cuts;
  for (int i = 0; i < 1100; ++i) {
    sum += " A" + std::to_string(i);
    cuts += " B" + std::to_string(i);
  }
  const Term term = parse("( & ( +" + sum + " )" + cuts + " )");
  EXPECT_EQ(countApplications(term, Law::Distributive, Direction::Simplify), 1U);
  EXPECT_TRUE(applications(term, Law::Distributive, Direction::Simplify).empty());
}

}  // namespace
}  // namespace lodestone::algebra
