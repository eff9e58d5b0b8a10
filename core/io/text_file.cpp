#include "core/io/text_file.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/model/limits.h"
#include "core/model/problem.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

namespace nos {
namespace {

using namespace std::string_view_literals;

std::size_t lineAt(std::string_view text, std::size_t position) {
    const std::string_view before = text.substr(0, position);
    return 1 + std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r'));
}

/// UTF-16 or UTF-32.
struct WideEncoding {
    std::size_t width = 0;
    bool isBigEndian = false;

    char32_t unitAt(std::string_view bytes, std::size_t position) const {
        char32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i)
            unit = unit << 8U | static_cast<unsigned char>(bytes[position + (isBigEndian ? i : width - 1 - i)]);
        return unit;
    }

    /// By its byte-order mark, or else because it reads as mostly ASCII, as every format here does.
    bool fits(std::string_view bytes) const {
        if (bytes.size() >= width && unitAt(bytes, 0) == 0xFEFF)
            return true;
        const std::size_t sample = std::min<std::size_t>(bytes.size() / width, 256);
        std::size_t ascii = 0;
        for (std::size_t i = 0; i < sample; ++i) {
            const char32_t unit = unitAt(bytes, i * width);
            if (unit == 0)
                return false;
            ascii += unit >= '\t' && unit < 0x80 ? 1 : 0;
        }
        return ascii * 2 > sample;
    }

    std::string decode(std::string_view bytes) const {
        std::string text;
        text.reserve(bytes.size() / width);
        const auto refuse = [&](std::string_view what) {
            return InputError("The file is UTF-" + std::to_string(width * 8) + ", but " + std::string(what) + ".",
                              lineAt(text, text.size()));
        };
        std::size_t position = 0;
        for (; position + width <= bytes.size(); position += width) {
            char32_t code = unitAt(bytes, position);
            if (width == 2 && isHighSurrogate(code) && position + 4 <= bytes.size() &&
                isLowSurrogate(unitAt(bytes, position + 2))) {
                position += 2;
                code = joinSurrogates(code, unitAt(bytes, position));
            }
            if (code > 0x10FFFF || isHighSurrogate(code) || isLowSurrogate(code))
                throw refuse("holds a code that is no character");
            appendUtf8(text, code);
        }
        if (position != bytes.size())
            throw refuse("ends in the middle of a character");
        return text;
    }
};

void refuseBinary(std::string_view text) {
    const std::size_t zero = text.find('\0');
    if (zero == std::string_view::npos)
        return;
    if (text.starts_with("PK\3\4") || text.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError(
            "The file is a workbook or an archive, not text. Save the table as CSV, or unpack the archive.");
    if (text.starts_with("\x1F\x8B"))
        throw InputError("The file is compressed with gzip. Unpack it first.");
    throw InputError("The file is not text: it holds a zero byte.", lineAt(text, zero));
}

struct Utf8Survey {
    std::size_t firstFault = std::string_view::npos;
    bool hasMultibyte = false;
};

Utf8Survey surveyUtf8(std::string_view text) {
    Utf8Survey survey;
    for (std::size_t position = 0; position < text.size();) {
        if (std::uint64_t word = 0; position + sizeof word <= text.size()) {
            std::memcpy(&word, text.data() + position, sizeof word);
            if ((word & 0x8080808080808080U) == 0) {
                position += sizeof word;
                continue;
            }
        }
        const std::size_t length = firstCharacter(text.substr(position)).length;
        if (length == 0)
            survey.firstFault = std::min(survey.firstFault, position);
        survey.hasMultibyte |= length > 1;
        position += std::max<std::size_t>(length, 1);
    }
    return survey;
}

/// In encodings such as GBK and Shift JIS, some pairs of bytes are UTF-8 by chance. True UTF-8 shows in whole runs.
bool holdsTrueUtf8(std::string_view text) {
    if (text.starts_with("\uFEFF"))
        return true;
    std::size_t soundBytes = 0;
    std::size_t brokenBytes = 0;
    for (const auto* at = std::ranges::find_if_not(text, isAscii); at != text.end();) {
        const std::string_view run(at, std::find_if(at, text.end(), isAscii));
        const Utf8Survey survey = surveyUtf8(run);
        // Only a run that is partly UTF-8 speaks for chance.
        if (survey.hasMultibyte)
            (survey.firstFault == std::string_view::npos ? soundBytes : brokenBytes) += run.size();
        at = std::find_if_not(run.end(), text.end(), isAscii);
    }
    return soundBytes > brokenBytes;
}

std::string decodeWindows1252(std::string_view bytes) {
    // From 0xA0 on, the code page is Unicode. A zero is a byte that it does not use.
    constexpr std::array<char16_t, 32> from0x80{0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                                0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0,      0x017D, 0,
                                                0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                                0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178};
    std::string text;
    text.reserve(bytes.size());
    for (const char byte : bytes) {
        char32_t code = static_cast<unsigned char>(byte);
        if (code >= 0x80 && code < 0xA0)
            code = from0x80[code - 0x80];
        if (code == 0)
            throw InputError("The file is neither UTF-8 nor Windows-1252. Save it as UTF-8.",
                             lineAt(text, text.size()));
        appendUtf8(text, code);
    }
    return text;
}

/// CR LF, a lone CR, and the CR CR LF of a file that was converted twice.
void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos)
        return;
    for (std::size_t position = kept; position < text.size(); ++position) {
        const std::string_view rest = std::string_view(text).substr(position);
        if (rest[0] != '\r')
            text[kept++] = rest[0];
        else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n"))
            text[kept++] = '\n';
    }
    text.resize(kept);
}

