#include "core/base/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

#include "core/base/error.hpp"

namespace lodestone {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding, int growth) {
  iconv_t converter = ::iconv_open("UTF-8", encoding);
  std::string text(bytes.size() * growth, '\0');
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  char* out = text.data();
  std::size_t inLeft = bytes.size();
  std::size_t outLeft = text.size();
  ::iconv(converter, &in, &inLeft, &out, &outLeft);
  ::iconv_close(converter);
  if (inLeft != 0) return std::nullopt;
  text.resize(text.size() - outLeft);
  return text;
}

/// Without a mark, wide encodings show in the zero bytes of the first character, which is ASCII
/// in every format that we read.
const char* wideEncodingOf(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.substr(1).starts_with("\0\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return nullptr;
}

/// How many bytes at the start are one character of UTF-8, or 0.
std::size_t characterLength(std::string_view bytes) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(bytes[i]); };
  if (byte(0) < 0x80) return 1;
  const std::size_t length = byte(0) >= 0xF0 ? 4 : byte(0) >= 0xE0 ? 3 : 2;
  if (byte(0) < 0xC2 || byte(0) > 0xF4 || bytes.size() < length) return 0;
  // The second byte rules out overlong forms, surrogates and what is past U+10FFFF.
  const int least = byte(0) == 0xE0 ? 0xA0 : byte(0) == 0xF0 ? 0x90 : 0x80;
  const int most = byte(0) == 0xED ? 0x9F : byte(0) == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < least || byte(1) > most) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

/// A comment in another encoding then costs neither the file nor the UTF-8 beside it.
std::string withStrayBytesAsWindows1252(std::string_view bytes) {
  std::array<std::string, 256> meanings;
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = characterLength(bytes);
    std::string& meaning = meanings[static_cast<unsigned char>(bytes.front())];
    if (length == 0 && meaning.empty()) {
      meaning = toUtf8(bytes.substr(0, 1), "WINDOWS-1252", 3).value_or("\uFFFD");
    }
    text += length > 0 ? bytes.substr(0, length) : meaning;
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

void unifyLineEnds(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> beforeLast = std::exchange(last, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], beforeLast[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string decodeText(std::string_view bytes) {
  std::optional<std::string> text;
  if (const char* encoding = wideEncodingOf(bytes)) {
    text = toUtf8(bytes, encoding, 2);
    if (!text) fail("this is not text, or it is damaged {}", encoding);
  } else {
    text = toUtf8(bytes, "UTF-8", 1);
    if (!text) text = withStrayBytesAsWindows1252(bytes);
  }
  while (text->starts_with("\xEF\xBB\xBF")) text->erase(0, 3);
  unifyLineEnds(*text);
  return std::move(*text);
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::optional<double> parseNumber(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value;
}

std::string formatNumber(double value, int digits) {
  const bool wouldNeedExponent = std::abs(value) >= std::pow(10.0, digits) - 0.5;
  if (wouldNeedExponent && std::abs(value) < 1e15) return fmt::format("{:.0f}", value);
  return fmt::format("{:.{}g}", value + 0.0, digits);
}

std::string join(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items) {
    if (&item != &items.front()) text += separator;
    text += item;
  }
  return text;
}

std::string didYouMean(std::string_view word, const std::vector<std::string>& known) {
  constexpr std::size_t longestWord = 100;
  if (word.size() > longestWord) return {};
  const std::string lower = lowerCase(word);
  const std::string* best = nullptr;
  std::size_t bestDistance = std::max<std::size_t>(1, (word.size() + 1) / 3) + 1;
  for (const std::string& candidate : known) {
    if (candidate.size() > longestWord) continue;
    const std::size_t distance = editDistance(lower, lowerCase(candidate));
    if (distance < bestDistance) {
      bestDistance = distance;
      best = &candidate;
    }
  }
  return best != nullptr ? fmt::format("; did you mean \"{}\"?", *best) : std::string();
}

}  // namespace lodestone
