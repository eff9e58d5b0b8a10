#pragma once

#include "core/model/model.h"

#include <functional>
#include <memory>

namespace nos::ui {

/// The model as it was at one moment, for a job. Taking one costs only the edits since the one before: they are
/// replayed by whichever thread first asks for the model.
class Snapshot {
public:
    using Patch = std::function<void(Model&)>;

    explicit Snapshot(Model model = {});
    Snapshot(Snapshot earlier, std::vector<Patch> patches);

    /// Safe from any thread. The model lives as long as this snapshot.
    const Model& model() const;

private:
    struct State;
    std::shared_ptr<State> state_;
};

} // namespace nos::ui
