#include "widgets/document/edits.h"

#include "core/base/text.h"
#include "core/rewriting/controls.h"
#include "core/rewriting/goal_text.h"

#include <QCoreApplication>

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace nos::ui {

namespace {

struct EditText {
    Q_DECLARE_TR_FUNCTIONS(Edits)
};

void redirectPorts(Document& document, const std::string& from, const std::string& to) {
    const auto isOld = [&](const Port& port) { return port.system == from; };
    const auto redirect = [&](Port& port) {
        if (isOld(port))
            port.system = to;
    };
    modifyWhere<Connection>(
        document, [&](const Connection& connection) { return isOld(connection.from) || isOld(connection.to); },
        [&](Connection& connection) {
            redirect(connection.from);
            redirect(connection.to);
        });
    modifyWhere<Controller>(
        document, [&](const Controller& controller) { return mentionsSystem(controller, from); },
        [&](Controller& controller) {
            renameSystemsIn(controller, [&](std::string& name) {
                if (name == from)
                    name = to;
            });
        });
}

/// A goal that names a system which has gone keeps its text, and validation points there.
void removeReferences(Document& document, const std::unordered_set<std::string>& systems) {
    const auto hasGone = [&](const std::string& system) { return systems.contains(system); };
    const auto isGone = [&](const Port& port) { return hasGone(port.system); };
    const auto losesInput = [&](const Control& control) { return std::ranges::any_of(control, isGone); };
    const auto isLoose = [&](const Connection& connection) { return isGone(connection.from) || isGone(connection.to); };
    const auto isTouched = [&](const Controller& controller) {
        return std::ranges::any_of(controller.drives, losesInput) || std::ranges::any_of(controller.reads, isGone) ||
               std::ranges::any_of(controller.plant, hasGone);
    };
    const auto isIdle = [&](const Controller& controller) {
        const auto plant = isTouched(controller) ? controller.plantSystems() : std::vector<std::string>();
        return !plant.empty() && std::ranges::all_of(plant, hasGone);
    };
    document.remove<Connection>(indicesWhere(document.model().connections, isLoose), {});
    document.remove<Controller>(indicesWhere(document.model().controllers, isIdle), {});
    modifyWhere<Controller>(document, isTouched, [&](Controller& controller) {
        releaseInputs(controller, isGone);
        std::erase_if(controller.reads, isGone);
        if (std::erase_if(controller.plant, hasGone) > 0)
            setPlant(controller, controller.plant);
    });
}

/// The names that no system has once those at `removed` are gone.
std::unordered_set<std::string> vanishingNames(const Model& model, Indices removed) {
    normalise(removed);
    std::unordered_set<std::string> names;
    for (const std::size_t index : removed)
        names.insert(model.systems.at(index).name);
    for (std::size_t index = 0; index < model.systems.size() && !names.empty(); ++index)
        if (!std::ranges::binary_search(removed, index))
            names.erase(model.systems[index].name);
    return names;
}

template <class Entry>
void replaceList(Document& document, std::vector<Entry> wanted) {
    const std::vector<Entry>& present = document.entries<Entry>();
    const auto tail = std::mismatch(present.rbegin(), present.rend(), wanted.rbegin(), wanted.rend()).first;
    const auto sameAtEnd = static_cast<std::size_t>(tail - present.rbegin());
    const std::size_t presentCount = present.size() - sameAtEnd;
    const std::size_t wantedCount = wanted.size() - sameAtEnd;
    const std::size_t common = std::min(presentCount, wantedCount);

    wanted.resize(wantedCount);
    const Indices added = indexRange(common, wantedCount);
    document.remove<Entry>(indexRange(common, presentCount), {});
    document.insert(added, takeAt(wanted, added), {});
    document.replace(indexRange(0, common), std::move(wanted), {});
}

} // namespace

const Indices& EntrySet::of(Section section) const {
    switch (section) {
    case Section::Constant:
        return constants;
    case Section::Lookup:
        return lookups;
    case Section::Type:
        return types;
    case Section::System:
        return systems;
    case Section::Connection:
        return connections;
    case Section::Controller:
        return controllers;
    case Section::Model:
        break;
    }
    throw std::invalid_argument("The model's heading is in no list.");
}

Indices& EntrySet::of(Section section) {
    return const_cast<Indices&>(std::as_const(*this).of(section));
}

std::size_t EntrySet::size() const {
    std::size_t count = 0;
    for (const Section section : listSections)
        count += of(section).size();
    return count;
}

QString renameObstacle(const Document& document, Section section, std::size_t index, const std::string& name) {
    if (trimmed(name).empty())
        return EditText::tr("A name cannot be empty.");
    if (name != entryName(document.model(), section, index) && document.isNameTaken(section, name))
        return EditText::tr("The name %1 is already in use.").arg(QString::fromStdString(inQuotes(name)));
    return {};
}

bool renameEntry(Document& document, Section section, std::size_t index, const std::string& name) {
    if (!renameObstacle(document, section, index, name).isEmpty())
        return false;
    const std::string oldName = entryName(document.model(), section, index);
    const Transaction transaction(document, EditText::tr("Rename %1").arg(QString::fromStdString(oldName)));
    const auto setName = [&](auto& entry) { entry.name = name; };
    // If a namesake is left, the references stay with it.
    if (section == Section::System) {
        document.modify<System>(index, {}, setName);
        if (!document.find(section, oldName))
            redirectPorts(document, oldName, name);
    } else if (section == Section::Type) {
        document.modify<Type>(index, {}, setName);
        if (!document.find(section, oldName))
            modifyWhere<System>(
                document, [&](const System& system) { return system.type == oldName; },
                [&](System& system) { system.type = name; });
    } else if (section == Section::Controller) {
        document.modify<Controller>(index, {}, setName);
    } else {
        return false;
    }
    return true;
}

void removeEntries(Document& document, const EntrySet& entries, const QString& text) {
    // `entries` may be the selection's, which shrinks as they go.
    EntrySet doomed = entries;
    const Transaction transaction(document, text);
    document.remove<Connection>(std::move(doomed.connections), {});
    document.remove<Controller>(std::move(doomed.controllers), {});
    if (const auto names = vanishingNames(document.model(), doomed.systems); !names.empty())
        removeReferences(document, names);
    document.remove<System>(std::move(doomed.systems), {});
    document.remove<Type>(std::move(doomed.types), {});
    document.remove<Lookup>(std::move(doomed.lookups), {});
    document.remove<Constant>(std::move(doomed.constants), {});
}

void replaceModel(Document& document, Model model, const QString& text) {
    const Transaction transaction(document, text);
    document.setHeading(headingOf(model), {});
    replaceList(document, std::move(model.constants));
    replaceList(document, std::move(model.lookups));
    replaceList(document, std::move(model.types));
    replaceList(document, std::move(model.systems));
    replaceList(document, std::move(model.connections));
    replaceList(document, std::move(model.controllers));
}

} // namespace nos::ui
