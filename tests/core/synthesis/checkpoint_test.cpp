#include "core/examples/examples.h"
#include "core/synthesis/checkpoint.h"
#include "core/synthesis/thread_runner.h"
#include "tests/core/synthesis/designs.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

using namespace nos;
using namespace nos::test;

class CheckpointTest : public QObject {
    Q_OBJECT

    class CountingRunner final : public GameRunner {
    public:
        void run(const Network& network, std::span<const GameTask> tasks, const Budget& budget,
                 const Done& done) override {
            played += tasks.size();
            threads_.run(network, tasks, budget, done);
        }
        std::size_t played = 0;

    private:
        ThreadRunner threads_{1};
    };

    /// Returns how many games had to be played. Like a run that is killed, it leaves the file behind.
    std::size_t designWithCheckpoint(const Network& network) const {
        CountingRunner runner;
        Checkpoint checkpoint(folder_.path("games"), network, runner);
        const Result result = design(network, {}, {.runner = &checkpoint});
        [&] { QVERIFY(timelessText(network, result) == timelessText(network, design(network, {}))); }();
        return runner.played;
    }

    ScratchFolder folder_;
    std::shared_ptr<const Network> offices_ = compileOrThrow(makeExample("offices", 8));

private slots:
    void init() { std::filesystem::remove(folder_.path("games")); }

    void aSecondRunPlaysOnlyWhatIsMissing() {
        const std::size_t all = designWithCheckpoint(*offices_);
        QVERIFY(all > 2);
        QCOMPARE(designWithCheckpoint(*offices_), 0U);
        std::filesystem::resize_file(folder_.path("games"), std::filesystem::file_size(folder_.path("games")) - 5);
        QCOMPARE(designWithCheckpoint(*offices_), 1U);
    }

    void anotherModelBeginsAnew() {
        const std::size_t all = designWithCheckpoint(*offices_);
        Model changed = makeExample("offices", 8);
        changed.controllers[0].accuracy += 1;
        QVERIFY(designWithCheckpoint(*compileOrThrow(changed)) > 0);
        QCOMPARE(designWithCheckpoint(*offices_), all);
    }

    void anotherKindOfFileIsLeftAlone() {
        folder_.write("games", "my notes");
        NOS_VERIFY_CONTAINS(refusalOf([&] { designWithCheckpoint(*offices_); }), "holds something else");
        QCOMPARE(contentOf(folder_.path("games")), "my notes");
    }
};

NOS_TEST(CheckpointTest)
#include "checkpoint_test.moc"
