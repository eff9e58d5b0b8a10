#pragma once

#include "widgets/document/name_index.h"
#include "widgets/document/snapshot.h"

namespace nos::ui {

/// A model with all that a Document needs to start on it. Any thread may make one, and the GUI thread then takes it
/// over in constant time.
struct PreparedModel {
    explicit PreparedModel(Model given = {}) : model(std::move(given)), snapshot(model) { names.rebuild(model); }

    Model model;
    NameIndex names;
    Snapshot snapshot;
};

} // namespace nos::ui
