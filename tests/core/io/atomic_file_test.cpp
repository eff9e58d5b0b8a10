#include "core/io/atomic_file.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <QScopeGuard>
#include <QTest>

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

using namespace nos;
using namespace nos::test;
namespace fs = std::filesystem;

class AtomicFileTest : public QObject {
    Q_OBJECT

private slots:
    void theOldFileStaysUntilTheCommit() {
        const ScratchFolder folder;
        const fs::path path = folder.write("a.nos", "old");
        AtomicFile(path).write("abandoned");
        AtomicFile file(path);
        file.write("n");
        file.write("ew");
        QCOMPARE(contentOf(path), "old");
        file.commit();
        QCOMPARE(contentOf(path), "new");
        QCOMPARE(folder.entryCount(), 1);
    }

    void aFailedWriteLeavesTheOldFileWhole() {
        const ScratchFolder folder;
        const fs::path path = folder.write("a.nos", "old");
        std::string message;
        {
            rlimit old{};
            getrlimit(RLIMIT_FSIZE, &old);
            const auto restore = qScopeGuard([&] { setrlimit(RLIMIT_FSIZE, &old); });
            const rlimit small{100, old.rlim_max};
            setrlimit(RLIMIT_FSIZE, &small);
            try {
                writeFile(path, std::string(101, 'x'));
            } catch (const OutputError& error) {
                message = error.what();
            }
        }
        QVERIFY(message.find("a.nos") != std::string::npos && message.find("too large") != std::string::npos);
        QCOMPARE(contentOf(path), "old");
        QCOMPARE(folder.entryCount(), 1);
    }

    void permissionsAndLinksAreKept() {
        const ScratchFolder folder;
        const auto permissions = fs::perms::owner_all | fs::perms::group_read;
        fs::permissions(folder.write("real", "old"), permissions);
        fs::create_symlink("real", folder.path("link"));
        fs::create_symlink("unborn", folder.path("dangling"));
        writeFile(folder.path("link"), "new");
        writeFile(folder.path("dangling"), "born");
        QVERIFY(fs::is_symlink(folder.path("link")) && fs::is_symlink(folder.path("dangling")));
        QCOMPARE(contentOf(folder.path("real")), "new");
        QCOMPARE(contentOf(folder.path("unborn")), "born");
        QCOMPARE(fs::status(folder.path("real")).permissions(), permissions);
    }

    void anOpenDescriptorIsWrittenWhereItStands() {
        const ScratchFolder folder;
        const int log = open(folder.write("log", "before ").c_str(), O_WRONLY | O_APPEND);
        writeFile("/dev/fd/" + std::to_string(log), "after");
        close(log);
        QCOMPARE(contentOf(folder.path("log")), "before after");
    }

    void anUnwritablePathIsKnownBeforehand() {
        const ScratchFolder folder;
        fs::create_symlink("loop", folder.path("loop"));
        for (const fs::path& path : {folder.path("absent/a.nos"), folder.path(), folder.path("loop"), fs::path()})
            QVERIFY_THROWS_EXCEPTION(OutputError, checkWritable(path));
        checkWritable(folder.path("a.nos"));
        QCOMPARE(folder.entryCount(), 1);
    }
};

NOS_TEST(AtomicFileTest)
#include "atomic_file_test.moc"