[[noreturn]] void refuseUnreadable(int error) {
    throw InputError("The file cannot be read: " + std::generic_category().message(error) + ".");
}

void checkFileSize(std::uint64_t bytes) {
    if (bytes > limits::fileBytes)
        throw InputError("The file is larger than the limit of " + formatCount(limits::fileBytes) + " bytes.");
}

} // namespace

DecodedText decodeText(std::string bytes) {
    for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
        if (encoding.fits(bytes)) {
            bytes = encoding.decode(bytes);
            break;
        }
    }
    refuseBinary(bytes);

    DecodedText decoded;
    if (const Utf8Survey survey = surveyUtf8(bytes); survey.firstFault != std::string_view::npos) {
        const std::size_t line = lineAt(bytes, survey.firstFault);
        if (survey.hasMultibyte)
            throw InputError(holdsTrueUtf8(bytes)
                                 ? "The file mixes UTF-8 with another encoding. Save all of it as UTF-8."
                                 : "The file is not UTF-8. Save it as UTF-8.",
                             line);
        bytes = decodeWindows1252(bytes);
        decoded.notes.push_back("The file is not UTF-8 (see line " + std::to_string(line) +
                                "), and was read as Windows-1252. If letters look wrong, save it as UTF-8.");
    }

    constexpr auto byteOrderMark = "\uFEFF"sv;
    std::size_t marks = 0;
    while (std::string_view(bytes).substr(marks).starts_with(byteOrderMark))
        marks += byteOrderMark.size();
    bytes.erase(0, marks);
    // The end-of-file mark of DOS.
    if (bytes.ends_with('\x1A'))
        bytes.pop_back();
    unifyLineEnds(bytes);
    decoded.text = std::move(bytes);
    return decoded;
}

std::string readBytes(const std::filesystem::path& path, Budget budget) {
    int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0)
        refuseUnreadable(errno);
    const std::unique_ptr<int, void (*)(int*)> closer(&file, [](int* descriptor) { close(*descriptor); });
    struct stat status {};
    if (fstat(file, &status) != 0)
        refuseUnreadable(errno);
    const std::size_t expected = S_ISREG(status.st_mode) ? status.st_size : 0;
    checkFileSize(expected);
    budget.reserve(expected);

    std::string bytes;
    bytes.reserve(expected);
    std::vector<char> piece(std::size_t{1} << 16U);
    for (;;) {
        budget.check();
        const ssize_t count = read(file, piece.data(), piece.size());
        if (count == 0)
            return bytes;
        if (count < 0 && errno != EINTR)
            refuseUnreadable(errno);
        if (count > 0) {
            checkFileSize(bytes.size() + count);
            bytes.append(piece.data(), count);
        }
    }
}

DecodedText readTextFile(const std::filesystem::path& path, Budget budget) {
    return decodeText(readBytes(path, std::move(budget)));
}

} // namespace nos
