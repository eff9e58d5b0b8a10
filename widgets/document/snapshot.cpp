#include "widgets/document/snapshot.h"

#include <mutex>

namespace nos::ui {

struct Snapshot::State {
    std::mutex mutex;
    std::shared_ptr<State> earlier; ///< null once `model` is made
    std::vector<Patch> patches;
    Model model;

    void make() {
        const std::scoped_lock lock(mutex);
        if (!earlier)
            return;
        // If nobody else holds the earlier snapshot, nobody can come to, and its model may be taken over.
        const bool isOnlyHolder = earlier.use_count() == 1;
        earlier->make();
        if (isOnlyHolder)
            model = std::move(earlier->model);
        else
            model = earlier->model;
        earlier.reset();
        for (const Patch& patch : patches)
            patch(model);
        patches = {};
    }
};

Snapshot::Snapshot(Model model) : state_(std::make_shared<State>()) {
    state_->model = std::move(model);
}

Snapshot::Snapshot(Snapshot earlier, std::vector<Patch> patches) : state_(std::make_shared<State>()) {
    state_->earlier = std::move(earlier.state_);
    state_->patches = std::move(patches);
}

const Model& Snapshot::model() const {
    state_->make();
    return state_->model;
}

} // namespace nos::ui
