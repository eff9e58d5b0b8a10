#include "core/synthesis/design.h"

#include "core/synthesis/design_run.h"

namespace nos {

DesignCache::DesignCache() : entries_(std::make_unique<Entries>()) {}

DesignCache::~DesignCache() = default;

Result design(const Network& network, const DesignOptions& options, const DesignContext& context) {
    DesignRun run(network, options, context);
    if (network.cooperation == Cooperation::Contracts)
        designWithContracts(run);
    else
        designAlone(run);
    return run.finish();
}

} // namespace nos
