#pragma once

#include <filesystem>
#include <stdexcept>
#include <string_view>

namespace nos {

/// A file could not be written. The message names the file and the cause.
class OutputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Replaces a file all at once, or not at all: until commit() returns, the old file is whole.
///
/// The new file keeps the old one's permissions, and a symbolic link keeps pointing at it. What cannot be replaced,
/// such as /dev/stdout or a pipe, is written directly. Every function throws OutputError.
class AtomicFile {
public:
    explicit AtomicFile(const std::filesystem::path& path);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    /// Not buffered: pass large pieces.
    void write(std::string_view bytes);
    void commit();

private:
    void openTemporary();
    [[noreturn]] void fail(int error) const;

    std::filesystem::path path_;
    std::filesystem::path target_;    ///< path_ with its links followed
    std::filesystem::path temporary_; ///< empty when writing directly
    int descriptor_ = -1;
};

void writeFile(const std::filesystem::path& path, std::string_view bytes);

/// Throws the OutputError that opening `path` would, and leaves nothing behind. Call it before a long job.
void checkWritable(const std::filesystem::path& path);

} // namespace nos
