#include "widgets/canvas/editing/fragment.h"

#include "core/rewriting/controls.h"
#include "core/rewriting/goal_text.h"
#include "widgets/canvas/editing/fragment_formulas.h"
#include "widgets/canvas/editing/node_namer.h"
#include "widgets/document/port_values.h"
#include "widgets/document/real_parts.h"

#include <algorithm>
#include <set>
#include <unordered_set>

namespace nos::ui::canvas {

namespace {

template <class Entry>
void copyNamed(const std::vector<Entry>& from, const std::set<std::string>& names, std::vector<Entry>& to) {
    std::ranges::copy_if(from, std::back_inserter(to), [&](const Entry& entry) { return names.contains(entry.name); });
}

/// The name of the document's equal of `entry`, which is added if there is none. `isTaken` judges new names.
template <class Entry, class IsTaken>
std::string share(Document& document, Entry entry, const IsTaken& isTaken) {
    constexpr Section section = EntryTraits<Entry>::section;
    const std::vector<Entry>& present = document.entries<Entry>();
    const std::string stem = withoutNumber(entry.name);
    const std::string wanted = entry.name;
    // An earlier paste may have brought it under one of these names.
    for (std::size_t number = 2;; ++number) {
        const auto index = document.find(section, entry.name);
        const bool isUsable = entry.name == wanted || !isTaken(entry.name, true);
        if (index && isUsable && present[*index] == entry)
            return entry.name;
        if (!index && isUsable && !document.isNameTaken(section, entry.name) && !isTaken(entry.name, false))
            break;
        entry.name = stem + std::to_string(number);
    }
    std::string name = entry.name;
    document.append<Entry>({std::move(entry)}, {});
    return name;
}

void mergeDefinitions(Document& document, Model& fragment) {
    const std::set<std::string> ownWords = wordsOfTypes(fragment.types);
    const std::set<std::string> hostWords =
        fragment.constants.empty() ? std::set<std::string>() : wordsOfTypes(document.model().types);
    // A new constant must not capture a symbol of the document, nor be hidden by a variable of the fragment.
    const auto isTaken = [&](const std::string& name, bool inFragment) {
        return (inFragment ? ownWords : hostWords).contains(name);
    };
    Renaming constants;
    Renaming lookups;
    for (const Constant& constant : fragment.constants)
        constants[constant.name] = share(document, constant, isTaken);
    const auto isNeverTaken = [](const std::string&, bool) { return false; };
    for (const Lookup& lookup : fragment.lookups)
        lookups[lookup.name] = share(document, lookup, isNeverTaken);
    adaptFormulas(fragment, constants, lookups, document.model().constants);

    Renaming types;
    for (const Type& type : fragment.types)
        types[type.name] = share(document, type, isNeverTaken);
    for (System& system : fragment.systems) {
        if (const auto renamed = types.find(system.type); renamed != types.end())
            system.type = renamed->second;
    }
}

/// Tells which inputs of a document a new controller may drive. It looks at the model once, when it is first asked.
class DrivableInputs {
public:
    explicit DrivableInputs(const Document& document) : document_(document) {}

    bool contains(const Port& input) {
        if (!std::exchange(hasLooked_, true))
            look();
        const auto system = document_.find(Section::System, input.system);
        return system && !PortValues(document_).isReal(input, false) && !takenSystems_.contains(input.system) &&
               !fedInputs_.contains({input.system, input.name}) &&
               std::ranges::count(document_.model().systems[*system].fixed, input.name, &NamedValue::name) == 0;
    }

private:
    void look() {
        for (const Controller& controller : document_.model().controllers) {
            for (const Control& control : controller.drives) {
                for (const Port& driven : control)
                    takenSystems_.insert(driven.system);
            }
            if (document_.model().cooperation != Cooperation::None)
                takenSystems_.insert(controller.plant.begin(), controller.plant.end());
        }
        for (const Connection& connection : document_.model().connections)
            fedInputs_.emplace(connection.to.system, connection.to.name);
    }

