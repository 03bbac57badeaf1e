#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "tests/parser/tptp/support.h"

namespace sclt::tptp {
namespace {

namespace fs = std::filesystem;

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto high = static_cast<char>(unit / 256);
    const auto low = static_cast<char>(unit % 256);
    bytes += big_endian ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST(Encodings, AllGiveTheSameFormulas) {
  EXPECT_EQ(outcome("\xEF\xBB\xBF% é\r\nfof(a,axiom,'é')."), "'é'");
  EXPECT_EQ(outcome("% \xE9\rfof(a,axiom,'\xE9').\r"), "'é'");
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(outcome(utf16(u"\uFEFF%\r\nfof(a,axiom,'é𝔸').", big_endian)), "'é𝔸'");
    EXPECT_EQ(outcome(utf16(u"fof(a,axiom,'é').", big_endian)), "'é'");
  }
}

TEST(Messages, CountLinesAndCharacters) {
  Sources sources;
  const std::uint32_t file = sources.add("t.p", "one\r\n'é' x\r\n");
  EXPECT_EQ(sources.describe({Diagnostic::Kind::SyntaxError, {file, 9}, "why"}),
            "t.p:2:5: why\n'é' x\n    ^\n");
  EXPECT_EQ(sources.describe({Diagnostic::Kind::InputError, {}, "why"}), "why\n");
}

TEST(Messages, ShowOnlyPartOfALongLine) {
  Sources sources;
  const std::uint32_t file = sources.add("t.p", std::string(100'000, 'x'));
  EXPECT_LT(sources.describe({Diagnostic::Kind::SyntaxError, {file, 50'000}, "why"}).size(), 400U);
}

class Includes : public testing::Test {
 protected:
  void TearDown() override { fs::remove_all(root); }

  std::string put(const std::string& name, const std::string& text) const {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
    return (root / name).string();
  }

  std::string read_main(const std::string& text) const {
    Sources sources;
    return outcome(sources, sources.load(put("Problems/SYN/main.p", text)), {{(root / "extra").string()}});
  }

  fs::path root = fs::temp_directory_path() / ("sclt té st " + std::to_string(getpid()));
};

TEST_F(Includes, LookBesideTheFileThenInTheRootsThenInTheTree) {
  put("Axioms/a.ax", "fof(a,axiom,tree).");
  EXPECT_EQ(read_main("include('Axioms/a.ax')."), "tree");
  put("extra/Axioms/a.ax", "fof(a,axiom,extra).");
  EXPECT_EQ(read_main("include('Axioms/a.ax')."), "extra");
  put("Problems/SYN/Axioms/a.ax", "fof(a,axiom,beside).");
  EXPECT_EQ(read_main("include('Axioms/a.ax'). include('Axioms/a.ax',*)."), "beside");
}

TEST_F(Includes, SelectionsReachNestedFilesAndKeepDeclarations) {
  put("extra/inner.ax", "tff(t,type,r: $real > $o). tff(a,axiom,r(1.0)). tff(b,axiom,r(2.0)).");
  put("extra/outer.ax", "include('inner.ax'). fof(3,axiom,p). fof(4,axiom,q).");
  EXPECT_EQ(read_main("include('outer.ax',['b',3])."), "r(2.0); p");
  EXPECT_PRED3(says, read_main("include('outer.ax',[c])."), "InputError", "no formula named c");
}

TEST_F(Includes, FaultsAreNamed) {
  EXPECT_PRED3(says, read_main("include('none.ax')."), "InputError", (root / "extra/none.ax").string());
  put("Problems/SYN/back.ax", "include('../SYN/main.p').");
  EXPECT_PRED3(says, read_main("include('back.ax')."), "InputError", "include cycle");
  EXPECT_PRED3(says, read_main("include('../SYN')."), "InputError", "folder");
  const std::string broken = put("extra/broken.ax", "\nfof(a,axiom,p");
  EXPECT_PRED3(says, read_main("include('broken.ax')."), "SyntaxError " + broken + ":2:14",
               "end of the file");
}

}  // namespace
}  // namespace sclt::tptp
