#pragma once

#include "tests/studio/network_builder.h"

namespace nos::test {

/// Builds the paper's ring, in the steps of docs/tutorial.md.
class RingBuilder : public NetworkBuilder {
public:
    using NetworkBuilder::NetworkBuilder;

    void makeLookup();
    void makeRoom();
    void addHeater();
    void openReplicate();
    void confirmReplicate();
    void scheduleFirstRoom();
    void nameNetwork();
};

} // namespace nos::test