    const Document& document_;
    bool hasLooked_ = false;
    std::unordered_set<std::string_view> takenSystems_;
    std::set<std::pair<std::string_view, std::string_view>> fedInputs_;
};

/// A controller that comes without its systems keeps those of its lines that make sense in the document. A goal that is
/// about a system which stayed behind still is, and validation says so if the document has none of that name.
void rewire(const Document& document, Controller& controller, const Renaming& systems, DrivableInputs& drivable) {
    const auto isBrought = [&](const std::string& system) { return systems.contains(system); };
    const auto isPresent = [&](const std::string& system) {
        return document.find(Section::System, system).has_value();
    };
    const bool bringsOwn = std::ranges::any_of(ownSystems(controller), isBrought);
    const std::vector<std::string> plant = controller.plantSystems();
    const bool followsControls = controller.plant.empty() && plant.size() == 1;
    releaseInputs(controller,
                  [&](const Port& port) { return !isBrought(port.system) && (bringsOwn || !drivable.contains(port)); });
    // With no system at all, it is ready to be dragged to another.
    if (!bringsOwn && controller.drives.empty() && (followsControls || std::ranges::none_of(plant, isPresent)))
        controller.plant.clear();
    std::erase_if(controller.reads, [&](const Port& port) {
        const bool isWanted = !bringsOwn || std::ranges::count(plant, port.system) > 0;
        return !isBrought(port.system) && !(isWanted && isPresent(port.system));
    });
    renameSystemsIn(controller, [&](std::string& system) {
        if (isBrought(system))
            system = systems.at(system);
    });
}

} // namespace

Model extractFragment(const Document& document, const EntrySet& entries) {
    const Model& model = document.model();
    Model fragment;
    std::unordered_set<std::string> systems;
    std::set<std::string> types;
    for (const std::size_t index : entries.systems) {
        fragment.systems.push_back(model.systems[index]);
        systems.insert(model.systems[index].name);
        types.insert(model.systems[index].type);
    }
    for (const std::size_t index : entries.controllers)
        fragment.controllers.push_back(model.controllers[index]);
    if (systems.size() > 1) {
        std::ranges::copy_if(model.connections, std::back_inserter(fragment.connections), [&](const Connection& each) {
            return systems.contains(each.from.system) && systems.contains(each.to.system);
        });
    }
    copyNamed(model.types, types, fragment.types);
    if (hasRates(fragment))
        fragment.period = model.period;
    const UsedNames used = namesUsedBy(fragment);
    copyNamed(model.constants, used.constants, fragment.constants);
    copyNamed(model.lookups, used.lookups, fragment.lookups);
    return fragment;
}

EntrySet mergeFragment(Document& document, Model fragment) {
    if (hasRates(fragment) && !hasRates(document.model())) {
        Heading heading = headingOf(document.model());
        heading.period = fragment.period;
        document.setHeading(std::move(heading), {});
    }

    mergeDefinitions(document, fragment);
    NodeNamer namer(document);
    Renaming systems;
    for (System& system : fragment.systems) {
        std::string name = namer.take(system.name);
        systems.try_emplace(std::exchange(system.name, name), name);
    }
    std::erase_if(fragment.connections, [&](const Connection& connection) {
        return !systems.contains(connection.from.system) || !systems.contains(connection.to.system);
    });
    for (Connection& connection : fragment.connections) {
        connection.from.system = systems.at(connection.from.system);
        connection.to.system = systems.at(connection.to.system);
    }
    DrivableInputs drivable(document);
    for (Controller& controller : fragment.controllers) {
        controller.name = namer.take(controller.name);
        rewire(document, controller, systems, drivable);
    }
    EntrySet added;
    added.systems = document.append(std::move(fragment.systems), {});
    document.append(std::move(fragment.connections), {});
    added.controllers = document.append(std::move(fragment.controllers), {});
    return added;
}

} // namespace nos::ui::canvas
