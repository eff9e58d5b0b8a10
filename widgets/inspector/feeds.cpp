#include "widgets/inspector/feeds.h"

#include "core/rewriting/controls.h"
#include "widgets/edits/own_values.h"

#include <QCoreApplication>

#include <algorithm>

namespace nos::ui {

bool Feeds::feeds(const Model& model, Section section, std::size_t index) const {
    if (section == Section::Connection)
        return model.connections[index].to.system == *system_;
    return std::ranges::count(model.controllers[index].drivenInputs(), *system_, &Port::system) > 0;
}

void Feeds::watch(const Model& model, const std::optional<std::string>& system) {
    if (system == system_)
        return;
    system_ = system;
    for (const Section section : {Section::Connection, Section::Controller}) {
        Indices& found = section == Section::Connection ? connections_ : controllers_;
        found.clear();
        for (std::size_t index = 0, count = system_ ? entryCount(model, section) : 0; index < count; ++index)
            if (feeds(model, section, index))
                found.push_back(index);
    }
}

void Feeds::follow(const Model& model, const Change& change) {
    if (!system_ || (change.section != Section::Connection && change.section != Section::Controller))
        return;
    Indices& found = change.section == Section::Connection ? connections_ : controllers_;
    found = indicesAfter(change, std::move(found));
    if (change.kind == Change::Kind::Removed)
        return;
    found.insert(found.end(), change.indices.begin(), change.indices.end());
    std::erase_if(found, [&](std::size_t index) { return !feeds(model, change.section, index); });
    normalise(found);
}

void Feeds::setSource(Document& document, const std::string& input, const Source& source) const {
    const Port port{system_.value(), input};
    const auto* output = std::get_if<Port>(&source);
    const auto* driver = std::get_if<std::string>(&source);
    const auto* fixed = std::get_if<Fixed>(&source);
    Indices drivers = controllers_;
    if (const auto index = driver ? document.find(Section::Controller, *driver) : std::nullopt)
        drivers.push_back(*index);
    normalise(drivers);
    Indices present = connections_;
    std::erase_if(present, [&](std::size_t index) { return document.model().connections[index].to != port; });

    const Transaction transaction(document, QCoreApplication::translate("Feeds", "Set source"));
    if (const auto index = document.find(Section::System, port.system))
        document.modify<System>(*index, {}, [&](System& system) {
            setNamedValue(system.fixed, input, fixed ? std::optional(fixed->value) : std::nullopt);
        });
    document.modify<Controller>(drivers, {}, [&](Controller& controller) {
        if (!driver || controller.name != *driver)
            releaseInput(controller, port);
        else if (std::ranges::count(controller.drivenInputs(), port) == 0)
            driveInput(controller, port);
    });
    if (output && present.empty()) {
        document.append<Connection>({{*output, port}}, {});
    } else if (output) {
        document.modify<Connection>(present.front(), {}, [&](Connection& connection) { connection.from = *output; });
        present.erase(present.begin());
    }
    document.remove<Connection>(present, {});
}

} // namespace nos::ui
