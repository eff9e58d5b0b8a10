#pragma once

#include <QTemporaryDir>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace nos::test {

inline std::string contentOf(const std::filesystem::path& path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

/// A folder that is deleted with all that is in it.
class ScratchFolder {
public:
    std::filesystem::path path(std::string_view name = {}) const {
        return std::filesystem::path(folder_.path().toStdString()) / name;
    }

    std::filesystem::path write(std::string_view name, std::string_view bytes) const {
        std::ofstream(path(name), std::ios::binary) << bytes;
        return path(name);
    }

    std::ptrdiff_t entryCount() const { return std::distance(std::filesystem::directory_iterator(path()), {}); }

private:
    QTemporaryDir folder_;
};

} // namespace nos::test
