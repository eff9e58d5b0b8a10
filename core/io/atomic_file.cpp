#include "core/io/atomic_file.h"
#include "core/base/write_all.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <charconv>
#include <optional>
#include <string>
#include <utility>

namespace nos {
namespace {

namespace fs = std::filesystem;

/// The descriptor of this process that a path such as /dev/fd/1 stands for.
std::optional<int> descriptorNamedBy(const fs::path& path) {
    const fs::path folder = path.parent_path();
    const std::string name = path.filename();
    int descriptor = 0;
    if ((folder != "/proc/self/fd" && folder != "/dev/fd") ||
        std::from_chars(name.data(), name.data() + name.size(), descriptor).ec != std::errc{})
        return std::nullopt;
    return descriptor;
}

/// Follows links even to a file that does not exist yet, but not out of a descriptor.
fs::path followLinks(fs::path path) {
    constexpr int mostLinks = 40;
    for (int links = 0; links < mostLinks && !descriptorNamedBy(path); ++links) {
        std::error_code error;
        const fs::path next = fs::read_symlink(path, error);
        if (error)
            break;
        path = path.parent_path() / next;
    }
    return path;
}

/// At the limit the kernel ends the process with a signal instead of failing the write.
bool wouldPassSizeLimit(int descriptor, std::size_t bytes) {
    rlimit limit{};
    if (getrlimit(RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return false;
    const off_t position = lseek(descriptor, 0, SEEK_CUR);
    return position >= 0 && position + bytes > limit.rlim_cur;
}

/// Makes a rename last. Not every file system can, and the file is in place either way.
void syncFolderOf(const fs::path& file) {
    const int folder = open(file.has_parent_path() ? file.parent_path().c_str() : ".", O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

} // namespace

AtomicFile::AtomicFile(const fs::path& path) : path_(path), target_(followLinks(path)) {
    struct stat old {};
    const bool exists = stat(target_.c_str(), &old) == 0;
    if (!exists && (errno != ENOENT || !target_.has_filename()))
        fail(errno);

    if (const auto own = descriptorNamedBy(target_))
        descriptor_ = fcntl(*own, F_DUPFD_CLOEXEC, 0);
    else if (exists && !S_ISREG(old.st_mode))
        descriptor_ = open(target_.c_str(), O_WRONLY | O_CLOEXEC);
    else if (!exists || faccessat(AT_FDCWD, target_.c_str(), W_OK, AT_EACCESS) == 0)
        openTemporary();
    if (descriptor_ < 0)
        fail(errno);

    if (exists && !temporary_.empty()) {
        // Only root may give a file away; anyone else keeps at least the group, if they are in it.
        [[maybe_unused]] const bool isKept =
            fchown(descriptor_, old.st_uid, old.st_gid) == 0 || fchown(descriptor_, -1, old.st_gid) == 0;
        fchmod(descriptor_, old.st_mode & ALLPERMS);
    }
}

AtomicFile::~AtomicFile() {
    if (descriptor_ >= 0)
        close(descriptor_);
    if (!temporary_.empty())
        unlink(temporary_.c_str());
}

void AtomicFile::openTemporary() {
    static std::atomic<unsigned> serial = 0;
    fs::path name;
    do {
        name = target_.parent_path() / (".nos-" + std::to_string(getpid()) + "-" + std::to_string(serial++) + ".tmp");
        descriptor_ = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0)
        fail(errno);
    temporary_ = name;
}

void AtomicFile::write(std::string_view bytes) {
    if (!temporary_.empty() && wouldPassSizeLimit(descriptor_, bytes.size()))
        fail(EFBIG);
    if (!writeAll(descriptor_, bytes))
        fail(errno);
    // Lets the disk work while the next piece is made, so that commit() has little to wait for.
    if (!temporary_.empty())
        sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);
}

void AtomicFile::commit() {
    if (!temporary_.empty() && fsync(descriptor_) != 0 && errno != EINVAL)
        fail(errno);
    if (close(std::exchange(descriptor_, -1)) != 0)
        fail(errno);
    if (temporary_.empty())
        return;
    if (rename(temporary_.c_str(), target_.c_str()) != 0)
        fail(errno);
    temporary_.clear();
    syncFolderOf(target_);
}

void AtomicFile::fail(int error) const {
    throw OutputError("\"" + path_.string() + "\" cannot be written: " + std::generic_category().message(error) + ".");
}

void writeFile(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

void checkWritable(const fs::path& path) {
    // Opening and closing a pipe would tell its reader that all has been said.
    if (std::error_code error; !fs::is_fifo(path, error)) [[maybe_unused]]
        const AtomicFile trial(path);
}

} // namespace nos
